#pragma once

#include <cstdint>
#include <vector>
#include "analyzer/week.hpp"

namespace holdfast::detail::analyzer {

/// A time of arrival in seconds: as they passed, and as the wall clock showed them, which summer time moves.
struct Stamp {
  double elapsed;
  double wall;
};

/// For how long a log could have recorded an arrival. A rate is a count divided by that.
struct Exposure {
  /// The day on which `hours` begins, which is a Monday.
  std::int64_t first_day = 0;
  /// For each quarter of an hour, in whole weeks. It is 0 outside the log, and on its missing days.
  std::vector<double> hours;
  /// Days with no arrival where chance does not explain that: holidays, or holes in the log.
  std::vector<std::int64_t> missing_days;
  /// How many quarters a stamp stands for: 96 if there are dates alone, 4 for whole hours, and mostly 1.
  std::size_t quarters_a_stamp = 1;

  /// The index into `hours`.
  std::size_t quarter_of(const Stamp& stamp) const;
  /// The arrivals in each quarter.
  std::vector<double> counts(const std::vector<Stamp>& stamps) const;
};

/// There must be at least two stamps, in rising order of `elapsed`.
Exposure exposure_of(const std::vector<Stamp>& stamps);

/// Sums the quarters by their place in a cycle of `length` quarters, `width` of them to a sum.
std::vector<double> folded(const std::vector<double>& quarters, std::size_t length, std::size_t width = 1);

/// For each quarter of the week, whether it lies in a stretch in which arrivals never come, and that is too
/// long for chance.
std::vector<bool> closed_quarters(const std::vector<double>& counts, const Exposure& exposure);

}  // namespace holdfast::detail::analyzer
