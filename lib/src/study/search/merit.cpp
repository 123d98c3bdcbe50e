#include "study/search/merit.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::detail::search {
namespace {

// About Student's t at 99%, but never met by one run.
bool is_clearly_positive(Moments moments, std::size_t runs) {
  const auto n = static_cast<double>(runs);
  return runs > 1 && moments.mean > (2.3 + 6 / (n - 1)) * std::sqrt(moments.variance / n);
}

}  // namespace

Merit merit_of(const Problem& problem, const Samples& samples, Samples::Id design, Samples::Id reference,
               double caution) {
  if (samples.failed(design) || samples.runs(design) == 0) return {INFINITY, 0};
  if (samples.failed(reference) || samples.runs(reference) < samples.runs(design)) reference = design;
  Merit merit;
  for (std::size_t response = 0; response <= problem.scales.size(); ++response) {
    const auto own = samples.values(design, response);
    const auto known = samples.values(reference, response);
    const Moments all = moments_of(known);
    const double luck = own.size() < known.size() ? moments_of(known.first(own.size())).mean - all.mean : 0;
    const double mean = moments_of(own).mean - luck;
    if (response == 0) {
      merit.cost = mean;
    } else {
      const double error = std::sqrt(all.variance / static_cast<double>(known.size()));
      merit.shortfall += std::max(0.0, caution * error - mean) / problem.scales[response - 1];
    }
  }
  return merit;
}

bool is_clearly_worse(const Problem& problem, const Samples& samples, Samples::Id design, Samples::Id other) {
  if (samples.failed(design)) return true;
  const std::size_t pairs = std::min(samples.runs(design), samples.runs(other));
  if (samples.failed(other) || pairs == 0) return false;
  bool other_meets_all = true;
  bool misses_one = false;
  bool misses_by_more = false;
  for (std::size_t response = 1; response <= problem.scales.size(); ++response) {
    const auto own = samples.values(design, response);
    const auto others = samples.values(other, response);
    const Moments margin = moments_of(own);
    const bool misses = is_clearly_positive({-margin.mean, margin.variance}, own.size());
    other_meets_all = other_meets_all && moments_of(others).mean >= 0;
    misses_one = misses_one || misses;
    misses_by_more =
        misses_by_more || (misses && is_clearly_positive(moments_of_difference(others, own), pairs));
  }
  if (!other_meets_all) return misses_by_more;
  return misses_one || is_clearly_positive(
                           moments_of_difference(samples.values(design, 0), samples.values(other, 0)), pairs);
}

}  // namespace holdfast::detail::search
