#include <algorithm>
#include <cmath>
#include <holdfast/stats/interval.hpp>
#include <holdfast/stats/settling.hpp>
#include <limits>
#include <vector>
#include "stats/checks.hpp"

namespace holdfast {
namespace {

// The means of `groups` consecutive parts of `series`, as equal in length as can be.
std::vector<double> group_means(std::span<const double> series, std::size_t groups) {
  std::vector<double> means;
  for (std::size_t group = 0; group < groups; ++group) {
    Summary part;
    const std::size_t end = (group + 1) * series.size() / groups;
    for (std::size_t i = group * series.size() / groups; i < end; ++i) part.add(series[i]);
    means.push_back(*part.mean());
  }
  return means;
}

// Differences smaller than this are rounding, not a trend.
double rounding_noise(double value) { return 1e-12 * std::abs(value); }

}  // namespace

std::optional<std::size_t> suggest_warmup(std::span<const double> series) {
  constexpr std::size_t batch_size = 5;
  for (const double value : series) detail::check_observation(value);
  const std::size_t batches = series.size() / batch_size;
  if (batches < 10) return {};
  const std::vector<double> means = group_means(series.first(batches * batch_size), batches);

  Summary kept;
  std::size_t best = 0;
  double least_error = std::numeric_limits<double>::infinity();
  for (std::size_t dropped = batches; dropped-- > 0;) {
    kept.add(means[dropped]);
    if (dropped > batches / 2) continue;  // a few batches at the end can agree by chance
    const auto n = static_cast<double>(kept.count());
    const double error = std::max(std::sqrt(*kept.variance() * (n - 1)) / n, rounding_noise(means.back()));
    if (error <= least_error) {
      least_error = error;
      best = dropped;
    }
  }
  if (best == batches / 2) return {};
  return best * batch_size;
}

// A test of slope would raise false alarms, since a busy queue wanders far and slowly. This tests the steps
// between groups instead: in an overloaded queue they are near independent with a mean above 0, and in a
// stable one they cancel.
bool keeps_growing(std::span<const double> series) {
  for (const double value : series) detail::check_observation(value);
  if (series.size() < 10) return false;
  const std::vector<double> means = group_means(series, std::min<std::size_t>(series.size(), 20));

  Summary steps;
  for (std::size_t i = 1; i < means.size(); ++i) steps.add(means[i] - means[i - 1]);
  const bool rises = confidence_interval(steps, 0.999)->low() > rounding_noise(means.back());
  // A slow warm-up rises too, but flattens: its second half has little of the rise.
  const double late_rise = means.back() - means[means.size() / 2];
  return rises && late_rise > steps.sum() / 4;
}

}  // namespace holdfast
