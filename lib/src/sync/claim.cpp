#include <holdfast/sync/claim.hpp>

#include <holdfast/detail/kernel/construction.hpp>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

namespace holdfast {

Claim::Claim(detail::Holding* holding) noexcept : holding_{holding} { holding->place = this; }

void Claim::take_from(Claim& other) noexcept {
  holding_ = std::exchange(other.holding_, nullptr);
  moved_to(this);
}

void Claim::moved_to(const void* place) noexcept {
  if (holding_ == nullptr) return;
  const void* const from = std::exchange(holding_->place, place);
  Resource* const resource = holding_->resource;
  if (resource == nullptr) return;
  if (detail::Disowning::under_way()) {
    holding_->set_owner(nullptr);
    return resource->rerank(*holding_);
  }
  detail::Task* const newborn = detail::Construction::subject();
  detail::Task* const mover = resource->scheduler().running;
  if (holding_->strayed && mover != nullptr && detail::lies_in(*mover, from)) holding_->set_owner(mover);
  if (newborn != nullptr && newborn->scheduler == &resource->scheduler()) {
    holding_->set_owner(newborn);
  } else if (mover == nullptr || !detail::lies_in(*mover, place)) {
    // Not the mover's, wherever it goes: whoever makes a shared vector grow must not get the claims in it.
    holding_->strayed = true;
  } else if (mover == holding_->owner || detail::lies_in(*mover, from)) {
    holding_->strayed = false;
    return resource->rerank(*holding_);  // a move within a process must not undo its `hand_to`
  } else {
    holding_->set_owner(mover);
  }
  resource->rerank(*holding_);
  resource->settle();  // its new owner may be one that can be preempted
}

[[gnu::flatten]] void Claim::drop() noexcept {
  detail::Holding* holding = std::exchange(holding_, nullptr);
  if (holding->resource == nullptr || !holding->resource->release_to_spares(*holding)) holding->discard();
}

void Claim::release() {
  detail::check_not_in_predicate("release");
  if (holding_ == nullptr) return;
  if (holding_->resource != nullptr) holding_->resource->scheduler().check_usable("release");
  const bool lapsed = holding_->terms != nullptr && std::exchange(holding_->terms->lapsed, false);
  drop();
  const detail::Scheduler* scheduler = detail::active_scheduler;
  if (lapsed && scheduler != nullptr && !scheduler->destroying && !scheduler->shutting_down) {
    detail::fail(
        "this claim was released when the process that acquired it ended; to keep it, that process must call "
        "claim.hand_to(other), or claim.hand_to(nullptr)");
  }
}

void Claim::release_part(int units) {
  Resource& of = resource();
  of.scheduler().check_usable("release_part");
  if (units < 1 || units > holding_->count) {
    detail::fail("cannot release {} units of a claim on {} of {}; give 1 to {}", units, holding_->count,
                 of.name(), holding_->count);
  }
  units == holding_->count ? drop() : of.release_part(*holding_, units);
}

Resource& Claim::home() const {
  const detail::Terms* terms = holding_ != nullptr ? holding_->terms : nullptr;
  return terms != nullptr && terms->lost_at != nullptr && !terms->lapsed ? *terms->lost_at : resource();
}

void Claim::set_priority(int priority) {
  home().scheduler().check_usable("set_priority");
  holding_->full_terms().priority = priority;
  if (holding_->resource == nullptr) return;
  holding_->note_priority();
  holding_->reprioritize();
}

void Claim::work(double duration, IfPreempted if_preempted) {
  const Resource& of = home();
  detail::Task& self = of.scheduler().own_caller("work", detail::no_deadline);
  of.scheduler().checked_delay(duration, "work");
  if (holding_->service != nullptr) {
    detail::fail("{} is already working with this claim on {}; a claim does one thing at a time",
                 detail::name_of(holding_->service->task()), of.name());
  }
  detail::Service{self, detail::Service::Purpose::work, duration, if_preempted}.perform(*holding_);
}

void Claim::set_state(std::string_view state) {
  Resource& of = home();
  of.scheduler().check_usable("set_state");
  const std::size_t number = of.extras().sheet.state_named(state, of.name());
  if (holding_->resource != nullptr) of.set_state(*holding_, number);
  holding_->state = static_cast<std::uint16_t>(number);
  of.extras_->reports_states = true;
}

void Claim::hand_to(detail::Target process) {
  Resource& owner = resource();
  owner.scheduler().check_usable("hand_to");
  if (process.task != nullptr && process.task->scheduler != &owner.scheduler()) {
    detail::fail("cannot hand a claim on {} to a process of another simulation", owner.name());
  }
  if (process.task != nullptr && process.task->place == detail::Place::ended) {
    detail::fail("cannot hand a claim on {} to {}, which has ended", owner.name(),
                 detail::name_of(*process.task));
  }
  holding_->set_owner(process.task);
  owner.rerank(*holding_);
  owner.settle();
}

bool Claim::held() const {
  detail::read_unwatchable();  // claims are moved without notice
  return holding_ != nullptr && holding_->resource != nullptr;
}

int Claim::count() const { return held() ? holding_->count : 0; }

std::vector<int> Claim::units() const { return held() ? holding_->units.numbers() : std::vector<int>{}; }

int Claim::unit() const {
  resource();
  return holding_->units.lowest();
}

Resource& Claim::resource() const {
  if (!held()) detail::fail("the claim holds nothing: it was released, preempted or moved from");
  return *holding_->resource;
}

Claims& Claims::operator=(Claims&& other) noexcept {
  if (&other != this) {
    claims_ = std::move(other.claims_);
    moved();
  }
  return *this;
}

void Claims::moved() noexcept {
  for (Claim& claim : claims_) claim.moved_to(this);
}

void Claims::release() {
  for (Claim& claim : claims_) claim.release();
}

void Claims::hand_to(detail::Target process) {
  for (Claim& claim : claims_) {
    if (claim.held()) claim.hand_to(process);
  }
}

std::size_t Claims::checked(std::size_t index) const {
  if (index >= size()) detail::fail("there is no claim {} among {}; they count from 0", index, size());
  return index;
}

}  // namespace holdfast
