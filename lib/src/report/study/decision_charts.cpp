#include <algorithm>
#include <cmath>
#include "report/study/decision_terms.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

// The designs that no other beats on both axes. A sign is 1 where less is better, and -1 where more is.
std::vector<Point> front_of(std::vector<Point> points, double x_sign, double y_sign) {
  std::ranges::sort(points, {},
                    [&](const Point& point) { return std::pair{x_sign * point.x, y_sign * point.y}; });
  std::vector<Point> front;
  for (const Point& point : points) {
    if (front.empty() || y_sign * point.y < y_sign * front.back().y) front.push_back({point.x, point.y});
  }
  std::ranges::sort(front, {}, &Point::x);
  return front;
}

// `service` is the requirement with that index, or else a metric of the finalists.
Plot trade_off(const Results& results, const Decision& decision, const MetricInfo& service,
               std::optional<std::size_t> requirement) {
  Series tried{"tried by the search", Shape::points, {}, Emphasis::faint, Color::gray};
  Series meeting{decision.requirements.empty() ? "compared" : "meets the requirements",
                 Shape::points,
                 {},
                 Emphasis::usual,
                 Color::blue};
  Series missing{"misses one", Shape::points, {}, Emphasis::usual, Color::orange};
  Series first{
      decision.feasible ? "the best" : "the nearest", Shape::points, {}, Emphasis::strong, Color::green};
  for (std::size_t i = 0; requirement && i < decision.trials.size(); ++i)
    tried.points.push_back({.x = decision.trials[i].sums[*requirement],
                            .y = decision.trials[i].objective,
                            .tip = decision.trials[i].name});
  for (std::size_t i = 0; i < decision.finalists.size(); ++i) {
    const auto& finalist = decision.finalists[i];
    const auto x = requirement ? finalist.sums[*requirement].mean : results.scenarios[i][service.name].mean;
    if (!x || !finalist.objective.mean) continue;
    Series& rest = seems_feasible(decision, finalist) ? meeting : missing;
    (i == 0 ? first : rest)
        .points.push_back({.x = *x,
                           .y = *finalist.objective.mean,
                           .interval = interval_of(finalist.objective),
                           .tip = scenario_name(results, i)});
  }
  Plot plot{.title = "The trade-off",
            .caption =
                "Each point is a design. Along the front, neither figure can be bettered without losing on "
                "the other.",
            .x = axis_of(service),
            .y = axis_of(terms_of(results, decision.objective))};
  std::vector<Point> all;
  for (const Series* series : {&tried, &meeting, &missing, &first})
    all.insert(all.end(), series->points.begin(), series->points.end());
  const bool less_is_better =
      requirement ? decision.requirements[*requirement].at_most : service.goal == Goal::minimize;
  plot.series.push_back({"the front", Shape::line,
                         front_of(all, less_is_better ? 1 : -1, decision.goal == Goal::minimize ? 1 : -1),
                         Emphasis::usual, Color::gray});
  for (Series* series : {&tried, &meeting, &missing, &first}) {
    if (!series->points.empty()) plot.series.push_back(std::move(*series));
  }
  if (requirement) plot.x_guides = {{decision.requirements[*requirement].limit, "limit"}};
  // A design that is overloaded would leave no room for the others.
  if (!all.empty()) {
    const auto [least, most] = std::ranges::minmax_element(all, {}, &Point::x);
    plot.x.logarithmic = least->x > 0 && most->x > 50 * least->x && !plot.x.percent;
  }
  return plot;
}

Plot search_progress(const Results& results, const Decision& decision) {
  Series leader{"the best so far", Shape::steps};
  Series missing{"it missed a requirement", Shape::points, {}, Emphasis::usual, Color::orange};
  for (const auto& step : decision.progress) {
    const Point point{.x = static_cast<double>(step.runs), .y = step.objective, .tip = step.name};
    leader.points.push_back(point);
    if (!step.feasible) missing.points.push_back(point);
  }
  Plot plot{.title = "The progress of the search",
            .caption = "Its early figures come from few runs, and are often too good.",
            .x = {.title = "runs", .from_zero = true, .whole = true},
            .y = axis_of(terms_of(results, decision.objective)),
            .series = {std::move(leader)}};
  if (!missing.points.empty()) plot.series.push_back(std::move(missing));
  const auto fresh = decision.finalists.front().objective.mean;
  if (fresh && results.scenarios.front().replications > 1) plot.y_guides = {{*fresh, "on fresh runs"}};
  return plot;
}

}  // namespace

Plots decision_plots(const Results& results, const Decision& decision) {
  constexpr std::size_t most_trade_offs = 3;
  Plots plots;
  if (decision.goal == Goal::none) return plots;
  const bool has_rivals = decision.finalists.size() > 1;
  for (std::size_t i = 0; has_rivals && i < std::min(decision.requirements.size(), most_trade_offs); ++i)
    plots.plots.push_back(trade_off(results, decision, terms_of(results, decision.requirements[i].sum), i));
  for (const MetricResult& metric : results.scenarios.front().metrics) {
    if (has_rivals && plots.plots.empty() && metric.goal != Goal::none && metric.name != decision.objective)
      plots.plots.push_back(trade_off(results, decision, metric, {}));
  }
  if (!decision.progress.empty()) plots.plots.push_back(search_progress(results, decision));
  return plots;
}

}  // namespace holdfast::detail::report
