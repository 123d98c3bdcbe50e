#pragma once

#include <holdfast/io/table/table.hpp>
#include <optional>
#include <string>
#include <string_view>
#include "input/table/number.hpp"

// Units of time, as people write them in cells and above columns.
namespace holdfast::detail::table {

/// The seconds in a unit such as "min", "Std." or "hours"; 0 for any other word.
double seconds_in(std::string_view word);
/// 0 for an unknown unit.
double seconds_in(TimeUnit unit);

/// The unit that a word such as "hours" names, or `unknown`.
TimeUnit time_unit_named(std::string_view word);

/// What the file says about the plain numbers of a column.
struct Unit {
  std::string word{};  ///< as written; empty if the file says nothing
  double seconds = 0;
  bool is_percent = false;
  bool is_format = false;  ///< such as "hh:mm"
  DurationFormat duration_format = DurationFormat::unknown;

  bool is_known() const { return seconds != 0 || is_percent || is_format; }
};

/// Reads "min", "[h]", "in minutes", "%" or "mm:ss".
Unit read_unit(std::string_view text);

/// Whether a cell under the header is surely a unit, of time or of something else.
bool is_unit(std::string_view cell);

struct NameWithUnit {
  std::string_view name;
  Unit unit;
};

/// Parts "Wait (min)", "wait in hours" or "wait_seconds". Nothing unless the unit is known.
std::optional<NameWithUnit> split_unit(std::string_view name);

/// The seconds in "12 min", "1h 30m", "2 days 03:00:00", "PT1H30M" or "2:23.5".
NumberReadings read_duration(std::string_view cell);

}  // namespace holdfast::detail::table
