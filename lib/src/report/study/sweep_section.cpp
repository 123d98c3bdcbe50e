#include <algorithm>
#include <cmath>
#include <map>
#include "input/table/decimal.hpp"
#include "report/figure_text.hpp"
#include "report/study/decision_terms.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

constexpr std::size_t most_sweep_charts = 4;
constexpr std::size_t most_columns_of_a_map = 16;

/// A parameter that differs among the scenarios.
struct Swept {
  Setting setting;
  std::vector<std::string> values{};  ///< numbers in rising order, and then the rest
  std::vector<std::size_t> places{};  ///< in `values`, by scenario
  bool numeric = true;
};

std::vector<Swept> swept_parameters(const Results& results) {
  std::vector<Swept> all;
  for (std::size_t i = 0; i < results.scenarios.front().parameters.size(); ++i) {
    Swept swept{results.scenarios.front().parameters[i]};
    const auto key_of = [&](const ScenarioResult& scenario) {
      return std::pair{parse_double(scenario.parameters[i].text).value_or(HUGE_VAL),
                       scenario.parameters[i].text};
    };
    std::map<std::pair<double, std::string>, std::size_t> places;
    for (const auto& scenario : results.scenarios) places[key_of(scenario)] = 0;
    if (places.size() < 2) continue;
    for (auto& [key, place] : places) {
      place = swept.values.size();
      swept.values.push_back(key.second);
      swept.numeric = swept.numeric && key.first < HUGE_VAL;
    }
    for (const auto& scenario : results.scenarios) swept.places.push_back(places[key_of(scenario)]);
    all.push_back(std::move(swept));
  }
  return all;
}

/// One figure of every scenario.
struct SweptFigure {
  MetricInfo terms;
  std::vector<MeanEstimate> estimates{};
  std::optional<std::size_t> best{};
};

std::vector<SweptFigure> swept_figures(const Selection& selection) {
  const Results& results = selection.results;
  std::vector<SweptFigure> figures;
  const auto& decision = results.decision;
  const auto chosen = decision && decision->feasible && decision->goal != Goal::none
                          ? std::optional<std::size_t>{0}
                          : std::nullopt;
  if (decision && decision->goal != Goal::none) {
    auto& figure = figures.emplace_back(SweptFigure{terms_of(results, decision->objective), {}, chosen});
    for (const auto& finalist : decision->finalists) figure.estimates.push_back(finalist.objective);
  }
  for (const std::size_t index : selection.headlines.empty() ? selection.others : selection.headlines) {
    const MetricResult& metric = selection.metric(0, index);
    if (figures.size() == most_sweep_charts || (decision && metric.name == decision->objective)) continue;
    const auto ranking = std::ranges::find(results.rankings, metric.name, &Ranking::metric);
    auto& figure = figures.emplace_back(
        SweptFigure{metric, {}, ranking == results.rankings.end() ? chosen : ranking->best});
    for (const auto& scenario : results.scenarios) figure.estimates.push_back(scenario.metrics[index]);
  }
  return figures;
}

Plot curve_of(const Results& results, const Swept& swept, const SweptFigure& figure) {
  Plot plot{.title = figure.terms.label,
            .x = {.title = swept.setting.name,
                  .unit = swept.setting.unit,
                  .whole = swept.setting.kind == Setting::Kind::integer},
            .y = axis_of(figure.terms)};
  plot.y.title.clear();
  auto& points =
      plot.series.emplace_back(Series{.shape = swept.values.size() > 50 ? Shape::line : Shape::marked_line})
          .points;
  for (std::size_t i = 0; i < swept.places.size(); ++i) {
    points.push_back({.x = parse_double(swept.values[swept.places[i]]).value_or(0),
                      .y = figure.estimates[i].mean.value_or(NAN),
                      .interval = interval_of(figure.estimates[i]),
                      .tip = scenario_name(results, i),
                      .label = figure.best == i ? "best" : ""});
  }
  std::ranges::sort(points, {}, &Point::x);
  return plot;
}

HeatMap map_of(const Swept& across, const Swept& down, const SweptFigure& figure) {
  HeatMap map{label_with_unit(figure.terms), across.setting.name, down.setting.name, across.values,
              down.values};
  map.spots.assign(down.values.size(), std::vector<HeatMap::Spot>(across.values.size()));
  map.values = axis_of(figure.terms);
  for (std::size_t i = 0; i < across.places.size(); ++i)
    map.spots[down.places[i]][across.places[i]] = {.value = figure.estimates[i].mean,
                                                   .best = figure.best == i};
  return map;
}

}  // namespace

Section sweep_section(const Selection& selection) {
  Section section{"sweep", "The sweep"};
  const Results& results = selection.results;
  if (results.scenarios.size() < 3 || !results.effects.empty() ||
      (results.decision && results.decision->searched))
    return section;
  auto swept = swept_parameters(results);
  if (swept.size() == 2 && swept[0].values.size() > swept[1].values.size()) std::swap(swept[0], swept[1]);
  const bool is_curve = swept.size() == 1 && swept[0].numeric;
  const bool is_map =
      swept.size() == 2 && swept[0].values.size() * swept[1].values.size() <= 3 * results.scenarios.size();
  // A large map needs its rows for the longer side.
  const bool turned = is_map && swept[1].values.size() > most_columns_of_a_map;
  Plots curves;
  for (const SweptFigure& figure : swept_figures(selection)) {
    if (is_curve) curves.plots.push_back(curve_of(results, swept[0], figure));
    if (is_map) section.add(map_of(swept[turned ? 0 : 1], swept[turned ? 1 : 0], figure), Medium::page);
  }
  return section.add(std::move(curves));
}

}  // namespace holdfast::detail::report
