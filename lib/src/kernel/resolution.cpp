#include "kernel/resolution.hpp"

#include <utility>
#include "kernel/fail.hpp"

namespace holdfast::detail {

/// Finds by a continued fraction the simplest fraction that is `step`, apart from its last bits.
Resolution::Resolution(double step) : numerator_{step} {
  if (!(step > 0 && std::isfinite(step))) {
    fail("the clock cannot have a resolution of {}; give a duration above 0, or 0 for none", step);
  }
  double top = 1, earlier_top = 0;
  double bottom = 0, earlier_bottom = 1;
  for (double rest = step; top < 1e6 && bottom < 1e15 && std::isfinite(rest);) {
    const double whole = std::floor(rest);
    earlier_top = std::exchange(top, whole * top + earlier_top);
    earlier_bottom = std::exchange(bottom, whole * bottom + earlier_bottom);
    if (std::abs(top / bottom - step) <= 1e-15 * step) {
      numerator_ = top;
      denominator_ = bottom;
      return;
    }
    rest = 1 / (rest - whole);
  }
}

}  // namespace holdfast::detail
