#pragma once

#include <holdfast/random/distribution.hpp>
#include <span>
#include <string>
#include <string_view>
#include "input/fit/estimate.hpp"

namespace holdfast::detail::fit {

/// All that fitting knows of one family of distributions.
struct Family {
  std::string_view name;
  int parameter_count;
  /// The arguments of its maker: {0} to {2} are the parameters.
  const char* arguments;
  Distribution (*make)(const Parameters&);
  /// Why it cannot be fitted to the sample; null if it can.
  const char* (*objection)(const Sample&);
  Estimate (*estimate)(const Sample&);
  double (*cdf)(const Parameters&, double x);

  /// C++ that does what `make` does, to so many significant digits.
  std::string code(const Parameters& parameters, int digits) const;
};

std::span<const Family> families();

}  // namespace holdfast::detail::fit
