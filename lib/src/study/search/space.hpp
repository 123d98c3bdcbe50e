#pragma once

#include <cstdint>
#include <holdfast/random/stream.hpp>
#include <optional>
#include <vector>

namespace holdfast::detail::search {

/// A place on each axis of a space: the number of a level, from 0, or on a continuum the value itself.
using Point = std::vector<double>;

/// `value` with `digits` decimal places after the first digit of `size`.
double rounded(double value, double size, int digits);

/// The values that one parameter may take.
class Axis {
 public:
  /// Its places are the ends, and the numbers between with no more than some six digits of the width.
  static Axis continuum(double low, double high) { return Axis{low, high}; }
  /// `count` values from `low` on, `step` apart.
  static Axis steps(double low, double step, std::uint64_t count);
  /// Numbers in rising order.
  static Axis list(std::vector<double> values);
  /// Alternatives with no order. The value of each is its number.
  static Axis choices(std::size_t count);

  bool is_continuum() const noexcept { return !step_; }
  bool is_ordered() const noexcept { return ordered_; }
  double first() const noexcept { return first_; }
  double last() const noexcept { return last_; }
  double value_at(double place) const;
  /// The place that lies this share of the way along, where each level has an equal share.
  double place_at(double share) const;
  /// The nearest place that there is.
  double snapped(double place) const;

 private:
  Axis(double first, double last) : first_{first}, last_{last} {}

  double first_;
  double last_;
  double low_ = 0;
  std::optional<double> step_;
  std::vector<double> values_;
  bool ordered_ = true;
};

/// A condition on parameters alone: the sum of their values, each times its weight, is at most `limit`.
struct Restriction {
  std::vector<double> weights;  ///< one an axis
  double limit = 0;
  /// A constant in the sum. If there are several, it is the one for the place on the first axis.
  std::vector<double> offsets{};
  bool strict = false;  ///< the sum must be below the limit
};

/// All designs that may be tried.
struct Space {
  std::vector<Axis> axes;
  std::vector<Restriction> restrictions{};

  bool allows(const Point& point) const;
  /// Moves `point` until it is allowed, and says whether that worked.
  bool repair(Point& point, Stream& random) const;
  /// An allowed point, if one was found.
  std::optional<Point> draw(Stream& random) const;
  /// All allowed points, the last axis changing fastest; empty if there are more than `most`, or too many to
  /// count.
  std::optional<std::vector<Point>> listed(std::size_t most) const;
};

/// One of 0 to `count` - 1, each with the same chance.
inline std::size_t any_below(std::size_t count, Stream& random) {
  return static_cast<std::size_t>(random.integer(0, static_cast<std::int64_t>(count) - 1));
}

}  // namespace holdfast::detail::search
