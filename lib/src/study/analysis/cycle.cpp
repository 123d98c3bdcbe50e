#include "study/analysis/cycle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace holdfast::detail {
namespace {

// What each window adds to the sum beyond the mean's share. Unlike its mean, that exists for an empty window.
std::vector<double> excesses_of(const Track& track) {
  const double mean = std::accumulate(track.sums.begin(), track.sums.end(), 0.0) /
                      std::accumulate(track.weights.begin(), track.weights.end(), 0.0);
  std::vector<double> excesses(track.sums.size());
  for (std::size_t i = 0; i < excesses.size(); ++i) excesses[i] = track.sums[i] - mean * track.weights[i];
  return excesses;
}

double lagged_product(const std::vector<double>& values, std::size_t lag) {
  return std::inner_product(values.begin() + static_cast<std::ptrdiff_t>(lag), values.end(), values.begin(),
                            0.0);
}

}  // namespace

// The autocorrelation of a queue that merely wanders fades and stays low. That of a cycle falls below 0, and
// comes back.
std::optional<std::size_t> find_cycle(const Track& track) {
  constexpr double clear_correlation = 0.4;
  constexpr double rounding = 1e-18;
  const auto excesses = excesses_of(track);
  const double variance = lagged_product(excesses, 0);
  if (!(variance > rounding * lagged_product(track.sums, 0))) return {};

  std::vector<double> likeness(excesses.size() / 2 + 1);
  bool fell = false;
  bool clear = false;
  for (std::size_t lag = 1; lag < likeness.size(); ++lag) {
    const double correlation = lagged_product(excesses, lag) / variance;
    fell = fell || correlation < 0;
    if (!fell) continue;
    clear = clear || correlation > clear_correlation;
    // A long lag has fewer pairs, which must not count against a week and for its days.
    likeness[lag] =
        correlation * static_cast<double>(excesses.size()) / static_cast<double>(excesses.size() - lag);
  }
  if (!clear) return {};

  // Multiples of a cycle are as good as it is, so take the first peak that is about as high as any.
  const double about_highest = 0.9 * std::ranges::max(likeness);
  std::size_t cycle = 1;
  while (likeness[cycle] < about_highest) ++cycle;
  while (cycle + 1 < likeness.size() && likeness[cycle + 1] > likeness[cycle]) ++cycle;
  return cycle;
}

}  // namespace holdfast::detail
