#pragma once

#include "input/table/contents.hpp"
#include "input/table/date.hpp"

namespace holdfast::detail::table {

/// Reads one cell by the conventions that its column, its table and the options show. Throws rather than
/// guess.
class Cell {
 public:
  Cell(const Contents& contents, std::size_t row, const Column& column)
      : contents_{contents}, column_{column}, line_{contents.line(row)}, text_{contents.cell(row, column)} {}
  Cell(const Contents& contents, std::size_t row, std::string_view column)
      : Cell{contents, row, contents.column(column)} {}

  std::string_view text() const { return text_; }
  double number() const;
  std::int64_t integer() const;
  double duration() const;
  double time(const std::optional<Instant>& origin) const;
  /// Nothing unless the cell has a date.
  std::optional<Instant> instant() const;

  [[noreturn]] void refuse(std::string_view cause) const { contents_.refuse(line_, column_, cause); }
  /// The same, with the cell's text as the subject of `predicate`.
  [[noreturn]] void refuse_text(std::string_view predicate) const;

 private:
  char decimal_mark(std::string_view wanted) const;
  std::int64_t day_of(const Moment& moment) const;
  double in_model_units(std::int64_t seconds, double fraction) const;
  void check_uniform(const Evidence& evidence, std::string_view first, std::string_view second) const;

  const Contents& contents_;
  const Column& column_;
  std::size_t line_;
  std::string_view text_;
};

/// The moment, given which day its date is.
Instant instant_of(const Moment& moment, std::int64_t day);

}  // namespace holdfast::detail::table
