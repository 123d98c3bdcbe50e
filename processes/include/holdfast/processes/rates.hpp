#pragma once

#include <cmath>
#include <holdfast/processes/timing.hpp>
#include <utility>
#include <vector>

// Rates of arrival that vary with time, for `spawn_arrivals`.
namespace holdfast {

namespace detail::ready_made {
template <class Gaps, class Arrive>
class ArrivalSource;
}

/// A stretch of time in which arrivals come at random, `rate` of them in a unit of time on average.
struct RatePeriod {
  double duration = 0;
  double rate = 0;
};

/// A rate that changes in steps. Its periods follow each other from time 0, and start over after the last.
class RateSchedule {
 public:
  /// Throws `Error` at a duration that is not positive, a negative rate, or if all rates are 0.
  explicit RateSchedule(std::vector<RatePeriod> periods) : periods_{std::move(periods)} {
    for (const RatePeriod& period : periods_) {
      detail::ready_made::check_positive("a rate schedule", "a period's duration", period.duration);
      detail::ready_made::check_at_least("a rate schedule", "a period's rate", period.rate, 0);
      length_ += period.duration;
      expected_ += period.duration * period.rate;
    }
    if (expected_ == 0) throw Error{"a rate schedule needs a period with a rate above 0"};
  }

 private:
  template <class, class>
  friend class detail::ready_made::ArrivalSource;

  /// Draws the time from `now` to the next arrival. That takes one number, however many periods it spans.
  double draw_gap(Stream& stream, double now) const {
    // Counted in expected arrivals since the start of a round, the gaps are exponential with mean 1.
    const double phase = std::fmod(now, length_);
    const double target = expected_by(phase) + stream.exponential(mean(1));
    const double rest = std::fmod(target, expected_);
    const double rounds = std::round((target - rest) / expected_);
    return std::fmax(0, rounds * length_ + phase_at(rest) - phase);
  }

  double expected_by(double phase) const {
    double expected = 0;
    for (const auto [duration, rate] : periods_) {
      if (phase < duration) return expected + phase * rate;
      phase -= duration;
      expected += duration * rate;
    }
    return expected;
  }

  double phase_at(double expected) const {
    double start = 0;
    double reached = 0;
    for (const auto [duration, rate] : periods_) {
      if (expected < reached + duration * rate) return start + (expected - reached) / rate;
      start += duration;
      reached += duration * rate;
    }
    return start;
  }

  std::vector<RatePeriod> periods_;
  double length_ = 0;
  double expected_ = 0;
};

/// A rate that is any function of the time, and may read the model. It must stay from 0 to `highest`.
template <class Function>
struct RateCurve {
  RateCurve(Function rate, double bound) : rate_at{std::move(rate)}, highest{bound} {
    detail::ready_made::check_positive("a rate curve", "the highest rate", highest);
  }

  Function rate_at;
  double highest;
};

}  // namespace holdfast
