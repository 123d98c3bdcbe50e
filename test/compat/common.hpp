#pragma once

#include <cmath>
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>
#include <optional>
#include <string>
#include <vector>

#include "../support/check.hpp"

namespace hf = holdfast;

namespace released {

using Numbers = std::vector<double>;

/// A simulation, and a log of what happened when: "a@0 b@2".
struct Model {
  void say(std::string_view what) { log += fmt::format("{}{}@{}", log.empty() ? "" : " ", what, sim.now()); }
  auto saying(const char* what) {
    return [this, what] { say(what); };
  }

  std::string log;
  hf::Simulation sim;
};

inline bool near(std::optional<double> value, double expected, double tolerance = 1e-9) {
  return value && std::abs(*value - expected) <= tolerance;
}

}  // namespace released

using released::near;
using released::Numbers;
using testing::mentions;
using testing::refuses;
