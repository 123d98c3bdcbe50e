#pragma once

// Distribution functions and their inverses from Boost.Math, which is slow to compile and so is kept to one
// file. All are for the standard form, with scale 1.
namespace holdfast::detail {

double normal_quantile(double p);
double gamma_quantile(double shape, double p);
double beta_quantile(double alpha, double beta, double p);

/// The probability of at most `count`.
double poisson_cdf(double mean, double count);
double binomial_cdf(double trials, double probability, double count);

}  // namespace holdfast::detail
