#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/resource.hpp>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

/// A stretch of time, and the capacity of a resource during it.
struct Shift {
  double duration = 0;
  int capacity = 0;
};

/// What `spawn_shifts` may take last.
struct ShiftOptions {
  Excess excess = Excess::finish;  ///< what becomes of the jobs in hand when the capacity falls
  bool repeat = true;              ///< if not, the last shift's capacity stays
};

/// Starts a process that sets the capacity of `resource` by `shifts`, the first of them from now. A shift
/// changes before anyone else moves at that time. Throws `Error` if the resource is not variable, if there
/// are no shifts, or at a duration that is not positive or a negative capacity.
inline Ref<> spawn_shifts(Resource& resource, std::vector<Shift> shifts, ShiftOptions options = {}) {
  const std::string name = "shifts of " + resource.name();
  if (shifts.empty()) throw Error{name + ": give at least one shift"};
  double length = 0;
  for (const Shift& shift : shifts) {
    detail::ready_made::check_positive(name, "a shift's duration", shift.duration);
    detail::ready_made::check_at_least(name, "a shift's capacity", shift.capacity, 0);
    length += shift.duration;
  }
  resource.set_capacity(shifts.front().capacity, options.excess);

  Simulation& sim = resource.simulation();
  auto follow = [&resource, shifts = std::move(shifts), options, length, start = sim.now()] {
    // Each round is placed by multiplying, so that rounding errors do not add up over the years.
    for (double round = 0; round == 0 || options.repeat; ++round) {
      double time = start + round * length;
      for (const Shift& shift : shifts) {
        if (time > now()) hold_until(time);
        resource.set_capacity(shift.capacity, options.excess);
        time += shift.duration;
      }
    }
  };
  return sim.spawn({.name = name, .priority = top_priority}, std::move(follow));
}

}  // namespace holdfast
