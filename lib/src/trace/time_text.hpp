#pragma once

#include <holdfast/base/calendar.hpp>
#include <string>

namespace holdfast::detail {

/// Whether there is a calendar, and `time` is near enough to have a day.
bool has_day(const Calendar& calendar, double time);
/// "2026-03-02 Mon 16:00", or "week 1 Mon 16:00". Empty unless `has_day`.
std::string moment_text(const Calendar& calendar, double time);

/// How the times of a run are written.
struct TimeStyle {
  int decimals = 2;
  Calendar calendar{};

  /// "14.40".
  std::string number(double time) const;
  /// A time that is yet to come: "Mon 16:00", with its date if it is about a week away or more. Without a
  /// calendar it is a number.
  std::string later(double time, double now) const;
};

}  // namespace holdfast::detail
