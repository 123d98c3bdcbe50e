#pragma once

#include <holdfast/random/distribution.hpp>
#include <string>
#include <vector>

namespace holdfast {

/// The member of one family of distributions that makes the observations most likely.
struct Fit {
  /// The name of its maker in `Distribution`: "gamma".
  std::string family;
  Distribution distribution;
  /// The estimates, in the order in which `code` has them.
  std::vector<double> parameters;
  /// C++ that makes it: "hf::Distribution::gamma(hf::shape(2.5), hf::scale(4))".
  std::string code;

  double log_likelihood = 0;
  /// The Bayesian information criterion, which charges for each parameter. Lower is better.
  double bic = 0;
  /// The largest gap between its distribution function and that of the observations.
  double kolmogorov_smirnov = 0;
  double anderson_darling = 0;
  /// The share of samples from it that, fitted in turn, have as large an Anderson-Darling statistic. It is
  /// found from up to 999 samples, so under 0.01 it only says "small".
  double p_value = 0;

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
  const Fit* best() const&& = delete;
};

/// Fits each continuous family by maximum likelihood. Give the observations in the order they were made, so
/// that a trend shows. The same observations always give the same results. Throws `Error` if there are fewer
/// than 5, if all are equal, or if one is not finite.
FitResults fit_distributions(const std::vector<double>& observations);

}  // namespace holdfast
