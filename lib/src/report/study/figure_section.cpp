#include <fmt/format.h>

#include <algorithm>
#include "report/figure_text.hpp"
#include "report/study/figure_marks.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

Cell theory_cell(const MetricResult& metric) {
  return metric.theory ? show_estimate(metric, {metric.theory, {}, 0}) : "";
}

Mark mark_of(const MetricResult& metric) {
  Mark mark{.value = metric.mean, .theory = metric.theory};
  if (metric.mean && metric.half_width)
    mark.interval = Range{*metric.mean - *metric.half_width, *metric.mean + *metric.half_width};
  return mark;
}

Tiles headline_tiles(const Selection& selection) {
  Tiles tiles;
  for (const std::size_t index : selection.headlines) {
    const MetricResult& metric = selection.metric(0, index);
    tiles.tiles.push_back({label_cell({.name = metric.name, .label = metric.label}),
                           estimate_cell(selection, 0, index),
                           theory_cell(metric),
                           mark_of(metric),
                           {.unit = metric.fraction ? "" : metric.unit, .percent = metric.fraction}});
  }
  return tiles;
}

/// A change is over the replications in which both scenarios have data, which may be few.
std::string qualify_change(const Results& results, std::size_t scenario, const MetricResult& metric) {
  const auto& change = metric.difference;
  if (!change || !change->mean) return {};
  std::string words = change->half_width && !is_clear(*change) ? "no clear change" : "";
  const auto runs =
      std::max(results.scenarios[scenario].replications, results.scenarios.front().replications);
  if (change->n >= runs) return words;
  return fmt::format("{}{}in {}", words, words.empty() ? "" : " ", count_of(change->n, "shared run"));
}

Bars comparison_bars(const Selection& selection, std::size_t index) {
  const Results& results = selection.results;
  const MetricResult& baseline = selection.metric(0, index);
  const auto ranking = std::ranges::find(results.rankings, baseline.name, &Ranking::metric);
  Bars bars{.title = label_with_unit(baseline),
            .header = {"mean", "theory", "change from " + scenario_name(results, 0), ""},
            .axis = {.percent = baseline.fraction}};
  if (baseline.goal != Goal::none)
    bars.caption = baseline.goal == Goal::minimize ? "lower is better" : "higher is better";
  for (const std::size_t scenario : selection.scenarios) {
    const MetricResult& metric = selection.metric(scenario, index);
    const auto& change = metric.difference;
    bars.bars.push_back(
        {.label = scenario_name(results, scenario),
         .marks = {mark_of(metric)},
         .cells = {estimate_cell(selection, scenario, index), theory_cell(metric),
                   change ? show_change(metric, *change) : "", qualify_change(results, scenario, metric)},
         .best = ranking != results.rankings.end() && ranking->best == scenario});
  }
  return bars;
}

}  // namespace

void add_headlines(Section& section, const Selection& selection) {
  if (selection.compares()) {
    for (const std::size_t index : selection.headlines) section.add(comparison_bars(selection, index));
  } else {
    section.add(headline_tiles(selection));
  }
}

Section figure_section(const Selection& selection, std::string id, std::string title, Indexes metrics) {
  Table table{.header = {""}};
  bool any_theory = false;
  for (const std::size_t index : metrics) {
    auto& row = table.rows.emplace_back(1, label_cell(selection.metric(0, index)));
    for (const std::size_t scenario : selection.scenarios) {
      const MetricResult& metric = selection.metric(scenario, index);
      row.insert(row.end(), {estimate_cell(selection, scenario, index), theory_cell(metric)});
      any_theory = any_theory || metric.theory;
    }
  }
  const std::string alone = any_theory ? "simulated" : "";
  for (const std::size_t scenario : selection.scenarios)
    table.header.insert(
        table.header.end(),
        {selection.compares() ? scenario_name(selection.results, scenario) : alone, "theory"});
  Section section{std::move(id), std::move(title)};
  section.add(std::move(table));
  return section;
}

}  // namespace holdfast::detail::report
