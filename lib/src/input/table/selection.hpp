#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "input/table/columns.hpp"

// The option `where`: which rows to use.
namespace holdfast::detail::table {

/// Throws `Error` unless `condition` has the form COLUMN=VALUE or COLUMN!=VALUE.
void check_condition(std::string_view condition);

/// Removes the rows that fail the request's conditions, and gives the conditions that it used. Throws if no
/// row has a value that is asked for, or if a condition that is not shared with other files names no column.
std::vector<std::string> select_rows(std::vector<RowNumber>& rows, const Grid& grid, const Columns& columns,
                                     const Request& request);

}  // namespace holdfast::detail::table
