#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The days and the times of a row of a weekly timetable, as people write them.
namespace holdfast::row_text {

/// Dates are counted in days from this one, which is a Monday.
inline constexpr std::string_view first_date = "2001-01-01";

struct Days {
  std::vector<std::int64_t> weekdays;  // 0 is Monday
  std::vector<std::int64_t> dates;
};

/// Each day once. Throws `Error` if `text` names no days.
Days read_days(const std::string& text);

/// The seconds since midnight, up to those of 24:00. Throws `Error` if `text` is no time of day.
double read_time_of_day(const std::string& text);

}  // namespace holdfast::row_text
