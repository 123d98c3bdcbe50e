#include <holdfast/io/fit/fit.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <stdexcept>
#include <tuple>
#include "input/fit/goodness.hpp"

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

// A test for continuous values takes ties for a bad fit, so rounding is undone where it is fine enough.
Sample without_rounding(Sample sample, std::vector<std::string>& warnings) {
  const double step = rounding_step(sample);
  if (step == 0) return sample;
  if (step > sample.sd / 2) {
    warnings.push_back(
        fmt::format("The values are counts, or are rounded coarsely (to {:g}); no continuous "
                    "distribution may fit. Consider hf::Distribution::resampled.",
                    step));
    return sample;
  }
  if (step > sample.sd / 1000 || sample.min == 0) {
    warnings.push_back(fmt::format(
        "The values seem rounded to {:g}, so equal ones were spread evenly over that step.", step));
  }
  return unrounded(sample, step);
}

void warn_of_order(const std::vector<double>& observations, const Sample& sample,
                   std::vector<std::string>& warnings) {
  if (std::is_sorted(observations.begin(), observations.end())) {
    warnings.emplace_back("The values only rise. If they are times of arrival, fit the gaps between them.");
    return;
  }
  double sum = 0;
  for (std::size_t i = 1; i < observations.size(); ++i) {
    sum += (observations[i - 1] - sample.mean) * (observations[i] - sample.mean);
  }
  const double correlation = sum / (sample.size * sample.sd * sample.sd);
  if (std::abs(correlation) < 3 / std::sqrt(sample.size)) return;  // three standard errors
  warnings.push_back(
      fmt::format("Neighboring values are correlated ({:.2f}). The p-values assume that they are "
                  "not, and a model's draws will not be.",
                  correlation));
}

void warn_of_negative_draws(const Fit& fit, std::vector<std::string>& warnings) {
  const auto all = families();
  const auto family =
      std::find_if(all.begin(), all.end(), [&](const Family& f) { return f.name == fit.family; });
  Parameters parameters{};
  std::copy(fit.parameters.begin(), fit.parameters.end(), parameters.begin());
  const double share = family->cdf(parameters, 0);
  if (share < 1e-12) return;
  warnings.push_back(
      fmt::format("No value is negative, but the {} fit draws one with probability {:.2g}, and a "
                  "process cannot hold for a negative time.",
                  fit.family, share));
}

Fit fit_family(const Family& family, const Sample& sample) {
  const auto [parameters, log_likelihood] = family.estimate(sample);
  const auto [kolmogorov_smirnov, anderson_darling] = distances(family, parameters, sample);
  if (!std::isfinite(log_likelihood + anderson_darling)) throw std::range_error{"no finite likelihood"};
  // Values such as 1000.001 and 1000.002 need more digits to be told apart.
  const int digits = 5 + static_cast<int>(std::log10(std::max(1.0, std::abs(sample.mean) / sample.sd)));
  return {.family = std::string{family.name},
          .distribution = family.make(parameters),
          .parameters = {parameters.begin(), parameters.begin() + family.parameter_count},
          .code = family.code(parameters, digits),
          .log_likelihood = log_likelihood,
          .bic = family.parameter_count * std::log(sample.size) - 2 * log_likelihood,
          .kolmogorov_smirnov = kolmogorov_smirnov,
          .anderson_darling = anderson_darling,
          .p_value = bootstrap_p_value(family, parameters, sample.values.size(), anderson_darling)};
}

void add_fit(const Family& family, const Sample& sample, FitResults& results) {
  const char* objection = family.objection(sample);
  try {
    if (objection == nullptr) results.fits.push_back(fit_family(family, sample));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {  // from Boost.Math, or from a maker that was given an infinite estimate
    objection = "the values are too extreme for its arithmetic";
  }
  if (objection != nullptr) results.left_out.push_back(fmt::format("{}: {}", family.name, objection));
}

}  // namespace
}  // namespace detail::fit

const Fit* FitResults::best() const& {
  const auto found = std::find_if(fits.begin(), fits.end(), [](const Fit& fit) { return !fit.rejected(); });
  return found == fits.end() ? nullptr : &*found;
}

FitResults fit_distributions(const std::vector<double>& observations) {
  namespace fit = detail::fit;
  FitResults results;
  const auto sample = fit::without_rounding(fit::checked_sample(observations), results.warnings);
  fit::warn_of_order(observations, sample, results.warnings);
  if (observations.size() < 30) {
    results.warnings.push_back(
        fmt::format("With only {} values the test rejects little, and the ranking is largely chance.",
                    observations.size()));
  }
  for (const auto& family : fit::families()) fit::add_fit(family, sample, results);
  std::sort(results.fits.begin(), results.fits.end(),
            [](const Fit& a, const Fit& b) { return std::tie(a.bic, a.family) < std::tie(b.bic, b.family); });
  if (const auto* best = results.best(); best != nullptr && sample.min >= 0) {
    fit::warn_of_negative_draws(*best, results.warnings);
  }
  return results;
}

}  // namespace holdfast
