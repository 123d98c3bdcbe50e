#include "report/scale.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::detail::report {
namespace {

constexpr double widest_value = 1e306;  // leaves room for a range, and for a percentage

}  // namespace

double round_step(double size) {
  const double power = std::pow(10.0, std::floor(std::log10(size)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= size) return factor * power;
  }
  return 10 * power;
}

Scale::Scale(double from, double to, int most_steps, double least_step)
    : low{std::clamp(from, -widest_value, widest_value)}, high{std::clamp(to, -widest_value, widest_value)} {
  const double rough = std::max(to / most_steps - from / most_steps, least_step);
  if (!(rough > 1e-300 && high < 1e300 && low > -1e300)) {
    if (!(high > low)) high = low + std::max(1.0, std::abs(low) / 2);
    step = high - low;
    return;
  }
  constexpr double hair = 1e-9;  // 0.3 / 0.1 is just under 3
  step = round_step(rough);
  low = std::floor(from / step + hair) * step;
  steps = static_cast<int>(std::clamp(std::ceil(to / step - low / step - hair), 1.0, most_steps + 1.0));
  high = edge(steps);
}

}  // namespace holdfast::detail::report
