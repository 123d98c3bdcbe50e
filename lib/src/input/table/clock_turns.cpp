#include "input/table/clock_turns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <span>
#include "input/table/digits.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::int64_t hour = 3'600;
constexpr std::int64_t half_day = 12 * hour;

// Rows that are less than an hour out of order are just that. Gives whether the clock started again.
bool run_on(std::span<const RowNumber> rows, std::vector<Stamp>& stamps, std::int64_t turn) {
  std::int64_t latest = 0;
  for (const auto row : rows) {
    auto& seconds = stamps[row].seconds;
    if (turn == half_day) seconds %= turn;
    const auto behind = latest - hour - seconds;
    if (behind > 0) seconds += (behind + turn - 1) / turn * turn;
    latest = std::max(latest, seconds);
  }
  return latest >= turn;
}

// A day on which the clock does not pass noon is all morning, unless it starts long before the others do.
void place_half_days(const Contents& contents, Timeline& timeline,
                     const std::vector<std::span<const RowNumber>>& days) {
  auto& stamps = timeline.stamps;
  std::optional<std::int64_t> opening;
  std::vector<std::span<const RowNumber>> unturned;
  for (const auto day : days) {
    if (run_on(day, stamps, half_day)) {
      opening = std::min(opening.value_or(half_day), stamps[day.front()].seconds);
    } else {
      unturned.push_back(day);
    }
    for (const auto row : day) {
      const bool is_too_late = timeline.form == Timeline::Form::dates && stamps[row].seconds >= seconds_a_day;
      if (is_too_late) stamps[row].fault = Fault::third_half_day;
    }
  }
  for (const auto day : unturned) {
    if (stamps[day.front()].seconds >= opening.value_or(8 * hour) - 2 * hour) continue;
    for (const auto row : day) stamps[row].seconds += half_day;
    contents.note("took the days that start at an early hour, and do not pass noon, for afternoons");
  }
}

// Clocks go back an hour in the night before a Sunday, or in a few countries before a Friday, in spring or
// fall.
bool may_repeat(const Stamp& stamp) {
  const std::chrono::sys_days day{std::chrono::days{stamp.day + (stamp.seconds >= 23 * hour ? 1 : 0)}};
  const std::chrono::weekday weekday{day};
  const auto month = static_cast<unsigned>(std::chrono::year_month_day{day}.month());
  const bool is_night = stamp.seconds < 4 * hour || stamp.seconds >= 23 * hour;
  return is_night && (weekday == std::chrono::Sunday || weekday == std::chrono::Friday) && month != 12 &&
         month != 1 && (month < 5 || month > 8);
}

}  // namespace

std::vector<RowNumber> rows_as_they_came(const Contents& contents, const Timeline& timeline) {
  std::vector<RowNumber> rows;
  rows.reserve(contents.rows().size());
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (const auto row : contents.rows()) {
    if (timeline.stamps[row].fault != Fault::none) continue;
    const auto step =
        rows.empty() ? 0 : timeline.stamps[row].on_the_wall() - timeline.stamps[rows.back()].on_the_wall();
    rises += step > 0 ? 1 : 0;
    falls += step < 0 ? 1 : 0;
    rows.push_back(row);
  }
  if (falls > 2 * rises && falls > 2) std::ranges::reverse(rows);
  return rows;
}

void turn_clock(const Contents& contents, Timeline& timeline) {
  auto& stamps = timeline.stamps;
  timeline.may_be_twelve_hour = std::ranges::all_of(stamps, [](const Stamp& stamp) {
    return stamp.fault != Fault::none ||
           (!stamp.has_half_day && stamp.seconds >= hour && stamp.seconds < 13 * hour);
  });
  const auto format = contents.options().time_format;
  const bool turns_at_noon = format == TimeFormat::twelve_hour && timeline.may_be_twelve_hour;
  const bool has_own_dates = timeline.form == Timeline::Form::dates && timeline.dates == nullptr;
  if (!turns_at_noon && (format != TimeFormat::twenty_four_hour || has_own_dates)) return;

  const auto rows = rows_as_they_came(contents, timeline);
  std::vector<std::span<const RowNumber>> days;
  for (auto start = rows.begin(); start != rows.end();) {
    const auto end =
        std::find_if(start, rows.end(), [&](RowNumber row) { return stamps[row].day != stamps[*start].day; });
    days.emplace_back(start, end);
    start = end;
  }
  if (turns_at_noon) return place_half_days(contents, timeline, days);
  for (const auto day : days) run_on(day, stamps, seconds_a_day);
}

std::optional<Doubt> doubt_of_order(const Contents& contents, const Timeline& timeline) {
  if (timeline.form == Timeline::Form::numbers) return {};
  const auto& request = contents.request();
  const auto format = request.options.time_format;
  // Where the cells are digits, `clock` says only what they are, and nothing of their order.
  const bool is_settled = is_clock_format(format) &&
                          (format != TimeFormat::clock || timeline.cells->survey.count(Kind::number) == 0);
  const auto rows = rows_as_they_came(contents, timeline);
  const auto passes_a_day = [&](RowNumber row) { return timeline.stamps[row].seconds >= seconds_a_day; };
  const bool may_pass_midnight =
      (timeline.form == Timeline::Form::clock_times || timeline.dates != nullptr) &&
      std::ranges::none_of(rows, passes_a_day);
  const auto or_else = format == TimeFormat::clock
                           ? ""
                           : fmt::format(", and if not, {}", request.advice("time_format", "clock"));

  for (std::size_t i = 1; i < rows.size(); ++i) {
    const auto& before = timeline.stamps[rows[i - 1]];
    const auto& stamp = timeline.stamps[rows[i]];
    const auto fall = before.seconds - stamp.seconds;
    if (stamp.day != before.day || fall <= 0) continue;
    const auto doubt = [&](std::string_view cause) {
      return Doubt{rows[i],
                   fmt::format("steps back from line {}, {}", contents.grid().line(rows[i - 1]), cause)};
    };
    if (timeline.form == Timeline::Form::dates && stamp.scale == local_scale &&
        stamp.seconds / hour == before.seconds / hour && may_repeat(stamp)) {
      return doubt(
          fmt::format("as the rows do when summer time ends; {} with the log's zone, such as Europe/Berlin, "
                      "or with UTC if its clock never changes",
                      request.advice("time_zone")));
    }
    if (!is_settled && timeline.may_be_twelve_hour && fall > 3 * hour) {
      return doubt(
          fmt::format("as on a clock of twelve hours without AM or PM; if the rows are in order, {}{}",
                      request.advice("time_format", "12-hour"), or_else));
    }
    if (!is_settled && may_pass_midnight && fall > half_day) {
      return doubt(
          fmt::format("so it could be out of order or on the next day; if the rows are in order, {}{}",
                      request.advice("time_format", "24-hour"), or_else));
    }
  }
  return {};
}

}  // namespace holdfast::detail::table
