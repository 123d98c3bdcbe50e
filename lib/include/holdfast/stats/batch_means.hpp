#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/stats/interval.hpp>
#include <optional>
#include <span>
#include <vector>

namespace holdfast {

/// An interval from the batches of one run, and whether to trust it.
struct BatchEstimate {
  Interval interval;        ///< on the long-run mean
  std::size_t batches = 0;  ///< how many it rests on
  double correlation = 0;   ///< between neighboring batches (von Neumann's estimate)
  /// Neighbors are more alike than chance gives 1 time in 100, so the interval is too narrow: run longer.
  /// With fewer than 8 batches this is never found.
  bool correlated = false;
};

/// Gives the interval from the `means` of equal, consecutive batches; empty with fewer than two. Throws
/// `Error` if one is not finite, or unless 0 < confidence < 1.
std::optional<BatchEstimate> batch_estimate(std::span<const double> means, double confidence = 0.95);

/// An interval on the long-run mean of correlated observations, such as the waits of one run. Batches double
/// in size as they fill up, so memory is constant.
class BatchMeans {
 public:
  /// Keeps at least `batches` batches, and fewer than twice as many. Throws `Error` if that is below 2.
  explicit BatchMeans(std::size_t batches = 20);

  /// Takes in the next observation. Throws `Error` if `value` is not finite.
  void add(double value);

  /// The number of observations in all.
  std::uint64_t count() const noexcept { return means_.size() * batch_size_ + open_.count(); }
  /// The number of observations in each full batch.
  std::uint64_t batch_size() const noexcept { return batch_size_; }
  /// Gives an interval centered on the mean of all observations; empty until there are as many as `batches`.
  /// Throws `Error` unless 0 < confidence < 1.
  std::optional<BatchEstimate> estimate(double confidence = 0.95) const;

 private:
  std::size_t least_batches_;
  std::uint64_t batch_size_ = 1;
  std::vector<double> means_;
  Summary open_;  // the batch being filled
};

}  // namespace holdfast
