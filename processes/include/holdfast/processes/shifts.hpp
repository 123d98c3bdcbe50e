#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timetable.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/resource.hpp>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

/// A stretch of time, and the capacity of a resource during it.
struct Shift {
  double duration = 0;  ///< on the clock
  int capacity = 0;     ///< how many units are staffed
};

/// What `spawn_shifts` may take last.
struct ShiftOptions {
  Excess excess = Excess::finish;  ///< what becomes of the jobs in hand when the capacity falls
  bool repeat = true;              ///< if not, the last shift's capacity stays
};

/// Starts a process that sets the capacity of `resource` by `shifts`, the first of them from now. A shift
/// changes before anyone else moves at that time. Throws `Error` if the resource is not variable, if there
/// are no shifts, or at a duration that is not positive or a negative capacity.
Ref<> spawn_shifts(Resource& resource, std::vector<Shift> shifts, ShiftOptions options = {});

/// Likewise, with the capacity that `roster` gives for each time, and with the resource's shares of time as
/// figures. Throws `Error` if the resource is not variable, unless the values are whole numbers from 0, and
/// for a weekly roster on a clock with no calendar.
Ref<> spawn_roster(Resource& resource, const Timetable& roster, Excess excess = Excess::finish);

}  // namespace holdfast
