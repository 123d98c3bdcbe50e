#pragma once

#include <holdfast/random/distribution.hpp>
#include <string>
#include <vector>

namespace holdfast {

/// The member of one family of distributions that makes the observations most likely.
struct Fit {
  /// The name of its maker in `Distribution`: "gamma". With an estimated origin it is "shifted_gamma".
  std::string family;
  /// The fit, ready to draw from, with its origin and its zeros.
  Distribution distribution;
  /// The estimates, in the order in which `code` has them.
  std::vector<double> parameters;
  /// C++ that makes it: "hf::Distribution::gamma(hf::shape(2.5), hf::scale(4))".
  std::string code;

  /// The logarithm of the observations' density. For a rounded one that is the mean density over its step.
  double log_likelihood = 0;
  /// The Bayesian information criterion, which charges for each parameter. Lower is better.
  double bic = 0;
  /// The largest gap between its distribution function and that of the observations.
  double kolmogorov_smirnov = 0;
  /// A distance from the observations that gives more weight to the tails.
  double anderson_darling = 0;
  /// The share of samples from it that, fitted in turn, have as large an Anderson-Darling statistic. It is
  /// found from up to 999 samples, so under 0.01 it only says "small".
  double p_value = 0;

  /// The same as `code`, for a flag or `Distribution::from_text`: "gamma(shape=2.5, scale=4)".
  std::string text{};
  /// The standard deviation of the draws, by theory.
  double sd{};
  /// The chance of a 0, if the family does not account for the zeros and was fitted to the other values.
  double zero_share{};

  /// Whether the observations speak against it at the 5% level.
  bool rejected() const { return p_value <= 0.05; }
};

/// What `fit_distributions` found.
struct FitResults {
  /// Lowest BIC first.
  std::vector<Fit> fits;
  /// Each family that was not fitted, with the reason.
  std::vector<std::string> left_out;
  /// Sentences on what in the data, or in the best fit, needs care.
  std::vector<std::string> warnings;

  /// The first of `fits` that is not rejected; null if nothing fits.
  const Fit* best() const&;
  /// The pointer would outlive the results.
  const Fit* best() const&& = delete;
};

/// Fits each continuous family by maximum likelihood, allowing for rounding and for zeros, and adds a shifted
/// form of one where that fits clearly better. Give the observations in the order they were made, so
/// that a trend shows. The same observations always give the same results. Throws `Error` if there are fewer
/// than 5, if all are equal, or if one is not finite.
FitResults fit_distributions(const std::vector<double>& observations);

}  // namespace holdfast
