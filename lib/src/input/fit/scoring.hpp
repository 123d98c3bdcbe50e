#pragma once

#include <array>
#include <functional>
#include <vector>

namespace holdfast::detail::fit {

using Triple = std::array<double, 3>;

/// The sum of each weight times the logarithm of its share. It is minus infinity if `shares` is empty, or if
/// one that has weight is not positive.
double weighted_log_sum(const std::vector<double>& weights, const std::vector<double>& shares);

/// A local maximum of that sum, from the origin, in the coordinates that are `free`. They should vary on a
/// scale of 1. Gives the origin if the sum is not finite there.
Triple most_likely_shares(const std::function<std::vector<double>(const Triple&)>& shares_at,
                          const std::vector<double>& weights, const std::array<bool, 3>& free);

}  // namespace holdfast::detail::fit
