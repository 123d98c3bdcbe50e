#pragma once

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

  std::vector<double> values;
  double size;
  double min = 0;
  double max = 0;
  double mean = 0;
  double sd = 0;  // with `size` as the divisor, as the likelihood has it
};

/// The step to which the values seem to be rounded: the least gap between two, if any two are equal. Else 0.
double rounding_step(const Sample& sample);

/// The sample with each run of equal values spread evenly over the step in which they were rounded.
Sample unrounded(const Sample& sample, double step);

}  // namespace holdfast::detail::fit
