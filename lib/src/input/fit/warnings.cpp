#include "input/fit/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

// Each of these gives a sentence or two, or nothing if all is well.
namespace holdfast::detail::fit {
namespace {

std::string on_rounding(const Sample& sample, const Rounding& grid) {
  if (grid.step <= sample.sd / 1000) return {};
  auto text = remark_on_rounding(grid);
  const auto off = std::ranges::count_if(sample.values, [&](double x) { return !grid.holds(x); });
  if (off > 0) {
    text += fmt::format(" {} between the steps, and counted at the nearest.",
                        off == 1 ? "One value is" : fmt::format("{} values are", off));
  }
  if (grid.step > sample.sd / 2 && !grid.of_stamps) {
    text +=
        " So coarse a step hides much of the shape. If the values are counts, draw them with "
        "hf::Distribution::resampled.";
  }
  return text;
}

std::string on_order(const std::vector<double>& observations, const Sample& sample) {
  if (std::is_sorted(observations.begin(), observations.end())) {
    return "The values only rise. If they are times of arrival, fit the gaps between them.";
  }
  double sum = 0;
  for (std::size_t i = 1; i < observations.size(); ++i) {
    sum += (observations[i - 1] - sample.mean) * (observations[i] - sample.mean);
  }
  const double correlation = sum / (sample.size * sample.sd * sample.sd);
  // Three standard errors, and enough to matter.
  if (std::abs(correlation) < std::max(3 / std::sqrt(sample.size), 0.02)) return {};
  return fmt::format(
      "Neighboring values are correlated ({:.2f}). The p-values assume that they are not, and a model's "
      "draws "
      "will not be.",
      correlation);
}

std::string on_size(const Sample& sample) {
  if (sample.size >= 30) return {};
  return fmt::format("With only {} values the test rejects little, and the ranking is largely chance.",
                     sample.size);
}

std::string on_zeros(const Sample& sample, const Fit& fit) {
  if (fit.zero_share == 0) return {};
  const auto zeros = std::ranges::count(sample.values, 0.0);
  return fmt::format(
      "{} of the {} values {} 0, which the {} does not account for. It is fitted to the others, and draws a "
      "zero with probability {:.4g}. Leave that out if a zero only marks a missing value.",
      zeros, sample.size, zeros == 1 ? "is" : "are", fit.family, fit.zero_share);
}

std::string on_negative_draws(const Sample& sample, const Fit& fit) {
  const double share = family_named(fit.family).cdf(parameters_of(fit), 0);
  if (sample.min < 0 || share < 1e-12) return {};
  return fmt::format(
      "No value is negative, but the {} fit draws one with probability {:.2g}, and a process cannot hold for "
      "a "
      "negative time.",
      fit.family, share);
}

std::string on_moments(const Sample& sample, const Fit& fit) {
  const double mean = fit.distribution.mean();
  const bool mean_is_off =
      std::abs(mean - sample.mean) > 0.1 * std::max(std::abs(sample.mean), sample.sd / 2);
  const bool sd_is_off = std::max(fit.sd / sample.sd, sample.sd / fit.sd) > 1.3 && sample.size >= 30;
  if (!mean_is_off && !sd_is_off) return {};
  return fmt::format(
      "The {} fit has mean {:.4g} and standard deviation {:.4g}, but the data have {:.4g} and {:.4g}. Queues "
      "depend on both, so look for extreme values, or for two kinds of cases in one column.",
      fit.family, mean, fit.sd, sample.mean, sample.sd * std::sqrt(sample.size / (sample.size - 1)));
}

}  // namespace

std::string remark_on_rounding(const Rounding& grid) {
  return fmt::format("The {} seem rounded to {:g}. The fits and their tests allow for that.",
                     grid.of_stamps ? "times" : "values", grid.step);
}

std::vector<std::string> warnings_on(const std::vector<double>& observations, const Analysis& analysis) {
  const auto& [sample, rounding, results] = analysis;
  std::vector warnings{on_rounding(sample, rounding), on_order(observations, sample), on_size(sample)};
  if (!results.fits.empty()) {
    const Fit& fit = results.best() != nullptr ? *results.best() : results.fits.front();
    warnings.insert(warnings.end(),
                    {on_zeros(sample, fit), on_negative_draws(sample, fit), on_moments(sample, fit)});
  }
  std::erase(warnings, "");
  return warnings;
}

}  // namespace holdfast::detail::fit
