#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>
#include "input/table/workbook/archive.hpp"
#include "input/table/workbook/cell_format.hpp"
#include "input/table/workbook/workbook.hpp"

namespace holdfast::detail::table {

/// Turns the sheets of one workbook into text.
class SheetReader {
 public:
  SheetReader(const Archive& archive, const Request& request, bool counts_from_1904);

  /// These read what the sheets share. Each takes the name of a part.
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  /// Reads a sheet, or only so many of its rows that are not blank.
  SheetText read(const std::string& part, std::size_t most_rows);
  /// The rows of the sheet last read that a filter or the author has hidden.
  const std::vector<std::size_t>& hidden_rows() const { return hidden_rows_; }

 private:
  std::string text_of(pugi::xml_node cell) const;
  bool add_row(pugi::xml_node row, SheetText& sheet);

  const Archive& archive_;
  const Request& request_;
  NumberStyle style_;
  std::vector<CellFormat> formats_;  // by style
  std::string strings_;              // the shared ones, end to end
  std::vector<std::uint32_t> bounds_{0};
  std::vector<std::size_t> hidden_rows_;
  std::size_t cells_ = 0;
};

}  // namespace holdfast::detail::table
