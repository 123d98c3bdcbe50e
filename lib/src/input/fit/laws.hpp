#pragma once

#include "input/fit/estimate.hpp"

// The distribution function, the logarithm of the density and the standard deviation of each family, with its
// parameters as `estimate.hpp` orders them. The first four take an origin as the third.
namespace holdfast::detail::fit {

struct Law {
  double (*cdf)(const Parameters&, double x);
  double (*log_density)(const Parameters&, double x);
  double (*sd)(const Parameters&);
};

extern const Law exponential_law;
extern const Law gamma_law;
extern const Law weibull_law;
extern const Law lognormal_law;
extern const Law erlang_law;
extern const Law truncated_normal_law;
extern const Law normal_law;
extern const Law uniform_law;
extern const Law triangular_law;
extern const Law pert_law;
extern const Law beta_law;

}  // namespace holdfast::detail::fit
