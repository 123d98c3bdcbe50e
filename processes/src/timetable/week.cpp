#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <iterator>
#include <map>

#include "row_text.hpp"
#include "steps.hpp"

namespace holdfast {
namespace {

constexpr double seconds_an_hour = 3600;
constexpr double seconds_a_day = 24 * seconds_an_hour;

/// The hours of a row, in seconds from the midnight before they begin. A day off has no length.
struct Span {
  double from = 0;
  double to = 0;
  double value = 0;

  bool day_off() const { return from == to; }
  bool is_break() const { return value == 0 && !day_off(); }
};
using Spans = std::vector<Span>;

Span span_of(const Timetable::Row& row) {
  if (row.value) check_at_least(row.days, "the value", *row.value, 0);
  if (row.from.empty() != row.to.empty()) {
    throw Error{row.days + " has only one end of its hours; give both, or neither for the whole day"};
  }
  if (row.from.empty()) return row.value.value_or(0) > 0 ? Span{0, seconds_a_day, *row.value} : Span{};
  const double from = row_text::read_time_of_day(row.from);
  const double to = row_text::read_time_of_day(row.to);
  if (from == seconds_a_day) throw Error{row.days + " begins at 24:00; write 00:00, and the next day"};
  if (to > 0 && to < from && from < 13 * seconds_an_hour) {
    throw Error{
        fmt::format("{} from {} to {} would last into the next day; write the afternoon as 13:00 to 24:00, "
                    "or if that is meant, give each day a row",
                    row.days, row.from, row.to)};
  }
  return {from, to > from ? to : to + seconds_a_day, row.value.value_or(1)};
}

/// The value from each second of a day at which it may change, the first of them 0.
using DayPlan = std::vector<Timetable::Point>;

/// A day off keeps its breaks, for the shift of the night before.
Spans in_force(Spans day) {
  if (std::ranges::any_of(day, &Span::day_off)) std::erase_if(day, std::not_fn(&Span::is_break));
  return day;
}

/// The rows of a date take the place of the `usual` ones, but for the breaks that lie outside their hours.
Spans with_usual_rows(Spans own, const Spans& usual) {
  if (std::ranges::all_of(own, &Span::is_break)) {
    own.insert(own.end(), usual.begin(), usual.end());
    return own;
  }
  std::erase_if(own, std::mem_fn(&Span::day_off));  // so one can work on a holiday
  Spans all = own;
  std::ranges::copy_if(usual, std::back_inserter(all), [&](const Span& span) {
    const auto overlaps = [&](const Span& other) { return other.from < span.to && span.from < other.to; };
    return span.is_break() && std::ranges::none_of(own, overlaps);
  });
  return all;
}

DayPlan plan_of(const Spans& day_before, const Spans& day) {
  Spans spans = in_force(day);
  for (const Span& span : in_force(day_before)) {
    if (span.to > seconds_a_day) spans.push_back({0, span.to - seconds_a_day, span.value});
  }
  std::map<double, double> values{{0, 0}};
  for (const Span& span : spans) values.insert({{span.from, 0}, {span.to, 0}});
  std::ranges::stable_partition(spans, [](const Span& span) { return !span.is_break(); });
  for (const Span& span : spans) {
    for (auto step = values.find(span.from); step->first < span.to; ++step) {
      step->second = span.is_break() ? 0 : step->second + span.value;
    }
  }
  DayPlan plan;
  for (const auto& [second, value] : values) {
    if (second < seconds_a_day) plan.push_back({second, value});
  }
  return plan;
}

std::size_t place_in_week(std::int64_t days_since_monday) {
  return static_cast<std::size_t>((days_since_monday % 7 + 7) % 7);
}

const Spans& spans_on(std::int64_t date, const std::array<Spans, 7>& weekly,
                      const std::map<std::int64_t, Spans>& dated) {
  return dated.contains(date) ? dated.at(date) : weekly[place_in_week(date)];
}

}  // namespace

/// A plan for each day of the week, and for each date that differs from that.
class Timetable::Week final : public Steps {
 public:
  explicit Week(const std::vector<Row>& rows) {
    std::array<Spans, 7> weekly;
    std::map<std::int64_t, Spans> dated;
    for (const Row& row : rows) {
      const row_text::Days days = row_text::read_days(row.days);
      const Span span = span_of(row);
      for (const std::int64_t weekday : days.weekdays) weekly[place_in_week(weekday)].push_back(span);
      for (const std::int64_t date : days.dates) dated[date].push_back(span);
    }
    for (auto& [date, spans] : dated) spans = with_usual_rows(spans, weekly[place_in_week(date)]);
    for (std::size_t day = 0; day < 7; ++day) weekdays_[day] = plan_of(weekly[(day + 6) % 7], weekly[day]);
    for (const auto& entry : dated) {
      for (const std::int64_t date : {entry.first, entry.first + 1}) {
        dates_[date] = plan_of(spans_on(date - 1, weekly, dated), spans_on(date, weekly, dated));
      }
    }
  }

