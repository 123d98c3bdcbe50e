#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include "stats/checks.hpp"

namespace holdfast::detail {

void check_observation(double value) {
  if (std::isfinite(value)) return;
  throw Error{fmt::format("cannot record {}: a value must be finite; look for a division by zero", value)};
}

void check_time_order(double time, double latest) {
  if (!std::isfinite(time)) throw Error{fmt::format("the time of a statistic must be finite, not {}", time)};
  if (time < latest) {
    throw Error{fmt::format("time {} is before the last change, at {}: give times in order", time, latest)};
  }
}

void check_confidence(double level, std::string_view name) {
  if (level > 0 && level < 1) return;
  throw Error{fmt::format("the {} must be between 0 and 1, such as 0.95, not {}", name, level)};
}

}  // namespace holdfast::detail
