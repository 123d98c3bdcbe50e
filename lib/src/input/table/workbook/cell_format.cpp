#include "input/table/workbook/cell_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "input/table/date.hpp"
#include "input/table/decimal.hpp"
#include "input/table/text.hpp"
#include "input/table/unit.hpp"

namespace holdfast::detail::table {
namespace {

using Meaning = CellFormat::Meaning;

constexpr std::int64_t milliseconds_a_day = 86'400'000;

struct FormatParts {
  std::string symbols;  // in lower case
  std::string literal;
  bool is_elapsed = false;
};

// Only the first section counts, which is that for positive numbers.
FormatParts parts_of(std::string_view code) {
  FormatParts parts;
  while (!code.empty() && code.front() != ';') {
    const char first = code.front();
    code.remove_prefix(1);
    if (first == '"' || first == '[') {
      const auto inside = code.substr(0, code.find(first == '"' ? '"' : ']'));
      code.remove_prefix(std::min(code.size(), inside.size() + 1));
      if (first == '"') parts.literal += inside;
      if (first == '[' && is_among(key_of(inside), "h hh hhh m mm s ss")) parts.is_elapsed = true;
    } else if ((first == '\\' || first == '_' || first == '*') && !code.empty()) {
      if (first == '\\') parts.literal += code.front();
      code.remove_prefix(1);
    } else {
      parts.symbols += key_of({&first, 1});
    }
  }
  return parts;
}

std::string clock_text(std::int64_t milliseconds) {
  const auto seconds = milliseconds / 1'000;
  auto text = fmt::format("{:02}:{:02}:{:02}", seconds / 3'600, seconds / 60 % 60, seconds % 60);
  return milliseconds % 1'000 == 0 ? text : fmt::format("{}.{:03}", text, milliseconds % 1'000);
}

std::string time_text(double days, Meaning meaning, bool counts_from_1904) {
  if (days < 0) return '-' + time_text(-days, Meaning::elapsed, false);
  // Days in a double are too coarse for anything below a millisecond.
  const auto milliseconds = static_cast<std::int64_t>(std::llround(days * milliseconds_a_day));
  // A clock that hides a few days shows a duration; one that hides years shows the time of a date.
  if (meaning == Meaning::elapsed || days < (meaning == Meaning::clock ? 366 : 1))
    return clock_text(milliseconds);
  auto day = static_cast<std::int32_t>(milliseconds / milliseconds_a_day);
  // Day 60 is the 29th of February 1900, which never was.
  day -= counts_from_1904 ? 24'107 : day < 60 ? 25'568 : 25'569;
  const auto clock = milliseconds % milliseconds_a_day;
  return clock == 0 ? date_text(day) : date_text(day) + ' ' + clock_text(clock);
}

// A fourth decimal shows that 1.234 is not a thousand and more.
std::string number_text(std::string text, char decimal_mark) {
  const auto point = text.find('.');
  if (point == std::string::npos) return text;
  if (text.size() == point + 4 && text.find('e') == std::string::npos) text += '0';
  text[point] = decimal_mark;
  return text;
}

}  // namespace

CellFormat read_cell_format(std::string_view code) {
  const auto parts = parts_of(code);
  const auto has = [&](std::string_view letters) {
    return parts.symbols.find_first_of(letters) != std::string::npos;
  };
  if (parts.is_elapsed) return {Meaning::elapsed};
  const bool is_general = parts.symbols.starts_with("general");
  if (!is_general && (has("yd") || (has("m") && !has("hs0#")))) return {Meaning::date};
  if (!is_general && has("hs")) return {Meaning::clock};
  if (has("%")) return {Meaning::percentage};
  CellFormat format;
  const auto literal = trimmed(parts.literal);
  // A lone m is more often meters.
  if (literal == "%" || (literal != "m" && seconds_in(literal) != 0)) format.unit = literal;
  if (parts.symbols.find_first_not_of('0') == std::string::npos)
    format.least_digits = std::min<std::size_t>(parts.symbols.size(), 20);
  return format;
}

CellFormat built_in_format(int number) {
  const auto within = [number](int first, int last) { return number >= first && number <= last; };
  if (within(9, 10)) return {Meaning::percentage};
  if (number == 46) return {Meaning::elapsed};
  if (within(18, 21) || within(32, 35) || within(45, 47)) return {Meaning::clock};
  return {within(14, 22) || within(27, 36) || within(50, 58) ? Meaning::date : Meaning::number};
}

std::string cell_text(std::string_view stored, const CellFormat& format, NumberStyle style) {
  const auto value = parse_double(stored);
  if (!value) return std::string{stored};
  if (format.meaning == Meaning::percentage)
    return number_text(fmt::format("{:.15g}", *value * 100), style.decimal_mark) + '%';
  constexpr double year_10000 = 2'958'466;
  if (format.meaning != Meaning::number && std::abs(*value) < year_10000)
    return time_text(*value, format.meaning, style.counts_from_1904);
  const bool is_whole = *value >= 0 && *value < 1e15 && *value == std::floor(*value);
  auto text = is_whole ? fmt::format("{:0{}}", static_cast<std::int64_t>(*value),
                                     std::max<std::size_t>(format.least_digits, 1))
                       : number_text(fmt::to_string(*value), style.decimal_mark);
  return format.unit.empty() ? text : text + ' ' + format.unit;
}

}  // namespace holdfast::detail::table
