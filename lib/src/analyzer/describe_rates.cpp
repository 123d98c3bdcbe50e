#include <fmt/format.h>

#include <algorithm>
#include "analyzer/describe.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail::analyzer {
namespace {

report::Table table_of(const std::string& heading, const std::vector<Rate>& rates,
                       std::string (*label)(std::size_t)) {
  report::Table table{.header = {heading, "arrivals", "open hours seen", "an hour", "95% interval"}};
  for (std::size_t i = 0; i < rates.size(); ++i) {
    const Rate& rate = rates[i];
    if (rate.hours == 0) continue;
    table.rows.push_back({label(i), show_number(rate.arrivals), show_number(rate.hours, 3),
                          show_number(rate.per_hour(), 3),
                          fmt::format("{} to {}", show_number(rate.low(), 3), show_number(rate.high(), 3))});
  }
  return table;
}

std::string hour_name(std::size_t hour) { return clock_text(hour * quarters_an_hour); }

// With a tick at every place, each column stands on its own; otherwise it starts at its place, as an hour
// does.
report::Plot plot_of(const std::string& title, const std::vector<Rate>& rates, const Rate& overall,
                     std::string (*label)(std::size_t), std::size_t every) {
  const double offset = every == 1 ? -0.5 : 0;
  report::Plot plot{.title = title,
                    .caption = "While open, with 95% intervals.",
                    .x = {.range = report::Range{offset, static_cast<double>(rates.size()) + offset}},
                    .y = {.title = "Arrivals an hour", .from_zero = true},
                    .y_guides = {{overall.per_hour(), "one constant rate"}}};
  report::Series columns{.shape = report::Shape::columns};
  for (std::size_t i = 0; i < rates.size(); ++i) {
    const double x = static_cast<double>(i);
    if (i % every == 0) plot.x.ticks.push_back({x, label(i)});
    const Rate& rate = rates[i];
    if (rate.hours == 0) continue;
    columns.points.push_back(
        {.x = x + offset,
         .y = rate.per_hour(),
         .x_end = x + offset + 1,
         .interval = report::Range{rate.low(), rate.high()},
         .tip = fmt::format("{}: {} an hour", label(i), show_number(rate.per_hour(), 3))});
  }
  plot.series = {columns};
  return plot;
}

report::HeatMap week_of(const Profile& profile) {
  report::HeatMap map{.title = "Through the week", .values = {.title = "Arrivals an hour"}};
  std::vector<std::size_t> hours;
  for (std::size_t hour = 0; hour < 24; ++hour) {
    if (profile.by_hour[hour].hours == 0) continue;
    hours.push_back(hour);
    map.columns.push_back(fmt::format("{:02}", hour));
  }
  for (std::size_t day = 0; day < 7; ++day) {
    if (profile.by_weekday[day].hours == 0) continue;
    map.rows.push_back(weekday_name(day));
    auto& spots = map.spots.emplace_back();
    for (const std::size_t hour : hours) {
      const Rate& rate = profile.by_hour_of_week[24 * day + hour];
      spots.push_back(rate.hours > 0 ? report::HeatMap::Spot{rate.per_hour(), show_number(rate.per_hour(), 2)}
                                     : report::HeatMap::Spot{});
    }
  }
  return map;
}

}  // namespace

void add_rates(report::Section& section, const Finding& finding, const Findings& findings) {
  report::Table tests{.header = {"The rate varies", "p-value", ""}};
  for (const RateTest& test : finding.rate_tests) {
    tests.rows.push_back(
        {words_for(test.variation), show_p_value(test.p_value), test.varies ? "yes" : "no sign"});
  }
  section.add(tests);
  if (!finding.profile) return;
  const Profile& profile = *finding.profile;
  const bool has_days =
      std::ranges::count_if(profile.by_weekday, [](const Rate& rate) { return rate.hours > 0; }) > 1;
  report::Plots plots;
  if (findings.have_hours) {
    plots.plots.push_back(plot_of("By hour of the day", profile.by_hour, profile.overall, hour_name, 3));
    section.add(table_of("From", profile.by_hour, hour_name), report::Medium::text);
  }
  if (has_days) {
    plots.plots.push_back(
        plot_of("By day of the week", profile.by_weekday, profile.overall, weekday_name, 1));
    section.add(table_of("Day", profile.by_weekday, weekday_name), report::Medium::text);
  }
  section.add(plots, report::Medium::page);
  if (finding.schedule.weekly && findings.have_hours) section.add(week_of(profile), report::Medium::page);
}

}  // namespace holdfast::detail::analyzer
