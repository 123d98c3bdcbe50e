#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"

// How many of a resource's units may work: shifts, failures and breaks.
namespace holdfast {

using detail::fail;
using StopKind = detail::Stops::Kind;

/// Call after any of the counts has changed.
void Resource::recount() noexcept {
  const detail::Stops& stops = extras_->stops;
  const int on_duty = capacity_ - off_duty_ - stops.pending(StopKind::off_duty);
  const int up = installed_ - down_ - stops.pending(StopKind::down);
  const int working = std::max(0, std::min(on_duty, up));
  unreserved_ += working - std::exchange(working_, working);
  for (detail::Request* next = extras_->takers.first(); next != nullptr;) {
    detail::Request& taker = *std::exchange(next, extras_->takers.after(*next));
    if (taker.amount > working_) put_back(taker);
  }
  note_change();
}

/// `units` have gone, and have left `limit` on duty, or up. Only those units' holders can be displaced, so
/// that others who work overtime go on.
void Resource::fall(int units, int limit, bool was_overtime, const Ref<>& by) noexcept {
  // Outside overtime, what a preemptor has taken over is simply free, and goes first.
  while (!was_overtime && !extras_->takers.empty()) put_back(*extras_->takers.first());
  const int excess = std::min(units, in_use_ + extras_->taken_over - limit);
  if (excess > 0) displace(ranking().choose(excess, clock().now), nullptr, by);
}

void Resource::set_capacity(int capacity, Excess excess) {
  scheduler().check_usable("set_capacity");
  if (!options_.variable)
    fail("{} has a fixed capacity; make it with the option {{.variable = true}}", name());
  if (capacity < 0) fail("{} cannot have a capacity of {}; give 0 or more", name(), capacity);
  if (excess == Excess::wait) {
    fail("a shift of {} cannot wait for the jobs in hand; give Excess::finish, or call take_off_duty",
         name());
  }
  Extras& all = extras();
  if (all.member != nullptr && capacity > 1) {
    fail("{} is one unit of a pool, and cannot have a capacity of {}; give 0 or 1", name(), capacity);
  }
  const bool was_overtime = supply() < 0;
  account();
  const int drop = std::exchange(capacity_, capacity) - capacity;
  installed_ = std::max(installed_, capacity);
  recount();
  if (std::exchange(all.capacity_set_at, clock().now) != clock().now) all.spared = 0;
  all.spared = std::max(0, all.spared + drop);
  if (excess == Excess::displace && drop >= 0 && all.spared > 0) {
    fall(std::exchange(all.spared, 0), std::max(0, capacity_ - off_duty_), was_overtime, current());
  }
  settle();
}

void Resource::set_installed(int units) {
  scheduler().check_usable("set_installed");
  if (units == installed_) return;
  if (!options_.variable)
    fail("{} has a fixed capacity; make it with the option {{.variable = true}}", name());
  if (extras().member != nullptr) {
    fail("{} is one unit of a pool, so {} cannot be installed; add units to the pool", name(), units);
  }
  if (units < capacity_) {
    fail("{} cannot have {} units installed and a capacity of {}; lower the capacity first", name(), units,
         capacity_);
  }
  account();
  installed_ = units;
  recount();
  settle();
}

void Resource::take_down(int units, Excess excess) { extras().stops.take(StopKind::down, units, excess); }

void Resource::take_down_after(const Wear& wear, int units, Excess excess) {
  if (!wear.work && !wear.jobs)
    fail("take_down_after was given no wear of {}; give .work, .jobs or both", name());
  for (const double amount : {wear.work.value_or(0), wear.jobs.value_or(0)}) {
    if (!std::isfinite(amount) || amount < 0) {
      fail("{} cannot wear by {}; give a finite amount of 0 or more", name(), amount);
    }
  }
  extras().stops.take(StopKind::down, units, excess, &wear);
}

void Resource::restore(int units) { extras().stops.give_back(StopKind::down, units); }

void Resource::take_off_duty(int units, Excess excess) {
  extras().stops.take(StopKind::off_duty, units, excess);
}

void Resource::return_to_duty(int units) { extras().stops.give_back(StopKind::off_duty, units); }

}  // namespace holdfast
