#include "study/analysis/precision.hpp"
#include <cmath>
#include <holdfast/stats/interval.hpp>

namespace holdfast::detail {

bool is_precise(const MeanEstimate& estimate, double precision) {
  return estimate.mean && estimate.half_width && *estimate.half_width <= precision * std::abs(*estimate.mean);
}

MeanEstimate estimate_of(const Summary& summary, double confidence) {
  const auto interval = confidence_interval(summary, confidence);
  return {summary.mean(), interval ? std::optional{interval->half_width} : std::nullopt, summary.count()};
}

PrecisionJudge::PrecisionJudge(const Plan& plan)
    : plan_{plan}, seen_(plan.width()), summaries_(plan.width() * plan.judged.size()) {}

bool PrecisionJudge::satisfied(const Totals& totals, std::uint64_t replications) {
  const auto& options = plan_.options;
  if (!options.precision || replications < plan_.least_replications) return false;
  if (options.antithetic && replications % 2 != 0) return false;

  bool precise = true;
  for (std::size_t scenario = 0; scenario < plan_.width(); ++scenario) {
    const auto done = totals[scenario].replications.size();
    if (done == 0) continue;  // a scenario that always fails must not keep the others going to the cap
    for (std::size_t i = 0; i < plan_.judged.size(); ++i) {
      auto& summary = summaries_[scenario * plan_.judged.size() + i];
      if (const auto metric = totals.find(plan_.judged[i])) {
        totals.summarize(scenario, *metric, summary, seen_[scenario]);
      }
      precise = precise && is_precise(estimate_of(summary, options.confidence), *options.precision);
    }
    seen_[scenario] = done;
  }
  return precise;
}

}  // namespace holdfast::detail
