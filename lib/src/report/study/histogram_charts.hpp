#pragma once

#include <holdfast/io/results/metric_result.hpp>
#include <span>
#include <vector>
#include "report/chart.hpp"

// A `Spread` has hundreds of bins of unequal widths. These gather them into equal classes.
namespace holdfast::detail::report {

/// About ten classes up to the last quantile, and one for the tail. None if the values hardly differ.
std::vector<Bar> histogram_bars(const Spread& spread);

/// A plot for each, on the same scales so that they can be compared. Exact zeros and the tail stand apart.
std::vector<Plot> histogram_plots(std::span<const Spread* const> spreads, const std::string& unit);

}  // namespace holdfast::detail::report
