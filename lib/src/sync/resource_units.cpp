#include <algorithm>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// How a resource's units change hands.
namespace holdfast {

using detail::Holding;

/// Taking what was set aside leaves all other requests covered as they were.
Holding* Resource::grant(Holding& holding, detail::Task* owner) {
  holding.resource = this;
  holding.number = ++claims_;
  holding.units = free_numbers_.take(holding.count);
  holding.set_owner(owner);
  account();
  in_use_ += holding.count;
  if (extras_ != nullptr) [[unlikely]] {
    grant_in_full(holding);
  } else {
    holdings_.push_back(holding);
    if (clock().observed) tell_of_claim(Action::acquires, holding);
  }
  note_change();
  return &holding;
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
  account();
  if (extras_ != nullptr) [[unlikely]] {
    extras_->forget(holding, preempted);
  }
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
  if (accounted_until_ == clock().now) return;
  const double elapsed = clock().now - std::exchange(accounted_until_, clock().now);
  busy_time_ += in_use_ * elapsed;
  available_time_ += std::max(working_, in_use_) * elapsed;
  if (extras_ != nullptr) [[unlikely]] {
    extras_->advance(*this, elapsed);
  }
}

[[gnu::noinline]] void Resource::Extras::advance(const Resource& resource, double elapsed) noexcept {
  sheet.advance(elapsed, counts_of(resource));
  stops.advance(elapsed);
}

/// Shares the free units out. Call after any change.
void Resource::settle() noexcept {
  if (extras_ != nullptr) [[unlikely]] {
    return settle_in_full();
  }
  if (queue_.empty()) return;
  queue_.share_out(supply());
  if (queue_.first_uncovered() != nullptr && queue_.first_uncovered()->preempts) settle_in_full();
}

[[gnu::noinline]] void Resource::settle_in_full() noexcept {
  Extras& all = extras_ != nullptr ? *extras_ : extras();
  do {
    all.stops.review();
    if (all.member != nullptr) all.member->dispatcher->review(*all.member);
    queue_.share_out(supply());
  } while (!queue_.empty() && preempt_for_queue());
  if (all.member != nullptr) all.member->dispatcher->settle();
}

}  // namespace holdfast
