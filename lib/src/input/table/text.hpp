#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

// Small operations on UTF-8 text. None depends on the locale.
namespace holdfast::detail::table {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Removes `prefix` from the front of `text`, if it is there.
inline bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Removes and returns the digits at the front of `text`.
std::string_view take_digits(std::string_view& text);

/// Removes one space of any kind, no-break and invisible ones included.
bool take_space(std::string_view& text);
std::string_view trimmed(std::string_view text);

/// What is left of a name without case, spaces, hyphens and underscores.
std::string key_of(std::string_view name);
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);

/// Whether this is what spreadsheets and people call a row of sums.
bool is_total(std::string_view label);

/// A cell for a message: in quotes, cut short, and without the controls that a terminal would obey.
std::string shown(std::string_view text);

/// The line on which `text` ends, from 1.
std::size_t last_line_of(std::string_view text);

[[noreturn]] void refuse_file(std::string_view file, std::string_view cause);
[[noreturn]] void refuse_line(std::string_view file, std::size_t line, std::string_view cause);

}  // namespace holdfast::detail::table
