#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/base/calendar.hpp>
#include <holdfast/base/error.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holdfast {

namespace detail {
struct TableView;
namespace table {
class Cell;
struct Access;
}  // namespace table
}  // namespace detail

/// How to read 03/04/2026.
enum class DateOrder {
  unknown,     ///< as other dates in the file show
  day_first,   ///< the third of April
  month_first  ///< the fourth of March
};

/// What a column of times holds, where its cells alone do not tell.
enum class TimeFormat {
  unknown,           ///< ask, if the cells could be read in two ways
  number,            ///< digits are plain times in the model's unit
  clock,             ///< clock times as they stand; 0750 and 7.50 are 07:50
  twelve_hour,       ///< the same, but the rows are in order, and the clock starts again at noon and midnight
  twenty_four_hour,  ///< the same, but the rows are in order, and the clock starts again at midnight
  date,              ///< digits are a date, perhaps with a clock time: 260314, 2603140750
  unix_seconds,      ///< digits count the seconds since 1970
  unix_milliseconds,  ///< digits count the milliseconds since 1970
  spreadsheet         ///< numbers count the days since 1900
};

/// How to read a duration of 1:30.
enum class DurationFormat {
  unknown,         ///< refuse it, unless the column's heading tells
  hours_minutes,   ///< 90 minutes
  minutes_seconds  ///< 90 seconds
};

/// What becomes of a row that equals the sum or the mean of others.
enum class Totals {
  unknown,  ///< skip it if it also looks unlike them, and otherwise ask
  keep,     ///< it is a row like any other
  skip      ///< skip it in either case
};

/// What the caller knows about a table. What is left out is found from the file, or reported as ambiguous.
struct TableOptions {
  /// Columns that must be there. They also mark the header, whatever is above it.
  std::vector<std::string> columns{};
  /// Needed to read dates, clock times and durations that have a unit.
  TimeUnit time_unit = TimeUnit::unknown;
  /// The date and time that is 0 on the model's clock, as in "2026-03-04 06:00".
  std::string time_origin{};
  /// How to read 03/04/2026.
  DateOrder date_order = DateOrder::unknown;
  /// '.' or ','.
  char decimal_mark = 0;
  /// What parts the cells. A space stands for any run of spaces and tabs.
  char delimiter = 0;
  /// A name that `iconv --list` shows, for a file without a byte-order mark.
  std::string encoding{};
  /// A larger file is refused, and so is a workbook that unpacks to more than four times as much. At most 1
  /// GiB.
  std::size_t max_bytes = std::size_t{256} << 20;
  /// Columns under new names: "arrival=eta", "stay=etd - eta", "arrival=day + time", "stay=Dauer in minutes".
  std::vector<std::string> map{};
  /// The rows to use: "port=Kiel", "state!=canceled". Several values for one column are alternatives.
  std::vector<std::string> where{};
  /// The sheet of a workbook, by its name or its number from 1.
  std::string sheet{};
  /// The zone of times that give none, as in "Europe/Berlin", so that a change to summer time is allowed for.
  std::string time_zone{};
  /// How to read times such as 0750.
  TimeFormat time_format = TimeFormat::unknown;
  /// How to read a duration of 1:30.
  DurationFormat duration_format = DurationFormat::unknown;
  /// What stands for no value in this file, beside the usual NA, null and -.
  std::vector<std::string> missing{};
  /// The line of the header, or 0 if there is none.
  std::optional<std::size_t> header{};
  /// What becomes of rows that may be sums or means.
  Totals totals = Totals::unknown;
};

/// Rows under a header, read from delimited text or an .xlsx workbook. A table never changes, is cheap to
/// copy, and may be read from many threads. Column names match whatever their case, spaces, hyphens and
/// underscores. What is wrong or ambiguous throws an `Error` with the file, line, column and cause.
class Table {
 public:
  class Row;
  class Iterator;

  /// Reads a file or a pipe to its end.
  explicit Table(const std::string& path, const TableOptions& options = {});
  /// Reads `text` as if it were a file called `name`.
  static Table from_text(std::string_view text, const std::string& name = "table",
                         const TableOptions& options = {});

  /// Shares the cells. Moving copies too, so that no table is ever left hollow.
  Table(const Table&) = default;
  /// Shares the cells.
  Table& operator=(const Table&) = default;

