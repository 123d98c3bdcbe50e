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
  const Plan& plan_;
  std::vector<std::size_t> seen_;   // replications of each scenario that are in the summaries
  std::vector<Summary> summaries_;  // by scenario, then by judged metric
};

/// Whether the half width is at most `precision` times the size of the mean.
bool is_precise(const MeanEstimate& estimate, double precision);

MeanEstimate estimate_of(const Summary& summary, double confidence);

}  // namespace holdfast::detail
