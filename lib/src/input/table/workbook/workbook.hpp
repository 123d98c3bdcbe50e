#pragma once

#include <string>
#include <string_view>
#include <vector>
#include "input/table/request.hpp"
#include "input/table/splitter.hpp"

namespace holdfast::detail::table {

/// A sheet as delimited text, with a line for each row, so that it is read by the same rules as any other
/// table.
struct SheetText {
  std::string text;
  Dialect dialect{','};
};

/// Reads the sheet of an .xlsx workbook that the request names, or else the only one that fits it. Adds to
/// `notes` what it chose. Throws `Error` if the workbook is damaged, too large or ambiguous.
SheetText read_workbook(std::string_view bytes, const Request& request, std::vector<std::string>& notes);

}  // namespace holdfast::detail::table
