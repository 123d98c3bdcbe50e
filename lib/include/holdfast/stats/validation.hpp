#pragma once

#include <holdfast/stats/interval.hpp>
#include <holdfast/stats/summary.hpp>
#include <optional>

namespace holdfast {

/// How a model's mean compares with that of the real system.
struct Validation {
  /// Where the interval on the difference lies.
  enum class Finding {
    within,     ///< wholly within the tolerance: the model is close enough
    outside,    ///< wholly outside it: the model is off by more than the tolerance
    undecided,  ///< across its edge: more data are needed
  };

  Interval difference;                   ///< simulated minus observed
  Finding finding = Finding::undecided;  ///< where that interval lies
};

/// Whether the means differ by at most `tolerance`, with `assurance`. The values of each sample must be
/// independent; a single observed value is taken as exact. Empty with fewer than two simulated values or no
/// observed one. Throws `Error` if `tolerance` is negative, or unless 0 < assurance < 1.
std::optional<Validation> validate(const Summary& simulated, const Summary& observed, double tolerance,
                                   double assurance = 0.95);

}  // namespace holdfast
