#pragma once

#include <array>
#include <holdfast/io/results/results.hpp>
#include <type_traits>
#include "results/decision_fields.hpp"

// The keys of a study's JSON. Each type lists its fields once, and both the writer and the reader walk that
// list.
namespace holdfast::detail::stored {

inline constexpr int json_format = 1;

constexpr auto names_of(Goal) { return std::array{"none", "minimize", "maximize"}; }
constexpr auto names_of(Agreement::Finding) { return std::array{"within", "outside", "undecided"}; }

// `always` must be there to read. `usual` is always written too. `extra` is left out when it has its default.
void fields(auto& io, Spread::Quantile& quantile) {
  io.always("probability", quantile.probability);
  io.always("value", quantile.value);
}
void fields(auto& io, Spread::Bin& bin) {
  io.always("low", bin.low);
  io.always("high", bin.high);
  io.always("share", bin.share);
}
void fields(auto& io, Spread& spread) {
  io.always("min", spread.min);
  io.always("max", spread.max);
  io.always("quantiles", spread.quantiles);
  io.always("bins", spread.bins);
}
void fields(auto& io, Course& series) {
  io.always("step", series.step);
  io.always("means", series.means);
}
void fields(auto& io, Agreement& check) {
  io.always("observed_mean", check.observed_mean);
  io.always("observed_count", check.observed_count);
  io.always("difference", check.difference);
  io.always("half_width", check.half_width);
  io.always("tolerance", check.tolerance);
  io.always("assurance", check.assurance);
  io.always("finding", check.finding);
}
void fields(auto& io, MeanEstimate& estimate) {
  io.always("mean", estimate.mean);
  io.always("half_width", estimate.half_width);
  io.always("n", estimate.n);
}
void fields(auto& io, MetricResult& metric) {
  fields(io, static_cast<MeanEstimate&>(metric));
  io.extra("label", metric.label);
  io.extra("unit", metric.unit);
  io.extra("fraction", metric.fraction);
  io.extra("headline", metric.headline);
  io.extra("at_end", metric.at_end);
  io.extra("goal", metric.goal);
  io.extra("theory", metric.theory);
  io.extra("difference", metric.difference);
  io.extra("histogram", metric.histogram);
  io.extra("series", metric.series);
  io.extra("validation", metric.validation);
  io.extra("unfinished", metric.unfinished);
}
void fields(auto& io, FailedRun& failure) {
  io.always("replication", failure.replication);
  io.always("cause", failure.cause);
  io.always("arguments", failure.arguments);
}
void fields(auto& io, ScenarioResult& scenario) {
  io.extra("name", scenario.name);
  io.settings(scenario.parameters);
  io.usual("replications", scenario.replications);
  io.metrics(scenario.metrics);
  io.usual("failures", scenario.failures);
  io.usual("warnings", scenario.warnings);
  io.extra("remarks", scenario.remarks);
  io.extra("suggested_warmup", scenario.suggested_warmup);
}
void fields(auto& io, Ranking& ranking) {
  io.always("metric", ranking.metric);
  io.always("best", ranking.best);
  io.always("sentence", ranking.sentence);
}
void fields(auto& io, Results& results) {
  io.usual("study", results.study);
  io.usual("description", results.description);
  io.usual("version", results.version);
  io.usual("seed", results.seed);
  io.extra("replication", results.replication);
  io.usual("time_unit", results.time_unit);
  io.extra("start", results.start);
  io.usual("until", results.until);
  io.usual("warmup", results.warmup);
  io.extra("followed", results.followed);
  io.usual("confidence", results.confidence);
  io.usual("common_random_numbers", results.common_random_numbers);
  io.usual("antithetic", results.antithetic);
  io.usual("batches", results.batches);
  io.usual("interrupted", results.interrupted);
  io.usual("warnings", results.warnings);
  io.extra("decision", results.decision);
  io.by_metric_and_parameter("effects", results.effects);
  io.by_metric_and_parameter("sensitivity", results.sensitivity);
  io.usual("rankings", results.rankings);
  io.always("scenarios", results.scenarios);
}

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;
template <class T>
concept Optional = requires(T value) { value.has_value(); };
template <class T>
concept Sequence = !Scalar<T> && requires(T value) { value.emplace_back(); };

}  // namespace holdfast::detail::stored
