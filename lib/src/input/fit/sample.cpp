#include "input/fit/sample.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace holdfast::detail::fit {

Sample::Sample(std::vector<double> observations)
    : values{std::move(observations)}, size{static_cast<double>(values.size())} {
  std::sort(values.begin(), values.end());
  min = values.front();
  max = values.back();
  mean = min + mean_of([&](double x) { return x - min; });
  sd = std::sqrt(mean_of([&](double x) { return (x - mean) * (x - mean); }));
}

namespace {

// Differences of rounded times, such as 0.3 - 0.2 and 0.2 - 0.1, are equal but for their last bits.
bool are_tied(const Sample& sample, double low, double high) {
  return high - low <= 1e-9 * std::min(sample.sd, std::abs(high));
}

}  // namespace

double rounding_step(const Sample& sample) {
  bool has_ties = false;
  double step = sample.max - sample.min;
  for (std::size_t i = 1; i < sample.values.size(); ++i) {
    if (are_tied(sample, sample.values[i - 1], sample.values[i])) {
      has_ties = true;
    } else {
      step = std::min(step, sample.values[i] - sample.values[i - 1]);
    }
  }
  return has_ties ? step : 0;
}

Sample unrounded(const Sample& sample, double step) {
  auto values = sample.values;
  for (auto first = values.begin(); first != values.end();) {
    const double value = *first;
    const auto last =
        std::find_if(first, values.end(), [&](double x) { return !are_tied(sample, value, x); });
    // What is never negative is not made so.
    const double low = sample.min >= 0 ? std::max(0.0, value - step / 2) : value - step / 2;
    const double spacing = (value + step / 2 - low) / static_cast<double>(last - first);
    for (double place = 0.5; first != last; ++place) *first++ = low + place * spacing;
  }
  return Sample{std::move(values)};
}

}  // namespace holdfast::detail::fit
