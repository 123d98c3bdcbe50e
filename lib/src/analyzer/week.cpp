#include "analyzer/week.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>

namespace holdfast::detail::analyzer {

std::string weekday_name(std::size_t weekday) {
  return std::array{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}[weekday % 7];
}

std::string clock_text(std::size_t quarter_of_day) {
  return fmt::format("{:02}:{:02}", quarter_of_day / quarters_an_hour,
                     quarter_of_day % quarters_an_hour * 15);
}

std::string date_text(std::int64_t day) {
  const std::chrono::days since_1970{day - static_cast<std::int64_t>(seconds_to_1970 / seconds_a_day)};
  const std::chrono::year_month_day date{std::chrono::sys_days{since_1970}};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

}  // namespace holdfast::detail::analyzer
