#pragma once

#include <cstddef>
#include <holdfast/io/table/table.hpp>
#include <string_view>
#include "input/table/splitter.hpp"

namespace holdfast::detail::table {

/// How a text is split, and where in it the table begins.
struct Layout {
  char delimiter = no_delimiter;
  Record first;  // the header, or without one the first row
  bool has_header = true;
};

/// Judges by the first rows. Throws if there are none, or if they can be read in two ways.
Layout find_layout(std::string_view text, std::string_view name, const TableOptions& options);

}  // namespace holdfast::detail::table
