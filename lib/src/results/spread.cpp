#include "results/spread.hpp"

namespace holdfast::detail {

std::optional<Spread> spread_of(const Histogram& histogram) {
  if (histogram.count() == 0) return {};
  Spread spread{*histogram.min(), *histogram.max()};
  for (const double probability : {0.5, 0.9, 0.95, 0.99}) {
    spread.quantiles.push_back({probability, *histogram.quantile(probability)});
  }
  for (const auto& bin : histogram.bins()) {
    spread.bins.push_back(
        {bin.low, bin.high, static_cast<double>(bin.count) / static_cast<double>(histogram.count())});
  }
  return spread;
}

}  // namespace holdfast::detail
