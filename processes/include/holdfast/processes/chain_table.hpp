#pragma once

#include <cstddef>
#include <holdfast/kernel/simulation.hpp>
#include <limits>
#include <string>
#include <vector>

namespace holdfast {

/// The chains at one time of the clock.
struct ChainStep {
  double time = 0;                         ///< of the clock
  std::vector<ChainEntry> current_before;  ///< the current events chain when the clock has moved
  std::vector<ChainEntry> current_after;   ///< and when nothing can move
  std::vector<ChainEntry> future;          ///< the future events chain then
};

/// Where `step_through` ends, if the model has not ended before.
struct StepLimits {
  double through = std::numeric_limits<double>::infinity();  ///< the last time to run
  std::size_t rows = 1000;                                   ///< the most steps to take down
};

/// Runs a simulation in its usual order, and takes down the chains at each time when something is due. It
/// also ends at `stop` and at a deadlock. The clock stays at the last row, and the run can be continued.
/// Throws what `run` throws.
std::vector<ChainStep> step_through(Simulation& simulation, const StepLimits& limits = {});

/// The steps as a table, a line each. "Part 2@4" is due at 4.
std::string to_text(const std::vector<ChainStep>& steps);

}  // namespace holdfast
