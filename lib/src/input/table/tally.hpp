#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace holdfast::detail::table {

/// A cell's value, and the step to which it was rounded.
struct Amount {
  double value = 0;
  double step = 1;
};

/// What a value is of those before it, from the weakest sign of a summary to the strongest.
enum class Statistic : std::uint8_t { none, extreme, mean, fine_mean, sum };

/// Sums up a column as its rows go by.
class Tally {
 public:
  void add(Amount amount) {
    const double value = amount.value;
    if (count_ == 1) stride_ = value - last_;
    if (count_ > 1 && !is_near(value - last_, stride_)) is_even_ = false;
    last_ = value;
    ++count_;
    all_.add(value);
    group_.add(value);
    least_ = std::fmin(least_, value);
    most_ = std::fmax(most_, value);
    finest_step_ = std::fmin(finest_step_, amount.step);
  }
  void end_group() { group_ = {}; }

  double sum() const { return all_.value; }
  /// How many of the values are not 0.
  std::size_t terms() const { return all_.terms; }
  /// Whether the value only goes on counting, as 30 does after 0, 10, 20.
  bool continues(double value) const { return count_ > 1 && is_even_ && is_near(value - last_, stride_); }

  Statistic statistic_of(Amount amount) const {
    const double value = amount.value;
    if (all_.gives(value) || group_.gives(value)) return Statistic::sum;
    if (count_ < 2) return Statistic::none;
    const double mean = all_.value / static_cast<double>(count_);
    if (least_ < most_ && std::abs(value - mean) <= amount.step * 0.5001) {
      // With more decimals than any value, or with many digits right, it is no accident.
      const bool is_fine = amount.step < finest_step_ / 2 || most_ - least_ > 1e4 * amount.step;
      return is_fine ? Statistic::fine_mean : Statistic::mean;
    }
    const bool is_extreme = value == least_ || value == most_ || value == static_cast<double>(count_);
    return is_extreme ? Statistic::extreme : Statistic::none;
  }

  static bool is_near(double one, double other) { return std::abs(one - other) <= 1e-9 * std::abs(other); }

 private:
  struct Sum {
    double value = 0;
    double largest = 0;
    std::size_t terms = 0;

    void add(double term) {
      value += term;
      largest = std::fmax(largest, std::abs(term));
      terms += term != 0 ? 1 : 0;
    }
    // The sum of rounded values is not quite their rounded sum, but then it dwarfs each of them.
    bool gives(double total) const {
      const bool dwarfs = terms >= 5 && std::abs(value) > 2 * largest;
      return terms >= 2 && value != 0 && std::abs(total - value) <= (dwarfs ? 5e-3 : 1e-9) * std::abs(value);
    }
  };

  Sum all_;
  Sum group_;  // since the last subtotal
  std::size_t count_ = 0;
  double least_ = std::numeric_limits<double>::infinity();
  double most_ = -std::numeric_limits<double>::infinity();
  double finest_step_ = std::numeric_limits<double>::infinity();
  double last_ = 0;
  double stride_ = 0;
  bool is_even_ = true;
};

}  // namespace holdfast::detail::table
