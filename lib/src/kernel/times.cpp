#include "kernel/scheduler.hpp"

// The times that users give: their checks, and their rounding to the clock's resolution.
namespace holdfast::detail {

void Scheduler::set_resolution(double step) {
  check_own_call("set_resolution");
  const Resolution wanted = step != 0 ? Resolution{step} : Resolution{};
  if (wanted && wanted.step() != resolution.step() &&
      (future.first() != nullptr || wanted.rounded(now) != now)) {
    fail(
        "set_resolution({}) comes too late, as there are times that it has not rounded; call it before "
        "anything is scheduled or run",
        step);
  }
  resolution = wanted;
  unrounded_below_ = resolution ? -never : never;
}

[[gnu::noinline]] double Scheduler::rounded_time(double time, const char* call) const {
  const double rounded = resolution.rounded(time);
  if (rounded < now) fail("{}({}) lies in the past; give a time of {} or later", call, time, now);
  if (!(rounded < never)) fail("{}({}) is not a finite time; to wait for ever, passivate", call, time);
  return rounded;
}

[[gnu::noinline]] double Scheduler::rounded_delay(double duration, const char* call) const {
  // A difference of two times that are one on this clock may be negative by its last bits.
  if (duration < -1e-3 * resolution.step()) {
    fail("{}({}) is negative; give a duration of 0 or more", call, duration);
  }
  const double time = resolution.sum(now, duration);
  if (!(time < never))
    fail("{}({}) does not end at a finite time; to wait for ever, passivate", call, duration);
  return time;
}

}  // namespace holdfast::detail
