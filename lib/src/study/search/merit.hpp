#pragma once

#include <compare>
#include <vector>

#include "study/search/problem.hpp"
#include "study/search/samples.hpp"

namespace holdfast::detail::search {

/// How good a design looks. Less is better: one that meets the requirements comes before one that does not.
struct Merit {
  double shortfall = 0;  ///< the sum of the shares by which it misses them; infinite if it failed
  double cost = 0;

  auto operator<=>(const Merit&) const = default;
};

/// Judges `design` beside a `reference` that has at least as many runs. As both met the same random numbers,
/// the reference's further runs show how lucky the first were, and that is taken off. A margin must be
/// `caution` standard errors of the reference's above 0.
Merit merit_of(const Problem& problem, const Samples& samples, Samples::Id design, Samples::Id reference,
               double caution);

/// Whether the runs so far leave little doubt that `design` is worse than `other`.
bool is_clearly_worse(const Problem& problem, const Samples& samples, Samples::Id design, Samples::Id other);

}  // namespace holdfast::detail::search
