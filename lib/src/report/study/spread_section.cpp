#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"
#include "report/study/histogram_charts.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

/// Null for a share, whose observations are mostly just 0 and 1.
const Spread* spread_to_show(const MetricResult& metric) {
  return metric.histogram && !metric.fraction ? &*metric.histogram : nullptr;
}

/// These are the single waits, not their mean.
std::string name_observations(MetricInfo metric) {
  if (metric.label == metric.name && metric.name.ends_with(".wait"))
    metric.label.replace(metric.label.rfind('.'), std::string::npos, ": waits");
  return label_with_unit(metric);
}

Table quantile_table(const Selection& selection) {
  Table table{"Single observations: the value that each share of them stays within (to 1%)"};
  for (const std::size_t index : selection.main_metrics()) {
    for (const std::size_t scenario : selection.scenarios) {
      const MetricResult& metric = selection.metric(scenario, index);
      const Spread* spread = spread_to_show(metric);
      if (spread == nullptr) continue;
      table.header = {"", "least"};
      auto& row =
          table.rows.emplace_back(1, in_scenario(selection.results, scenario, label_with_unit(metric)));
      row.front().plain = in_scenario(selection.results, scenario, name_observations(metric));
      row.emplace_back(show_number(spread->min));
      for (const auto& [probability, value] : spread->quantiles) {
        table.header.push_back(show_number(100 * probability) + '%');
        row.emplace_back(show_number(value));
      }
      table.header.emplace_back("greatest");
      row.emplace_back(show_number(spread->max));
    }
  }
  return table;
}

/// The main metrics, and any other wait that more than one case in 20 has to bear.
std::vector<std::size_t> metrics_to_plot(const Selection& selection) {
  auto metrics = selection.main_metrics();
  for (const std::size_t index : selection.on_request) {
    const auto is_felt = [&](std::size_t scenario) {
      const Spread* spread = spread_to_show(selection.metric(scenario, index));
      return spread != nullptr && !spread->bins.empty() &&
             (spread->bins.front().high != 0 || spread->bins.front().share < 0.95);
    };
    if (selection.metric(0, index).name.ends_with(".wait") &&
        std::ranges::any_of(selection.scenarios, is_felt))
      metrics.push_back(index);
  }
  return metrics;
}

/// One for each of the first scenarios. None if all observations are the same.
Plots plots_of_metric(const Selection& selection, std::size_t index) {
  constexpr std::size_t most = 6;
  std::vector<const Spread*> spreads;
  std::vector<std::string> names;
  for (const std::size_t scenario : selection.scenarios) {
    const Spread* spread = spread_to_show(selection.metric(scenario, index));
    if (spread == nullptr || !(spread->min <= spread->max && spread->max - spread->min < 1e300)) continue;
    spreads.push_back(spread);
    names.push_back(scenario_name(selection.results, scenario));
  }
  const auto varies = [](const Spread* one) { return one->max - one->min > 1e-9 * std::abs(one->max); };
  if (std::ranges::none_of(spreads, varies)) return {};
  Plots plots{.title = name_observations(selection.metric(0, index)), .small = true};
  if (spreads.size() > most) {
    plots.title += fmt::format(", in {} of {} scenarios", most, selection.results.scenarios.size());
    spreads.resize(most);
  }
  plots.plots = histogram_plots(spreads, selection.metric(0, index).unit);
  for (std::size_t i = 0; i < spreads.size(); ++i)
    plots.plots[i].title = selection.compares() ? names[i] : plots.title;
  return plots;
}

void add_plots(Section& section, const Selection& selection) {
  Plots of_one_scenario{.small = true};
  for (const std::size_t index : metrics_to_plot(selection)) {
    Plots plots = plots_of_metric(selection, index);
    if (plots.plots.empty()) continue;
    if (section.blocks.empty())
      section.add(Prose{Tone::hint, {"Each column is a share of all cases, over all replications."}},
                  Medium::page);
    if (selection.compares()) {
      section.add(std::move(plots));
    } else {
      of_one_scenario.plots.push_back(std::move(plots.plots.front()));
    }
  }
  section.add(std::move(of_one_scenario));
}

}  // namespace

Section spread_section(const Selection& selection) {
  Section section{"histograms", "How single cases vary"};
  add_plots(section, selection);
  section.add(quantile_table(selection));
  if (selection.compares()) return section;
  for (const std::size_t index : selection.headlines) {
    const MetricResult& metric = selection.metric(0, index);
    if (const Spread* spread = spread_to_show(metric)) {
      section.add(Bars{.title = "Histogram of " + label_with_unit(metric),
                       .bars = histogram_bars(*spread),
                       .drawn_in_text = true},
                  Medium::text);
    }
  }
  return section;
}

}  // namespace holdfast::detail::report
