#include "input/fit/goodness.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include "input/fit/spacing.hpp"

namespace holdfast::detail::fit {
namespace {

// A resample that is smaller than the data must not be less sure of a whole number of stages than they are.
Parameters refitted(const Family& family, const Parameters& original, const Readings& data,
                    const Readings& resample) {
  auto parameters = tested_estimate(family, resample);
  const bool stages_are_sure = original[0] * std::sqrt(2 / data.spread.size) < 0.25;
  if (family.roles[0] == Role::stages && stages_are_sure && resample.spread.size < data.spread.size) {
    parameters[0] = original[0];
  }
  return parameters;
}

}  // namespace

// Equal values are spread evenly over the chance of their bin, so rounding adds nothing to a distance.
Distances distances(const Family& family, const Parameters& parameters, const Readings& readings) {
  const double n = readings.spread.size;
  // An estimated bound can lie on an observation, where the logarithms below would be infinite.
  const double margin = 0.01 / n;
  const double step = readings.rounding.step;
  Distances result;
  double below = 0;
  double sum = 0;
  double through = 0;
  double last = -HUGE_VAL;
  for (const auto& bin : readings.bins) {
    const double before =
        bin.value - last < 1.5 * step ? through : readings.chance_before(family, parameters, bin);
    through = step == 0 ? before : readings.chance_through(family, parameters, bin);
    last = bin.value;
    result.kolmogorov_smirnov = std::max({result.kolmogorov_smirnov, std::abs(before - below / n),
                                          std::abs((below + bin.count) / n - through)});
    for (int i = 0; i < static_cast<int>(bin.count); ++i, ++below) {
      const double p = std::clamp(before + (through - before) * (i + 0.5) / bin.count, margin, 1 - margin);
      sum += (2 * below + 1) * std::log(p) + (2 * (n - below) - 1) * std::log1p(-p);
    }
  }
  result.anderson_darling = -n - sum / n;
  return result;
}

Parameters tested_estimate(const Family& family, const Readings& readings) {
  if (family.roles[1] == Role::mode) return estimate_by_distance(family, readings);
  const bool by_spacings = readings.coarse || family.is_shifted();
  return by_spacings ? estimate_by_spacings(family, readings) : family.estimate(readings.spread).parameters;
}

double bootstrap_p_value(const Family& family, const Parameters& parameters, const Readings& readings,
                         double statistic) {
  // Sampling ends early where the verdict is plain, after Besag and Clifford's sequential test.
  constexpr int most_resamples = 999;
  constexpr int enough_as_far = 50;
  constexpr int enough_without_any = 199;
  // By this size the statistic's distribution has all but reached its limit.
  const std::size_t size = std::min<std::size_t>(readings.spread.values.size(), readings.coarse ? 1000 : 300);
  const auto distribution = family.make(parameters);
  Stream stream{Seed{}, "resamples"};
  int as_far = 0;
  int count = 0;
  for (int tries = 0; tries < 10 * most_resamples; ++tries) {
    const Readings resample = readings.resampled(distribution, size, stream);
    if (resample.bins.size() == 1) continue;  // such data would have been refused
    ++count;
    const auto again = refitted(family, parameters, readings, resample);
    if (distances(family, again, resample).anderson_darling >= statistic) ++as_far;
    if (as_far == enough_as_far) return static_cast<double>(as_far) / count;
    if (count == most_resamples || (as_far == 0 && count == enough_without_any))
      return (as_far + 1.0) / (count + 1);
  }
  throw std::range_error{"its resamples do not vary"};
}

double p_value(const Family& family, const Readings& readings) {
  const auto parameters = tested_estimate(family, readings);
  const double statistic = distances(family, parameters, readings).anderson_darling;
  // Even with known parameters, fewer than one sample in a hundred thousand is so far off.
  constexpr double beyond_doubt = 12;
  return statistic > beyond_doubt ? 0.005 : bootstrap_p_value(family, parameters, readings, statistic);
}

}  // namespace holdfast::detail::fit
