#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include "input/table/date.hpp"

namespace holdfast::detail::table {

inline constexpr std::int64_t seconds_a_day = 86'400;

/// A date, a time of day, or both. Whole seconds are kept apart from the fraction so that the difference of
/// two dates is exact.
struct Moment {
  bool has_date = false;
  bool has_clock = false;
  bool has_seconds = false;   // or shows otherwise that it starts with hours, as 8h30 does
  bool has_half_day = false;  // AM or PM
  bool has_zone = false;
  Date date;
  std::int64_t seconds = 0;  // since midnight
  double fraction = 0;
  std::int32_t offset = 0;     // seconds east of Greenwich
  std::string_view zone_name;  // in place of an offset: "CET", "Europe/Berlin"

  double clock() const { return static_cast<double>(seconds) + fraction; }
  bool is_duration() const { return !has_date && !has_half_day && !has_zone; }
};

/// Nothing if the cell does not have the form of a date or a time.
std::optional<Moment> read_moment(std::string_view cell);

/// The seconds east of Greenwich in "+01:00", "UTC" or "GMT-5".
std::optional<std::int32_t> read_offset(std::string_view text);

}  // namespace holdfast::detail::table
