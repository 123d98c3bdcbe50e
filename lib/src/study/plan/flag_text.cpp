#include <fmt/format.h>

#include <charconv>
#include <holdfast/base/error.hpp>
#include "input/table/decimal.hpp"
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {

double parse_number(std::string_view word) {
  const auto number = parse_double(word);
  if (!number) {
    throw Error{quote_briefly(word) + " is not a finite number, such as 12 or 0.5"};
  }
  return *number + 0.0;  // -0 would be a second spelling of 0
}

std::uint64_t parse_count(std::string_view word) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), count);
  if (error != std::errc{} || end != word.data() + word.size())
    throw Error{quote_briefly(word) + " is not a whole number from 0 to 2^64 - 1"};
  return count;
}

bool parse_flag(std::string_view word) {
  std::string lower{word};
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (lower == "yes" || lower == "true" || lower == "on" || lower == "1") return true;
  if (lower == "no" || lower == "false" || lower == "off" || lower == "0") return false;
  throw Error{quote_briefly(word) + " is not yes or no"};
}

std::vector<std::string> split_list(std::string_view list, Parentheses parentheses) {
  std::vector<std::string> items(1);
  bool within = false;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (list[i] == '(' || list[i] == ')') within = list[i] == '(' && parentheses == Parentheses::group;
    if (list[i] == ',' && !within) {
      items.emplace_back();
      continue;
    }
    if (list.substr(i, 2) == "\\," || list.substr(i, 2) == "\\\\") ++i;
    items.back() += list[i];
  }
  return items;
}

std::string escape_item(std::string_view item) {
  std::string list;
  for (const char character : item) {
    if (character == ',' || character == '\\') list += '\\';
    list += character;
  }
  return list;
}

std::string shell_quote(std::string_view word) {
  constexpr std::string_view safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:";
  if (!word.empty() && word.find_first_not_of(safe) == std::string_view::npos) return std::string{word};
  std::string quoted = "'";
  for (const char character : word) quoted += character == '\'' ? "'\\''" : std::string(1, character);
  return quoted + '\'';
}

std::string quote_briefly(std::string_view word) {
  constexpr std::size_t longest = 60;
  return fmt::format("\"{}{}\"", word.substr(0, longest), word.size() > longest ? "..." : "");
}

}  // namespace holdfast::detail
