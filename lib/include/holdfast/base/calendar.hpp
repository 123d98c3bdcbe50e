#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace holdfast {

/// What 1.0 on the model's clock stands for.
enum class TimeUnit { unknown, seconds, minutes, hours, days };

/// A day of the week. Monday is 0 and Sunday is 6.
enum class Weekday { monday, tuesday, wednesday, thursday, friday, saturday, sunday };

/// Ties the model's clock to days and clock times: it knows the clock's unit, and which moment is time 0.
/// Every day has 24 hours. Times are read to the nearest millisecond, so a sum that misses 08:00 by its last
/// bits is still 08:00. A time that is not finite is refused with an `Error`.
class Calendar {
 public:
  /// No calendar. Its conversions throw `Error`.
  Calendar() = default;
  /// `start` is the moment of time 0: a date ("2026-03-02"), a weekday ("Wed") or neither, which is a Monday,
  /// and then a time of day ("06:00") unless it is midnight. Throws `Error` at other text or an unknown unit.
  explicit Calendar(TimeUnit unit, std::string_view start = "Mon 00:00");

  /// Whether there is a calendar.
  explicit operator bool() const noexcept { return unit_ != TimeUnit::unknown; }
  /// Whether both have the same unit and the same start.
  bool operator==(const Calendar&) const = default;

  /// What 1.0 on the clock stands for.
  TimeUnit unit() const noexcept { return unit_; }
  /// Whether the start is a date, and not just a day of the week.
  bool has_date() const noexcept { return has_date_; }
  /// The start, as text that the constructor reads. Empty if there is no calendar.
  std::string start() const;

  /// How long `count` seconds are on the clock.
  double seconds(double count) const;
  /// How long `count` minutes are on the clock.
  double minutes(double count) const;
  /// How long `count` hours are on the clock.
  double hours(double count) const;
  /// How long `count` days are on the clock.
  double days(double count) const;

  /// The number of the day on which `time` falls. Time 0 is on day 0, and a day begins at midnight.
  std::int64_t day(double time) const;
  /// The day of the week on which `time` falls.
  Weekday weekday(double time) const;
  /// The hours since midnight: 16.5 at 16:30. Always below 24.
  double hour_of_day(double time) const;
  /// The weekday and the time of day, with the seconds if there are any: "Mon 16:00", "Tue 09:15:30".
  std::string text(double time) const;
  /// The date, as in "2026-03-02". Without a start date it is the week, from Monday to Sunday: "week 1".
  std::string date(double time) const;

  /// The time that is `hour` hours after the midnight with which day number `day` begins.
  double time_at(std::int64_t day, double hour) const;
  /// The time of `moment`. A date ("2026-12-25", "2026-12-25 08:00") is one moment, and needs a start date.
  /// A weekday or a time of day ("Fri", "Fri 16:00", "16:00") is the first such moment at or after `from`.
  /// Throws `Error` at other text.
  double time_of(std::string_view moment, double from = 0) const;

 private:
  double unit_length() const;
  std::int64_t since_first_midnight(double time) const;

  TimeUnit unit_ = TimeUnit::unknown;
  bool has_date_ = false;
  std::int64_t first_day_ = 0;     // since 1970
  std::int64_t start_in_day_ = 0;  // in milliseconds, as are the results of the two functions above
};

}  // namespace holdfast
