#include "row_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/calendar.hpp>
#include <holdfast/base/error.hpp>

namespace holdfast::row_text {
namespace {

/// In small letters, with no spaces, and with a hyphen for each other way to write a range.
std::string plain_form(std::string text) {
  for (char& letter : text)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 'a' - 'A') : letter;
  const auto replace = [&](std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
      text = text.substr(0, at).append(to).append(text, at + from.size());
    }
  };
  for (const char* range : {"..", " to ", "\xE2\x80\x93"}) replace(range, "-");
  for (const char* space : {" ", "\xC2\xA0"}) replace(space, "");
  for (const char* all : {"daily", "everyday"}) replace(all, "mon-sun");
  replace("weekdays", "mon-fri");
  for (const char* end : {"weekends", "weekend"}) replace(end, "sat-sun");
  return text;
}

/// The number of a date, or of a day of the week.
std::int64_t day_number(std::string_view day) {
  static const Calendar calendar{TimeUnit::days, first_date};
  return std::llround(calendar.time_of(day));
}

/// These two add a day or a range of days, and give false if `item` is neither.
bool add_dates(std::string_view item, std::vector<std::int64_t>& dates) {
  constexpr std::size_t length = first_date.size();
  constexpr std::int64_t longest_range = 3660;
  if (item.find('-') != 4 || (item.size() != length && item.size() != 2 * length + 1)) return false;
  const std::int64_t first = day_number(item.substr(0, length));
  const std::int64_t last = day_number(item.substr(item.size() - length));
  if (last < first || last - first > longest_range) {
    throw Error{fmt::format("the dates {} to {} are no range; give the earlier first, and at most ten years",
                            item.substr(0, length), item.substr(item.size() - length))};
  }
  for (std::int64_t date = first; date <= last; ++date) dates.push_back(date);
  return true;
}

bool add_weekdays(std::string_view item, std::vector<std::int64_t>& weekdays) {
  if (item.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") != std::string_view::npos) return false;
  const std::size_t hyphen = item.find('-');
  try {
    const std::int64_t first = day_number(item.substr(0, hyphen));
    const std::int64_t last = hyphen == std::string_view::npos ? first : day_number(item.substr(hyphen + 1));
    for (std::int64_t day = first; day <= (last < first ? last + 7 : last); ++day)
      weekdays.push_back(day % 7);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

Days read_days(const std::string& text) {
  Days days;
  const std::string list = plain_form(text);
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find_first_of(",;/", start), list.size());
    const std::string_view item = std::string_view{list}.substr(start, end - start);
    if (!add_dates(item, days.dates) && !add_weekdays(item, days.weekdays)) {
      throw Error{fmt::format(
          R"("{}" names no days; write "Mon", "Mon-Fri", "Sat, Sun", "daily" or "2026-12-25")", text)};
    }
    start = end + 1;
  }
  for (auto* numbers : {&days.weekdays, &days.dates}) {
    std::ranges::sort(*numbers);
    numbers->erase(std::unique(numbers->begin(), numbers->end()), numbers->end());
  }
  return days;
}

double read_time_of_day(const std::string& text) {
  if (text.find(':') == std::string::npos || text.find_first_not_of("0123456789: ") != std::string::npos) {
    throw Error{fmt::format(R"("{}" is no time of day; write it as "8:30" or "17:00")", text)};
  }
  static const Calendar calendar{TimeUnit::seconds, first_date};
  const double seconds = calendar.time_of(text);
  // The calendar takes 24:00 for the first midnight, which is that of time 0.
  return seconds == 0 && text.find("24") != std::string::npos ? calendar.days(1) : seconds;
}

}  // namespace holdfast::row_text
