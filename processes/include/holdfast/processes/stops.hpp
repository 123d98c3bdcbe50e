#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timetable.hpp>
#include <holdfast/sync/resource.hpp>
#include <string>

namespace holdfast {

/// What `spawn_stops` may take last.
struct StopOptions {
  /// False for a break, which comes off the staff of the shift. True for maintenance, which takes machines
  /// down, so that a shift goes on with any others that are up.
  bool maintenance = false;
  Excess excess = Excess::wait;  ///< what becomes of the job in hand when a stop is due
};

/// Starts a process that stops as many units of `resource` as `timetable` gives. A stop waits for the job in
/// hand, and then lasts as long as was planned. Its figure NAME.delay is the mean time by which stops began
/// late. Once it is killed no more stops begin. Throws `Error` unless the values are whole numbers from 0.
Ref<> spawn_stops(Resource& resource, const std::string& name, const Timetable& timetable,
                  const StopOptions& options = {});

}  // namespace holdfast
