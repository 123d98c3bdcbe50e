#include "input/fit/readings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace holdfast::detail::fit {
namespace {

std::vector<Readings::Bin> bins_of(const Sample& sample, const Rounding& grid, bool without_zeros) {
  std::vector<Readings::Bin> bins;
  const auto add = [&](double value, std::size_t count) {
    if (count == 0 || (without_zeros && value == 0)) return;
    if (grid.step == 0 || bins.empty() || bins.back().value != value) bins.push_back({value, 0});
    bins.back().count += static_cast<double>(count);
  };
  for (auto first = sample.values.begin(); first != sample.values.end();) {
    if (grid.step == 0) {
      add(*first++, 1);
      continue;
    }
    const auto last =
        std::find_if(first, sample.values.end(), [&](double x) { return x - *first > 1e-6 * grid.step; });
    const auto count = static_cast<std::size_t>(last - first);
    // Those halfway between two points go half to each.
    const double steps = grid.steps_to(*first);
    add(grid.at(std::round(steps - 1e-5)), count / 2);
    add(grid.at(std::round(steps + 1e-5)), count - count / 2);
    first = last;
  }
  if (bins.empty()) throw std::range_error{"only zeros"};
  return bins;
}

// What is never negative is not made so, and shares stay under 1.
Sample spread_over(const std::vector<Readings::Bin>& bins, double step) {
  const double floor = bins.front().value >= 0 ? 0 : -HUGE_VAL;
  const double ceiling = floor == 0 && std::abs(bins.back().value - 1) < 1e-9 && step < 1 ? 1 : HUGE_VAL;
  std::vector<double> values;
  for (const auto [value, count] : bins) {
    const double low = std::max(floor, value - step / 2);
    const double spacing = (std::min(ceiling, value + step / 2) - low) / count;
    for (int i = 0; i < static_cast<int>(count); ++i) values.push_back(low + (i + 0.5) * spacing);
  }
  return Sample{std::move(values)};
}

// A time between two stamps is read as under the edge with the mean chance over the step around that edge.
// This is Gauss and Legendre's rule. From 0 it is taken in the square root, as a density can be infinite
// there.
double read_below(const Family& family, const Parameters& parameters, const Rounding& grid, double edge) {
  if (!grid.of_stamps || grid.step == 0) return family.cdf(parameters, edge);
  constexpr std::array<std::pair<double, double>, 3> nodes{
      {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};
  const double start = edge - grid.step / 2;
  const bool from_zero = std::abs(start) < 0.01 * grid.step;
  double sum = 0;
  for (const auto& [t, weight] : nodes) {
    sum += weight * (from_zero ? 2 * t : 1) *
           family.cdf(parameters, start + grid.step * (from_zero ? t * t : t));
  }
  return sum;
}

}  // namespace

Readings::Readings(const Sample& sample, const Rounding& grid, bool without_zeros)
    : rounding{grid},
      drops_zeros{without_zeros},
      bins{bins_of(sample, grid, without_zeros)},
      spread{spread_over(bins, grid.step)} {
  const double fullest = std::ranges::max_element(bins, {}, &Bin::count)->count;
  coarse = fullest > std::sqrt(spread.size) / 2 && grid.step > 0;
}

double Readings::chance_dropped(const Family& family, const Parameters& parameters) const {
  return drops_zeros ? read_below(family, parameters, rounding, rounding.step / 2) : 0;
}

double Readings::chance_below(const Family& family, const Parameters& parameters, double edge) const {
  const double dropped = chance_dropped(family, parameters);
  return std::max(0.0, read_below(family, parameters, rounding, edge) - dropped) / (1 - dropped);
}

double Readings::chance_through(const Family& family, const Parameters& parameters, const Bin& bin) const {
  return chance_below(family, parameters, bin.value + rounding.step / 2);
}

double Readings::chance_before(const Family& family, const Parameters& parameters, const Bin& bin) const {
  return chance_below(family, parameters, bin.value - rounding.step / 2);
}

double Readings::log_likelihood(const Family& family, const Parameters& parameters) const {
  double sum = 0;
  auto first = spread.values.begin();
  for (const Bin& bin : bins) {
    const double chance =
        rounding.step == 0 ? 0
                           : chance_through(family, parameters, bin) - chance_before(family, parameters, bin);
    // Far out in a tail, that difference has no digits left.
    sum += bin.count *
           (chance > 1e-12 ? std::log(chance / rounding.step) : family.log_density(parameters, *first));
    first += static_cast<std::ptrdiff_t>(bin.count);
  }
  return sum;
}

Readings Readings::resampled(const Distribution& distribution, std::size_t size, Stream& stream) const {
  std::vector<double> values;
  // Each stamp ends one time and starts the next, so their errors are not independent.
  double phase = rounding.of_stamps && rounding.step > 0 ? stream.uniform() : 0.5;
  for (std::size_t tries = 0; values.size() < size; ++tries) {
    if (tries > 1000 * size) throw std::range_error{"only zeros"};
    double value = distribution.draw(stream);
    if (rounding.step > 0) {
      const double steps = rounding.steps_to(value) + phase;
      value = rounding.at(std::floor(steps));
      if (rounding.of_stamps) phase = steps - std::floor(steps);
    }
    if (!drops_zeros || value > 0) values.push_back(value);
  }
  Readings readings{Sample{std::move(values)}, rounding, drops_zeros};
  readings.coarse = coarse;
  return readings;
}

}  // namespace holdfast::detail::fit
