#pragma once

#include <holdfast/io/results/results.hpp>
#include <optional>
#include <string>
#include "report/chart.hpp"

namespace holdfast::detail::report {

/// How to show a sum: as the metric if it is a single one, and otherwise as a plain number under its own
/// text.
inline MetricInfo terms_of(const Results& results, const std::string& sum) {
  const MetricResult* metric = results.scenarios.empty() ? nullptr : results.scenarios.front().find(sum);
  return metric != nullptr ? MetricInfo{*metric} : MetricInfo{.name = sum, .label = sum};
}

inline Axis axis_of(const MetricInfo& metric) {
  return {.title = metric.label, .unit = metric.fraction ? "" : metric.unit, .percent = metric.fraction};
}

inline std::optional<Range> interval_of(const MeanEstimate& estimate) {
  if (!estimate.mean || !estimate.half_width) return {};
  return Range{*estimate.mean - *estimate.half_width, *estimate.mean + *estimate.half_width};
}

/// By how much a mean is on the right side of the limit.
inline MeanEstimate margin_of(const Decision::Requirement& requirement, MeanEstimate sum) {
  if (sum.mean)
    sum.mean = requirement.at_most ? requirement.limit - *sum.mean : *sum.mean - requirement.limit;
  return sum;
}

/// Whether a finalist was shown to meet the requirements, or if it was not judged on them, seems to.
inline bool seems_feasible(const Decision& decision, const Decision::Finalist& finalist) {
  if (finalist.standing == Decision::Standing::feasible) return true;
  if (finalist.standing == Decision::Standing::infeasible) return false;
  for (std::size_t i = 0; i < decision.requirements.size(); ++i) {
    if (margin_of(decision.requirements[i], finalist.sums[i]).mean.value_or(-1) < 0) return false;
  }
  return true;
}

}  // namespace holdfast::detail::report
