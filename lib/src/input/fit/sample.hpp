#pragma once

#include <cstddef>
#include <vector>

namespace holdfast::detail::fit {

/// Observations in rising order.
struct Sample {
  explicit Sample(std::vector<double> observations);

  /// The mean of `f` over the values.
  template <class Function>
  double mean_of(const Function& f) const {
    double sum = 0;
    for (const double value : values) sum += f(value);
    return sum / size;
  }

  /// The value below which `share` of them lie.
  double quantile(double share) const;
  /// At most `count` evenly spaced quantiles, less `origin`.
  Sample thinned(std::size_t count, double origin) const;

  std::vector<double> values;
  double size;
  double min = 0;
  double max = 0;
  double mean = 0;
  double sd = 0;  // with `size` as the divisor, as the likelihood has it
};

}  // namespace holdfast::detail::fit
