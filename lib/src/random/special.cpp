#include "random/special.hpp"
#include <bit>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cstdint>
#include <exception>
#include <numbers>

namespace holdfast::detail {
namespace {

// By default Boost works in long double, which differs between processors and is slow on some.
using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

// Slow but sure. Positive doubles are ordered as their bits are, so 62 steps find the last digit.
double beta_quantile_by_bisection(double alpha, double beta, double p) {
  std::uint64_t low = 0;
  auto high = std::bit_cast<std::uint64_t>(1.0);
  while (high - low > 1) {
    const std::uint64_t middle = low + (high - low) / 2;
    const bool below = boost::math::ibeta(alpha, beta, std::bit_cast<double>(middle), InDoubles{}) < p;
    (below ? low : high) = middle;
  }
  return std::bit_cast<double>(high);
}

}  // namespace

double normal_quantile(double p) { return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p, InDoubles{}); }

double gamma_quantile(double shape, double p) { return boost::math::gamma_p_inv(shape, p, InDoubles{}); }

double beta_quantile(double alpha, double beta, double p) {
  try {
    return boost::math::ibeta_inv(alpha, beta, p, InDoubles{});
  } catch (const std::exception&) {
    // Boost's root finder can lose its way far out in a tail, as it does for shapes 0.5 and 2.
    return beta_quantile_by_bisection(alpha, beta, p);
  }
}

double poisson_cdf(double mean, double count) { return boost::math::gamma_q(count + 1, mean, InDoubles{}); }

double binomial_cdf(double trials, double probability, double count) {
  return count >= trials ? 1 : boost::math::ibetac(count + 1, trials - count, probability, InDoubles{});
}

}  // namespace holdfast::detail
