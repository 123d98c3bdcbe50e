#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace holdfast {

/// Which way a metric is better.
enum class Goal { none, minimize, maximize };

/// How a metric is shown.
struct MetricInfo {
  std::string name{};      ///< "berths.wait"
  std::string label{};     ///< "Wait for a berth"; the name if the model gave none
  std::string unit{};      ///< "hours"; may be empty
  bool fraction = false;   ///< a share of 1, shown as a percentage
  bool headline = false;   ///< part of the answer, shown first
  bool at_end = false;     ///< the state when the run ended, such as the number still waiting
  Goal goal = Goal::none;  ///< scenarios are ranked on it unless this is `none`
};

/// A mean and the half width of its confidence interval. Either is empty when the data do not give it.
struct MeanEstimate {
  std::optional<double> mean{};        ///< over the replications
  std::optional<double> half_width{};  ///< the interval is the mean plus or minus this
  std::uint64_t n = 0;                 ///< the replications behind it
};

/// How the single observations behind a metric are spread, pooled over the replications.
struct Spread {
  /// The value that a share of the observations does not exceed.
  struct Quantile {
    double probability = 0;  ///< the share of the observations
    double value = 0;        ///< what they stay within, to about 1%
  };
  /// The observations in a narrow range.
  struct Bin {
    double low = 0;    ///< its lower edge
    double high = 0;   ///< its upper edge
    double share = 0;  ///< of all observations
  };

  double min = 0;                     ///< the least observation
  double max = 0;                     ///< the greatest observation
  std::vector<Quantile> quantiles{};  ///< at 0.5, 0.9, 0.95 and 0.99
  std::vector<Bin> bins{};            ///< in rising order; empty ones are left out
};

/// A metric's mean in each of a row of equal windows from time 0, pooled over the replications.
struct Course {
  double step = 0;                             ///< window i covers the times from i * step to (i + 1) * step
  std::vector<std::optional<double>> means{};  ///< one a window; empty for one with no data
};

/// A metric held against values observed in the real system.
struct Agreement {
  /// Whether the difference is within the tolerance, outside it, or the data cannot tell.
  enum class Finding { within, outside, undecided };

  double observed_mean = 0;              ///< of the real system's values
  std::uint64_t observed_count = 0;      ///< how many of those there are
  double difference = 0;                 ///< the model's mean less the observed mean
  double half_width = 0;                 ///< of the interval on the difference, at the assurance
  double tolerance = 0;                  ///< the greatest difference that does not matter
  double assurance = 0;                  ///< how sure the finding is, as a share of 1
  Finding finding = Finding::undecided;  ///< what the comparison shows
};

/// One metric in one scenario: how it is shown, its estimate, and whatever else was asked for.
struct MetricResult : MetricInfo, MeanEstimate {
  /// One value a replication. Not stored in JSON; CSV has them.
  struct Value {
    std::uint64_t replication = 0;  ///< counted from 1
    std::optional<double> value{};  ///< empty for no data
  };

  std::vector<Value> values{};     ///< in order of replication
  std::optional<double> theory{};  ///< the model's own figure, from `Run::theory`
  /// This scenario less the baseline, replication by replication. The intervals of one metric hold together.
  std::optional<MeanEstimate> difference{};
  std::optional<Spread> histogram{};      ///< if histograms were asked for
  std::optional<Course> series{};         ///< if a series was asked for
  std::optional<Agreement> validation{};  ///< if observed values were given
  /// The share of those who came that the figure leaves out, since they were unfinished when the run ended.
  /// Empty unless they could change it much.
  std::optional<double> unfinished{};
};

}  // namespace holdfast
