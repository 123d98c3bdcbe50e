#include <holdfast/processes/rates.hpp>

#include <cmath>

namespace holdfast {

RateSchedule::RateSchedule(std::vector<RatePeriod> periods) : periods_{std::move(periods)} {
  for (const RatePeriod& period : periods_) {
    check_positive("a rate schedule", "a period's duration", period.duration);
    check_at_least("a rate schedule", "a period's rate", period.rate, 0);
    length_ += period.duration;
    expected_ += period.duration * period.rate;
  }
  if (expected_ == 0) throw Error{"a rate schedule needs a period with a rate above 0"};
}

double RateSchedule::draw_gap(Stream& stream, double now) const {
  // Counted in expected arrivals since the start of a round, the gaps are exponential with mean 1.
  const double phase = std::fmod(now, length_);
  const double target = expected_by(phase) + stream.exponential(mean(1));
  const double rest = std::fmod(target, expected_);
  const double rounds = std::round((target - rest) / expected_);
  return std::fmax(0, rounds * length_ + phase_at(rest) - phase);
}

double RateSchedule::expected_by(double phase) const {
  double expected = 0;
  for (const auto [duration, rate] : periods_) {
    if (phase < duration) return expected + phase * rate;
    phase -= duration;
    expected += duration * rate;
  }
  return expected;
}

double RateSchedule::phase_at(double expected) const {
  double start = 0;
  double reached = 0;
  for (const auto [duration, rate] : periods_) {
    if (expected < reached + duration * rate) return start + (expected - reached) / rate;
    start += duration;
    reached += duration * rate;
  }
  return start;
}

}  // namespace holdfast
