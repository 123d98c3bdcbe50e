#include "trace/option_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>

namespace holdfast::detail {

int checked_decimals(int decimals) {
  if (decimals >= 0 && decimals <= 17) return decimals;
  throw Error{fmt::format("times cannot be shown with {} decimals; give 0 to 17", decimals)};
}

double checked_scale(double scale) {
  if (scale > 0 && std::isfinite(scale)) return scale;
  throw Error{fmt::format("a timeline cannot have a scale of {}; give a number above 0", scale)};
}

int decimals_for_run(double length) noexcept {
  if (!(length > 0 && std::isfinite(length))) return 2;
  return std::clamp(3 - static_cast<int>(std::floor(std::log10(length))), 2, 17);
}

}  // namespace holdfast::detail
