#pragma once

#include <holdfast/io/results/metric_result.hpp>
#include <holdfast/stats/histogram.hpp>

namespace holdfast::detail {

/// Empty if it has no observations.
std::optional<Spread> spread_of(const Histogram& histogram);

}  // namespace holdfast::detail
