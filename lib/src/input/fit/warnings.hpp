#pragma once

#include <string>
#include <vector>
#include "input/fit/analysis.hpp"

namespace holdfast::detail::fit {

/// The warning on rounding that needs no more care than that.
std::string remark_on_rounding(const Rounding& grid);

/// Sentences on what needs care in the observations, which are in the order they were made, or in their best
/// fit.
std::vector<std::string> warnings_on(const std::vector<double>& observations, const Analysis& analysis);

}  // namespace holdfast::detail::fit
