#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include "study/plan/definition.hpp"

namespace holdfast::detail {

/// The values of a parameter from one number to another: "2..6" or "8..12:0.5".
struct ValueRange {
  double low = 0;
  double high = 0;
  std::optional<double> step{};  ///< empty for a continuum

  /// How many values there are, if there is a step.
  std::uint64_t count() const;
  /// The value after that many steps, without the rounding that adding them would leave.
  double at(std::uint64_t steps) const;
};

/// Whether the parameter is an `int` or a `double`.
bool is_numeric(const Declaration& parameter);

/// Empty if `word` is a single value, as any word is for a parameter that is not numeric. Throws `Error`,
/// which does not name the parameter, at a bad range.
std::optional<ValueRange> read_range(const Declaration& parameter, const std::string& word);

}  // namespace holdfast::detail
