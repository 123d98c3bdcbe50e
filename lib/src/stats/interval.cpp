#include <fmt/format.h>

#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/stats/interval.hpp>
#include "stats/checks.hpp"

namespace holdfast {
namespace {

// The probability of a miss that each side of each interval may take.
double tail_share(double confidence, std::size_t comparisons) {
  detail::check_confidence(confidence);
  if (comparisons == 0) throw Error{"the number of comparisons must be at least 1, not 0"};
  return (1 - confidence) / 2 / static_cast<double>(comparisons);
}

double t_value(double degrees_of_freedom, double tail) {
  // By default Boost works in long double, which differs between processors.
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return -quantile(boost::math::students_t_distribution<double, Policy>{degrees_of_freedom}, tail);
}

double squared_error(const Summary& sample) {
  return *sample.variance() / static_cast<double>(sample.count());
}

double degrees_of_freedom(const Summary& sample) { return static_cast<double>(sample.count() - 1); }

std::optional<Interval> t_interval(const Summary& sample, double tail) {
  if (sample.count() < 2) return {};
  return Interval{*sample.mean(),
                  t_value(degrees_of_freedom(sample), tail) * std::sqrt(squared_error(sample))};
}

}  // namespace

std::optional<Interval> confidence_interval(const Summary& observations, double confidence) {
  return t_interval(observations, tail_share(confidence, 1));
}

std::optional<Interval> paired_difference(std::span<const double> values, std::span<const double> baseline,
                                          double confidence, std::size_t comparisons) {
  if (values.size() != baseline.size()) {
    throw Error{
        fmt::format("cannot pair {} values with {} of the baseline: give as many of each, or use "
                    "unpaired_difference",
                    values.size(), baseline.size())};
  }
  Summary differences;
  for (std::size_t i = 0; i < values.size(); ++i) differences.add(values[i] - baseline[i]);
  return t_interval(differences, tail_share(confidence, comparisons));
}

std::optional<Interval> unpaired_difference(const Summary& values, const Summary& baseline, double confidence,
                                            std::size_t comparisons) {
  const double tail = tail_share(confidence, comparisons);
  if (values.count() < 2 || baseline.count() < 2) return {};
  const double difference = *values.mean() - *baseline.mean();
  const double total = squared_error(values) + squared_error(baseline);
  if (total == 0) return Interval{difference, 0};
  const double share = squared_error(values) / total;
  const double degrees = 1 / (share * share / degrees_of_freedom(values) +
                              (1 - share) * (1 - share) / degrees_of_freedom(baseline));
  return Interval{difference, t_value(degrees, tail) * std::sqrt(total)};
}

}  // namespace holdfast
