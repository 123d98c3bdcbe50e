#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace holdfast::detail::table {

/// What a cell means where the decimal mark is a point, and where it is a comma.
struct NumberReadings {
  std::optional<double> with_point;
  std::optional<double> with_comma;

  bool valid() const { return with_point || with_comma; }
};

NumberReadings read_number(std::string_view cell);

/// The number as C writes it, without its separators of thousands; nothing if `cell` is not a number with
/// this decimal mark.
std::optional<std::string> plain_number(std::string_view cell, char decimal_mark);

}  // namespace holdfast::detail::table
