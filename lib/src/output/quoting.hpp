#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// Users' text, made safe for where it goes. Bytes that are not UTF-8 become U+FFFD, and what passes `limit`
// bytes is cut off at a whole character and marked with an ellipsis.
namespace holdfast::detail::watch {

inline constexpr std::size_t no_limit = std::string_view::npos;
/// How much of a name and of a sentence the page shows.
inline constexpr std::size_t name_limit = 160;
inline constexpr std::size_t sentence_limit = 2000;

/// On one line, with control characters spelled out, so that it cannot forge a line or steer a terminal.
std::string terminal_text(std::string_view text);
/// In quotes. It has no "<", so it cannot end or change the script element that it stands in.
std::string json_text(std::string_view text, std::size_t limit = no_limit);
/// Numbers in JSON, with no more digits than a reader could want.
std::string json_value(std::optional<double> value);
std::string json_time(double time);
/// For an element's contents or a quoted attribute.
std::string html_text(std::string_view text, std::size_t limit = name_limit);

}  // namespace holdfast::detail::watch
