// What the workloads on Holdfast share.
#pragma once

#include <holdfast/holdfast.hpp>

#include "../protocol.h"

namespace hf = holdfast;

/// How a workload is written. Its name has "/throw" or "/story" added for the last two.
enum class Form { plain, throwing, story };

/// Runs time 0 as the start-up, and the rest, up to `end` if there is one, as the steady state.
inline void simulate(Trial& trial, hf::Simulation& sim, double end = 0) {
  sim.run_through(0);
  begin_steady_state(&trial);
  end > 0 ? sim.run_until(end) : sim.run();
  begin_teardown(&trial);
  sim.shutdown();
}

inline double per_unit(const Trial& trial, long count) {
  return static_cast<double>(count) / static_cast<double>(trial.units);
}
