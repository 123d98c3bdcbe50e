#pragma once

#include "input/fit/readings.hpp"

namespace holdfast::detail::fit {

/// The estimate from the distribution function alone, at some dozens of points. For rounded values it is the
/// most likely one for their bins. For exact ones it has the greatest product of spacings (Cheng and Amin,
/// 1983), which stays sound where a bound is estimated and the likelihood is not.
Parameters estimate_by_spacings(const Family& family, const Readings& readings);

/// For a family with two bounds and a mode: the member with about the least Anderson-Darling distance.
Parameters estimate_by_distance(const Family& family, const Readings& readings);

}  // namespace holdfast::detail::fit
