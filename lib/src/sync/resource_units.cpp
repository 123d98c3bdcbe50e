#include <algorithm>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// How a resource's units change hands.
namespace holdfast {

using detail::Holding;

/// Uses a spare if there is one, so that there are never more of those than there have been claims at once.
Holding* Resource::make_holding(int units) {
  if (spares_ == nullptr) return new Holding{units};
  Holding* holding = std::exchange(spares_, spares_->next_spare());
  holding->count = units;
  holding->waited = 0;
  holding->owner = nullptr;  // as it is; this spares `set_owner` its test
  return holding;
}

void Resource::occupy(Holding& holding, detail::Task* owner, detail::UnitNumbers units) noexcept {
  account();
  in_use_ += holding.count;
  holding.resource = this;
  holding.number = ++claims_;
  holding.units = units;
  holding.set_owner(owner);
}

/// Taking what was set aside leaves all other requests covered as they were.
Holding* Resource::grant(Holding& holding, detail::Task* owner) {
  const bool was_lost = holding.Link<Holding>::linked();
  occupy(holding, owner, free_numbers_.take(holding.count));
  if (extras_ != nullptr && (!plain_ || preemptor_waits())) [[unlikely]] {
    grant_in_full(holding);
  } else {
    if (was_lost) {
      holding.Link<Holding>::unlink();
      holding.terms->lost_at = nullptr;
    }
    holdings_.push_back(holding);
    if (clock().observed) tell_of_claim(Action::acquires, holding);
  }
  note_change();
  return &holding;
}

[[gnu::noinline, gnu::flatten]] Holding* Resource::grant_new(int units, detail::Task* owner) {
  return grant(*make_holding(units), owner);
}

/// A preemptor that waits may displace the new claim at once, so a job must know of it by then.
[[gnu::noinline]] void Resource::grant_in_full(Holding& holding) noexcept {
  while (Holding* survivor = extras_->dying.pop_front()) {
    extras_->lost.push_back(*survivor);
    survivor->warn_of_lapse();
  }
  if (holding.Link<Holding>::linked()) {
    holding.Link<Holding>::unlink();
    const Resource* before = std::exchange(holding.terms->lost_at, nullptr);
    if (before != this)
      holding.state =
          static_cast<std::uint16_t>(extras_->sheet.counterpart(before->extras_->sheet, holding.state));
  }
  holdings_.push_back(holding);
  if (extras_->member != nullptr) holding.number = claims_ = ++extras_->member->dispatcher->claims;
  if (holding.owner != nullptr && holding.owner->errand != nullptr && holding.service == nullptr) {
    auto& service = static_cast<detail::Service&>(*holding.owner->errand);
    if (!service.attached()) service.attach(holding);
  }
  extras_->sheet.enter(holding.state, holding.count);
  rerank(holding);
  if (clock().observed) tell_of_claim(Action::acquires, holding);
  settle_in_full();
}

void Resource::take_back(Holding& holding, bool preempted) noexcept {
  if (clock().observed) tell_of_claim(preempted ? Action::preempted : Action::releases, holding);
  if (!plain_) [[unlikely]] {
    account();
    extras_->forget(holding, preempted);
  }
  vacate(holding);
}

void Resource::vacate(Holding& holding) noexcept {
  account();
  in_use_ -= holding.count;
  free_numbers_.give_back(holding.units);
  holding.Link<Holding>::unlink();
  holding.set_owner(nullptr);
  holding.resource = nullptr;
}

[[gnu::noinline]] void Resource::Extras::forget(Holding& holding, bool preempted) noexcept {
  sheet.enter(holding.state, -holding.count);
  if (!preempted) stops.count_job(holding.count);
  if (ranking) ranking->forget(holding);
  if (member != nullptr) detail::Dispatcher::rerank(*member, holding, true);
}

void Resource::release(Holding& holding) noexcept {
  take_back(holding, false);
  settle();
  note_change();
}

/// Observers see the claim end, and go on with fewer units.
void Resource::release_part(Holding& holding, int units) {
  if (clock().observed) tell_of_claim(Action::releases, holding);
  account();
  if (extras_ != nullptr) extras_->sheet.enter(holding.state, -units);
  in_use_ -= units;
  holding.count -= units;
  detail::UnitNumbers highest = holding.units.split_after(holding.count);
  free_numbers_.give_back(highest);
  rerank(holding);
  if (clock().observed) tell_of_claim(Action::acquires, holding);
  settle();
  note_change();
}

/// Call before the units in use, their states or the capacity change.
void Resource::account() noexcept {
  if (accounted_until_ >= clock().now) return;
  const double elapsed = clock().now - std::exchange(accounted_until_, clock().now);
  busy_time_ += in_use_ * elapsed;
  available_time_ += std::max(working_, in_use_) * elapsed;
  if (extras_ == nullptr) return;
  plain_ ? extras_->sheet.advance_plainly(elapsed, in_use_, working_) : extras_->advance(*this, elapsed);
}

[[gnu::noinline]] void Resource::Extras::advance(const Resource& resource, double elapsed) noexcept {
  sheet.advance(elapsed, counts_of(resource));
  stops.advance(elapsed);
}

/// Shares the free units out. Call after any change.
void Resource::settle() noexcept {
  if (!plain_) [[unlikely]] {
    return settle_in_full();
  }
  if (queue_.empty()) return;
  queue_.share_out(supply());
  if (preemptor_waits()) settle_in_full();
}

[[gnu::noinline]] void Resource::settle_in_full() noexcept {
  Extras& all = extras_ != nullptr ? *extras_ : extras_for_preemption();
  do {
    all.stops.review();
    if (all.member != nullptr) all.member->dispatcher->review(*all.member);
    queue_.share_out(supply());
  } while (preemptor_waits() && preempt_for_queue());
  if (all.member != nullptr) all.member->dispatcher->settle();
}

}  // namespace holdfast
