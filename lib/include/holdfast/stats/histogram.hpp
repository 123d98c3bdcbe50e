#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace holdfast {

/// Counts of observations in bins that widen with their distance from 0, so no range need be known ahead.
/// Memory follows the span of the values, not their number: about 2 KB for each factor of ten, and a few MB
/// if they span all that a double can hold.
class Histogram {
 public:
  /// The most by which a quantile is off, as a share of its size (for sizes above 1e-307).
  static constexpr double relative_error = 1.0 / 128;

  /// A range of values, and how many observations lie in it. Zeros have a bin of their own, with no width.
  struct Bin {
    double value = 0;         ///< stands for the observations, as in a quantile
    std::uint64_t count = 0;  ///< how many they are
    double low = 0;           ///< the lower edge
    double high = 0;          ///< the upper edge

    /// Whether all four members are equal.
    bool operator==(const Bin&) const = default;
  };

  /// The histogram that gave these `bins()`, `min()` and `max()`; of a bin, only `value` and `count` are
  /// read. Throws `Error` if they do not fit together.
  static Histogram restore(const std::vector<Bin>& bins, double min, double max);

  /// Counts `value`, `times` times. Throws `Error` if it is not finite.
  void add(double value, std::uint64_t times = 1);
  /// Takes in the observations of `other`. The result is the same to the bit in any order of merging.
  void merge(const Histogram& other);

  /// The number of observations.
  std::uint64_t count() const noexcept { return count_; }
  /// The least observation, exactly; empty with none.
  std::optional<double> min() const noexcept;
  /// The greatest observation, exactly; empty with none.
  std::optional<double> max() const noexcept;
  /// The least observation that at least the share `p` of all are at or below, within `relative_error`;
  /// whole numbers up to 128 are exact. Empty with no observations. Throws `Error` unless 0 <= p <= 1.
  std::optional<double> quantile(double p) const;
  /// The bins that are not empty, in rising order.
  std::vector<Bin> bins() const;

  /// Whether both have the same bins and range.
  bool operator==(const Histogram& other) const { return bins() == other.bins(); }

 private:
  // The counts of the values of one sign, by a key that rises with their size.
  struct Side {
    std::uint64_t first_key = 0;
    std::vector<std::uint64_t> counts;

    std::uint64_t& at(std::uint64_t key);
    void merge(const Side& other);
  };

  Side negative_;
  Side positive_;
  std::uint64_t zeros_ = 0;
  std::uint64_t count_ = 0;
  double min_ = std::numeric_limits<double>::infinity();
  double max_ = -std::numeric_limits<double>::infinity();
};

}  // namespace holdfast
