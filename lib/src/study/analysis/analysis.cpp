#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/version.hpp>
#include <holdfast/stats/validation.hpp>
#include "report/figure_text.hpp"
#include "results/spread.hpp"
#include "study/analysis/analysis.hpp"
#include "study/analysis/precision.hpp"
#include "study/plan/suggestion.hpp"

namespace holdfast::detail {
namespace {

// Those that the model described come first, in its order.
std::vector<MetricInfo> list_metrics(const Plan& plan, const Totals& totals) {
  const auto& described = plan.definition->metrics;
  std::vector<MetricInfo> metrics{described.begin(), described.end()};
  for (const auto& field : totals.metrics()) {
    const auto found = std::ranges::find(described, field.name, &MetricInfo::name);
    auto& info = found == described.end()
                     ? metrics.emplace_back(MetricInfo{.name = field.name, .label = field.name})
                     : metrics[static_cast<std::size_t>(found - described.begin())];
    if (info.unit.empty() && field.scale == Field::Scale::time) info.unit = plan.definition->time_unit;
    info.fraction = info.fraction || field.scale == Field::Scale::fraction;
    info.at_end = info.at_end || field.role == Field::Role::at_end;
  }
  return metrics;
}

std::optional<Course> series_of(const Plan& plan, const Track& track) {
  if (track.sums.empty() || !plan.until) return {};
  Course series{*plan.until / static_cast<double>(track.sums.size())};
  for (std::size_t i = 0; i < track.sums.size(); ++i) {
    series.means.push_back(track.weights[i] > 0 ? std::optional{track.sums[i] / track.weights[i]}
                                                : std::nullopt);
  }
  return series;
}

std::optional<Agreement> agreement_of(const Summary& simulated, const Observed& observed) {
  Summary real;
  for (const double value : observed.values) real.add(value);
  const auto check = validate(simulated, real, observed.tolerance, observed.assurance);
  if (!check) return {};
  auto finding = Agreement::Finding::undecided;
  if (check->finding == Validation::Finding::within) finding = Agreement::Finding::within;
  if (check->finding == Validation::Finding::outside) finding = Agreement::Finding::outside;
  return Agreement{*real.mean(),
                   real.count(),
                   check->difference.mean,
                   check->difference.half_width,
                   observed.tolerance,
                   observed.assurance,
                   finding};
}

void measure(const Plan& plan, const Totals& totals, std::size_t scenario, MetricResult& metric) {
  const auto index = totals.find(metric.name).value_or(totals.metrics().size());
  const auto& numbers = totals[scenario].replications;
  const auto& gathered = totals[scenario].metric(index);
  metric.values.resize(numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    metric.values[i].replication = numbers[i];
    if (i < gathered.values.size() && !std::isnan(gathered.values[i]))
      metric.values[i].value = gathered.values[i];
  }

  Summary summary;
  totals.summarize(scenario, index, summary);
  static_cast<MeanEstimate&>(metric) = estimate_of(summary, plan.options.confidence);
  if (plan.in_pairs()) metric.n *= 2;
  if (plan.options.batches > 0 && metric.mean) {
    metric.n = 1;
    metric.mean = metric.values.front().value;  // the same but for rounding
  }
  metric.theory = gathered.theory;
  metric.histogram = spread_of(gathered.histogram);
  metric.series = series_of(plan, gathered.tracks[for_series]);
  const auto observed = std::ranges::find(plan.options.validate, metric.name, &Observed::metric);
  if (observed != plan.options.validate.end()) metric.validation = agreement_of(summary, *observed);
}

void warn_of_unmet_requests(const Plan& plan, bool interrupted, ScenarioResult& scenario) {
  for (const auto& observed : plan.options.validate) {
    const auto* metric = scenario.find(observed.metric);
    if (metric == nullptr || metric->validation) continue;
    scenario.warnings.push_back(
        fmt::format("{} was not validated: that needs at least two replications with data.", metric->label));
  }
  for (const auto& name : plan.judged) {
    const auto* metric = scenario.find(name);
    if (interrupted || scenario.replications == 0 || metric == nullptr) continue;
    if (is_precise(*metric, *plan.options.precision)) continue;
    scenario.warnings.push_back(fmt::format(
        "{} is {}, which is not within the {}% asked for; --max-replications stopped the study at {}.",
        label_with_unit(*metric), show_estimate(*metric, *metric), show_number(100 * *plan.options.precision),
        plan.last_replication));
  }
}

ScenarioResult analyze_scenario(const Plan& plan, const Totals& totals,
                                const std::vector<MetricInfo>& metrics, std::size_t index) {
  const auto& scenario = plan.scenarios.list[index];
  ScenarioResult result{.name = scenario.name,
                        .replications = totals[index].replications.size(),
                        .failures = totals[index].failures,
                        .warnings = totals[index].warnings,
                        .remarks = totals[index].remarks};
  for (const auto& parameter : plan.definition->parameters) {
    result.parameters.push_back(
        {parameter.name, scenario.values[parameter.index].text, parameter.kind, parameter.unit});
  }
  result.metrics.reserve(metrics.size());
  for (const auto& info : metrics)
    measure(plan, totals, index, result.metrics.emplace_back(MetricResult{info, {}}));
  diagnose(plan, totals, index, result);
  weigh_unfinished(plan, totals, index, result);
  warn_of_rare_events(plan, totals, index, result);
  return result;
}

// A label or a theory under a misspelled name would otherwise only show as "no data".
void warn_of_unknown_metrics(const Totals& totals, Results& results) {
  std::vector<std::string> given;
  for (const auto& field : totals.metrics()) {
    if (field.role != Field::Role::theory) given.push_back(field.name);
  }
  if (given.empty()) return;
  for (const auto& metric : results.scenarios.front().metrics) {
    const auto index = totals.find(metric.name);
    if (index && totals.metrics()[*index].role != Field::Role::theory) continue;
    const auto hint = metric_suggestion(metric.name, given);
    results.warnings.push_back(fmt::format("The model describes a metric \"{}\" that no run gave{}",
                                           metric.name, hint.ends_with('?') ? hint : hint + '.'));
  }
}

// A model that is cut off from its run's simulation or seed gives figures that look sound.
void warn_of_lifeless_runs(const Totals& totals, Results& results) {
  if (totals.metrics().size() == 1 && totals.metrics().front().name == alive_metric) {
    results.warnings.emplace_back(
        "The runs measured nothing. Build resources and collectors on run.sim() before run.simulate(), and "
        "keep "
        "them until it returns.");
    return;
  }
  bool repeated = false;
  for (const auto& scenario : results.scenarios) {
    for (const auto& metric : scenario.metrics) {
      const auto differ = [](const auto& one, const auto& other) { return one.value != other.value; };
      if (std::ranges::adjacent_find(metric.values, differ) != metric.values.end()) return;
    }
    repeated = repeated || scenario.replications > 1;
  }
  if (!repeated) return;
  results.warnings.emplace_back(
      "Every replication gave the same figures, so the intervals say nothing. If the model is meant to be "
      "random, draw from streams made on run.sim(), which are seeded for each replication.");
}

}  // namespace

Results analyze(const Plan& plan, const Totals& totals, bool interrupted) {
  const auto& options = plan.options;
  Results results{.study = plan.definition->name,
                  .description = plan.definition->description,
                  .version = std::string{version()},
                  .seed = options.seed,
                  .replication = options.replication,
                  .time_unit = plan.definition->time_unit,
                  .until = plan.until,
                  .warmup = plan.warmup,
                  .confidence = options.confidence,
                  .common_random_numbers = options.common_random_numbers,
                  .antithetic = options.antithetic,
                  .batches = options.batches,
                  .interrupted = interrupted,
                  .warnings = plan.scenarios.warnings};
  results.start = plan.calendar.start();
  results.followed = plan.follow;
  for (const auto& parameter : plan.definition->parameters)
    results.parameter_help[parameter.name] = parameter.help;
  if (totals.with_histograms() < plan.width()) {
    results.warnings.push_back(fmt::format(
        "Only the first {} scenarios have histograms; add --histograms for all.", totals.with_histograms()));
  }
  const auto metrics = list_metrics(plan, totals);
  for (std::size_t index = 0; index < plan.width(); ++index) {
    warn_of_unmet_requests(plan, interrupted,
                           results.scenarios.emplace_back(analyze_scenario(plan, totals, metrics, index)));
  }
  warn_of_unknown_metrics(totals, results);
  warn_of_lifeless_runs(totals, results);
  compare_scenarios(totals, results);
  return results;
}

}  // namespace holdfast::detail
