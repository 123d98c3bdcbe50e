#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/base/calendar.hpp>
#include <holdfast/base/error.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holdfast {

namespace detail {
struct TableView;
namespace table {
class Cell;
}
}  // namespace detail

/// How to read 03/04/2026.
enum class DateOrder { unknown, day_first, month_first };

/// What the caller knows about a table. What is left out is found from the file, or reported as ambiguous.
struct TableOptions {
  /// Columns that must be there. They also mark the header, whatever is above it.
  std::vector<std::string> columns{};
  /// Needed to read dates and clock times.
  TimeUnit time_unit = TimeUnit::unknown;
  /// The date and time that is 0 on the model's clock, as in "2026-03-04 06:00".
  std::string time_origin{};
  DateOrder date_order = DateOrder::unknown;
  /// '.' or ','.
  char decimal_mark = 0;
  char delimiter = 0;
  /// A name that `iconv --list` shows, for a file without a byte-order mark.
  std::string encoding{};
  /// A larger file is refused. At most 1 GiB.
  std::size_t max_bytes = std::size_t{64} << 20;
};

/// Rows under a header, read from delimited text as spreadsheets save it. A table never changes, is cheap to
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

  // Moving copies, so that no table is ever left hollow.
  Table(const Table&) = default;
  Table& operator=(const Table&) = default;

  /// The path, or the name given to `from_text`.
  const std::string& name() const;
  /// The names as the header spells them. A column without one is "column 3".
  const std::vector<std::string>& columns() const;
  bool has(std::string_view column) const;

  /// The rows, less the header and blank ones. An index past the end throws.
  std::size_t size() const;
  bool empty() const { return size() == 0; }
  Row operator[](std::size_t index) const;
  Iterator begin() const;
  Iterator end() const;

  /// For a replay: the same rows in order of `Row::time(column)`, ties in their present order. Unless
  /// `time_origin` is set, the earliest date in the column becomes time 0. Throws at a negative time.
  [[nodiscard]] Table in_order_of(std::string_view column) const;

  /// For a sample: `Row::number` or `Row::duration` of every row. Throws at a row of totals or averages.
  std::vector<double> numbers(std::string_view column) const;
  std::vector<double> durations(std::string_view column) const;

  /// Throws an `Error` that gives the place of the column's name, then `cause`.
  [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

 private:
  explicit Table(std::shared_ptr<const detail::TableView> view) : view_{std::move(view)} {}
  std::shared_ptr<const detail::TableView> view_;
};

/// One row, which keeps its table alive. A call throws if there is no such column, or if the cell does not
/// hold what is asked for.
class Table::Row {
 public:
  /// The cell in UTF-8, without quotes and the spaces around it.
  std::string text(std::string_view column) const;
  bool blank(std::string_view column) const;
  /// A finite number.
  double number(std::string_view column) const;
  /// A whole number, exactly.
  std::int64_t integer(std::string_view column) const;
  /// A time on the model's clock, from a number, a date and time, or a clock time (08:30).
  double time(std::string_view column) const;
  /// A length of time that is not negative, from a number or from hours, minutes and seconds (1:30:00).
  double duration(std::string_view column) const;

  /// The line of the file on which the row starts, from 1.
  std::size_t line() const;
  /// Throws an `Error` that gives the place of the cell, then `cause`.
  [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

 private:
  friend Table;
  Row(const Table& table, std::size_t index) : table_{table}, index_{index} {}
  detail::table::Cell cell(std::string_view column) const;

  Table table_;
  std::size_t index_;  // in the file's order
};

/// Steps through the rows in a range-for.
class Table::Iterator {
 public:
  using value_type = Row;
  using difference_type = std::ptrdiff_t;

  Iterator() = default;
  Row operator*() const { return (*table_)[index_]; }
  Iterator& operator++() {
    ++index_;
    return *this;
  }
  Iterator operator++(int) { return {table_, index_++}; }
  bool operator==(const Iterator&) const = default;

 private:
  friend Table;
  Iterator(const Table* table, std::size_t index) : table_{table}, index_{index} {}
  const Table* table_ = nullptr;
  std::size_t index_ = 0;
};

}  // namespace holdfast
