#pragma once

#include <cmath>
#include <holdfast/processes.hpp>
#include <string>
#include <vector>

#include "../support/check.hpp"

namespace testing::moving {

using Times = std::vector<double>;

inline double figure_of(const holdfast::Simulation& sim, const std::string& name) {
  for (const holdfast::Figure& figure : holdfast::figures(sim)) {
    if (figure.name == name) return figure.value.value_or(NAN);
  }
  BOOST_FAIL("there is no figure " + name);
  return NAN;
}

/// As in "a" or "a>b 0.25".
inline std::string text_of(const holdfast::Position& position) {
  if (position.from == position.to) return position.from;
  return fmt::format("{}>{} {:.6g}", position.from, position.to, position.share);
}

}  // namespace testing::moving
