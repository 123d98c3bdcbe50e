#pragma once

#include <string>
#include <vector>
#include "input/table/column.hpp"

namespace holdfast::detail::table {

/// A row that sums up others, or may.
struct SummaryRow {
  RowNumber row = 0;
  std::size_t position = 0;  ///< of the cell that shows it
  std::string what;          ///< "equals the sum of the rows above"
  bool is_certain = false;
  bool is_called_total = false;
};

/// Finds the rows of sums, means and the like, in the order of the file. It judges by their values and by how
/// they differ from the other rows, so a label in any language will do, or none.
std::vector<SummaryRow> find_summary_rows(const Grid& grid, const std::vector<Survey>& surveys,
                                          const Request& request);

}  // namespace holdfast::detail::table
