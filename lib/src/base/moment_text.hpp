#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Dates, weekdays and times of day, as a calendar reads and writes them. Days are counted from 1970.
namespace holdfast::detail {

/// The parts of "2026-03-02 06:00" or "Mon 06:00".
struct MomentParts {
  std::optional<std::int64_t> day;
  std::optional<int> weekday;  // Monday is 0
  std::int64_t seconds = 0;    // since midnight, up to 24:00
};

/// Throws `Error` if `text` is no moment.
MomentParts split_moment(std::string_view text);

int weekday_of_day(std::int64_t day) noexcept;
std::string_view weekday_text(int weekday) noexcept;
/// Throws `Error` beyond the years that have four digits.
std::string date_text(std::int64_t day);
std::string time_of_day_text(std::int64_t seconds);

}  // namespace holdfast::detail
