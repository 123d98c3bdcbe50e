#pragma once

#include <cmath>
#include <cstddef>
#include "input/fit/sample.hpp"

namespace holdfast::detail::fit {

/// The grid to which values were rounded: `anchor`, and every multiple of `step` from there.
struct Rounding {
  double step = 0;  ///< 0 if they are exact
  double anchor = 0;
  /// The values are differences of rounded times, so each can be off by a whole step, and not by half of one.
  bool of_stamps = false;

  /// The point of the grid that is `steps` from the anchor.
  double at(double steps) const;
  double steps_to(double value) const { return (value - anchor) / step; }
  bool holds(double value) const;
};

/// The coarsest grid on which the values heap up. They count as exact if none is 0 and no two are equal.
Rounding find_rounding(const Sample& sample);

}  // namespace holdfast::detail::fit
