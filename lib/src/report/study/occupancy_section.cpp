#include <fmt/format.h>

#include <algorithm>
#include <map>
#include "report/figure_text.hpp"
#include "report/study/measured_names.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

/// The metrics that give the share of the time at each value of one figure.
struct ValueShares {
  std::string figure;
  std::map<std::pair<int, bool>, std::size_t> indexes{};  // by the value, and whether it is "above"
};

std::vector<ValueShares> find_occupancies(const std::vector<MetricResult>& metrics) {
  std::vector<ValueShares> all;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const auto share = metrics[i].fraction ? read_share_name(metrics[i].name) : std::nullopt;
    if (!share) continue;
    const auto known = std::ranges::find(all, share->metric, &ValueShares::figure);
    (known != all.end() ? *known : all.emplace_back(ValueShares{share->metric}))
        .indexes[{share->value, share->above}] = i;
  }
  return all;
}

Point column_of(const MetricResult& metric, std::pair<int, bool> place, const std::string& label) {
  const double share = metric.mean.value_or(0);
  Point point{.x = place.first + (place.second ? 1.0 : 0.0),
              .y = share,
              .tip = label + ": " + show_estimate(metric, metric)};
  if (metric.half_width)
    point.interval = Range{std::max(0.0, share - *metric.half_width), share + *metric.half_width};
  if (place.second) point.label = label;
  return point;
}

void add_occupancy(Section& section, const Selection& selection, Indexes scenarios,
                   const ValueShares& occupancy) {
  constexpr std::size_t most_rows = 25;
  const MetricResult* whole = selection.results.scenarios.front().find(occupancy.figure);
  const std::string label = whole != nullptr && !whole->at_end ? whole->label : occupancy.figure;
  Table table{.title = label + ": share of the time at each value", .header = {""}};
  Plot plot{.title = table.title, .x = {.whole = true}, .y = {.percent = true}};
  for (const std::size_t scenario : scenarios) {
    table.header.push_back(selection.compares() ? scenario_name(selection.results, scenario) : "");
    plot.series.push_back({.name = table.header.back(), .shape = Shape::columns});
  }
  for (const auto& [place, index] : occupancy.indexes) {
    std::vector<Cell> row{fmt::format("{}{}", place.second ? "over " : "", place.first)};
    bool seen = false;
    for (std::size_t i = 0; i < scenarios.size(); ++i) {
      const MetricResult& metric = selection.metric(scenarios[i], index);
      row.emplace_back(metric.mean ? show_estimate(metric, metric) : "");
      if (metric.mean.value_or(0) == 0) continue;
      seen = true;
      plot.series[i].points.push_back(column_of(metric, place, row.front().text));
    }
    if (seen) table.rows.push_back(std::move(row));
  }
  section.add(Plots{.plots = {std::move(plot)}}, Medium::page);
  const std::size_t rows = table.rows.size();
  if (rows > most_rows && selection.detail != ReportDetail::all) {
    table.rows.erase(table.rows.begin(), table.rows.end() - most_rows);
    table.title += fmt::format(" (the highest {} of {}; --all has the others)", most_rows, rows);
  }
  section.add(std::move(table), Medium::text);
}

}  // namespace

Section occupancy_section(const Selection& selection) {
  constexpr std::size_t most_scenarios = 4;
  Indexes scenarios = selection.scenarios;
  if (selection.detail != ReportDetail::all)
    scenarios = scenarios.first(std::min(scenarios.size(), most_scenarios));
  Section section{"occupancy", "How full it was"};
  for (const ValueShares& occupancy : find_occupancies(selection.results.scenarios.front().metrics))
    add_occupancy(section, selection, scenarios, occupancy);
  return section;
}

}  // namespace holdfast::detail::report
