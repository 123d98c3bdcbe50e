#include "base/moment_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <holdfast/base/error.hpp>

namespace holdfast::detail {
namespace {

constexpr std::array<std::string_view, 7> weekday_names{"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                        "Friday", "Saturday", "Sunday"};

/// Takes the parts of a moment off the front of its text.
class MomentReader {
 public:
  explicit MomentReader(std::string_view text) noexcept : whole_{text}, rest_{text} {}

  MomentParts read() {
    MomentParts parts;
    parts.weekday = weekday();
    parts.day = date();
    const std::optional<std::int64_t> seconds = time_of_day();
    if (!rest_.empty() || !(parts.weekday || parts.day || seconds)) refuse_form();
    if (parts.day && parts.weekday && *parts.weekday != weekday_of_day(*parts.day)) {
      throw Error{fmt::format("\"{}\" contradicts itself: that date is a {}", whole_,
                              weekday_names[static_cast<std::size_t>(weekday_of_day(*parts.day))])};
    }
    parts.seconds = seconds.value_or(0);
    return parts;
  }

 private:
  std::optional<int> weekday() {
    skip_spaces();
    const std::string_view word = rest_.substr(0, rest_.find(' '));
    const auto same_letter = [](char a, char b) { return (a | ' ') == (b | ' '); };
    for (std::size_t i = 0; i < weekday_names.size() && word.size() >= 3; ++i) {
      if (!std::ranges::equal(word, weekday_names[i].substr(0, word.size()), same_letter)) continue;
      rest_.remove_prefix(word.size());
      return static_cast<int>(i);
    }
    return std::nullopt;
  }

  std::optional<std::int64_t> date() {
    skip_spaces();
    if (rest_.find('-') != 4) return std::nullopt;
    const std::chrono::year year{number(4, 4)};
    const std::chrono::month month{static_cast<unsigned>(number_after('-'))};
    const std::chrono::year_month_day date{year, month,
                                           std::chrono::day{static_cast<unsigned>(number_after('-'))}};
    if (!date.ok())
      throw Error{fmt::format("\"{}\" is not a day of the calendar; write year-month-day", whole_)};
    if (rest_.starts_with('T')) rest_.remove_prefix(1);
    return std::chrono::sys_days{date}.time_since_epoch().count();
  }

  std::optional<std::int64_t> time_of_day() {
    skip_spaces();
    if (rest_.empty()) return std::nullopt;
    const int hour = number(1, 2);
    const int minute = number_after(':');
    const int second = rest_.starts_with(':') ? number_after(':') : 0;
    const int seconds = (hour * 60 + minute) * 60 + second;
    if (minute > 59 || second > 59 || seconds > 24 * 60 * 60) {
      throw Error{fmt::format("\"{}\" is no time of day; give one from 00:00 to 24:00", whole_)};
    }
    skip_spaces();
    return seconds;
  }

  int number(std::size_t fewest_digits, std::size_t most_digits) {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (digits.size() < fewest_digits || digits.size() > most_digits) refuse_form();
    rest_.remove_prefix(digits.size());
    int value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    return value;
  }

  int number_after(char mark) {
    if (!rest_.starts_with(mark)) refuse_form();
    rest_.remove_prefix(1);
    return number(2, 2);
  }

  void skip_spaces() noexcept { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  [[noreturn]] void refuse_form() const {
    throw Error{fmt::format(
        R"("{}" is no date or time; write it as "2026-03-02 06:00", "2026-03-02", "Mon 06:00" or "06:00")",
        whole_)};
  }

  std::string_view whole_;
  std::string_view rest_;
};

}  // namespace

MomentParts split_moment(std::string_view text) { return MomentReader{text}.read(); }

int weekday_of_day(std::int64_t day) noexcept {
  constexpr int first_of_1970 = 3;  // a Thursday
  return static_cast<int>((day % 7 + 7 + first_of_1970) % 7);
}

std::string_view weekday_text(int weekday) noexcept {
  return weekday_names[static_cast<std::size_t>(weekday)].substr(0, 3);
}

std::string date_text(std::int64_t day) {
  using namespace std::chrono;
  if (day < sys_days{year{0} / 1 / 1}.time_since_epoch().count() ||
      day > sys_days{year{9999} / 12 / 31}.time_since_epoch().count()) {
    throw Error{"a date lies outside the years 0 to 9999; check the unit of the calendar"};
  }
  const year_month_day date{sys_days{days{static_cast<days::rep>(day)}}};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string time_of_day_text(std::int64_t seconds) {
  std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  if (seconds % 60 != 0) text += fmt::format(":{:02}", seconds % 60);
  return text;
}

}  // namespace holdfast::detail
