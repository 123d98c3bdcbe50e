#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace holdfast::detail::table {

/// A date, a time of day, or both. Whole seconds are kept apart from the fraction so that the difference of
/// two dates is exact.
struct Moment {
  bool has_date = false;
  bool has_seconds = false;
  bool has_zone = false;
  bool has_half_day = false;  // AM or PM
  /// Days since 1970 if 03/04 is read in either order; empty if there is no such day. They are equal for a
  /// date that shows its order.
  std::optional<std::int64_t> day_first;
  std::optional<std::int64_t> month_first;
  std::int64_t seconds = 0;  // since midnight, less the zone's offset
  double fraction = 0;
};

/// Nothing if the cell does not have the form of a date or a time.
std::optional<Moment> read_moment(std::string_view cell);

}  // namespace holdfast::detail::table
