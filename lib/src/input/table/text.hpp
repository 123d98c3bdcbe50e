#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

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

inline bool take(std::string_view& text, char first) {
  if (text.empty() || text.front() != first) return false;
  text.remove_prefix(1);
  return true;
}

/// Removes and returns the digits at the front of `text`.
inline std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// What at most 18 digits stand for.
inline std::int64_t value_of_digits(std::string_view digits) {
  std::int64_t value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

/// Removes and returns the letters at the front of `text`, accented Latin ones included.
std::string_view take_word(std::string_view& text);

/// Removes one space of any kind, no-break and invisible ones included.
bool take_space(std::string_view& text);
void skip_spaces(std::string_view& text);
std::string_view trimmed(std::string_view text);

/// What is left of a name without case, spaces, hyphens and underscores.
std::string key_of(std::string_view name);
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);
/// Whether `word` is one of `words`, which are parted by single spaces.
bool is_among(std::string_view word, std::string_view words);

/// A cell for a message: in quotes, cut short, and without the controls that a terminal would obey.
std::string shown(std::string_view text);

/// The first few of `names`, each `shown`.
std::string shown_list(const std::vector<std::string>& names);

/// "line 7", or "3 rows (lines 4, 7, 9)" with the first few lines.
std::string shown_rows(const std::vector<std::size_t>& lines);

/// The line on which `text` ends, from 1.
std::size_t last_line_of(std::string_view text);

[[noreturn]] void refuse_file(std::string_view file, std::string_view cause);
[[noreturn]] void refuse_line(std::string_view file, std::size_t line, std::string_view cause);

}  // namespace holdfast::detail::table
