#pragma once

#include <cstddef>
#include <span>
#include "input/table/splitter.hpp"

// Tells the header from the titles above it and the rows below it.
namespace holdfast::detail::table {

/// The header is the first row, unless a later row of names has nothing but titles above it.
std::size_t header_index(std::span<const Record> records);

/// Whether the first of `records` is a row like those below it, so that there is no header.
bool starts_with_data(std::span<const Record> records);

/// Whether the second of `records` gives the units of the columns that the first names. Unless
/// `must_know_one`, any words above columns of values will do.
bool has_row_of_units(std::span<const Record> records, bool must_know_one);

/// Whether the row is a line drawn with dashes, as databases print under a header.
bool is_rule(const Record& record);

}  // namespace holdfast::detail::table
