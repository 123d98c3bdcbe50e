#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace holdfast::detail::table {

/// Days since 1970 if 03/04 is read in either order; empty if there is no such day. They are equal for a date
/// that shows its order.
struct Date {
  std::optional<std::int32_t> day_first;
  std::optional<std::int32_t> month_first;
};

/// Days since 1970, if the calendar has such a day.
std::optional<std::int32_t> day_number(std::int64_t year, std::int64_t month, std::int64_t day);

/// "2026-03-14" for that day since 1970.
std::string date_text(std::int32_t day);

/// Removes a date, with the weekday before it, from the front of `text`. If it gives false, `text` is
/// spoiled.
bool take_date(std::string_view& text, Date& date);

/// Reads 20260314, 14032026 or 260314.
Date read_packed_date(std::string_view digits);

}  // namespace holdfast::detail::table
