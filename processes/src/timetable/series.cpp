#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <iterator>
#include <utility>

#include "steps.hpp"

namespace holdfast {

/// Values at times on the clock.
class Timetable::Series final : public Steps {
 public:
  Series(std::vector<Point> points, std::optional<double> period)
      : points_{std::move(points)}, period_{period} {
    double before = period_ ? points_.back().value : 0;
    for (const Point& point : points_) {
      if (point.value != std::exchange(before, point.value)) changes_.push_back(point);
    }
  }

  Step at(const Calendar&, double time) const override {
    if (changes_.empty()) return {points_.back().value, HUGE_VAL};
    // Each round is placed by multiplying, so that rounding errors do not add up. The quotient may be one
    // off.
    const double period = period_.value_or(0);
    double round = period_ ? std::floor(time / period) - 1 : 0;
    const auto time_in_round = [&](const Point& point) { return round * period + point.time; };
    while (period_ && time_in_round(changes_.back()) <= time) ++round;
    const auto next = std::ranges::upper_bound(changes_, time, {}, time_in_round);
    const double first_value = period_ ? changes_.back().value : 0;
    return {next == changes_.begin() ? first_value : std::prev(next)->value,
            next == changes_.end() ? HUGE_VAL : time_in_round(*next)};
  }

  std::vector<double> values() const override {
    std::vector<double> values{at({}, 0).value};
    for (const Point& point : changes_) values.push_back(point.value);
    return values;
  }

  std::optional<double> last_time() const override {
    return period_ ? std::nullopt : std::optional{points_.back().time};
  }

  std::shared_ptr<const Steps> changed(const Callback<double(double)>& change) const override {
    std::vector<Point> points = points_;
    for (Point& point : points) point.value = change(point.value);
    return std::make_shared<Series>(std::move(points), period_);
  }

  std::shared_ptr<const Steps> crossings(const Band& band) const override {
    std::vector<Point> windows;
    for (std::size_t i = 0; i + 1 < points_.size(); ++i)
      add_windows(points_[i], points_[i + 1], band, windows);
    const Point last = points_.back();
    if (!period_) {
      windows.push_back({last.time, open_at(last.value, band)});
    } else {
      add_windows(last, {points_.front().time + *period_, points_.front().value}, band, windows);
      for (Point& point : windows) point.time -= point.time >= *period_ ? *period_ : 0;
      std::ranges::stable_sort(windows, {}, &Point::time);
    }
    return std::make_shared<Series>(std::move(windows), period_);
  }

 private:
  static double open_at(double value, const Band& band) {
    return value >= band.at_least && value <= band.at_most ? 1 : 0;
  }

  /// Cuts the line from `start` to `end` where it crosses an edge of the band, and adds a point for each
  /// piece.
  static void add_windows(Point start, Point end, const Band& band, std::vector<Point>& windows) {
    std::vector<Point> cuts{start, end};
    for (const double edge : {band.at_least, band.at_most}) {
      if (edge <= std::min(start.value, end.value) || edge >= std::max(start.value, end.value)) continue;
      cuts.push_back(
          {std::lerp(start.time, end.time, (edge - start.value) / (end.value - start.value)), edge});
    }
    std::ranges::sort(cuts, {}, &Point::time);
    for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
      if (cuts[i].time == cuts[i + 1].time) continue;
      windows.push_back({cuts[i].time, open_at((cuts[i].value + cuts[i + 1].value) / 2, band)});
    }
  }

  std::vector<Point> points_;
  std::vector<Point> changes_;
  std::optional<double> period_;
};

Timetable Timetable::series(std::vector<Point> points, std::optional<double> period) {
  if (points.empty()) throw Error{"a series needs at least one point"};
  double latest = -HUGE_VAL;
  for (const auto [time, value] : points) {
    if (!std::isfinite(time) || !std::isfinite(value)) {
      throw Error{fmt::format("a series has the value {} at time {}; give finite numbers", value, time)};
    }
    if (time <= latest) {
      throw Error{
          fmt::format("a series has the time {} after {}; give each time once, in order", time, latest)};
    }
    latest = time;
  }
  if (period) check_positive("a series", "the period", *period);
  if (period && (points.front().time < 0 || latest >= *period)) {
    throw Error{fmt::format(
        "a series that repeats after {0} has times from {1} to {2}; give times from 0 to below {0}", *period,
        points.front().time, latest)};
  }
  return Timetable{std::make_shared<Series>(std::move(points), period)};
}

}  // namespace holdfast
