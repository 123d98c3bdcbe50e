#include <new>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"

// The commonest requests to a resource. Each tests for a state in which the outcome is known, and brings that
// about directly. In any other state it changes nothing, and leaves the request to resource.cpp.
namespace holdfast {

using detail::Asking;
using detail::Handover;
using detail::Holding;
using detail::Task;

/// Whether a request for `units` is valid, needs no key, and concerns nobody but the holders and the queue.
bool Resource::takes_short_path(int units) const noexcept {
  return static_cast<unsigned>(units) - 1 < short_limit_ && !clock().observed;
}

/// With a spare, unit numbers that are bits and no gauge, a grant makes no call, and so saves no register.
bool Resource::can_use_spare(int units) const noexcept {
  return spares_ != nullptr && units <= detail::FreeNumbers::most_bits - in_use_ && !queue_.meter.is_on();
}

Holding* Resource::grant_spare(int units, double waited, Task& owner) {
  Holding* holding = make_holding(units);
  holding->waited = waited;
  occupy(*holding, &owner, free_numbers_.take_bits(units));
  holdings_.push_back(*holding);
  note_change();
  return holding;
}

/// Gives false, and does nothing, unless the claim is a plain one. A short limit implies `plain_`, which is
/// tested so that the compiler leaves out the call in `account`.
bool Resource::release_to_spares(Holding& holding) noexcept {
  if (holding.terms != nullptr || holding.service != nullptr || holding.units.runs != nullptr ||
      short_limit_ == 0 || !plain_ || clock().observed) [[unlikely]] {
    return false;
  }
  vacate(holding);
  holding.preempts = false;
  holding.place = std::exchange(spares_, &holding);
  if (queue_.first_uncovered() != nullptr) {
    queue_.share_more(supply());
    if (preemptor_waits()) settle_in_full();
  }
  note_change();
  return true;
}

[[gnu::noinline, gnu::flatten]] Handover Resource::ask(Asking& asking, int units, Within deadline,
                                                       bool may_balk) {
  Task& self = scheduler().own_caller("acquire", deadline);
  if (!takes_short_path(units)) [[unlikely]] {
    return ask_in_full(asking, units, deadline, may_balk);
  }
  if (!queue_.empty() || units > supply()) return ask_busy(asking, units, deadline, may_balk);
  if (extras_ != nullptr || !can_use_spare(units)) return ask_in_full(asking, units, deadline, may_balk);
  queue_.meter.count_served_at_once();
  asking.answer = {grant_spare(units, 0, self), Verdict::granted};
  return {nullptr, nullptr};
}

// These two are apart, so that the above needs none of their registers.
[[gnu::noinline, gnu::flatten]] Handover Resource::ask_busy(Asking& asking, int units, Within deadline,
                                                            bool may_balk) {
  Task& self = *scheduler().running;
  if (!queue_.would_wait_last(self.priority, units, supply()) || queue_is_full() ||
      (extras_ != nullptr && preemptor_waits())) [[unlikely]] {
    return ask_in_full(asking, units, deadline, may_balk);
  }
  detail::ResourceWait& wait = *new (&asking.wait) detail::ResourceWait{self};
  wait.amount = units;
  queue_.append(wait);
  wait.since = clock().now;
  queue_.meter.join();
  note_change();
  return scheduler().block(wait, deadline);
}

[[gnu::noinline]] Handover Resource::ask_in_full(Asking& asking, int units, Within deadline, bool may_balk) {
  return ask(asking, Demand{.units = units}, deadline, may_balk);
}

[[gnu::noinline, gnu::flatten]] Holding* detail::ResourceWait::take() {
  if (queue == nullptr) refuse_destroyed();
  auto& resource = static_cast<Resource&>(queue->facility());
  const int units = static_cast<int>(amount);
  if (preempts || quiet || own_priority || resource.extras_ != nullptr || !resource.takes_short_path(units) ||
      !resource.can_use_spare(units) || resource.queue_.is_indexed()) [[unlikely]] {
    return resource.grant_after_wait(*this);
  }
  return resource.grant_spare(units, resource.queue_.serve_plainly(*this), task());
}

}  // namespace holdfast
