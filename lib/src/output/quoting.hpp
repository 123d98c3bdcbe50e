#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Users' text, made safe for where it goes. Bytes that are not UTF-8 become U+FFFD.
namespace holdfast::detail {

/// How many bytes of a name and of a sentence the page shows.
inline constexpr std::size_t name_limit = 160;
inline constexpr std::size_t sentence_limit = 2000;

/// What passes `limit` bytes is cut off at a whole character, and marked with an ellipsis.
std::string valid_utf8(std::string_view text, std::size_t limit = std::string_view::npos);
/// On one line, with control characters spelled out, so that it cannot forge a line or steer a terminal.
std::string terminal_text(std::string_view text);
/// As one cell, which a spreadsheet does not take for a formula.
std::string csv_text(std::string_view text);
/// For an element's contents or a quoted attribute.
std::string html_text(std::string_view text, std::size_t limit = name_limit);

}  // namespace holdfast::detail
