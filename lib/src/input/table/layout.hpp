#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include "input/table/request.hpp"
#include "input/table/splitter.hpp"

namespace holdfast::detail::table {

/// How a text is split, and where in it the table begins. Valid while the text lives.
struct Layout {
  Dialect dialect;
  Record first;  // the header, or without one the first row
  bool has_header = true;
  std::optional<Record> units{};  // the row under the header
  std::size_t titles = 0;         // rows above it
  bool has_names = false;         // the columns that the options ask for are in it
};

/// Judges by the first rows. Throws if there are none, or if they can be read in two ways. `known` is the
/// dialect of text that was made from a sheet.
Layout find_layout(std::string_view text, const Request& request, const std::optional<Dialect>& known = {});

/// Whether one of the first rows has the columns that the options require.
bool has_wanted_header(std::string_view text, const Request& request, Dialect dialect);

}  // namespace holdfast::detail::table
