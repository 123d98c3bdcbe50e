#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "input/table/columns.hpp"

// The option `where`: which rows to use.
namespace holdfast::detail::table {

/// The cells of one column of the file, as conditions and groups see them. Where a log has each date only on
/// the first row of its day, that date stands for the blanks below it.
class Labels {
 public:
  Labels(const Grid& grid, const Columns& columns, const Column& column);

  std::string_view operator[](RowNumber row) const {
    return grid_->cell(sources_.empty() ? row : sources_[row], position_);
  }
  /// As it stands in the file.
  bool is_blank(RowNumber row) const { return grid_->cell(row, position_).empty(); }
  bool fills_blanks() const { return !sources_.empty(); }

 private:
  const Grid* grid_;
  std::size_t position_;
  std::vector<RowNumber> sources_;  // for each row, the one that has its date
};

/// What a table's notes say when a date has stood for the blanks below it.
std::string filled_dates_note(const Column& dates);

/// The same for two cells that differ only in case.
std::string label_key(std::string_view cell);

/// Throws `Error` unless `condition` has the form COLUMN=VALUE or COLUMN!=VALUE.
void check_condition(std::string_view condition);

/// Removes the rows that fail the request's conditions, and gives the conditions that it used. Throws if no
/// row has a value that is asked for, or if a condition that is not shared with other files names no column.
std::vector<std::string> select_rows(std::vector<RowNumber>& rows, const Grid& grid, const Columns& columns,
                                     const Request& request, std::vector<std::string>& notes);

}  // namespace holdfast::detail::table
