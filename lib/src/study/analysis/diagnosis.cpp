#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/stats/batch_means.hpp>
#include <holdfast/stats/settling.hpp>
#include "report/figure_text.hpp"
#include "study/analysis/analysis.hpp"
#include "study/analysis/cycle.hpp"

namespace holdfast::detail {
namespace {

// The means of the windows that have data, and where those windows are.
struct FilledWindows {
  explicit FilledWindows(const Track& track) {
    for (std::size_t i = 0; i < track.sums.size(); ++i) {
      if (track.weights[i] <= 0) continue;
      means.push_back(track.sums[i] / track.weights[i]);
      windows.push_back(i);
    }
  }

  std::vector<double> means;
  std::vector<std::size_t> windows;
};

class Diagnosis {
 public:
  Diagnosis(const Plan& plan, const Totals& totals, std::size_t scenario, ScenarioResult& result)
      : plan_{plan}, totals_{totals}, scenario_{scenario}, result_{result} {}

  void find_growth() {
    std::string first;
    std::vector<std::string> others;
    for (const auto& metric : result_.metrics) {
      const FilledWindows filled{track(metric, for_settling)};
      if (!keeps_growing(filled.means)) continue;
      if (!first.empty()) {
        others.push_back(metric.label);
        continue;
      }
      first =
          fmt::format("{} never settles: it grows from {} early in the run to {} at its end", metric.label,
                      show_value(metric, filled.means.front()), show_value(metric, filled.means.back()));
    }
    if (first.empty()) return;
    if (!others.empty())
      first += fmt::format(", and {} grow{} too", list_of(others), others.size() == 1 ? "s" : "");
    result_.warnings.push_back(
        first +
        ". If more arrives than can be served, there is no steady state, and the figures depend on how long "
        "the run is. A model of one day, or of another set period, can say so by study.terminating().");
  }

  void find_warmup() {
    std::optional<double> longest;
    double longest_cycle = 0;
    for (const auto* metric : main_metrics(for_warmup)) {
      const auto& windows = track(*metric, for_warmup);
      const FilledWindows filled{windows};
      const auto dropped = suggest_warmup(filled.means);
      if (!dropped) {
        result_.warnings.push_back(fmt::format(
            "No warm-up can be suggested: the run is too short for {} to settle; try a longer --until.",
            metric->label));
        return;
      }
      const auto time_of = [&](std::size_t window) {
        return *plan_.until * static_cast<double>(window) / static_cast<double>(windows.sums.size());
      };
      longest = std::max(longest.value_or(0), time_of(*dropped == 0 ? 0 : filled.windows[*dropped]));
      longest_cycle = std::max(longest_cycle, time_of(find_cycle(windows).value_or(0)));
    }
    result_.suggested_warmup = longest;
    if (longest_cycle > 0) round_warmup_to(longest_cycle);
  }

  void check_batches() {
    std::vector<std::string> correlated;
    for (const auto* metric : main_metrics(for_batches)) {
      std::vector<double> means;
      for (const auto& sample : totals_.samples(scenario_, *totals_.find(metric->name)))
        means.push_back(sample.value);
      const auto estimate = batch_estimate(means, plan_.options.confidence);
      if (estimate && estimate->correlated) correlated.push_back(metric->label);
    }
    if (correlated.empty()) return;
    result_.warnings.push_back(
        fmt::format("Neighboring batches are alike in {}, so the intervals are too narrow; run longer, or "
                    "use fewer --batches.",
                    list_of(correlated)));
  }

 private:
  // MSER-5 takes the swings of a cycle for noise, and beside them an odd first cycle does not stand out.
  void round_warmup_to(double cycle) {
    result_.suggested_warmup = cycle * std::max(1.0, std::ceil(*result_.suggested_warmup / cycle - 1e-9));
    result_.warnings.push_back(
        fmt::format("The figures repeat about every {}. That hides the effect of an empty start, so the "
                    "suggested warm-up "
                    "is rounded up to whole cycles. If the model has a longer cycle, such as a week, leave "
                    "out one of those.",
                    with_unit(show_number(cycle, 3), plan_.definition->time_unit)));
  }

  const Track& track(const MetricResult& metric, Cut cut) const {
    return totals_[scenario_]
        .metric(totals_.find(metric.name).value_or(totals_.metrics().size()))
        .tracks[cut];
  }

  // The headlines that were followed over time; if there are none, all that were. Testing every metric would
  // raise alarms by chance.
  std::vector<const MetricResult*> main_metrics(Cut cut) const {
    std::vector<const MetricResult*> metrics;
    for (const auto& metric : result_.metrics) {
      if (metric.mean && !track(metric, cut).sums.empty()) metrics.push_back(&metric);
    }
    if (std::ranges::any_of(metrics, &MetricResult::headline)) {
      std::erase_if(metrics, [](const auto* metric) { return !metric->headline; });
    }
    return metrics;
  }

  const Plan& plan_;
  const Totals& totals_;
  std::size_t scenario_;
  ScenarioResult& result_;
};

}  // namespace

void diagnose(const Plan& plan, const Totals& totals, std::size_t scenario, ScenarioResult& result) {
  Diagnosis diagnosis{plan, totals, scenario, result};
  if (!plan.definition->terminating) diagnosis.find_growth();
  if (plan.options.suggest_warmup) diagnosis.find_warmup();
  if (plan.options.batches > 0) diagnosis.check_batches();
}

}  // namespace holdfast::detail
