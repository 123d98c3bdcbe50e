#pragma once

#include <array>
#include <holdfast/random/distribution.hpp>
#include <span>
#include <string>
#include <string_view>
#include "input/fit/laws.hpp"

namespace holdfast::detail::fit {

/// What a parameter is, which says how a search may move it. A `place` moves in units of the parameter after
/// it.
enum class Role { none, positive, real, place, stages, low, mode, high };

/// All that fitting knows of one family of distributions. A shifted family has its origin as the third
/// parameter, and shares all else with the plain one, where that is 0.
struct Family {
  std::string_view name;
  std::array<Role, 3> roles;
  /// The arguments of its maker, in C++ and as text: {0} to {2} are the parameters.
  const char* arguments;
  const char* named_arguments;
  Distribution (*make_plain)(const Parameters&);
  /// Why it cannot be fitted to the sample; null if it can.
  const char* (*objection)(const Sample&);
  /// By maximum likelihood, with no shift.
  Estimate (*estimate)(const Sample&);
  const Law* law;

  double cdf(const Parameters& parameters, double x) const { return law->cdf(parameters, x); }
  double log_density(const Parameters& parameters, double x) const { return law->log_density(parameters, x); }
  bool is_shifted() const { return roles[2] == Role::low; }
  int parameter_count() const;
  Distribution make(const Parameters& parameters) const;
  /// C++ that does what `make` does, and the same for `Distribution::from_text`, to so many significant
  /// digits.
  std::string code(const Parameters& parameters, int digits, double zeros = 0) const;
  std::string text(const Parameters& parameters, int digits, double zeros = 0) const;
};

/// Each shifted family comes after the plain ones.
std::span<const Family> families();

/// Throws `std::out_of_range` if there is none.
const Family& family_named(std::string_view name);

}  // namespace holdfast::detail::fit
