#pragma once

#include <atomic>
#include <deque>
#include <string>
#include <string_view>
#include <vector>
#include "input/table/column.hpp"

namespace holdfast::detail::table {

/// The columns of a table, by their names.
class Columns {
 public:
  Columns(const Grid& grid, const Request& request, const std::vector<Survey>& surveys);
  Columns(const Columns&) = delete;
  Columns& operator=(const Columns&) = delete;

  const std::deque<Column>& in_file() const { return in_file_; }
  /// Those of the file and of the maps. A column that was only renamed is there under its new name.
  const std::vector<std::string>& names() const { return names_; }

  bool has(std::string_view name) const;
  /// Null if no column has this name. Throws if several have.
  const Column* find(std::string_view name) const;
  /// Throws unless exactly one column has this name.
  const Column& named(std::string_view name) const;
  /// The column, with the unit that its name gives, if any: "wait (min)".
  const Column& with_unit(const Column& column) const;

  /// Adds a column that a map makes. It hides one of the file with the same name.
  void add(Column column);
  /// Whether a map made a column of this name that nobody has asked for, though they have for others.
  bool was_passed_over(std::string_view name) const;
  /// Puts new surveys in place of the old, once rows have been chosen.
  void resurvey(const std::vector<Survey>& surveys);

  [[noreturn]] void refuse(std::size_t line, const Column& column, std::string_view cause) const;
  /// `asked_by` is the option that wants the column, with its value; empty for the program.
  [[noreturn]] void refuse_unknown(std::string_view name, std::string_view asked_by = {}) const;

 private:
  const Column* look_up(std::string_view name) const;
  const Column* only(const std::deque<Column>& columns, std::string Column::* field,
                     std::string_view wanted) const;

  const Grid& grid_;
  const Request& request_;
  std::deque<Column> in_file_;
  std::deque<Column> with_units_;  // their keys leave out the unit
  std::deque<Column> mapped_;
  std::vector<std::string> names_;
  mutable std::deque<std::atomic<bool>> asked_for_;  // one for each of `mapped_`
  mutable std::atomic<bool> any_named_ = false;
};

}  // namespace holdfast::detail::table
