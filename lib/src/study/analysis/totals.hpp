#pragma once

#include <holdfast/io/results/results.hpp>
#include <holdfast/stats/summary.hpp>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>
#include "study/analysis/pooling.hpp"
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// One independent observation of a metric: a replication, an antithetic pair or a batch.
struct Sample {
  std::uint64_t key = 0;  ///< the same in every scenario, for pairing
  double value = 0;
};

struct MetricTotals {
  std::vector<double>
      values;  ///< beside the scenario's `replications`, and shorter if the last ones had none
  std::optional<double> theory;
  Histogram histogram;
  std::array<Track, cut_count> tracks;  ///< summed over the replications
  std::shared_ptr<Pooling> pooling;     ///< null unless it is pooled over the replications
};

struct ScenarioTotals {
  std::vector<std::uint64_t> replications;  ///< the numbers of those that ended well
  std::vector<MetricTotals> metrics;        ///< as `Totals::metrics`, and shorter if the last ones never came
  std::vector<FailedRun> failures;
  std::vector<std::string> remarks;
  std::vector<std::string> warnings;

  /// Empty totals if the scenario never gave that metric.
  const MetricTotals& metric(std::size_t index) const;
};

/// Gathers records by scenario and metric. Sums depend on the order, so records must come in the same one
/// every time, and those of a scenario by rising replication.
class Totals {
 public:
  /// Keeps histograms for the first `with_histograms` scenarios.
  explicit Totals(const Plan& plan, std::size_t with_histograms = max_scenarios)
      : plan_{plan}, with_histograms_{with_histograms}, scenarios_(plan.width()), routes_(plan.width()) {}

  void add(const Record& record);
  /// Gives up the scenarios that `order` names, in that order, to the totals of a `plan` that has just those.
  Totals rearranged(const Plan& plan, const std::vector<std::size_t>& order);

  /// Every metric that a run gave or had a theory for, in the order in which they first came.
  const std::vector<Field>& metrics() const noexcept { return metrics_; }
  std::optional<std::size_t> find(const std::string& metric) const;
  const ScenarioTotals& operator[](std::size_t scenario) const { return scenarios_[scenario]; }

  std::size_t with_histograms() const noexcept { return with_histograms_; }

  /// The observations of a metric.
  std::vector<Sample> samples(std::size_t scenario, std::size_t metric) const;
  /// Adds them to `summary`, but for those of the scenario's first `skip` replications. Those of a pooled
  /// metric change with every new replication, so skip none of them.
  void summarize(std::size_t scenario, std::size_t metric, Summary& summary, std::size_t skip = 0) const;

 private:
  /// For each field, its index in `metrics_`. Names are looked up only when a scenario's fields change.
  struct Route {
    Fields fields;
    std::vector<std::size_t> targets;
  };

  void reroute(std::size_t scenario, const Fields& fields);
  template <class Visit>
  void visit_samples(std::size_t scenario, std::size_t metric, std::size_t skip, Visit visit) const;

  const Plan& plan_;
  std::size_t with_histograms_;
  std::vector<Field> metrics_;
  std::unordered_map<std::string, std::size_t> indexes_;
  std::vector<ScenarioTotals> scenarios_;
  std::vector<Route> routes_;
};

}  // namespace holdfast::detail
