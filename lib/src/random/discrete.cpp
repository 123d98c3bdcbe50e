// A stream's draws of whole numbers.
#include <algorithm>
#include <cmath>
#include <holdfast/random/stream.hpp>
#include "random/special.hpp"
#include "random/weights.hpp"

namespace holdfast {
namespace {

// Up to this mean, adding up the probabilities from 0 is the quickest way to a count.
constexpr double short_search = 48;

// The first count whose cumulative probability is above `u`. `ratio(k)` is P(k + 1) / P(k).
template <class Ratio>
std::int64_t search_from_zero(double u, double probability, Ratio ratio) {
  std::int64_t count = 0;
  for (double cumulative = probability; cumulative <= u; ++count) {
    probability *= ratio(static_cast<double>(count));
    if (cumulative + probability == cumulative) break;  // rounding left the total short of `u`
    cumulative += probability;
  }
  return count;
}

// The same, by walking from the normal approximation, which is seldom more than a step away.
template <class Cdf>
std::int64_t search_from_guess(double u, double mean, double sd, double most, Cdf cdf) {
  double count = std::clamp(std::round(mean + sd * detail::normal_quantile(u)), 0.0, most);
  while (count < most && cdf(count) <= u) ++count;
  while (count > 0 && cdf(count - 1) > u) --count;
  return static_cast<std::int64_t>(count);
}

std::int64_t poisson_quantile(double mean, double u) {
  if (mean <= short_search)
    return search_from_zero(u, std::exp(-mean), [&](double k) { return mean / (k + 1); });
  return search_from_guess(u, mean, std::sqrt(mean), detail::infinity,
                           [&](double k) { return detail::poisson_cdf(mean, k); });
}

std::int64_t binomial_quantile(std::int64_t trials, double p, double u) {
  if (p > 0.5) return trials - binomial_quantile(trials, 1 - p, 1 - u);
  const auto n = static_cast<double>(trials);
  if (n * p <= short_search) {
    const double odds = p / (1 - p);
    return search_from_zero(u, std::exp(n * std::log1p(-p)),
                            [&](double k) { return odds * (n - k) / (k + 1); });
  }
  return search_from_guess(u, n * p, std::sqrt(n * p * (1 - p)), n,
                           [&](double k) { return detail::binomial_cdf(n, p, k); });
}

// Uniform from 0 to `last`, with no bias: Lemire's method, which divides only when it may have to redraw.
std::uint64_t unbiased_up_to(detail::Engine& engine, std::uint64_t last) {
  const std::uint64_t size = last + 1;
  if (size == 0) return engine.next();
  while (true) {
    const auto product = static_cast<__uint128_t>(engine.next()) * size;
    const auto fraction = static_cast<std::uint64_t>(product);
    if (fraction >= size || fraction >= -size % size) return static_cast<std::uint64_t>(product >> 64);
  }
}

}  // namespace

double detail::total_weight(std::span<const double> weights) {
  double total = 0;
  for (const double weight : weights) {
    require_not_negative("discrete: each weight", weight);
    total += weight;
  }
  require_positive("discrete: the sum of the weights", total);
  return total;
}

std::int64_t Stream::integer(std::int64_t low, std::int64_t high) {
  if (low > high) detail::refuse_bounds("integer", static_cast<double>(low), static_cast<double>(high));
  const std::uint64_t last = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
  const std::uint64_t offset =
      fast() ? unbiased_up_to(engine_, last)
             : std::min(static_cast<std::uint64_t>((static_cast<double>(last) + 1) * uniform()), last);
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(low) + offset);
}

std::size_t Stream::discrete(std::span<const double> weights) {
  const double total = detail::total_weight(weights);
  const double target = total * uniform();
  double cumulative = 0;
  for (std::size_t index = 0;; ++index) {
    cumulative += weights[index];
    if (cumulative > target || cumulative == total) return index;
  }
}

std::int64_t Stream::poisson(Mean mean) {
  detail::require_not_negative("Poisson: the mean", mean.value);
  detail::require_at_most_a_billion("Poisson: the mean", mean.value);
  std::int64_t count = 0;
  double period = mean.value;
  // Ahrens and Dieter: jump over most events at once, since the time of the n-th is a gamma draw.
  while (fast() && period > short_search) {
    const auto events = static_cast<std::int64_t>(period * 7 / 8);
    const double time = standard_gamma(static_cast<double>(events));
    if (time >= period) return count + binomial(events - 1, period / time);
    count += events;
    period -= time;
  }
  return count + poisson_quantile(period, uniform());
}

std::int64_t Stream::binomial(std::int64_t trials, double probability) {
  detail::require_not_negative("binomial: the number of trials", static_cast<double>(trials));
  detail::require_at_most_a_billion("binomial: the number of trials", static_cast<double>(trials));
  detail::require_probability("binomial: the probability", probability);
  std::int64_t count = 0;
  // Settle half of the trials at once, since the median of their uniform numbers is a beta draw.
  while (fast() && static_cast<double>(trials) * std::min(probability, 1 - probability) > short_search) {
    const std::int64_t rank = trials / 2 + 1;
    const double median = standard_beta(static_cast<double>(rank), static_cast<double>(trials + 1 - rank));
    if (median >= probability) {
      trials = rank - 1;
      probability /= median;
    } else {
      count += rank;
      trials -= rank;
      probability = (probability - median) / (1 - median);
    }
  }
  return count + binomial_quantile(trials, probability, uniform());
}

std::int64_t Stream::geometric(double probability) {
  // Below this a draw might not fit in the result.
  if (std::isnan(probability) || probability < 1e-16 || probability > 1) {
    detail::refuse_parameter("geometric: the probability", "from 1e-16 to 1", probability);
  }
  return static_cast<std::int64_t>(std::log1p(-uniform()) / std::log1p(-probability));
}

}  // namespace holdfast
