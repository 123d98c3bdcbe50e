#pragma once

#include <array>
#include <functional>

// Special functions and searches. Boost.Math is slow to compile, so it is kept to one file.
namespace holdfast::detail::fit {

double log_gamma(double x);
double log_beta(double alpha, double beta);
double digamma(double x);

/// Distribution functions of the standard forms.
double normal_cdf(double x);
double gamma_cdf(double shape, double x);
double beta_cdf(double alpha, double beta, double x);
/// The chance that a chi-square variable exceeds `x`.
double chi_square_tail(double degrees, double x);

/// Where `f`, which rises with its positive argument, is 0.
double rising_root(const std::function<double(double)>& f, double guess);

/// Where `f` is greatest between 0 and 1.
double peak_in_unit_interval(const std::function<double(double)>& f);

using Point = std::array<double, 2>;

/// A local maximum of `f`, to within `tolerance` in its value. Its arguments should vary on a scale of 1.
Point peak_near(const std::function<double(Point)>& f, Point start, double tolerance);

}  // namespace holdfast::detail::fit