  /// The path, or the name given to `from_text`.
  const std::string& name() const;
  /// The names as the header spells them. A column without one is "column 3".
  const std::vector<std::string>& columns() const;
  /// Whether a column answers to this name.
  bool has(std::string_view column) const;

  /// The number of rows, without the header and whatever was skipped.
  std::size_t size() const;
  /// Whether there are no rows.
  bool empty() const { return size() == 0; }
  /// The row with this index, from 0. Throws past the end.
  Row operator[](std::size_t index) const;
  /// The first row, for a range-for.
  Iterator begin() const;
  /// Past the last row.
  Iterator end() const;

  /// For a replay: the same rows in order of `Row::time(column)`, ties in their present order. Unless
  /// `time_origin` is set, the earliest date in the column becomes time 0. Clock times take their
  /// dates from the column beside them, and rows without a time are left out. Throws at a negative time.
  [[nodiscard]] Table in_order_of(std::string_view column) const;

  /// The rows that have a value in each of `columns`: not a blank, and not NA or the like.
  [[nodiscard]] Table without_blanks(const std::vector<std::string>& columns) const;

  /// `Row::number` of every row. Throws at a blank, and at a row that may be a sum or a mean of others.
  std::vector<double> numbers(std::string_view column) const;
  /// The same with `Row::duration`.
  std::vector<double> durations(std::string_view column) const;
  /// The observations in a column, whether numbers, percentages or durations. Blanks are left out.
  std::vector<double> sample(std::string_view column) const;

  /// What has been skipped or assumed so far in reading this file, a sentence each. A study puts them in its
  /// report; other programs should show them once they have read what they need.
  std::vector<std::string> notes() const;

  /// Throws an `Error` that gives the place of the column's name, then `cause`.
  [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

 private:
  friend detail::table::Access;
  explicit Table(std::shared_ptr<const detail::TableView> view) : view_{std::move(view)} {}
  std::shared_ptr<const detail::TableView> view_;
};

/// One row, which keeps its table alive. A call throws if there is no such column, or if the cell does not
/// hold what is asked for.
class Table::Row {
 public:
  /// The cell in UTF-8, without quotes and the spaces around it.
  std::string text(std::string_view column) const;
  /// Whether the cell is empty.
  bool blank(std::string_view column) const;
  /// A finite number; 85% is 0.85.
  double number(std::string_view column) const;
  /// A whole number, exactly.
  std::int64_t integer(std::string_view column) const;
  /// A time on the model's clock, from a number, a date and time, or a clock time (08:30).
  double time(std::string_view column) const;
  /// A length of time that is not negative, from a number, from 1:30:00, or from "1 h 30 min".
  double duration(std::string_view column) const;
  /// The hours since midnight that a clock time shows: 16.5 for 16:30 or 4:30 PM. A plain number counts
  /// hours.
  double hour_of_day(std::string_view column) const;
  /// The date, however the cell writes it, as in "2026-12-25".
  std::string date(std::string_view column) const;

  /// The line of the file on which the row starts, from 1.
  std::size_t line() const;
  /// Throws an `Error` that gives the place of the cell, then `cause`.
  [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

 private:
  friend Table;
  friend detail::table::Access;
  Row(const Table& table, std::size_t index) : table_{table}, index_{index} {}
  detail::table::Cell cell(std::string_view column) const;

  Table table_;
  std::size_t index_;  // in the file's order
};

/// Steps through the rows in a range-for.
class Table::Iterator {
 public:
  using value_type = Row;                  ///< a row is made when it is asked for
  using difference_type = std::ptrdiff_t;  ///< as the standard's algorithms expect

  /// Points to no table.
  Iterator() = default;
  /// The present row.
  Row operator*() const { return (*table_)[index_]; }
  /// Goes to the next row.
  Iterator& operator++() {
    ++index_;
    return *this;
  }
  /// Goes to the next row, and gives the place before.
  Iterator operator++(int) { return {table_, index_++}; }
  /// Whether both are at the same row of the same table.
  bool operator==(const Iterator&) const = default;

 private:
  friend Table;
  Iterator(const Table* table, std::size_t index) : table_{table}, index_{index} {}
  const Table* table_ = nullptr;
  std::size_t index_ = 0;
};

}  // namespace holdfast
