#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "input/table/columns.hpp"

// The option `map`: columns under new names, and their sums and differences.
namespace holdfast::detail::table {

/// Throws `Error` unless `map` has the form NAME=COLUMN.
void check_map(std::string_view map);

/// Whether a row has the columns that the options require, or those that they map them to.
bool has_wanted_columns(std::span<const std::string_view> cells, const TableOptions& options);

/// Adds the columns of the request's maps, and gives the maps that it used. Throws if one that is not shared
/// with other files names a column that is not there.
std::vector<std::string> apply_maps(Columns& columns, const Request& request);

}  // namespace holdfast::detail::table
