#pragma once

#include <string_view>

namespace holdfast::detail {

/// Throws `Error` unless `value` is finite.
void check_observation(double value);
/// Throws `Error` unless `time` is finite and not before `latest`.
void check_time_order(double time, double latest);
/// Throws `Error` unless `level` is strictly between 0 and 1. `name` is what the user calls it.
void check_confidence(double level, std::string_view name = "confidence level");

}  // namespace holdfast::detail
