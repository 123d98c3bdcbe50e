#include "input/fit/sample.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace holdfast::detail::fit {

Sample::Sample(std::vector<double> observations)
    : values{std::move(observations)}, size{static_cast<double>(values.size())} {
  if (!std::is_sorted(values.begin(), values.end())) std::sort(values.begin(), values.end());
  min = values.front();
  max = values.back();
  mean = min + mean_of([&](double x) { return x - min; });
  sd = std::sqrt(mean_of([&](double x) { return (x - mean) * (x - mean); }));
}

double Sample::quantile(double share) const {
  return values[std::min(values.size() - 1, static_cast<std::size_t>(share * size))];
}

Sample Sample::thinned(std::size_t count, double origin) const {
  std::vector<double> kept(std::min(count, values.size()));
  double place = 0.5;
  for (double& value : kept) value = quantile(place++ / static_cast<double>(kept.size())) - origin;
  return Sample{std::move(kept)};
}

}  // namespace holdfast::detail::fit
