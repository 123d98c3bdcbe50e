#pragma once

#include "input/fit/readings.hpp"

namespace holdfast::detail::fit {

/// How far readings are from a distribution.
struct Distances {
  double kolmogorov_smirnov = 0;
  double anderson_darling = 0;
};

Distances distances(const Family& family, const Parameters& parameters, const Readings& readings);

/// The estimate by which a family is tested. It is the one that is reported, unless the family has a mode
/// between two bounds. Their most likely values jump about in a small sample, and a test by them rejects too
/// seldom, so there it is the closest member.
Parameters tested_estimate(const Family& family, const Readings& readings);

/// The p-value of an Anderson-Darling statistic, where `parameters` are the `tested_estimate` of the same
/// readings. Tables for known parameters would pass nearly anything, so this draws samples, reads them in the
/// same way, and fits each again.
double bootstrap_p_value(const Family& family, const Parameters& parameters, const Readings& readings,
                         double statistic);

/// The p-value of the readings for a family.
double p_value(const Family& family, const Readings& readings);

}  // namespace holdfast::detail::fit
