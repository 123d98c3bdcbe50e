#include "input/fit/numerics.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <numbers>

namespace holdfast::detail::fit {
namespace {

// Boost's default, long double, differs between processors.
using Doubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

struct Corner {
  Point at;
  double value;
};

// The simplex method of Nelder and Mead, which Boost lacks. It needs no derivatives, and the triangular
// distribution's likelihood has none.
Point climb(const std::function<double(Point)>& f, Point start, double tolerance) {
  constexpr int max_steps = 400;
  const auto corner = [&](Point at) {
    const double value = f(at);
    return Corner{at, std::isnan(value) ? -HUGE_VAL : value};
  };
  const auto along = [](Point from, Point to, double t) {
    return Point{std::lerp(from[0], to[0], t), std::lerp(from[1], to[1], t)};
  };
  std::array corners{corner(start), corner({start[0] + 0.5, start[1]}), corner({start[0], start[1] + 0.5})};
  auto& [best, middle, worst] = corners;
  for (int step = 0;; ++step) {
    std::sort(corners.begin(), corners.end(),
              [](const Corner& a, const Corner& b) { return a.value > b.value; });
    if (step == max_steps || best.value - worst.value <= tolerance) return best.at;
    const auto center = along(best.at, middle.at, 0.5);
    const auto reflected = corner(along(worst.at, center, 2));
    if (reflected.value > best.value) {
      const auto expanded = corner(along(worst.at, center, 3));
      worst = expanded.value > reflected.value ? expanded : reflected;
    } else if (reflected.value > middle.value) {
      worst = reflected;
    } else if (const auto contracted =
                   corner(along(worst.at, center, reflected.value > worst.value ? 1.5 : 0.5));
               contracted.value > std::max(worst.value, reflected.value)) {
      worst = contracted;
    } else {
      middle = corner(center);
      worst = corner(along(best.at, worst.at, 0.5));
    }
  }
}

}  // namespace

double log_gamma(double x) { return boost::math::lgamma(x, Doubles{}); }

double log_beta(double alpha, double beta) {
  return log_gamma(alpha) + log_gamma(beta) - log_gamma(alpha + beta);
}

double digamma(double x) { return boost::math::digamma(x, Doubles{}); }

double normal_cdf(double x) { return std::erfc(-x / std::numbers::sqrt2) / 2; }

double gamma_cdf(double shape, double x) { return x <= 0 ? 0 : boost::math::gamma_p(shape, x, Doubles{}); }

double beta_cdf(double alpha, double beta, double x) {
  return boost::math::ibeta(alpha, beta, std::clamp(x, 0.0, 1.0), Doubles{});
}

double chi_square_tail(double degrees, double x) {
  return boost::math::gamma_q(degrees / 2, x / 2, Doubles{});
}

double rising_root(const std::function<double(double)>& f, double guess) {
  std::uintmax_t steps = 200;
  const boost::math::tools::eps_tolerance<double> tolerance{40};
  const auto [low, high] = boost::math::tools::bracket_and_solve_root(f, guess, 2.0, true, tolerance, steps);
  return (low + high) / 2;
}

double peak_in_unit_interval(const std::function<double(double)>& f) {
  return boost::math::tools::brent_find_minima([&](double x) { return -f(x); }, 0.0, 1.0, 24).first;
}

// A simplex can come to rest astride a ridge, so a fresh one starts from where the first ended.
Point peak_near(const std::function<double(Point)>& f, Point start, double tolerance) {
  return climb(f, climb(f, start, tolerance), tolerance);
}

}  // namespace holdfast::detail::fit
