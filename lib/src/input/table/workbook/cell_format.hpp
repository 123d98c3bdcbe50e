#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace holdfast::detail::table {

/// What a cell's format says about its number.
struct CellFormat {
  enum class Meaning : std::uint8_t { number, percentage, date, clock, elapsed };

  Meaning meaning = Meaning::number;
  std::size_t least_digits = 0;  ///< "0000" shows 750 as 0750
  std::string unit{};            ///< of time, as in `0 "min"`
};

/// Reads a format such as "dd.mm.yyyy hh:mm", "[h]:mm" or "0.0%".
CellFormat read_cell_format(std::string_view code);
/// A format that a workbook names only by its number (ECMA-376, part 1, 18.8.30).
CellFormat built_in_format(int number);

/// How a workbook's numbers are to be written.
struct NumberStyle {
  bool counts_from_1904 = false;
  char decimal_mark = '.';
};

/// A cell's number as text that can be read in only one way: "2026-03-14 08:01:00", "26:30:00", "85%",
/// "1.2340".
std::string cell_text(std::string_view stored, const CellFormat& format, NumberStyle style);

}  // namespace holdfast::detail::table
