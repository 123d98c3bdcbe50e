#pragma once

#include <optional>
#include <span>

#include "study/search/samples.hpp"

namespace holdfast::detail::search {

/// A design in the population, with the rates that bred it.
struct Member {
  Samples::Id design = 0;
  double stride = 0.6;     ///< how much of the difference between two members a move takes
  double crossover = 0.9;  ///< the chance that an axis moves
};

/// A challenger to one member of a `population`, which has the best first. It is allowed by `space`, and is
/// no member yet. Empty if none was found.
std::optional<Member> breed(const Space& space, Samples& samples, std::span<const Member> population,
                            std::size_t parent, Stream& random);

}  // namespace holdfast::detail::search
