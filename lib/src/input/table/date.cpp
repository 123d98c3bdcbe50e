#include "input/table/date.hpp"

#include <array>
#include <charconv>
#include <chrono>
#include <string>
#include "input/table/decimal.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::array<std::string_view, 12> month_names{"january",   "february", "march",    "april",
                                                       "may",       "june",     "july",     "august",
                                                       "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> weekday_names{"monday", "tuesday",  "wednesday", "thursday",
                                                        "friday", "saturday", "sunday"};

void skip_spaces(std::string_view& text) {
  while (take_space(text)) continue;
}

std::string take_word(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_letter(text[count])) ++count;
  auto word = key_of(text.substr(0, count));
  text.remove_prefix(count);
  return word;
}

// Takes one of `names`, or its first three letters or more, and gives its place from 1; 0 if there is none.
template <std::size_t size>
int take_name(std::string_view& text, const std::array<std::string_view, size>& names) {
  auto rest = text;
  const auto word = take_word(rest);
  for (std::size_t i = 0; i < size && word.size() >= 3; ++i) {
    if (!names[i].starts_with(word)) continue;
    text = rest;
    return static_cast<int>(i) + 1;
  }
  return 0;
}

std::optional<int> take_integer(std::string_view& text, std::size_t fewest_digits, std::size_t most_digits) {
  const auto digits = take_digits(text);
  if (digits.size() < fewest_digits || digits.size() > most_digits) return {};
  int value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

// One of the three parts of a date, with the punctuation before it.
struct DatePart {
  int value = 0;
  std::size_t digits = 0;  // none in the name of a month
  char separator = 0;
};

std::optional<DatePart> take_date_part(std::string_view& text, bool is_first) {
  DatePart part;
  if (!is_first) {
    if (text.empty()) return {};
    part.separator = text[0];
    if (!(take(text, "-") || take(text, "/") || take(text, ".") || take(text, ",") || take_space(text)))
      return {};
    skip_spaces(text);
  }
  part.value = take_name(text, month_names);
  if (part.value != 0) return part;
  const auto size = text.size();
  const auto value = take_integer(text, 1, 4);
  part.digits = size - text.size();
  if (!value || part.digits == 3) return {};
  part.value = *value;
  return part;
}

std::optional<std::int64_t> day_number(const DatePart& year, const DatePart& month, const DatePart& day) {
  if (year.digits < 2 || month.digits > 2 || day.digits == 0 || day.digits > 2) return {};
  int century = 0;
  if (year.digits == 2) century = year.value < 69 ? 2000 : 1900;  // as in POSIX
  const auto date = std::chrono::year{century + year.value} / month.value / day.value;
  if (!date.ok()) return {};
  return std::chrono::sys_days{date}.time_since_epoch().count();
}

bool take_date(std::string_view& text, Moment& moment) {
  if (take_name(text, weekday_names) != 0) take(text, ",");
  skip_spaces(text);
  std::array<DatePart, 3> parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const auto part = take_date_part(text, i == 0);
    if (!part) return false;
    parts[i] = *part;
  }
  const auto [first, second, third] = parts;
  const char separator = second.separator;
  if (first.digits != 0 && second.digits != 0) {
    if (separator != third.separator || (separator != '-' && separator != '/' && separator != '.'))
      return false;
    // 26-03-04 could begin or end with its year.
    if (separator == '-' && first.digits != 4 && third.digits != 4) return false;
  }
  if (first.digits == 4) {
    moment.day_first = moment.month_first = day_number(first, second, third);
  } else if (first.digits == 0) {
    moment.day_first = moment.month_first = day_number(third, first, second);
  } else if (second.digits == 0) {
    moment.day_first = moment.month_first = day_number(third, second, first);
  } else {
    moment.day_first = day_number(third, second, first);
    moment.month_first = separator == '.' ? moment.day_first : day_number(third, first, second);
  }
  moment.has_date = true;
  return true;
}

// Takes the seconds, if there are any.
bool take_seconds(std::string_view& text, Moment& moment) {
  if (!take(text, ":")) return true;
  const auto seconds = take_integer(text, 2, 2);
  if (!seconds || *seconds > 59) return false;
  moment.has_seconds = true;
  moment.seconds += *seconds;
  if (!take(text, ".") && !take(text, ",")) return true;
  const auto fraction = parse_double(std::string{"."}.append(take_digits(text)));
  moment.fraction = fraction.value_or(0);
  return fraction.has_value();
}

bool take_clock(std::string_view& text, Moment& moment) {
  auto hours = take_integer(text, 1, 6);
  if (!hours || !take(text, ":")) return false;
  const auto minutes = take_integer(text, 2, 2);
  if (!minutes || *minutes > 59 || !take_seconds(text, moment)) return false;
  skip_spaces(text);
  auto rest = text;
  if (const auto word = take_word(rest); word == "am" || word == "pm") {
    if (*hours < 1 || *hours > 12) return false;
    hours = *hours % 12 + (word == "pm" ? 12 : 0);
    moment.has_half_day = true;
    text = rest;
  }
  moment.seconds += (std::int64_t{*hours} * 60 + *minutes) * 60;
  return !moment.has_date || *hours < 24 || (moment.seconds == 86'400 && moment.fraction == 0);
}

// Takes the zone, if there is one.
bool take_zone(std::string_view& text, Moment& moment) {
  skip_spaces(text);
  if (text.empty()) return true;
  moment.has_zone = true;
  if (take(text, "Z") || take(text, "z")) return true;
  if ((take(text, "UTC") || take(text, "GMT")) && text.empty()) return true;
  const bool is_west = take(text, "-");
  if (!is_west && !take(text, "+")) return false;
  const bool is_compact = text.size() == 4 && text.find(':') == std::string_view::npos;
  const auto lead = take_integer(text, 1, is_compact ? 4 : 2);
  const auto tail = take(text, ":") ? take_integer(text, 2, 2) : 0;
  if (!lead || !tail) return false;
  const int hours = is_compact ? *lead / 100 : *lead;
  const int minutes = is_compact ? *lead % 100 : *tail;
  moment.seconds += std::int64_t{is_west ? 60 : -60} * (hours * 60 + minutes);
  return hours <= 14 && minutes <= 59;
}

}  // namespace

std::optional<Moment> read_moment(std::string_view cell) {
  Moment moment;
  if (auto rest = cell; take_date(rest, moment)) {
    if (rest.empty()) return moment;
    if (!take(rest, "T") && !take(rest, ",") && !take_space(rest)) return {};
    skip_spaces(rest);
    if (!take_clock(rest, moment) || !take_zone(rest, moment) || !rest.empty()) return {};
    return moment;
  }
  if (!take_clock(cell, moment) || !cell.empty()) return {};
  return moment;
}

}  // namespace holdfast::detail::table
