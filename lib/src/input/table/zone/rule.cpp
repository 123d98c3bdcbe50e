#include <algorithm>
#include <chrono>
#include "input/table/moment.hpp"
#include "input/table/text.hpp"
#include "input/table/zone/zone.hpp"

namespace holdfast::detail::table {
namespace {

std::string take_abbreviation(std::string_view& rule) {
  if (!take(rule, '<')) return std::string{take_word(rule)};
  const auto name = rule.substr(0, rule.find('>'));
  rule.remove_prefix(name.size());
  take(rule, '>');
  return std::string{name};
}

int take_small_number(std::string_view& rule) {
  return static_cast<int>(value_of_digits(take_digits(rule).substr(0, 3)));
}

std::int32_t take_signed_time(std::string_view& rule) {
  const bool is_negative = take(rule, '-');
  take(rule, '+');
  std::int32_t seconds = take_small_number(rule) * 3'600;
  if (take(rule, ':')) seconds += take_small_number(rule) * 60;
  if (take(rule, ':')) seconds += take_small_number(rule);
  return is_negative ? -seconds : seconds;
}

// ",M3.5.0/2" is the last Sunday of March, at 2:00 on the clock that is about to change.
struct ClockChange {
  unsigned month = 0;
  unsigned week = 0;
  unsigned weekday = 0;
  std::int32_t time = 2 * 3'600;

  bool take_from(std::string_view& rule) {
    if (!take(rule, ",M")) return false;
    for (auto* part : {&month, &week, &weekday}) {
      *part = static_cast<unsigned>(take_small_number(rule));
      take(rule, '.');
    }
    if (take(rule, '/')) time = take_signed_time(rule);
    return month >= 1 && month <= 12 && week >= 1 && week <= 5 && weekday <= 6;
  }

  std::int64_t on_the_wall(std::chrono::year year) const {
    const auto in_month = year / std::chrono::month{month};
    const std::chrono::weekday day{weekday};
    const auto date = week == 5 ? std::chrono::sys_days{in_month / day[std::chrono::last]}
                                : std::chrono::sys_days{in_month / day[week]};
    return date.time_since_epoch().count() * seconds_a_day + time;
  }
};

}  // namespace

std::optional<ZonePeriod> period_by_rule(std::string_view rule, std::int64_t instant) {
  ZonePeriod winter{.abbreviation = take_abbreviation(rule)};
  winter.offset = -take_signed_time(rule);
  ZonePeriod summer{.abbreviation = take_abbreviation(rule)};
  summer.offset = rule.starts_with(',') ? winter.offset + 3'600 : -take_signed_time(rule);
  ClockChange to_summer;
  ClockChange to_winter;
  if (!to_summer.take_from(rule) || !to_winter.take_from(rule)) return {};

  const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{instant / seconds_a_day}}};
  std::vector<ZonePeriod> periods;
  for (const int years : {-1, 0, 1}) {
    const auto year = date.year() + std::chrono::years{years};
    periods.emplace_back(summer).begin = to_summer.on_the_wall(year) - winter.offset;
    periods.emplace_back(winter).begin = to_winter.on_the_wall(year) - summer.offset;
  }
  std::ranges::sort(periods, {}, &ZonePeriod::begin);
  const auto next = std::ranges::upper_bound(periods, instant, {}, &ZonePeriod::begin);
  if (next == periods.begin() || next == periods.end()) return {};
  auto found = *(next - 1);
  found.end = next->begin;
  return found;
}

}  // namespace holdfast::detail::table
