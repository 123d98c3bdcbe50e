#pragma once

#include <span>

namespace holdfast::detail {

/// The sum of `weights`. Throws `Error` unless all are finite and at least 0, and some are above 0.
double total_weight(std::span<const double> weights);

}  // namespace holdfast::detail
