#include <holdfast/base/calendar.hpp>

#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include "base/moment_text.hpp"

// Moments are whole milliseconds, and become times by one division, so no error adds up over the years.
namespace holdfast {
namespace {

constexpr std::int64_t milliseconds_a_second = 1000;
constexpr std::int64_t milliseconds_a_minute = 60 * milliseconds_a_second;
constexpr std::int64_t milliseconds_an_hour = 60 * milliseconds_a_minute;
constexpr std::int64_t milliseconds_a_day = 24 * milliseconds_an_hour;

/// These two round down, also below 0.
std::int64_t rest_of_period(std::int64_t value, std::int64_t period) noexcept {
  return (value % period + period) % period;
}
std::int64_t whole_periods(std::int64_t value, std::int64_t period) noexcept {
  return (value - rest_of_period(value, period)) / period;
}

std::int64_t whole_milliseconds(double count, double length) {
  if (!(std::abs(count * length) < 4e18)) {
    throw Error{
        fmt::format("a calendar cannot place {}; give a finite time within millions of years", count)};
  }
  return std::llround(count * length);
}

}  // namespace

Calendar::Calendar(TimeUnit unit, std::string_view start) : unit_{unit} {
  if (unit == TimeUnit::unknown) {
    throw Error{"a calendar needs the unit of the clock; give seconds, minutes, hours or days"};
  }
  const detail::MomentParts parts = detail::split_moment(start);
  const std::int64_t since_midnight = parts.seconds * milliseconds_a_second;
  has_date_ = parts.day.has_value();
  first_day_ = parts.day.value_or(parts.weekday.value_or(0) - detail::weekday_of_day(0));
  first_day_ += since_midnight / milliseconds_a_day;  // "24:00"
  if (!has_date_) first_day_ = rest_of_period(first_day_, 7);
  start_in_day_ = since_midnight % milliseconds_a_day;
}

double Calendar::unit_length() const {
  switch (unit_) {
    case TimeUnit::seconds:
      return milliseconds_a_second;
    case TimeUnit::minutes:
      return milliseconds_a_minute;
    case TimeUnit::hours:
      return milliseconds_an_hour;
    case TimeUnit::days:
      return milliseconds_a_day;
    default:
      throw Error{
          "the clock has no calendar; give it one first, as in "
          R"(sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "2026-03-02 06:00"}))"};
  }
}

std::int64_t Calendar::since_first_midnight(double time) const {
  return start_in_day_ + whole_milliseconds(time, unit_length());
}

std::string Calendar::start() const {
  if (!*this) return {};
  if (!has_date_) return text(0);
  return date(0) + ' ' + detail::time_of_day_text(start_in_day_ / milliseconds_a_second);
}

double Calendar::seconds(double count) const { return count * milliseconds_a_second / unit_length(); }
double Calendar::minutes(double count) const { return count * milliseconds_a_minute / unit_length(); }
double Calendar::hours(double count) const { return count * milliseconds_an_hour / unit_length(); }
double Calendar::days(double count) const { return count * milliseconds_a_day / unit_length(); }

std::int64_t Calendar::day(double time) const {
  return whole_periods(since_first_midnight(time), milliseconds_a_day);
}

Weekday Calendar::weekday(double time) const {
  return static_cast<Weekday>(detail::weekday_of_day(first_day_ + day(time)));
}

double Calendar::hour_of_day(double time) const {
  return static_cast<double>(rest_of_period(since_first_midnight(time), milliseconds_a_day)) /
         milliseconds_an_hour;
}

std::string Calendar::text(double time) const {
  const std::int64_t in_day = rest_of_period(since_first_midnight(time), milliseconds_a_day);
  return fmt::format("{} {}", detail::weekday_text(static_cast<int>(weekday(time))),
                     detail::time_of_day_text(in_day / milliseconds_a_second));
}

std::string Calendar::date(double time) const {
  if (has_date_) return detail::date_text(first_day_ + day(time));
  return fmt::format("week {}", whole_periods(detail::weekday_of_day(first_day_) + day(time), 7) + 1);
}

double Calendar::time_at(std::int64_t day, double hour) const {
  const std::int64_t moment = whole_milliseconds(static_cast<double>(day), milliseconds_a_day) +
                              whole_milliseconds(hour, milliseconds_an_hour);
  return static_cast<double>(moment - start_in_day_) / unit_length();
}

double Calendar::time_of(std::string_view moment, double from) const {
  const std::int64_t earliest = since_first_midnight(from);
  const detail::MomentParts parts = detail::split_moment(moment);
  std::int64_t found = parts.seconds * milliseconds_a_second;
  if (parts.day) {
    if (!has_date_) {
      throw Error{fmt::format(
          R"("{}" is a date, but the calendar starts on "{}"; start it on a date, such as "2026-03-02")",
          moment, start())};
    }
    found += (*parts.day - first_day_) * milliseconds_a_day;
  } else {
    if (parts.weekday) found += (*parts.weekday - detail::weekday_of_day(first_day_)) * milliseconds_a_day;
    found = earliest + rest_of_period(found - earliest, (parts.weekday ? 7 : 1) * milliseconds_a_day);
    if (found == earliest) return from;  // which may lie a little later, and a hold cannot go back
  }
  return static_cast<double>(found - start_in_day_) / unit_length();
}

}  // namespace holdfast
