#include <holdfast/processes/checks.hpp>

#include <fmt/format.h>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <limits>

namespace holdfast {

void check_at_least(std::string_view owner, std::string_view setting, double value, double least) {
  if (value >= least && std::isfinite(value)) return;
  throw Error{fmt::format("{}: {} is {}; give a finite number of {} or more", owner, setting, value, least)};
}

void check_positive(std::string_view owner, std::string_view setting, double value) {
  if (value > 0 && std::isfinite(value)) return;
  throw Error{fmt::format("{}: {} is {}; give a finite number above 0", owner, setting, value)};
}

void check_count(std::string_view owner, std::string_view setting, double value) {
  if (value >= 0 && value <= std::numeric_limits<int>::max() && value == std::floor(value)) return;
  throw Error{fmt::format("{}: {} is {}; give a whole number of 0 or more", owner, setting, value)};
}

}  // namespace holdfast
