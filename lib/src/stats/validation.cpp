#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <holdfast/stats/validation.hpp>
#include "stats/checks.hpp"

namespace holdfast {

std::optional<Validation> validate(const Summary& simulated, const Summary& observed, double tolerance,
                                   double assurance) {
  detail::check_confidence(assurance, "assurance");
  if (!(tolerance >= 0)) throw Error{fmt::format("the tolerance must be at least 0, not {}", tolerance)};

  const bool exact = observed.count() == 1;
  auto difference =
      exact ? confidence_interval(simulated, assurance) : unpaired_difference(simulated, observed, assurance);
  if (!difference) return {};
  if (exact) difference->mean -= *observed.mean();

  Validation result{*difference};
  if (difference->low() >= -tolerance && difference->high() <= tolerance) {
    result.finding = Validation::Finding::within;
  } else if (difference->low() > tolerance || difference->high() < -tolerance) {
    result.finding = Validation::Finding::outside;
  }
  return result;
}

}  // namespace holdfast
