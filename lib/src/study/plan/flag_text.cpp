#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <numeric>
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {
namespace {

template <class Number>
bool read_whole_word(std::string_view word, Number& number) {
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  return error == std::errc{} && end == word.data() + word.size();
}

std::size_t edits_between(std::string_view from, std::string_view to) {
  std::vector<std::size_t> edits(to.size() + 1);
  std::iota(edits.begin(), edits.end(), 0);
  for (const char character : from) {
    auto diagonal = edits[0]++;
    for (std::size_t i = 1; i < edits.size(); ++i) {
      const auto replaced = diagonal + (character == to[i - 1] ? 0 : 1);
      diagonal = edits[i];
      edits[i] = std::min({replaced, edits[i] + 1, edits[i - 1] + 1});
    }
  }
  return edits.back();
}

}  // namespace

double parse_number(std::string_view word) {
  double number = 0;
  if (!read_whole_word(word, number) || !std::isfinite(number)) {
    throw Error{quote_briefly(word) + " is not a finite number, such as 12 or 0.5"};
  }
  return number + 0.0;  // -0 would be a second spelling of 0
}

std::uint64_t parse_count(std::string_view word) {
  std::uint64_t count = 0;
  if (!read_whole_word(word, count))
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

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items(1);
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (list[i] == ',') {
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

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const std::string* closest = nullptr;
  std::size_t least = 3;
  for (const auto& candidate : known) {
    if (word.size() > candidate.size() + least) continue;
    const auto edits = candidate.starts_with(word) && word.size() > 4 ? 1 : edits_between(word, candidate);
    if (edits < least) {
      least = edits;
      closest = &candidate;
    }
  }
  return closest == nullptr ? "" : fmt::format("; did you mean {}?", *closest);
}

std::string metric_suggestion(std::string_view word, const std::vector<std::string>& known) {
  const auto dot = word.rfind('.');
  if (auto hint = suggestion(word, known); !hint.empty() || dot == std::string_view::npos) return hint;
  std::vector<std::string> figures;
  for (const auto& name : known) {
    if (name.starts_with(word.substr(0, dot + 1))) figures.push_back(name.substr(dot + 1));
  }
  return figures.empty() ? "" : fmt::format("; {} has {}", word.substr(0, dot), fmt::join(figures, ", "));
}

std::uint64_t digest_of(std::string_view bytes, std::uint64_t start) noexcept {
  for (const char byte : bytes) start = (start ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return start;
}

}  // namespace holdfast::detail
