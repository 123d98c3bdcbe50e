#pragma once

#include <cstdint>
#include <limits>
#include <optional>

namespace holdfast {

/// Count, mean, variance and range of observations, in constant memory. With too few observations a figure
/// is empty, never 0 or NaN.
class Summary {
 public:
  /// Takes in one observation. Throws `Error` if `value` is not finite.
  void add(double value) {
    const bool power_of_two = (count_ & (count_ - 1)) == 0;
    const bool in_range = value >= min_ && value <= max_;  // false for NaN too
    if (power_of_two || !in_range) [[unlikely]] {
      prepare_for(value);
    }
    const double deviation = value - center_;
    ++count_;
    sum_ += value;
    deviations_ += deviation;
    squares_ += deviation * deviation;
  }
  /// Takes in the observations of `other`.
  void merge(const Summary& other) noexcept;

  /// The number of observations.
  std::uint64_t count() const noexcept { return count_; }
  /// The sum of the observations; 0 with none.
  double sum() const noexcept { return sum_; }
  /// The mean; empty with no observations.
  std::optional<double> mean() const noexcept;
  /// The sample variance, with n - 1 in the denominator; empty with fewer than two observations.
  std::optional<double> variance() const noexcept;
  /// The least observation; empty with none.
  std::optional<double> min() const noexcept;
  /// The greatest observation; empty with none.
  std::optional<double> max() const noexcept;

 private:
  void prepare_for(double value);
  void move_center(double center) noexcept;

  // Sums are taken about a center that moves to the mean each time the count doubles. That is as sound as
  // Welford's method, without its division for every observation.
  std::uint64_t count_ = 0;
  double sum_ = 0;
  double center_ = 0;
  double deviations_ = 0;
  double squares_ = 0;
  double min_ = std::numeric_limits<double>::infinity();
  double max_ = -std::numeric_limits<double>::infinity();
};

}  // namespace holdfast
