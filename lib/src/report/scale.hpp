#pragma once

namespace holdfast::detail::report {

/// The least of 1, 2, 5, 10, 20... that is at least `size`.
double round_step(double size);

/// Equal steps between round values, which take in `from` and `to`.
struct Scale {
  Scale(double from, double to, int most_steps, double least_step = 0);

  /// The `index`th edge, from 0 to `steps`.
  double edge(int index) const { return low + index * step; }

  double low;
  double high;
  double step = 0;
  int steps = 1;
};

}  // namespace holdfast::detail::report
