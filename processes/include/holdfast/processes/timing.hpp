#pragma once

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <holdfast/random/distribution.hpp>
#include <utility>

namespace holdfast {

/// A length of time for a ready-made process: a fixed number, or a distribution to draw it from each time.
class Timing {
 public:
  /// Throws `Error` unless `fixed` is finite.
  Timing(double fixed) : distribution_{Distribution::constant(fixed)} {}
  /// Draws each length from `distribution`.
  Timing(Distribution distribution) noexcept : distribution_{std::move(distribution)} {}

  /// The next length. A fixed one uses up no random number.
  double draw(Stream& stream) const { return distribution_.draw(stream); }
  /// The mean of the lengths, by theory.
  double mean() const noexcept { return distribution_.mean(); }

 private:
  Distribution distribution_;
};

}  // namespace holdfast
