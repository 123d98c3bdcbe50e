#pragma once

#include <holdfast/stats/histogram.hpp>
#include <optional>
#include <vector>

// A figure such as a service level is taken over the observations of all replications together. A mean of
// each run's own figure would give a quiet day the weight of a busy one, and a run's own percentile is
// biased.
namespace holdfast::detail {

/// Values that average to the ratio of all `sums` to all `weights`, and vary as its error does: those of the
/// classical ratio estimator. Empty unless two of the weights are above 0.
std::vector<double> ratio_values(const std::vector<double>& sums, const std::vector<double>& weights);

/// The percentile of the observations of all replications, of which there must be some.
double pooled_percentile(const Histogram& all, double probability);

/// What is kept of a pooled metric beside each replication's own value. Replications are counted from 0.
class Pooling {
 public:
  void set_weight(std::size_t replication, double weight);
  void set_probability(double probability) noexcept { probability_ = probability; }
  /// Takes the observations behind a percentile.
  void add(std::size_t replication, const Histogram& observations);

  bool is_percentile() const noexcept { return probability_.has_value(); }

  /// A value for each of `count` replications. Their mean is the pooled figure, and Student's interval over
  /// them is its interval, so they can be paired like any others. Empty unless two replications have data.
  std::vector<double> values(const std::vector<double>& own_values, std::size_t count,
                             double confidence) const;

 private:
  /// How many of a run's observations are in the bins up to the one whose middle is `value`.
  struct Step {
    double value = 0;
    double count = 0;
  };

  std::vector<double> percentile_values(std::size_t count, double confidence) const;

  std::vector<double> weights_;
  std::optional<double> probability_;
  Histogram all_;
  std::vector<std::vector<Step>> steps_;
};

}  // namespace holdfast::detail
