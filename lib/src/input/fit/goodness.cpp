#include "input/fit/goodness.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::detail::fit {

Distances distances(const Family& family, const Parameters& parameters, const Sample& sample) {
  const double n = sample.size;
  // An estimated bound can lie on an observation, where the logarithms below would be infinite.
  const double margin = 0.01 / n;
  Distances result;
  double below = 0;
  double sum = 0;
  for (const double x : sample.values) {
    const double p = family.cdf(parameters, x);
    result.kolmogorov_smirnov = std::max({result.kolmogorov_smirnov, p - below / n, (below + 1) / n - p});
    const double inside = std::clamp(p, margin, 1 - margin);
    sum += (2 * below + 1) * std::log(inside) + (2 * (n - below) - 1) * std::log1p(-inside);
    ++below;
  }
  result.anderson_darling = -n - sum / n;
  return result;
}

double bootstrap_p_value(const Family& family, const Parameters& parameters, std::size_t size,
                         double statistic) {
  // Sampling ends early where the verdict is plain, after Besag and Clifford's sequential test.
  constexpr int most_resamples = 999;
  constexpr int enough_as_far = 50;
  constexpr int enough_without_any = 199;
  // By this size the statistic's distribution has all but reached its limit.
  constexpr std::size_t largest_resample = 300;
  const auto distribution = family.make(parameters);
  Stream stream{Seed{}, "resamples"};
  std::vector<double> draws(std::min(size, largest_resample));
  int as_far = 0;
  for (int count = 1;; ++count) {
    for (double& draw : draws) draw = distribution.draw(stream);
    const Sample sample{draws};
    const auto refitted = family.estimate(sample).parameters;
    if (distances(family, refitted, sample).anderson_darling >= statistic) ++as_far;
    if (as_far == enough_as_far) return static_cast<double>(as_far) / count;
    if (count == most_resamples || (as_far == 0 && count == enough_without_any))
      return (as_far + 1.0) / (count + 1);
  }
}

}  // namespace holdfast::detail::fit
