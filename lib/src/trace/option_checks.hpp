#pragma once

namespace holdfast::detail {

/// Throws `Error` unless it is from 0 to 17.
int checked_decimals(int decimals);
/// Of a timeline. Throws `Error` unless it is finite and above 0.
double checked_scale(double scale);
/// Enough decimals to tell apart the times in a run of that length.
int decimals_for_run(double length) noexcept;

}  // namespace holdfast::detail
