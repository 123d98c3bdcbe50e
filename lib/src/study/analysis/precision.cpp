#include "study/analysis/precision.hpp"
#include <algorithm>
#include <cmath>
#include <holdfast/stats/interval.hpp>

namespace holdfast::detail {
namespace {

// A figure may be the same in every run by its nature, so the wait for exceptions has to end somewhere.
bool has_variety(const std::vector<Sample>& samples, const StudyOptions& options) {
  constexpr std::uint64_t least_patience = 1000;
  constexpr double least_for_constant = 100;
  const auto exceptions = count_exceptions(samples);
  if (!exceptions || *exceptions >= enough_exceptions) return true;
  if (samples.size() >= std::max(least_patience, options.max_replications / 10)) return true;
  if (*exceptions > 0 || samples.front().value == 0) return false;
  // What was not seen in n runs may still happen in 3 of n.
  return static_cast<double>(samples.size()) >= std::max(least_for_constant, 3 / *options.precision);
}

}  // namespace

std::optional<std::size_t> count_exceptions(const std::vector<Sample>& samples) {
  // Boyer and Moore's vote leaves the one value that can have a majority.
  double usual = 0;
  std::size_t lead = 0;
  for (const auto& sample : samples) {
    if (lead == 0) usual = sample.value;
    lead = sample.value == usual ? lead + 1 : lead - 1;
  }
  const auto alike = static_cast<std::size_t>(std::ranges::count(samples, usual, &Sample::value));
  if (2 * alike <= samples.size()) return {};
  return samples.size() - alike;
}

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
      const auto metric = totals.find(plan_.judged[i]);
      if (metric && !totals[scenario].metric(*metric).pooling) {
        totals.summarize(scenario, *metric, summary, seen_[scenario]);
      } else if (metric && precise) {
        summary = {};
        totals.summarize(scenario, *metric, summary);
      }
      precise = precise && is_precise(estimate_of(summary, options.confidence), *options.precision);
    }
    seen_[scenario] = done;
  }
  return precise && all_have_variety(totals);
}

bool PrecisionJudge::all_have_variety(const Totals& totals) {
  const auto judged = plan_.judged.size();
  for (std::size_t tried = 0; tried < summaries_.size(); ++tried) {
    const auto metric = totals.find(plan_.judged[doubted_ % judged]);
    if (metric && !has_variety(totals.samples(doubted_ / judged, *metric), plan_.options)) return false;
    doubted_ = (doubted_ + 1) % summaries_.size();
  }
  return true;
}

}  // namespace holdfast::detail
