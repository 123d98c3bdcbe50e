#pragma once

#include <holdfast/processes/checks.hpp>
#include <holdfast/processes/timing.hpp>
#include <utility>
#include <vector>

// Rates of arrival that vary with time, for `spawn_arrivals`.
namespace holdfast {

/// A stretch of time in which arrivals come at random, `rate` of them in a unit of time on average.
struct RatePeriod {
  double duration = 0;  ///< on the clock
  double rate = 0;      ///< 0 for a time with no arrivals
};

/// A rate that changes in steps. Its periods follow each other from time 0, and start over after the last.
class RateSchedule {
 public:
  /// Throws `Error` at a duration that is not positive, a negative rate, or if all rates are 0.
  explicit RateSchedule(std::vector<RatePeriod> periods);

  /// Draws the time from `now` to the next arrival. That takes one number, however many periods it spans.
  double draw_gap(Stream& stream, double now) const;

 private:
  double expected_by(double phase) const;
  double phase_at(double expected) const;

  std::vector<RatePeriod> periods_;
  double length_ = 0;
  double expected_ = 0;
};

/// A rate that is any function of the time, and may read the model. It must stay from 0 to `highest`.
template <class Function>
struct RateCurve {
  /// Throws `Error` unless `bound` is finite and above 0.
  RateCurve(Function rate, double bound) : rate_at{std::move(rate)}, highest{bound} {
    check_positive("a rate curve", "the highest rate", highest);
  }

  Function rate_at;  ///< takes a time, and gives the rate then
  double highest;    ///< no rate may be above this
};

}  // namespace holdfast
