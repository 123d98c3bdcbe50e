#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

// The wall clock in quarters of an hour, the finest times at which a place is taken to open or close. They
// are counted from a Monday at 00:00.
namespace holdfast::detail::analyzer {

inline constexpr double seconds_an_hour = 3600;
inline constexpr double seconds_a_day = 24 * seconds_an_hour;
inline constexpr double seconds_a_quarter = seconds_an_hour / 4;
inline constexpr std::size_t quarters_an_hour = 4;
inline constexpr std::size_t quarters_a_day = 24 * quarters_an_hour;
inline constexpr std::size_t quarters_a_week = 7 * quarters_a_day;
/// From that Monday to 1 January 1970.
inline constexpr double seconds_to_1970 = 3 * seconds_a_day;

/// "Mon" for 0.
std::string weekday_name(std::size_t weekday);
/// "08:15" for 33, and "24:00" for 96.
std::string clock_text(std::size_t quarter_of_day);
/// "2026-03-16".
std::string date_text(std::int64_t day);

}  // namespace holdfast::detail::analyzer
