#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "input/table/kind.hpp"
#include "input/table/layout.hpp"

namespace holdfast::detail::table {

/// The number of a row in a `Grid`.
using RowNumber = std::uint32_t;

/// The cells under the header, without blank rows, comments and repeats of the header.
class Grid {
 public:
  /// Adds a sentence to `notes` for each thing that it skips or assumes.
  Grid(std::string_view text, const Request& request, const std::optional<Dialect>& dialect,
       std::vector<std::string>& notes);

  char delimiter = no_delimiter;
  bool has_header = true;
  std::size_t header_line = 0;
  std::vector<std::string> names;  ///< one for each position; empty where the header has none
  std::vector<std::string> units;  ///< likewise

  RowNumber size() const { return static_cast<RowNumber>(rows_.size()); }
  std::size_t line(RowNumber row) const { return rows_[row].line; }
  bool after_gap(RowNumber row) const { return rows_[row].after_gap; }
  /// The cells up to the last that is not blank.
  std::size_t width(RowNumber row) const { return rows_[row].cells; }
  Look look(RowNumber row, std::size_t position) const {
    return position < rows_[row].cells ? looks_[rows_[row].first_cell + position] : Look{};
  }
  std::string_view cell(RowNumber row, std::size_t position) const {
    if (position >= rows_[row].cells) return {};
    const auto index = rows_[row].first_cell + position;
    return {text_.data() + bounds_[index], bounds_[index + 1] - bounds_[index]};
  }

 private:
  class Reader;

  struct StoredRow {
    std::uint32_t line;
    std::uint32_t first_cell;
    std::uint16_t cells;
    bool after_gap;
  };

  std::vector<StoredRow> rows_;
  std::string text_;                      // of all cells, end to end
  std::vector<std::uint32_t> bounds_{0};  // cell i runs from bounds_[i] to bounds_[i + 1]
  std::vector<Look> looks_;
};

}  // namespace holdfast::detail::table
