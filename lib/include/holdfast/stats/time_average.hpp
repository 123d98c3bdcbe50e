#pragma once

#include <optional>

namespace holdfast {

/// A value that changes in steps, such as a queue's length, with figures weighted by how long each step
/// lasted. It has no clock: every call says what time it is, and throws `Error` if that is before the last
/// change.
class TimeAverage {
 public:
  /// Has the value 0 from time 0 on.
  TimeAverage() noexcept = default;
  /// Has `value` from `start_time` on. Throws `Error` if either is not finite.
  TimeAverage(double start_time, double value);

  /// Has `value` from `time` on. Throws `Error` if `value` is not finite.
  void set(double time, double value) {
    const bool routine = time >= changed_ && value >= min_ && value <= max_;  // false for NaN too
    if (!routine) [[unlikely]] {
      prepare_for(time, value);
    }
    const double elapsed = time - changed_;
    const double deviation = value_ - center_;
    area_ += value_ * elapsed;
    squares_ += deviation * deviation * elapsed;
    changed_ = time;
    value_ = value;
  }
  /// Forgets all before `time`, and keeps the value.
  void reset(double time);

  /// The value last set.
  double value() const noexcept { return value_; }
  /// The time of the start or of the last reset.
  double start_time() const noexcept { return start_; }
  /// The integral of the value up to `now`.
  double area(double now) const;
  /// The mean over time, up to `now`; empty until time has passed.
  std::optional<double> mean(double now) const;
  /// The variance over time, up to `now`; empty until time has passed.
  std::optional<double> variance(double now) const;
  /// The least value, even if it was held for no time. The value that a reset carried over counts only once
  /// it has been held for some time, so this is empty right after a reset.
  std::optional<double> min(double now) const;
  /// The greatest value, by the same rules as `min`.
  std::optional<double> max(double now) const;

 private:
  void prepare_for(double time, double value);
  TimeAverage closed_at(double now) const;
  void widen(double value) noexcept;

  double changed_ = 0;
  double value_ = 0;
  double area_ = 0;
  double squares_ = 0;  // about center_, a value from the start, so that a large offset costs no digits
  double center_ = 0;
  double min_ = 0;  // above max_ after a reset, which sends the next `set` to `prepare_for`
  double max_ = 0;
  double start_ = 0;
};

}  // namespace holdfast
