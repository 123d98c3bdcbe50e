#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace holdfast::detail::search {

/// Kim and Nelson's triangle: a sum of observations that leaves it shows the sign of their mean.
class Triangle {
 public:
  Triangle(double error, std::size_t first_runs) {
    const auto freedom = static_cast<double>(first_runs - 1);
    h_squared_ = freedom * (std::pow(2 * std::min(error, 0.25), -2 / freedom) - 1);
  }

  /// Whether the sign is known, given that a mean within `zone` of 0 may go either way.
  bool is_left(double mean, double variance, std::size_t runs, double zone) const {
    const auto n = static_cast<double>(runs);
    return variance == 0 || std::abs(mean) * n >= h_squared_ * variance / (2 * zone) - zone * n / 2;
  }

  /// A zone that is small beside both the spread and `size`, but lets the triangle close within `most` runs.
  double zone_for(double variance, double size, double most) const {
    return std::max(std::min(std::sqrt(variance) / 10, size / 100), std::sqrt(h_squared_ * variance / most));
  }

 private:
  double h_squared_;
};

}  // namespace holdfast::detail::search
