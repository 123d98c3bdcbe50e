#include "study/analysis/totals.hpp"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace holdfast::detail {
namespace {

constexpr std::size_t not_a_metric = -1;
// Room for the expected replications saves copying, and fresh pages, as they come in.
constexpr std::uint64_t most_reserved = 1 << 16;

void add_sentence(std::vector<std::string>& sentences, const std::string& sentence) {
  constexpr std::size_t most = 20;  // a model may word them differently in every replication
  if (sentences.size() > most || std::ranges::count(sentences, sentence) > 0) return;
  sentences.push_back(sentences.size() < most ? sentence : "More like these are left out.");
}

void add_track(Track& total, const Track& track) {
  total.sums.resize(std::max(total.sums.size(), track.sums.size()));
  total.weights.resize(total.sums.size());
  for (std::size_t i = 0; i < track.sums.size(); ++i) {
    total.sums[i] += track.sums[i];
    total.weights[i] += track.weights[i];
  }
}

// Batches of equal time hold unequal numbers of observations, and busy ones hold both more and longer waits,
// so the mean of their means is biased. These values, those of the classical ratio estimator, average to the
// run's own mean.
std::vector<Sample> batch_samples(const Track& track) {
  std::vector<Sample> samples;
  for (const double value : ratio_values(track.sums, track.weights))
    samples.push_back({samples.size(), value});
  return samples;
}

Pooling& pooling_of(MetricTotals& metric) {
  if (!metric.pooling) metric.pooling = std::make_shared<Pooling>();
  return *metric.pooling;
}

}  // namespace

const MetricTotals& ScenarioTotals::metric(std::size_t index) const {
  static const MetricTotals nothing;
  return index < metrics.size() ? metrics[index] : nothing;
}

void Totals::add(const Record& record) {
  const auto index = record.run.scenario;
  auto& scenario = scenarios_[index];
  if (record.failure) {
    scenario.failures.push_back({record.run.replication, *record.failure,
                                 plan_.arguments_of(plan_.scenarios.list[index], record.run.replication)});
    return;
  }
  reroute(index, record.fields);
  const auto& targets = routes_[index].targets;
  const std::uint64_t expected = plan_.least_replications;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (targets[i] == not_a_metric) continue;
    auto& metric = scenario.metrics[targets[i]];
    if (const auto role = (*record.fields)[i].role; role == Field::Role::theory) {
      metric.theory = metric.theory.value_or(record.values[i]);
    } else if (role == Field::Role::weight) {
      pooling_of(metric).set_weight(scenario.replications.size(), record.values[i]);
    } else if (role == Field::Role::probability) {
      pooling_of(metric).set_probability(record.values[i]);
    } else {
      if (metric.values.empty()) metric.values.reserve(std::min(expected, most_reserved));
      metric.values.resize(scenario.replications.size(), no_data);
      metric.values.push_back(record.values[i]);
    }
  }
  scenario.replications.push_back(record.run.replication);
  for (const auto& [field, histogram] : record.histograms) {
    auto& metric = scenario.metrics.at(targets[field]);
    if (metric.pooling && metric.pooling->is_percentile()) {
      metric.pooling->add(scenario.replications.size() - 1, histogram);
    } else if (plan_.options.histograms && index < with_histograms_) {
      metric.histogram.merge(histogram);
    }
  }
  for (std::size_t cut = 0; cut < cut_count; ++cut) {
    for (const auto& track : record.tracks[cut])
      add_track(scenario.metrics.at(targets[track.field]).tracks[cut], track);
  }
}

Totals Totals::rearranged(const Plan& plan, const std::vector<std::size_t>& order) {
  Totals totals{plan};
  totals.metrics_ = metrics_;
  totals.indexes_ = indexes_;
  for (std::size_t i = 0; i < order.size(); ++i) totals.scenarios_.at(i) = std::move(scenarios_.at(order[i]));
  return totals;
}

void Totals::reroute(std::size_t scenario, const Fields& fields) {
  auto& route = routes_[scenario];
  if (route.fields == fields) return;
  const auto before = std::exchange(route.fields, fields);
  if (before && *before == *fields) return;

  route.targets.clear();
  for (const auto& field : *fields) {
    if (field.role == Field::Role::remark || field.role == Field::Role::warning) {
      auto& totals = scenarios_[scenario];
      add_sentence(field.role == Field::Role::remark ? totals.remarks : totals.warnings, field.name);
      route.targets.push_back(not_a_metric);
      continue;
    }
    const auto [place, is_new] = indexes_.try_emplace(field.name, metrics_.size());
    if (is_new) metrics_.push_back(field);
    if (metrics_[place->second].role == Field::Role::theory) metrics_[place->second] = field;
    route.targets.push_back(place->second);
  }
  scenarios_[scenario].metrics.resize(metrics_.size());
}

std::optional<std::size_t> Totals::find(const std::string& metric) const {
  const auto found = indexes_.find(metric);
  return found == indexes_.end() ? std::nullopt : std::optional{found->second};
}

template <class Visit>
void Totals::visit_samples(std::size_t scenario, std::size_t metric, std::size_t skip, Visit visit) const {
  const auto& totals = scenarios_[scenario].metric(metric);
  if (const auto batches = batch_samples(totals.tracks[for_batches]); !batches.empty()) {
    std::ranges::for_each(batches, visit);
    return;
  }
  const auto& numbers = scenarios_[scenario].replications;
  const auto pooled = totals.pooling
                          ? totals.pooling->values(totals.values, numbers.size(), plan_.options.confidence)
                          : std::vector<double>{};
  const auto& values = pooled.empty() ? totals.values : pooled;
  for (std::size_t i = skip; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    if (!plan_.in_pairs()) {
      visit(Sample{numbers[i], values[i]});
    } else if (i > 0 && numbers[i] % 2 == 0 && numbers[i - 1] + 1 == numbers[i] &&
               !std::isnan(values[i - 1])) {
      visit(Sample{numbers[i], std::midpoint(values[i - 1], values[i])});
    }
  }
}

std::vector<Sample> Totals::samples(std::size_t scenario, std::size_t metric) const {
  std::vector<Sample> samples;
  samples.reserve(scenarios_[scenario].replications.size());
  visit_samples(scenario, metric, 0, [&](const Sample& sample) { samples.push_back(sample); });
  return samples;
}

void Totals::summarize(std::size_t scenario, std::size_t metric, Summary& summary, std::size_t skip) const {
  visit_samples(scenario, metric, skip, [&](const Sample& sample) { summary.add(sample.value); });
}

}  // namespace holdfast::detail
