#include <holdfast/sync/claim.hpp>

#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"

namespace holdfast {
namespace detail {

void Holding::find_owner() noexcept {
  strayed = false;
  if (owner != nullptr && lies_in(*owner, place)) return;
  for (Task& task : resource->scheduler().live) {
    if (task.object_size != 0 && lies_in(task, place)) return set_owner(&task);
  }
}

/// The owner has ended with the claim still alive: in a member, or somewhere that it was moved to.
void Holding::give_up() noexcept {
  const Task* const ending = owner;
  if (!ending->scheduler->shutting_down && ending->object_size != 0 && !lies_in(*ending, place)) {
    if (holder() != ending) return resource->settle();
    lapsed = true;
  }
  resource->release(*this);
}

std::string Holding::describe() const { return fmt::format("{} of {}", count, resource->name()); }

void Holding::reprioritize() { resource->settle(); }

}  // namespace detail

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
  if (detail::in_transit) return holding_->set_owner(nullptr);
  detail::Task* const newborn = detail::Birth::newborn();
  detail::Task* const mover = resource->scheduler().running;
  if (holding_->strayed && mover != nullptr && detail::lies_in(*mover, from)) holding_->set_owner(mover);
  if (newborn != nullptr && newborn->scheduler == &resource->scheduler()) {
    holding_->set_owner(newborn);
  } else if (mover == nullptr || !detail::lies_in(*mover, place)) {
    // Not the mover's, wherever it goes: whoever makes a shared vector grow must not get the claims in it.
    holding_->strayed = true;
  } else if (mover == holding_->owner || detail::lies_in(*mover, from)) {
    holding_->strayed = false;
    return;  // a move within a process must not undo its `hand_to`
  } else {
    holding_->set_owner(mover);
  }
  resource->settle();  // its new owner may be one that can be preempted
}

[[gnu::flatten]] void Claim::drop() noexcept {
  detail::Holding* holding = std::exchange(holding_, nullptr);
  if (holding->resource != nullptr) holding->resource->release(*holding);
  delete holding;
}

void Claim::release() {
  detail::check_not_in_predicate("release");
  if (holding_ == nullptr) return;
  if (holding_->resource != nullptr) holding_->resource->scheduler().check_usable("release");
  const bool lapsed = holding_->lapsed;
  drop();
  const detail::Scheduler* scheduler = detail::active_scheduler;
  if (lapsed && scheduler != nullptr && !scheduler->destroying && !scheduler->shutting_down) {
    detail::fail(
        "this claim was released when the process that acquired it ended; to keep it, that process must call "
        "claim.hand_to(other), or claim.hand_to(nullptr)");
  }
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
