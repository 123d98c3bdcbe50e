#pragma once

#include <cstddef>
#include <holdfast/stats/summary.hpp>
#include <optional>
#include <span>

namespace holdfast {

/// A confidence interval: the true value is thought to be within `half_width` of `mean`.
struct Interval {
  double mean = 0;        ///< the estimate, in the middle of the interval
  double half_width = 0;  ///< the distance from there to either end

  /// The lower end.
  double low() const noexcept { return mean - half_width; }
  /// The upper end.
  double high() const noexcept { return mean + half_width; }
  /// Whether `value` is between the ends, or on one.
  bool contains(double value) const noexcept { return low() <= value && value <= high(); }
};

/// Student's t interval on the mean of independent observations, such as one from each replication; empty
/// with fewer than two. Waits within one run are not independent: see `BatchMeans`. Throws `Error` unless
/// 0 < confidence < 1.
std::optional<Interval> confidence_interval(const Summary& observations, double confidence = 0.95);

/// The interval on the mean of `values[i] - baseline[i]`, as for scenarios run with common random numbers;
/// empty with fewer than two pairs. It is widened (Bonferroni) so that as many intervals as `comparisons` all
/// hold together with `confidence`. Throws `Error` if the lengths differ, a value is not finite or
/// `comparisons` is 0, or unless 0 < confidence < 1.
std::optional<Interval> paired_difference(std::span<const double> values, std::span<const double> baseline,
                                          double confidence = 0.95, std::size_t comparisons = 1);

/// The interval on the difference between the means of independent samples, of any sizes and variances
/// (Welch); empty unless each has two values. `confidence` and `comparisons` are as in `paired_difference`,
/// and are refused alike.
std::optional<Interval> unpaired_difference(const Summary& values, const Summary& baseline,
                                            double confidence = 0.95, std::size_t comparisons = 1);

}  // namespace holdfast
