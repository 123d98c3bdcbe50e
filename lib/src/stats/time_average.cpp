#include <algorithm>
#include <holdfast/stats/time_average.hpp>
#include <limits>
#include "stats/checks.hpp"

namespace holdfast {

TimeAverage::TimeAverage(double start_time, double value)
    : changed_{start_time}, value_{value}, center_{value}, min_{value}, max_{value}, start_{start_time} {
  detail::check_time_order(start_time, start_time);
  detail::check_observation(value);
}

void TimeAverage::widen(double value) noexcept {
  min_ = std::min(min_, value);
  max_ = std::max(max_, value);
}

void TimeAverage::prepare_for(double time, double value) {
  detail::check_time_order(time, changed_);
  detail::check_observation(value);
  if (time > start_) {
    widen(value_);
  } else {
    center_ = value;
  }
  widen(value);
}

void TimeAverage::reset(double time) {
  detail::check_time_order(time, changed_);
  *this = TimeAverage{time, value_};
  min_ = std::numeric_limits<double>::infinity();
  max_ = -min_;
}

TimeAverage TimeAverage::closed_at(double now) const {
  detail::check_time_order(now, changed_);
  TimeAverage closed = *this;
  if (now > changed_) closed.set(now, value_);
  return closed;
}

double TimeAverage::area(double now) const { return closed_at(now).area_; }

std::optional<double> TimeAverage::mean(double now) const {
  const TimeAverage closed = closed_at(now);
  if (now == start_) return {};
  return std::clamp(closed.area_ / (now - start_), closed.min_, closed.max_);
}

std::optional<double> TimeAverage::variance(double now) const {
  const auto average = mean(now);
  if (!average) return {};
  const double offset = *average - center_;
  return std::max(closed_at(now).squares_ / (now - start_) - offset * offset, 0.0);
}

std::optional<double> TimeAverage::min(double now) const {
  const TimeAverage closed = closed_at(now);
  if (closed.min_ > closed.max_) return {};
  return closed.min_;
}

std::optional<double> TimeAverage::max(double now) const {
  const TimeAverage closed = closed_at(now);
  if (closed.min_ > closed.max_) return {};
  return closed.max_;
}

}  // namespace holdfast
