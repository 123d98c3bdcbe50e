#include "study/search/breeding.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::detail::search {
namespace {

// Rounds at random, so that a small move on whole numbers is not always lost. One that would leave the axis
// goes half the way to its end, or all the way.
double moved(const Axis& axis, double from, double to, Stream& random) {
  const double inside = std::clamp(to, axis.first(), axis.last());
  if (inside != to) to = random.bernoulli(0.5) ? inside : (from + inside) / 2;
  return axis.snapped(axis.is_continuum() ? to : std::floor(to + random.uniform()));
}

// Changes one or two axes of a point: mostly by a little, and now and then by anything. That brings back
// values that the population has lost, and tries the neighbors once it has gathered.
void jolt(const Space& space, Point& point, Stream& random) {
  for (std::size_t changes = 1 + any_below(2, random); changes > 0; --changes) {
    const std::size_t i = any_below(point.size(), random);
    const Axis& axis = space.axes[i];
    if (!axis.is_ordered() || random.bernoulli(0.2)) {
      point[i] = axis.place_at(random.uniform());
      continue;
    }
    const double reach = (axis.last() - axis.first()) * std::pow(10, random.uniform(-3, -0.7));
    const double size = axis.is_continuum() ? reach : std::max(1.0, reach);
    point[i] = moved(axis, point[i], point[i] + (random.bernoulli(0.5) ? size : -size), random);
  }
}

Point crossed(const Space& space, const Samples& samples, std::span<const Member> population,
              const Member& child, Stream& random) {
  const auto any_of_first = [&](std::size_t count) -> const Point& {
    return samples.point(population[any_below(count, random)].design);
  };
  Point point = samples.point(child.design);
  const Point& guide = any_of_first(std::min(population.size(), population.size() / 5 + 2));
  const Point& one = any_of_first(population.size());
  const Point& other = any_of_first(population.size());
  const std::size_t surely = any_below(point.size(), random);
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (i != surely && !random.bernoulli(child.crossover)) continue;
    if (space.axes[i].is_ordered()) {
      const double move = child.stride * (guide[i] - point[i] + one[i] - other[i]);
      point[i] = moved(space.axes[i], point[i], point[i] + move, random);
    } else if (random.bernoulli(child.stride)) {
      point[i] = random.bernoulli(0.6) ? guide[i] : one[i];
    }
  }
  return point;
}

}  // namespace

std::optional<Member> breed(const Space& space, Samples& samples, std::span<const Member> population,
                            std::size_t parent, Stream& random) {
  Member child = population[parent];
  if (random.bernoulli(0.3)) child.stride = random.uniform(0.3, 1);
  if (random.bernoulli(0.3)) child.crossover = random.uniform();
  Point point = crossed(space, samples, population, child, random);
  if (random.bernoulli(0.1)) jolt(space, point, random);
  for (int tries = 0; tries < 10; ++tries) {
    const auto is_there = [&](const Member& member) { return samples.point(member.design) == point; };
    if (space.repair(point, random) && std::ranges::none_of(population, is_there)) {
      child.design = samples.id_of(point);
      return child;
    }
    jolt(space, point, random);
  }
  return std::nullopt;
}

}  // namespace holdfast::detail::search
