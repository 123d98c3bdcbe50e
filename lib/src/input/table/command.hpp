#pragma once

#include <functional>
#include <holdfast/io/table/table.hpp>
#include <optional>
#include <string>
#include <string_view>

// What the library's own commands need of a table, beyond its public calls.
namespace holdfast::detail::table {

/// Reads a file or a pipe. The table's messages name the flags of `table_flags`, and not C++ options.
Table read_for_command(const std::string& path, const TableOptions& options);

/// Whether most cells of the column are numbers, durations or times.
bool holds_values(const Table& table, std::string_view column);
/// Whether most are dates, with or without a clock time.
bool holds_dates(const Table& table, std::string_view column);

/// Whether a map or a condition that applied to the table names the column.
bool is_used_by_options(const Table& table, std::string_view column);

/// Gives the group of each row by one column. Cells that a condition takes for equal are one group, which is
/// spelled as in the first row that is asked about.
std::function<std::string(const Table::Row&)> groups_by(const Table& table, const std::string& column);

/// What `Table::sample` gives for this row.
double observation(const Table::Row& row, std::string_view column);

/// The cell as a number, or if it is a duration, its length in `unit`. With an unknown unit, that throws.
double quantity(const Table::Row& row, std::string_view column, TimeUnit unit);

/// Whether the cell, or the heading of its column, has a percent sign.
bool is_in_percent(const Table::Row& row, std::string_view column);

/// What the clock on the wall showed.
struct WallClock {
  double seconds =
      0;  ///< since 1970-01-01 00:00 on that clock, or since the first midnight if there is no date
  bool has_date = false;
};

/// For a row of `in_order_of`. Nothing if the column holds plain numbers.
std::optional<WallClock> wall_clock(const Table::Row& row, std::string_view column);

}  // namespace holdfast::detail::table
