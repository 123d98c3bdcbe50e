#pragma once

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <holdfast/random/distribution.hpp>
#include <limits>
#include <string_view>
#include <utility>

namespace holdfast {

/// A length of time for a ready-made process: a fixed number, or a distribution to draw it from each time.
class Timing {
 public:
  /// Throws `Error` unless `fixed` is finite.
  Timing(double fixed) : distribution_{Distribution::constant(fixed)} {}
  Timing(Distribution distribution) noexcept : distribution_{std::move(distribution)} {}

  double draw(Stream& stream) const { return distribution_.draw(stream); }
  double mean() const noexcept { return distribution_.mean(); }

 private:
  Distribution distribution_;
};

namespace detail::ready_made {

/// The first argument of a process class that only its `spawn_` function may make.
struct Key {
  explicit Key() = default;
};

inline constexpr double forever = std::numeric_limits<double>::infinity();

// These refuse a bad setting when the process is made, and not hours into the run.

inline void check_at_least(std::string_view process, std::string_view setting, double value, double least) {
  if (value >= least && value < forever) return;
  throw Error{
      fmt::format("{}: {} is {}; give a finite number of {} or more", process, setting, value, least)};
}

inline void check_positive(std::string_view process, std::string_view setting, double value) {
  if (value > 0 && value < forever) return;
  throw Error{fmt::format("{}: {} is {}; give a finite number above 0", process, setting, value)};
}

}  // namespace detail::ready_made
}  // namespace holdfast
