#include "input/fit/rounding.hpp"

#include <algorithm>
#include <vector>

namespace holdfast::detail::fit {
namespace {

struct Tie {
  double value;
  double count;
};

// Each value but 0, which lies on every grid and so tells nothing. Differences of rounded times, such as
// 0.3 - 0.2 and 0.2 - 0.1, are equal but for their last bits.
std::vector<Tie> ties_in(const Sample& sample) {
  std::vector<Tie> ties;
  for (const double value : sample.values) {
    if (value == 0) continue;
    if (ties.empty() || value - ties.back().value > 1e-8 * std::min(sample.sd, std::abs(value))) {
      ties.push_back({value, 0});
    }
    ++ties.back().count;
  }
  return ties;
}

double count_on(const Rounding& grid, const std::vector<Tie>& ties) {
  double count = 0;
  for (const auto [value, times] : ties) count += grid.holds(value) ? times : 0;
  return count;
}

// The greatest step that holds nearly all: a power of ten, a unit of time in a longer one, or the least gap.
double finest_step(const std::vector<Tie>& others, double anchor, double least_gap, double range) {
  std::vector<double> steps{1.0 / 24, 1.0 / 60, 1.0 / 1440, 1.0 / 3600, 1.0 / 86400};
  const double top = std::floor(std::log10(range));
  for (int digits = 0; digits < 10; ++digits) steps.push_back(std::pow(10, top - digits));
  // That gap may have lost digits in print, so it gives way to a few of a usual step that come to the same.
  const auto usual = std::ranges::find_if(steps, [&](double step) {
    return least_gap < 30.5 * step && std::abs(std::round(least_gap / step) * step / least_gap - 1) < 2e-4;
  });
  steps.push_back(usual == steps.end() ? least_gap : std::round(least_gap / *usual) * *usual);
  std::sort(steps.rbegin(), steps.rend());
  double all = 0;
  for (const Tie& tie : others) all += tie.count;
  for (const double step : steps) {
    if (step <= range && count_on({step, anchor}, others) >= 0.9 * all) return step;
  }
  return 0;
}

// Whether far more of the values on `fine` lie on `coarse` than chance would put there. A narrow peak does
// that too, so a moderate excess counts only where the grid is fine beside the values' spread.
bool heaps_on(const Rounding& coarse, const Rounding& fine, const std::vector<Tie>& others, double spread) {
  const double count = count_on(fine, others);
  const double chance = fine.step / coarse.step;
  const double surplus = count_on(coarse, others) - chance * count;
  if (surplus <= 4 * std::sqrt(count * chance * (1 - chance))) return false;
  return surplus / (count * (1 - chance)) >= (coarse.step <= spread / 2 ? 0.2 : 0.8);
}

}  // namespace

double Rounding::at(double steps) const {
  const double value = anchor + steps * step;
  return std::abs(value) < 0.01 * step ? 0 : value;
}

bool Rounding::holds(double value) const {
  const double steps = steps_to(value);
  return std::abs(steps - std::round(steps)) < 0.005;
}

Rounding find_rounding(const Sample& sample) {
  auto ties = ties_in(sample);
  if (ties.size() == sample.values.size() || ties.empty()) return {};
  const double range = sample.max - sample.min;
  double least_gap = range;
  for (std::size_t i = 1; i < ties.size(); ++i)
    least_gap = std::min(least_gap, ties[i].value - ties[i - 1].value);

  // The most frequent value lies on the coarsest grid. The others are the evidence.
  const auto most = std::ranges::max_element(ties, {}, &Tie::count);
  const double anchor = most->value;
  ties.erase(most);
  Rounding grid{finest_step(ties, anchor, least_gap, range), anchor};
  const double spread = sample.quantile(0.75) - sample.quantile(0.25);
  for (bool grew = grid.step > 0; grew;) {
    grew = false;
    for (const double factor : {5, 2, 3, 10, 7}) {
      const Rounding coarser{grid.step * factor, anchor};
      if (coarser.step > range || !heaps_on(coarser, grid, ties, spread)) continue;
      grid = coarser;
      grew = true;
      break;
    }
  }
  // Where the grid goes through 0, counting from there keeps the anchor's last digits out of it.
  if (grid.step > 0 && grid.holds(0)) grid.anchor = 0;
  return grid;
}

}  // namespace holdfast::detail::fit
