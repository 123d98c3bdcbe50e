#pragma once

#include <cmath>

namespace holdfast::detail {

/// The step of a clock, kept as a fraction of whole numbers. A time is made from its count of steps by one
/// division, so each count has exactly one time, and 3,600 steps of 1/3600 are exactly 1.
class Resolution {
 public:
  /// None: times stay as they are.
  Resolution() = default;
  /// Throws `Error` unless `step` is finite and above 0.
  explicit Resolution(double step);

  explicit operator bool() const noexcept { return numerator_ != 0; }
  double step() const noexcept { return numerator_ / denominator_; }

  /// The time of the nearest step.
  double rounded(double time) const noexcept { return *this ? time_of(steps_in(time), time) : time; }
  /// The duration is rounded on its own, so that it is equally long whenever it starts.
  double sum(double time, double duration) const noexcept {
    return *this ? time_of(steps_in(time) + steps_in(duration), time + duration) : time + duration;
  }

 private:
  double steps_in(double time) const noexcept { return std::round(time * denominator_ / numerator_); }
  /// Beyond 1e15 steps a double cannot tell one from the next.
  double time_of(double steps, double unrounded) const noexcept {
    return std::abs(steps) < 1e15 ? (steps + 0.0) * numerator_ / denominator_ : unrounded;  // + 0.0: never -0
  }

  double numerator_ = 0;
  double denominator_ = 1;
};

}  // namespace holdfast::detail
