#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include "input/table/timeline.hpp"

// Dates and clock times that are written as digits alone.
namespace holdfast::detail::table {

inline bool is_clock_format(TimeFormat format) {
  return format == TimeFormat::clock || format == TimeFormat::twelve_hour ||
         format == TimeFormat::twenty_four_hour;
}

/// What a short run of digits is, in a column of clock times whose leading zeros may be lost.
enum class Packing : std::uint8_t {
  hours_first,   ///< 8 is 08:00
  minutes_last,  ///< 8 is 00:08
  seconds_last   ///< 8 is 00:00:08
};

/// Judges by the longest cell.
Packing packing_of(const Contents& contents, const Column& column);

/// Nothing if the cell is no time in that format.
std::optional<Moment> read_digits(std::string_view cell, TimeFormat format, Packing packing);

/// Whether a number by itself looks like a clock time: 0830, 8.30.
bool could_be_clock_time(std::string_view cell);

/// The format of a column of numbers: as the options say, `date` if that is beyond doubt, or else `number`.
/// If they may be something else, it sets `doubt`.
TimeFormat format_of_digits(const Contents& contents, const Column& column, std::optional<Doubt>& doubt);

}  // namespace holdfast::detail::table
