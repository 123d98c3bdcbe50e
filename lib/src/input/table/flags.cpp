#include "input/table/flags.hpp"

#include <fmt/format.h>

#include <array>
#include <string_view>
#include <type_traits>
#include "input/table/mapping.hpp"
#include "input/table/selection.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

using FlagValues = std::vector<std::string>;

// In the order of the enumerators, after `unknown`.
constexpr std::array time_unit_names{"seconds", "minutes", "hours", "days"};
constexpr std::array date_order_names{"day-first", "month-first"};
constexpr std::array time_format_names{"number", "clock", "12-hour", "24-hour",
                                       "date",   "unix",  "unix-ms", "spreadsheet"};
constexpr std::array duration_format_names{"h:mm", "m:ss"};
constexpr std::array totals_names{"keep", "skip"};

template <std::size_t count>
std::size_t place_among(const std::array<const char*, count>& names, std::string_view word) {
  std::string list;
  for (std::size_t i = 0; i < count; ++i) {
    if (word == names[i]) return i;
    list.append(i == 0 ? "" : ", ").append(names[i]);
  }
  throw Error{fmt::format("{} will not do: give one of {}", shown(word), list)};
}

template <auto member, const auto& names>
TableFlag choice_flag(const char* name, const char* value_name, const char* help) {
  using Choice = std::remove_cvref_t<decltype(TableOptions{}.*member)>;
  return {name, value_name, help,
          [](TableOptions& options, const std::string& word) {
            options.*member = static_cast<Choice>(place_among(names, word) + 1);
          },
          [](const TableOptions& options) {
            const auto place = static_cast<std::size_t>(options.*member);
            return place == 0 ? FlagValues{} : FlagValues{names.at(place - 1)};
          }};
}

void check_not_empty(std::string_view word) {
  if (word.empty()) throw Error{"its value is empty"};
}

template <auto member>
TableFlag text_flag(const char* name, const char* value_name, const char* help) {
  return {name, value_name, help,
          [](TableOptions& options, const std::string& word) {
            check_not_empty(word);
            options.*member = word;
          },
          [](const TableOptions& options) {
            return (options.*member).empty() ? FlagValues{} : FlagValues{options.*member};
          }};
}

template <auto member, void (*check)(std::string_view)>
TableFlag list_flag(const char* name, const char* value_name, const char* help) {
  return {name,
          value_name,
          help,
          [](TableOptions& options, const std::string& word) {
            check(word);
            (options.*member).push_back(word);
          },
          [](const TableOptions& options) { return options.*member; },
          true};
}

std::size_t count_in_flag(std::string_view word, std::string_view expected) {
  auto rest = word;
  const auto digits = take_digits(rest);
  if (digits.empty() || digits.size() > 15 || !rest.empty() || value_of_digits(digits) == 0) {
    throw Error{fmt::format("{} will not do: give {}", shown(word), expected)};
  }
  return static_cast<std::size_t>(value_of_digits(digits));
}

void set_decimal_mark(TableOptions& options, const std::string& word) {
  options.decimal_mark =
      word == "." || word == "," ? word[0] : ".,"[place_among(std::array{"point", "comma"}, word)];
}

// A table of one column is split at a character that no text holds.
void set_delimiter(TableOptions& options, const std::string& word) {
  options.delimiter =
      word.size() == 1
          ? word[0]
          : ",;\t| \x1f"[place_among(std::array{"comma", "semicolon", "tab", "bar", "space", "none"}, word)];
}

FlagValues character_values(char value) {
  if (value == 0) return {};
  return {value == '\x1f' ? "none" : std::string{value}};
}

}  // namespace

const std::vector<TableFlag>& table_flags() {
  using Options = TableOptions;
  static const std::vector<TableFlag> flags{
      list_flag<&Options::map, check_map>("map", "NAME=COLUMN",
                                          "Take this column for NAME; also \"NAME=A - B\", \"NAME=DATE + "
                                          "TIME\" and \"NAME=COLUMN in minutes\""),
      list_flag<&Options::where, check_condition>(
          "where", "COLUMN=VALUE", "Use only the rows with this value; with != only the others"),
      text_flag<&Options::sheet>("sheet", "NAME", "The sheet of a workbook, by its name or number"),
      choice_flag<&Options::time_unit, time_unit_names>(
          "time-unit", "UNIT", "Put dates and durations in seconds, minutes, hours or days"),
      text_flag<&Options::time_origin>("time-origin", "DATE",
                                       "The date and time that is time 0 (default: the earliest)"),
      text_flag<&Options::time_zone>("time-zone", "ZONE",
                                     "Allow for summer time in this zone, such as Europe/Berlin"),
      choice_flag<&Options::time_format, time_format_names>(
          "time-format", "FORMAT",
          "What unclear times are: number, clock (0750), 12-hour, 24-hour, date (260314), unix, unix-ms or "
          "spreadsheet"),
      choice_flag<&Options::duration_format, duration_format_names>(
          "duration-format", "FORMAT", "Whether a duration of 1:30 is h:mm or m:ss"),
      choice_flag<&Options::date_order, date_order_names>("date-order", "ORDER",
                                                          "Whether 03/04/2026 is day-first or month-first"),
      {"decimal-mark", "MARK", "Whether 1,234 has a decimal point or comma", set_decimal_mark,
       [](const Options& options) { return character_values(options.decimal_mark); }},
      list_flag<&Options::missing, check_not_empty>("missing", "WORD",
                                                    "This word stands for no value, as NA does"),
      choice_flag<&Options::totals, totals_names>(
          "totals", "CHOICE", "Whether to keep or skip a row that equals the sum or mean of others"),
      {"header", "LINE", "The line of the header, or none",
       [](Options& options, const std::string& word) {
         options.header = word == "none" ? 0 : count_in_flag(word, "a line's number, or none");
       },
       [](const Options& options) {
         if (!options.header) return FlagValues{};
         return FlagValues{*options.header == 0 ? "none" : std::to_string(*options.header)};
       }},
      {"delimiter", "MARK", "What parts the cells: a character, tab, space or none", set_delimiter,
       [](const Options& options) { return character_values(options.delimiter); }},
      text_flag<&Options::encoding>("encoding", "NAME", "For text that is not UTF-8, UTF-16 or Windows-1252"),
      {"max-bytes", "N", "The largest file to read (default 268435456)",
       [](Options& options, const std::string& word) {
         options.max_bytes = count_in_flag(word, "a number of bytes");
       },
       [](const Options& options) {
         return options.max_bytes == Options{}.max_bytes ? FlagValues{}
                                                         : FlagValues{std::to_string(options.max_bytes)};
       }}};
  return flags;
}

}  // namespace holdfast::detail::table
