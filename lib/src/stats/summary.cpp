#include <holdfast/stats/summary.hpp>

#include <algorithm>
#include "stats/checks.hpp"

namespace holdfast {

[[gnu::noinline]] void Summary::prepare_for(double value) {
  detail::check_observation(value);
  move_center(mean().value_or(value));
  min_ = std::min(min_, value);
  max_ = std::max(max_, value);
}

void Summary::move_center(double center) noexcept {
  if (count_ > 0) {
    const double step = center_ - center;
    const double steps = static_cast<double>(count_) * step;
    squares_ += step * (2 * deviations_ + steps);
    deviations_ += steps;
  }
  center_ = center;
}

void Summary::merge(const Summary& other) noexcept {
  if (other.count_ == 0) return;
  Summary part = other;
  const double center = (sum_ + part.sum_) / static_cast<double>(count_ + part.count_);
  min_ = std::min(min_, part.min_);
  max_ = std::max(max_, part.max_);
  move_center(std::clamp(center, min_, max_));
  part.move_center(center_);
  count_ += part.count_;
  sum_ += part.sum_;
  deviations_ += part.deviations_;
  squares_ += part.squares_;
}

std::optional<double> Summary::mean() const noexcept {
  if (count_ == 0) return {};
  return std::clamp(sum_ / static_cast<double>(count_), min_, max_);
}

std::optional<double> Summary::variance() const noexcept {
  if (count_ < 2) return {};
  const auto n = static_cast<double>(count_);
  return std::max(squares_ - deviations_ * deviations_ / n, 0.0) / (n - 1);
}

std::optional<double> Summary::min() const noexcept {
  if (count_ == 0) return {};
  return min_;
}

std::optional<double> Summary::max() const noexcept {
  if (count_ == 0) return {};
  return max_;
}

}  // namespace holdfast
