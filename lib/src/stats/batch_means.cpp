#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/stats/batch_means.hpp>

namespace holdfast {

std::optional<BatchEstimate> batch_estimate(std::span<const double> means, double confidence) {
  Summary all;
  for (const double mean : means) all.add(mean);
  const auto interval = confidence_interval(all, confidence);
  if (!interval) return {};
  BatchEstimate estimate{*interval, means.size()};
  // Batches that are equal but for rounding have no correlation to speak of.
  if (*all.max() - *all.min() <= 1e-12 * std::abs(interval->mean) || *all.variance() == 0) return estimate;

  double squared_steps = 0;
  for (std::size_t i = 1; i < means.size(); ++i) {
    const double step = means[i] - means[i - 1];
    squared_steps += step * step;
  }
  const auto n = static_cast<double>(means.size());
  estimate.correlation = 1 - squared_steps / (2 * (n - 1) * *all.variance());
  // For 8 or more independent batches that is near normal, with mean 0 and this deviation.
  const double deviation = std::sqrt((n - 2) / (n * n - 1));
  constexpr double one_in_a_hundred = 2.326;
  estimate.correlated = n >= 8 && estimate.correlation > one_in_a_hundred * deviation;
  return estimate;
}

BatchMeans::BatchMeans(std::size_t batches) : least_batches_{batches} {
  if (batches < 2) throw Error{fmt::format("batch means need at least 2 batches, not {}", batches)};
}

void BatchMeans::add(double value) {
  open_.add(value);
  if (open_.count() < batch_size_) return;
  means_.push_back(*open_.mean());
  open_ = {};
  if (means_.size() / 2 < least_batches_) return;
  for (std::size_t i = 0; i < least_batches_; ++i) means_[i] = (means_[2 * i] + means_[2 * i + 1]) / 2;
  means_.resize(least_batches_);
  batch_size_ *= 2;
}

std::optional<BatchEstimate> BatchMeans::estimate(double confidence) const {
  auto result = batch_estimate(means_, confidence);
  if (means_.size() < least_batches_) return {};
  if (const auto open_mean = open_.mean()) {
    // The unfinished batch counts toward the mean, but says nothing of the variance.
    const double share = static_cast<double>(open_.count()) / static_cast<double>(count());
    result->interval.mean += share * (*open_mean - result->interval.mean);
    result->interval.half_width *= std::sqrt(1 - share);
  }
  return result;
}

}  // namespace holdfast
