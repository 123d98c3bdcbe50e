#pragma once

#include <array>
#include "input/fit/sample.hpp"

// Maximum-likelihood estimates. Each function needs a sample that its family has no objection to.
namespace holdfast::detail::fit {

using Parameters = std::array<double, 3>;

struct Estimate {
  Parameters parameters;
  double log_likelihood;
};

Estimate estimate_exponential(const Sample& sample);       // mean
Estimate estimate_erlang(const Sample& sample);            // stages, mean
Estimate estimate_gamma(const Sample& sample);             // shape, scale
Estimate estimate_weibull(const Sample& sample);           // shape, scale
Estimate estimate_lognormal(const Sample& sample);         // mean and sd of the logarithm
Estimate estimate_normal(const Sample& sample);            // mean, sd
Estimate estimate_truncated_normal(const Sample& sample);  // mean and sd before the cut at 0
Estimate estimate_uniform(const Sample& sample);           // low, high
Estimate estimate_triangular(const Sample& sample);        // low, mode, high
Estimate estimate_pert(const Sample& sample);              // low, mode, high
Estimate estimate_beta(const Sample& sample);              // alpha, beta, between 0 and 1

}  // namespace holdfast::detail::fit
