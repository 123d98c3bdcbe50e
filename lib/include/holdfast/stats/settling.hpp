#pragma once

#include <cstddef>
#include <optional>
#include <span>

namespace holdfast {

/// How many values to drop from the start of `series` as warm-up, by MSER-5: the multiple of 5 that leaves
/// the least standard error. Empty if there are fewer than 50 values, or if the best is to drop half or more,
/// which means that the run is too short. Throws `Error` if a value is not finite.
std::optional<std::size_t> suggest_warmup(std::span<const double> series);

/// Whether `series`, such as a queue's mean length in equal spans of time, rises steadily to its end, and so
/// has no long-run mean to estimate. It errs toward false, and is false with fewer than 10 values. Throws
/// `Error` if a value is not finite.
bool keeps_growing(std::span<const double> series);

}  // namespace holdfast
