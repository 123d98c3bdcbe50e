#pragma once

#include <holdfast/io/fit/fit.hpp>
#include <vector>
#include "input/fit/family.hpp"
#include "input/fit/rounding.hpp"

namespace holdfast::detail::fit {

/// The fits, with what they rest on.
struct Analysis {
  Sample sample;
  Rounding rounding;
  FitResults results;
};

/// As `fit_distributions`. With `of_stamps`, the observations are differences of times that may be rounded.
Analysis analyze(const std::vector<double>& observations, bool of_stamps);

/// The parameters of a fit as its family takes them.
Parameters parameters_of(const Fit& fit);

}  // namespace holdfast::detail::fit
