#pragma once

#include "study/analysis/totals.hpp"

namespace holdfast::detail {

/// Decides when a study with a precision has replicated enough.
class PrecisionJudge {
 public:
  explicit PrecisionJudge(const Plan& plan);

  /// Call it each time `totals` has one more replication of every scenario, `replications` in all.
  bool satisfied(const Totals& totals, std::uint64_t replications);

 private:
  bool all_have_variety(const Totals& totals);

  const Plan& plan_;
  std::vector<std::size_t> seen_;   // replications of each scenario that are in the summaries
  std::vector<Summary> summaries_;  // by scenario, then by judged metric
  std::size_t doubted_ = 0;         // the summary that last had too little variety, which is tried first
};

/// Whether the half width is at most `precision` times the size of the mean.
bool is_precise(const MeanEstimate& estimate, double precision);

/// How many of the samples differ from a value that more than half of them have. Empty if there is no such
/// value. With few exceptions, Student's interval is far too narrow.
std::optional<std::size_t> count_exceptions(const std::vector<Sample>& samples);

/// With this many exceptions, the interval on a rare event covers about as often as it says.
inline constexpr std::size_t enough_exceptions = 15;

MeanEstimate estimate_of(const Summary& summary, double confidence);

}  // namespace holdfast::detail
