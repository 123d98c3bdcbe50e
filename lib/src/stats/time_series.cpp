#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/stats/time_series.hpp>
#include <utility>
#include "stats/checks.hpp"

namespace holdfast {

void TimeSeries::Cell::merge(const Cell& other) noexcept {
  weight += other.weight;
  sum += other.sum;
  min = std::min(min, other.min);
  max = std::max(max, other.max);
}

TimeSeries::TimeSeries(double start_time, std::size_t max_buckets)
    : start_{start_time}, latest_{start_time}, cells_(max_buckets) {
  detail::check_time_order(start_time, start_time);
  if (max_buckets < 2)
    throw Error{fmt::format("a time series needs at least 2 buckets, not {}", max_buckets)};
}

void TimeSeries::reach(double time) {
  detail::check_time_order(time, latest_);
  const double elapsed = time - start_;
  detail::check_time_order(elapsed, 0);
  latest_ = time;
  if (elapsed == 0) return;
  const auto size = static_cast<double>(cells_.size());
  if (width_ == 0) {
    width_ = std::ldexp(1.0, std::ilogb(std::max(elapsed / size, std::numeric_limits<double>::min())));
  }
  for (; elapsed >= width_ * size; width_ *= 2) {
    for (std::size_t i = 1; i < cells_.size(); ++i) cells_[i / 2].merge(std::exchange(cells_[i], {}));
  }
}

std::size_t TimeSeries::cell_at(double time) const noexcept {
  return width_ == 0 ? 0 : static_cast<std::size_t>((time - start_) / width_);
}

void TimeSeries::add(double time, double value) {
  detail::check_observation(value);
  reach(time);
  cells_[cell_at(time)].merge({1, value, value, value});
}

void TimeSeries::add_span(double from, double to, double value) {
  detail::check_observation(value);
  detail::check_time_order(from, latest_);
  detail::check_time_order(to, from);
  reach(to);
  const std::size_t first = cell_at(from);
  for (std::size_t i = first; i <= cell_at(to); ++i) {
    const double edge = static_cast<double>(i) * width_;
    const double overlap = std::min(to - start_, edge + width_) - std::max(from - start_, edge);
    if (overlap > 0 || i == first) cells_[i].merge({overlap, overlap * value, value, value});
  }
}

std::vector<TimeSeries::Bucket> TimeSeries::buckets() const {
  std::vector<Bucket> all;
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const Cell& cell = cells_[i];
    if (cell.min > cell.max) continue;
    const double start = start_ + static_cast<double>(i) * width_;
    const double mean = cell.weight > 0 ? cell.sum / cell.weight : (cell.min + cell.max) / 2;
    all.push_back(
        {start, std::min(start + width_, latest_), std::clamp(mean, cell.min, cell.max), cell.min, cell.max});
  }
  return all;
}

}  // namespace holdfast
