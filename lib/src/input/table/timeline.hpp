#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "input/table/column.hpp"
#include "input/table/moment.hpp"

namespace holdfast::detail::table {

class Contents;

/// Times can be compared only on one scale: the local clock, Greenwich's, or that of a zone whose offset is
/// unknown, which has a number made from its name.
using Scale = std::uint32_t;
inline constexpr Scale local_scale = 0;
inline constexpr Scale greenwich_scale = 1;

/// A point in time, in seconds since 1970.
struct Instant {
  std::int64_t seconds = 0;
  double fraction = 0;
  Scale scale = local_scale;

  auto operator<=>(const Instant&) const = default;
};

/// Why a cell has no place in time.
enum class Fault : std::uint8_t {
  none,
  no_time,
  no_such_day,
  either_order,
  not_day_first,
  not_month_first,
  skipped_by_zone,
  third_half_day
};

/// A cell's date and time as its clock showed them, and how far that clock was ahead.
struct Stamp {
  std::int64_t seconds = 0;  ///< since midnight; more than a day where a clock without dates runs on
  double fraction = 0;
  std::int32_t day = 0;  ///< since 1970
  std::int32_t offset = 0;
  Scale scale = local_scale;
  Fault fault = Fault::no_time;
  bool is_fault_in_date = false;  ///< in the column of dates beside the cell
  bool has_half_day = false;

  std::int64_t on_the_wall() const { return day * seconds_a_day + seconds; }
  Instant instant() const { return {on_the_wall() - offset, fraction, scale}; }
};

/// A reason not to read a column until an option has settled it.
struct Doubt {
  RowNumber row = 0;
  std::string predicate;         ///< of the cell's text
  bool is_plain_to_see = false;  ///< even one who reads a single cell must hear of it
};

/// The times of a column. A cell alone does not tell them: its date may stand beside or above it, and the
/// order of the rows says which of two equal clock times it is.
struct Timeline {
  enum class Form : std::uint8_t { numbers, clock_times, dates };

  Form form = Form::numbers;
  std::vector<Stamp> stamps{};    ///< by row of the grid; none for numbers
  const Column* cells = nullptr;  ///< the column of the file that has the times
  const Column* dates = nullptr;  ///< that which has their dates, if it is another
  bool may_be_twelve_hour = false;
  std::optional<Doubt> doubt{};  ///< about what its digits mean
};

/// Throws if the column is not written in one way, or if it is unclear which dates belong to it.
Timeline make_timeline(const Contents& contents, const Column& column, bool joined);

}  // namespace holdfast::detail::table
