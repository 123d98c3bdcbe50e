#include "trace/time_text.hpp"

#include <fmt/format.h>

#include <cmath>

namespace holdfast::detail {

bool has_day(const Calendar& calendar, double time) {
  constexpr double most_days = 1e6;
  return calendar && std::abs(time) < calendar.days(most_days);
}

std::string moment_text(const Calendar& calendar, double time) {
  return has_day(calendar, time) ? calendar.date(time) + ' ' + calendar.text(time) : "";
}

std::string TimeStyle::number(double time) const { return fmt::format("{:.{}f}", time, decimals); }

std::string TimeStyle::later(double time, double now) const {
  if (!has_day(calendar, time)) return number(time);
  return time - now < calendar.days(6) ? calendar.text(time) : moment_text(calendar, time);
}

}  // namespace holdfast::detail
