#include <holdfast/io/fit/fit.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <optional>
#include <stdexcept>
#include <tuple>
#include "input/fit/analysis.hpp"
#include "input/fit/goodness.hpp"
#include "input/fit/spacing.hpp"
#include "input/fit/warnings.hpp"

namespace holdfast {
namespace detail::fit {
namespace {

Sample checked_sample(const std::vector<double>& observations) {
  if (observations.size() < 5) {
    throw Error{fmt::format("a fit needs at least 5 observations, not {}", observations.size())};
  }
  for (std::size_t i = 0; i < observations.size(); ++i) {
    if (std::abs(observations[i]) <= 1e100) continue;  // so that squares stay finite
    throw Error{fmt::format("observation {} is {}; a fit needs numbers between -1e100 and 1e100", i + 1,
                            observations[i])};
  }
  Sample sample{observations};
  if (sample.sd <= std::max(1e-12 * std::abs(sample.mean), 1e-100)) {
    throw Error{
        fmt::format("all observations are {:g}, or too close to it for a fit; use a constant", sample.mean)};
  }
  return sample;
}

// Zeros may be small values that were rounded, or cases of their own. Where both can be, both are tried.
std::vector<Readings> ways_to_read(const Sample& sample, const Rounding& rounding) {
  std::vector<Readings> ways;
  const auto positive = std::upper_bound(sample.values.begin(), sample.values.end(), rounding.step / 2);
  const bool can_part = sample.min == 0 && sample.values.end() - positive >= 5 && *positive < sample.max;
  if (!can_part || rounding.step > 0) ways.emplace_back(sample, rounding, false);
  if (can_part) ways.emplace_back(sample, rounding, true);
  return ways;
}

// A member of a family, before it is tested.
struct Candidate {
  const Readings* readings;
  Parameters parameters;
  double zero_share;
  double log_likelihood;
  double bic;
};

Estimate estimate_for(const Family& family, const Readings& readings) {
  // Beyond this a search for the most likely bounds is slow, and finds nothing that the spacings do not.
  const bool is_large = readings.spread.size > 5000 && family.roles[1] == Role::mode;
  if (!readings.coarse && !family.is_shifted() && !is_large) {
    const auto estimate = family.estimate(readings.spread);
    if (readings.rounding.step == 0 && !readings.drops_zeros) return estimate;
    return {estimate.parameters, readings.log_likelihood(family, estimate.parameters)};
  }
  auto parameters = estimate_by_spacings(family, readings);
  // A bound within a step of 0 is put there, so that a model never draws a negative time.
  if (family.roles[0] == Role::low && readings.spread.min >= 0 && parameters[0] > -readings.rounding.step) {
    for (double& parameter : parameters) parameter = std::max(parameter, 0.0);
  }
  return {parameters, readings.log_likelihood(family, parameters)};
}

std::optional<Candidate> candidate_for(const Family& family, const Readings& readings, const Sample& sample) {
  auto [parameters, log_likelihood] = estimate_for(family, readings);
  if (!std::isfinite(log_likelihood)) throw std::range_error{"no finite likelihood"};
  if (family.is_shifted() && parameters[2] <= 0 && sample.min >= 0) return std::nullopt;
  double zero_share = 0;
  if (readings.drops_zeros) {
    const double zeros = 1 - readings.spread.size / sample.size;
    const double step = readings.rounding.step > 0 ? readings.rounding.step : 1;
    const double by_rounding = readings.chance_dropped(family, parameters);
    zero_share = (zeros - by_rounding) / (1 - by_rounding);
    if (zero_share <= 0) return std::nullopt;
    log_likelihood += sample.size * (zeros * std::log(zeros / step) + (1 - zeros) * std::log1p(-zeros));
  }
  const int count = family.parameter_count() + (readings.drops_zeros ? 1 : 0);
  return Candidate{&readings, parameters, zero_share, log_likelihood,
                   count * std::log(sample.size) - 2 * log_likelihood};
}

Fit tested(const Family& family, const Candidate& candidate, const Sample& sample) {
  const auto& [readings, parameters, zeros, log_likelihood, bic] = candidate;
  const auto [kolmogorov_smirnov, anderson_darling] = distances(family, parameters, *readings);
  if (!std::isfinite(anderson_darling)) throw std::range_error{"no finite distance"};
  // Values such as 1000.001 and 1000.002 need more digits to be told apart.
  const int digits = 5 + static_cast<int>(std::log10(std::max(1.0, std::abs(sample.mean) / sample.sd)));
  const auto others = family.make(parameters);
  std::vector<double> estimates;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (family.roles[i] != Role::none) estimates.push_back(parameters[i]);
  }
  return {
      .family = std::string{family.name},
      .distribution = zeros > 0 ? others.with_zeros(zeros) : others,
      .parameters = estimates,
      .code = family.code(parameters, digits, zeros),
      .log_likelihood = log_likelihood,
      .bic = bic,
      .kolmogorov_smirnov = kolmogorov_smirnov,
      .anderson_darling = anderson_darling,
      .p_value = p_value(family, *readings),
      .text = family.text(parameters, digits, zeros),
      .sd = std::sqrt(1 - zeros) * std::hypot(family.law->sd(parameters), std::sqrt(zeros) * others.mean()),
      .zero_share = zeros};
}

// A shifted family is offered only where the shift earns its place beside the plain one.
bool earns_its_shift(const Family& family, const Candidate& candidate, const FitResults& results) {
  const auto plain = std::ranges::find_if(
      results.fits, [&](const Fit& fit) { return family_named(fit.family).law == family.law; });
  return plain == results.fits.end() || candidate.bic < plain->bic - 2;
}

void add_fit(const Family& family, const std::vector<Readings>& ways, const Sample& sample,
             FitResults& results) {
  if (family.is_shifted() && sample.size < 20) return;
  const char* objection = "it gives more zeros than there are";
  try {
    std::optional<Candidate> best;
    for (const Readings& readings : ways) {
      if (const char* reason = family.objection(readings.spread)) {
        objection = reason;
      } else if (const auto found = candidate_for(family, readings, sample);
                 found && (!best || found->bic < best->bic)) {
        best = found;
      }
    }
    if (best && (!family.is_shifted() || earns_its_shift(family, *best, results))) {
      results.fits.push_back(tested(family, *best, sample));
      return;
    }
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {  // from Boost.Math, or from a maker that was given an infinite estimate
    objection = "the values are too extreme for its arithmetic";
  }
  if (!family.is_shifted()) results.left_out.push_back(fmt::format("{}: {}", family.name, objection));
}

}  // namespace

Analysis analyze(const std::vector<double>& observations, bool of_stamps) {
  Analysis analysis{checked_sample(observations), {}, {}};
  auto& [sample, rounding, results] = analysis;
  rounding = find_rounding(sample);
  rounding.of_stamps = of_stamps && rounding.anchor == 0;
  const auto ways = ways_to_read(sample, rounding);
  for (const Family& family : families()) add_fit(family, ways, sample, results);
  std::sort(results.fits.begin(), results.fits.end(),
            [](const Fit& a, const Fit& b) { return std::tie(a.bic, a.family) < std::tie(b.bic, b.family); });
  results.warnings = warnings_on(observations, analysis);
  return analysis;
}

Parameters parameters_of(const Fit& fit) {
  const Family& family = family_named(fit.family);
  Parameters parameters{};
  auto next = fit.parameters.begin();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (family.roles[i] != Role::none) parameters[i] = *next++;
  }
  return parameters;
}

}  // namespace detail::fit

const Fit* FitResults::best() const& {
  const auto found = std::find_if(fits.begin(), fits.end(), [](const Fit& fit) { return !fit.rejected(); });
  return found == fits.end() ? nullptr : &*found;
}

FitResults fit_distributions(const std::vector<double>& observations) {
  return detail::fit::analyze(observations, false).results;
}

}  // namespace holdfast
