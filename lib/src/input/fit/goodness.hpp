#pragma once

#include "input/fit/family.hpp"

namespace holdfast::detail::fit {

/// How far a sample is from a distribution.
struct Distances {
  double kolmogorov_smirnov = 0;
  double anderson_darling = 0;
};

Distances distances(const Family& family, const Parameters& parameters, const Sample& sample);

/// The p-value of an Anderson-Darling statistic, where `parameters` were estimated from the same `size`
/// values. Tables for known parameters would pass nearly anything, so this draws samples and fits each again.
double bootstrap_p_value(const Family& family, const Parameters& parameters, std::size_t size,
                         double statistic);

}  // namespace holdfast::detail::fit
