#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <vector>
#include "input/table/grid.hpp"
#include "input/table/unit.hpp"

namespace holdfast::detail::table {

/// The first line that can only be read in one of two ways, and the first for the other; 0 if there is none.
struct Evidence {
  std::array<std::size_t, 2> lines{};

  void note(bool first_way, bool second_way, std::size_t line) {
    if (first_way == second_way) return;
    auto& known = lines[first_way ? 0 : 1];
    if (known == 0) known = line;
  }
  bool any() const { return lines[0] != 0 || lines[1] != 0; }
  bool conflicts() const { return lines[0] != 0 && lines[1] != 0; }
};

/// What the cells of one column show, taken together.
struct Survey {
  std::array<std::size_t, kind_count> counts{};  // but for blanks
  Evidence decimal_mark;                         // point, comma
  Evidence date_order;                           // day first, month first
  Evidence dated;                                // times with a date, without
  Evidence numeric;                              // numbers, dates or clock times

  std::size_t count(Kind kind) const { return counts[static_cast<std::size_t>(kind)]; }
  std::size_t count_if(bool (*test)(Kind)) const;
  std::size_t filled() const { return count_if(is_value) + count_if(is_text); }
  /// Whether more than half of the cells that hold something are so.
  bool mostly(Kind kind) const { return 2 * count(kind) > filled(); }
  bool mostly(bool (*test)(Kind)) const { return 2 * count_if(test) > filled(); }
};

/// One for each position of the grid.
std::vector<Survey> survey(const Grid& grid, std::span<const RowNumber> rows);

/// A column of the file, the same under another name, or the sum or difference of two others.
struct Column {
  std::string name{};
  std::string key{};
  std::size_t position = 0;  // in the file, from 0; that of the left one for a sum or a difference
  Survey survey{};
  Unit unit{};
  char operation = 0;  // '+' or '-'
  const Column* left = nullptr;
  const Column* right = nullptr;
};

}  // namespace holdfast::detail::table