  Step at(const Calendar& calendar, double time) const override {
    const std::int64_t today = calendar.day(time);
    const std::int64_t offset = date_of_time_zero(calendar);
    const auto time_of = [&](std::int64_t day, const Point& step) {
      return calendar.time_at(day, step.time / seconds_an_hour);
    };
    // The calendar reads to the millisecond, so `time` may lie a hair before the midnight of its day.
    const DayPlan& plan = plan_on(today + offset);
    auto next = std::ranges::upper_bound(plan.begin() + 1, plan.end(), time, {},
                                         [&](const Point& step) { return time_of(today, step); });
    const double value = std::prev(next)->value;
    // After the last date, a week with no change means that there never is one.
    const std::int64_t last_day =
        std::max(today, dates_.empty() ? today : dates_.rbegin()->first - offset) + 8;
    for (std::int64_t day = today; day <= last_day; ++day) {
      const DayPlan& steps = plan_on(day + offset);
      const auto change = std::find_if(day == today ? next : steps.begin(), steps.end(),
                                       [&](const Point& step) { return step.value != value; });
      if (change != steps.end()) return {value, time_of(day, *change)};
    }
    return {value, HUGE_VAL};
  }

  std::vector<double> values() const override {
    std::vector<double> values;
    for_each_step(*this, [&](const Point& step) { values.push_back(step.value); });
    return values;
  }

  std::shared_ptr<const Steps> changed(const Callback<double(double)>& change) const override {
    auto week = std::make_shared<Week>(*this);
    for_each_step(*week, [&](Point& step) { step.value = change(step.value); });
    return week;
  }

  std::shared_ptr<const Steps> crossings(const Band&) const override {
    throw Error{"a weekly timetable has no points to interpolate between; leave out the option interpolate"};
  }

 private:
  template <class Self, class Visit>
  static void for_each_step(Self& week, Visit visit) {
    for (auto& plan : week.weekdays_) std::ranges::for_each(plan, visit);
    for (auto& entry : week.dates_) std::ranges::for_each(entry.second, visit);
  }

  /// If there are no dates, any date on the right day of the week does.
  std::int64_t date_of_time_zero(const Calendar& calendar) const {
    if (dates_.empty()) return static_cast<std::int64_t>(calendar.weekday(0));
    if (calendar.has_date()) return -calendar.day(calendar.time_of(row_text::first_date));
    throw Error{fmt::format(
        R"(the timetable has dates, but the clock starts on "{}"; start it on a date, such as "2026-03-02")",
        calendar.start())};
  }

  const DayPlan& plan_on(std::int64_t date) const {
    const auto found = dates_.find(date);
    return found != dates_.end() ? found->second : weekdays_[place_in_week(date)];
  }

  std::array<DayPlan, 7> weekdays_;
  std::map<std::int64_t, DayPlan> dates_;
};

Timetable Timetable::weekly(const std::vector<Row>& rows) {
  if (rows.empty()) throw Error{"a weekly timetable needs at least one row"};
  return Timetable{std::make_shared<Week>(rows)};
}

}  // namespace holdfast
