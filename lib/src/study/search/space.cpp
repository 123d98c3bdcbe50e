#include "study/search/space.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace holdfast::detail::search {
namespace {

constexpr int continuum_digits = 5;

// By how much a point is over the limit. Rounding is forgiven, so that 0.1 + 0.2 is at most 0.3.
double excess_of(const Space& space, const Restriction& restriction, const Point& point) {
  const auto& offsets = restriction.offsets;
  double sum = offsets.empty() ? 0 : offsets[offsets.size() > 1 ? static_cast<std::size_t>(point[0]) : 0];
  double size = std::isfinite(sum) ? std::abs(sum) : 0;
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (restriction.weights[i] == 0) continue;
    const double term = restriction.weights[i] * space.axes[i].value_at(point[i]);
    sum += term;
    if (std::isfinite(term)) size += std::abs(term);
  }
  const double rounding = 1e-12 * size;
  if (restriction.strict ? sum < restriction.limit - rounding : sum <= restriction.limit + rounding) return 0;
  return std::max(sum - restriction.limit, std::numeric_limits<double>::min());
}

// The place on one axis that takes `excess` off a sum, or as much of it as the axis can.
double place_that_sheds(const Axis& axis, double place, double weight, double excess) {
  const double direction = weight > 0 ? -1 : 1;
  if (axis.is_continuum()) {
    const double least =
        std::pow(10.0, std::floor(std::log10(axis.last() - axis.first())) - continuum_digits);
    return axis.snapped(place + direction * std::max(least, excess / std::abs(weight)));
  }
  const double next = axis.snapped(place + direction);
  if (next == place) return place;
  const double levels = std::ceil(excess / std::abs(weight * (axis.value_at(next) - axis.value_at(place))));
  return std::isfinite(levels) ? axis.snapped(place + direction * std::max(levels, 1.0)) : next;
}

}  // namespace

double rounded(double value, double size, int digits) {
  const double decimals = digits - std::floor(std::log10(std::abs(size)));
  if (!(std::abs(decimals) <= 22)) return value;  // a higher power of 10 is not exact
  const double scale = std::pow(10.0, std::abs(decimals));
  return (decimals >= 0 ? std::round(value * scale) / scale : std::round(value / scale) * scale) + 0.0;
}

Axis Axis::steps(double low, double step, std::uint64_t count) {
  Axis axis{0, static_cast<double>(count - 1)};
  axis.low_ = low;
  axis.step_ = step;
  return axis;
}

Axis Axis::list(std::vector<double> values) {
  Axis axis = steps(0, 1, values.size());
  axis.values_ = std::move(values);
  return axis;
}

Axis Axis::choices(std::size_t count) {
  Axis axis = steps(0, 1, count);
  axis.ordered_ = false;
  return axis;
}

double Axis::value_at(double place) const {
  if (!values_.empty()) return values_[static_cast<std::size_t>(place)];
  return step_ ? low_ + *step_ * place : place;
}

double Axis::place_at(double share) const {
  return snapped(step_ ? std::floor(share * (last_ + 1)) : first_ + share * (last_ - first_));
}

double Axis::snapped(double place) const {
  if (place <= first_ || place >= last_) return place <= first_ ? first_ : last_;
  // Adding 0 turns -0 into 0.
  return std::clamp(step_ ? std::round(place) : rounded(place, last_ - first_, continuum_digits), first_,
                    last_) +
         0.0;
}

bool Space::allows(const Point& point) const {
  return std::ranges::all_of(restrictions,
                             [&](const auto& each) { return excess_of(*this, each, point) == 0; });
}

bool Space::repair(Point& point, Stream& random) const {
  for (std::size_t tries = 40 * axes.size(); tries > 0; --tries) {
    if (allows(point)) return true;
    const Restriction& restriction = restrictions[any_below(restrictions.size(), random)];
    const std::size_t i = any_below(axes.size(), random);
    const double excess = excess_of(*this, restriction, point);
    if (excess != 0 && i == 0 && restriction.offsets.size() > 1)
      point[0] = axes[0].place_at(random.uniform());
    if (!(excess > 0) || restriction.weights[i] == 0) continue;
    // Often only a part, so that the axes share the change.
    const double part = std::min(1.0, 2 * random.uniform());
    point[i] = place_that_sheds(axes[i], point[i], restriction.weights[i], part * excess);
  }
  return allows(point);
}

std::optional<Point> Space::draw(Stream& random) const {
  Point point(axes.size());
  for (int tries = 0; tries < 200; ++tries) {
    for (std::size_t i = 0; i < axes.size(); ++i) point[i] = axes[i].place_at(random.uniform());
    // A repair ends on the edge of what is allowed, so it is the second choice.
    if (tries < 20 ? allows(point) : repair(point, random)) return point;
  }
  return std::nullopt;
}

std::optional<std::vector<Point>> Space::listed(std::size_t most) const {
  double count = 1;
  for (const Axis& axis : axes) {
    if (axis.is_continuum()) return std::nullopt;
    count *= axis.last() + 1;
  }
  if (count > 5e6) return std::nullopt;
  std::vector<Point> points;
  Point point(axes.size());
  for (auto left = static_cast<std::size_t>(count); left > 0; --left) {
    if (allows(point)) points.push_back(point);
    if (points.size() > most) return std::nullopt;
    for (std::size_t i = axes.size(); i > 0; --i) {
      point[i - 1] = point[i - 1] < axes[i - 1].last() ? point[i - 1] + 1 : 0;
      if (point[i - 1] != 0) break;
    }
  }
  return points;
}

}  // namespace holdfast::detail::search
