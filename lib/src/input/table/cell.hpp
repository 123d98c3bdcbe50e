#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include "input/table/contents.hpp"

namespace holdfast::detail::table {

/// Time 0 of a table.
struct Origin {
  std::optional<Instant> instant;
  bool joins_dates = false;  ///< clock times take the dates beside them
};

/// Reads one cell by the conventions that its column, its table and the options show. Throws rather than
/// guess.
class Cell {
 public:
  Cell(const Contents& contents, RowNumber row, const Column& column)
      : contents_{contents},
        column_{column},
        row_{row},
        kind_{contents.grid().look(row, column.position).kind()},
        text_{contents.grid().cell(row, column.position)},
        unit_{contents.options().time_unit} {}

  /// The same cell, for a caller that counts time in another unit than the table's.
  Cell in(TimeUnit unit) const {
    auto cell = *this;
    cell.unit_ = unit;
    return cell;
  }

  Kind kind() const { return kind_; }
  std::string text() const;
  /// Whether it has no value: it is blank, or says NA or the like.
  bool is_absent() const;

  double number() const;
  std::int64_t integer() const;
  double duration() const;
  /// A number, a percentage or a duration, whichever it is.
  double observation() const;
  /// The number as it stands, whatever the column's unit. `wanted` says what else to expect: "a duration".
  double as_written(std::string_view wanted) const;

  double time(const Origin& origin) const;
  double hour_of_day() const;
  std::string date() const;
  /// The cell's place in a timeline of its column. Throws if it has none.
  const Stamp& stamp_in(const Timeline& timeline) const;

  [[noreturn]] void refuse(std::string_view cause) const;
  /// The same, with the cell's text as the subject of `predicate`.
  [[noreturn]] void refuse_text(std::string_view predicate) const;
  /// Throws if the column is written in both of two ways.
  void check_uniform(const Evidence& evidence, std::string_view first, std::string_view second,
                     std::string_view mend = {}) const;

 private:
  Cell beside(const Column& column) const { return Cell{contents_, row_, column}.in(unit_); }
  std::string advice(std::string_view option, std::string_view value = {}) const {
    return contents_.request().advice(option, value);
  }
  char decimal_mark(const NumberReadings& readings) const;
  double amount() const;
  [[noreturn]] void refuse_kind(std::string_view wanted) const;
  double plain_time(std::string_view wanted) const;
  double clock_duration() const;
  double in_model_units(double seconds) const;
  double combined() const;
  double seconds_since(const Cell& start) const;

  const Contents& contents_;
  const Column& column_;
  RowNumber row_;
  Kind kind_;
  std::string_view text_;
  TimeUnit unit_;
};

}  // namespace holdfast::detail::table
