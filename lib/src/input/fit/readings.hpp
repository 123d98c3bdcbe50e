#pragma once

#include <vector>
#include "input/fit/family.hpp"
#include "input/fit/rounding.hpp"

namespace holdfast::detail::fit {

/// Observations, with the way in which they were taken down. Estimates, distances and resamples all allow for
/// that way, so that rounding does not count against a family.
struct Readings {
  /// A value that was read, and how often. It stands for all that rounds to it.
  struct Bin {
    double value;
    double count;
  };

  /// Values off the grid count at its nearest point. With `without_zeros`, those that are 0 are dropped; some
  /// must be left.
  Readings(const Sample& sample, const Rounding& grid, bool without_zeros);

  /// The chance that a draw is read as `bin` or less, or as less than `bin`.
  double chance_through(const Family& family, const Parameters& parameters, const Bin& bin) const;
  double chance_before(const Family& family, const Parameters& parameters, const Bin& bin) const;
  /// The chance that a draw is read as less than `edge`, which is halfway between two points of the grid.
  double chance_below(const Family& family, const Parameters& parameters, double edge) const;
  /// The chance that a draw would be dropped as a zero.
  double chance_dropped(const Family& family, const Parameters& parameters) const;
  /// In the units of a density, also where the values are rounded.
  double log_likelihood(const Family& family, const Parameters& parameters) const;
  /// So many draws, read in the same way.
  Readings resampled(const Distribution& distribution, std::size_t size, Stream& stream) const;

  Rounding rounding;
  bool drops_zeros;
  std::vector<Bin> bins;
  /// The values, with equal ones spread evenly over their step.
  Sample spread;
  /// Whether a bin holds so many that an estimate from `spread` would be noticeably off.
  bool coarse = false;
};

}  // namespace holdfast::detail::fit
