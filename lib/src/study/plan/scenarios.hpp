#pragma once

#include <holdfast/experiment/options.hpp>
#include <string>
#include <vector>
#include "study/plan/parameter_value.hpp"

namespace holdfast::detail {

inline constexpr std::size_t max_scenarios = 10'000;

struct Scenario {
  std::string name;
  std::vector<ParameterValue> values;  ///< in the order of declaration
  /// Of the values, so that a scenario with draws of its own gets the same ones when it is run alone.
  std::uint64_t digest = 0;
};

/// What `Scenario::digest` is set to.
std::uint64_t digest_of_values(const Scenario& scenario);

struct Scenarios {
  Scenario defaults;
  std::vector<Scenario> list;
  std::vector<std::string> warnings;
};

/// The rows of `options.scenarios` crossed with `options.grid`; the last factor changes fastest. Throws
/// `Error` at a bad value, or at too many scenarios, before it makes them.
Scenarios make_scenarios(const Definition& definition, const StudyOptions& options, InputFiles& inputs);

}  // namespace holdfast::detail
