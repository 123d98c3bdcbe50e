#include <algorithm>
#include <array>
#include <cmath>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"
#include "trace/time_text.hpp"

namespace holdfast::detail::report {
namespace {

Series steps_of(const Course& course, std::string name) {
  Series series{std::move(name), Shape::steps};
  for (std::size_t i = 0; i < course.means.size(); ++i) {
    const double start = static_cast<double>(i) * course.step;
    series.points.push_back({start, course.means[i].value_or(std::nan("")), start + course.step});
  }
  return series;
}

/// Days or clock times, if the study has a start and a unit that a calendar knows.
std::vector<Tick> calendar_ticks(const Results& results, double end) {
  constexpr std::array units{"", "seconds", "minutes", "hours", "days"};
  const auto unit = std::find(units.begin() + 1, units.end(), results.time_unit);
  if (results.start.empty() || unit == units.end()) return {};
  const Calendar calendar{static_cast<TimeUnit>(unit - units.begin()), results.start};
  if (!has_day(calendar, end) || end < calendar.hours(2)) return {};
  constexpr std::array usual_hours{1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0};
  const double rough = end / calendar.hours(4);
  const auto usual = std::ranges::lower_bound(usual_hours, rough);
  const double hours = usual != usual_hours.end() ? *usual : 168 * std::ceil(rough / 168);
  std::vector<Tick> ticks;
  for (int i = 0; calendar.time_at(0, i * hours) <= end; ++i) {
    const double time = calendar.time_at(0, i * hours);
    if (time >= 0) ticks.push_back({time, hours < 168 ? calendar.text(time) : calendar.date(time)});
  }
  return ticks;
}

}  // namespace

Section series_section(const Selection& selection) {
  const Results& results = selection.results;
  const double end = results.until.value_or(0);
  Axis time{.title = "Time", .ticks = calendar_ticks(results, end)};
  if (time.ticks.empty()) time.unit = results.time_unit;
  if (end > 0) time.range = Range{0, end};
  Plots plots{.small = true, .sparklines = true};
  for (const std::size_t index : selection.main_metrics()) {
    const MetricResult& baseline = selection.metric(0, index);
    Plot plot{.title = baseline.label,
              .x = time,
              .y = {.unit = baseline.unit, .percent = baseline.fraction, .from_zero = true}};
    if (results.warmup > 0) plot.x_guides = {{results.warmup, "end of warm-up"}};
    for (const std::size_t scenario : selection.scenarios) {
      const auto& course = selection.metric(scenario, index).series;
      if (!course || std::ranges::none_of(course->means, [](auto mean) { return mean.has_value(); }))
        continue;
      plot.series.push_back(
          steps_of(*course, selection.compares() ? "with " + scenario_name(results, scenario) : ""));
    }
    if (!plot.series.empty()) plots.plots.push_back(std::move(plot));
  }
  Section section{"series", "Over time, from 0 to " + show_time(results, end)};
  section.add(std::move(plots));
  return section;
}

}  // namespace holdfast::detail::report
