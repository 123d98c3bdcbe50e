#pragma once

#include <limits>

// Checks on the parameters of draws: a comparison inline, the message out of line. NaN fails them all.
namespace holdfast::detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Throw `Error`: "`what` must be `rule`, not `value`", and the like for a pair of bounds.
[[noreturn]] void refuse_parameter(const char* what, const char* rule, double value);
[[noreturn]] void refuse_bounds(const char* distribution, double low, double high);

inline void require_finite(const char* what, double value) {
  if (!(__builtin_fabs(value) < infinity)) refuse_parameter(what, "finite", value);
}

inline void require_positive(const char* what, double value) {
  if (value > 0 && value < infinity) return;
  refuse_parameter(what, "finite and above 0", value);
}

inline void require_not_negative(const char* what, double value) {
  if (value >= 0 && value < infinity) return;
  refuse_parameter(what, "finite and at least 0", value);
}

inline void require_probability(const char* what, double value) {
  if (value >= 0 && value <= 1) return;
  refuse_parameter(what, "from 0 to 1", value);
}

inline void require_bounds(const char* distribution, double low, double high) {
  if (high - low >= 0 && high - low < infinity) return;
  refuse_bounds(distribution, low, high);
}

/// For shapes and counts. Beyond this the quantile functions get slow and lose digits.
inline void require_at_most_a_billion(const char* what, double value) {
  if (value > 1e9) refuse_parameter(what, "at most 1e9 (beyond that, draw from a normal)", value);
}

}  // namespace holdfast::detail
