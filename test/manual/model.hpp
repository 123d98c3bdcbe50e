#pragma once

#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <holdfast/holdfast.hpp>
#include <string>
#include <string_view>

namespace testing {

/// A fixture: a simulation whose processes sign a log with a name and the time, as in "a@2 b@4 ".
struct SignedRun {
  void sign(std::string_view name) { log += fmt::format("{}@{} ", name, sim.now()); }

  /// A process that comes at `time`, goes through `steps`, and signs.
  holdfast::Ref<> come(const char* name, double time, const std::function<void()>& steps, int priority = 0) {
    return sim.spawn({.name = name, .priority = priority}, [=, this] {
      holdfast::hold(time);
      steps();
      sign(name);
    });
  }
  /// A passive process that signs when it is activated.
  holdfast::Ref<> sleeper(const char* name) {
    return sim.create(name, [=, this] { sign(name); });
  }
  const std::string& run() {
    sim.run();
    return log;
  }

  std::string log;
  holdfast::Simulation sim;
};

/// Whether 10,000 draws have this mean, within four standard errors, and this deviation, within 6%.
inline bool draws_with(double mean, double sd, const std::function<double()>& draw) {
  holdfast::Summary draws;
  for (int i = 0; i < 10'000; ++i) draws.add(draw());
  return std::abs(*draws.mean() - mean) <= 0.04 * sd &&
         std::abs(std::sqrt(*draws.variance()) - sd) <= 0.06 * sd;
}

}  // namespace testing
