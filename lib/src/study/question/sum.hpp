#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "study/plan/scenarios.hpp"

namespace holdfast::detail {

/// Metrics and parameters, each with a factor: "900*berths + 40*berths.wait".
struct Sum {
  struct Term {
    double factor = 1;
    std::string name{};
    const Declaration* parameter = nullptr;  ///< null for a metric
  };

  std::vector<Term> terms{};
  double constant = 0;

  bool names_a_metric() const;
  /// "2*a - b", without the constant.
  std::string text() const;
};

/// What a parameter counts as in a sum: unlimited is infinite, yes is 1 and no is 0.
double number_in_sums(const ParameterValue& value);

/// A sum held against a limit. Its constant is 0.
struct SumLimit {
  enum class Relation { at_most, at_least, equal };

  Sum sum{};
  Relation relation = Relation::at_most;
  double limit = 0;
  bool strict = false;  ///< it was written with < or >

  /// The limit, moved inward by a hair if it is strict.
  double bound() const;
};

/// The names that a sum is read by. A name may have any characters, so the longest known one that fits is
/// taken. What is not known counts as a metric, up to the next operator.
struct SumNames {
  const Definition& definition;
  std::span<const std::string> metrics{};
};

// Both throw `Error` that says what is wrong, and does not name the flag.
Sum read_sum(std::string_view text, const SumNames& names);
SumLimit read_limit(std::string_view text, const SumNames& names);

}  // namespace holdfast::detail
