#pragma once

#include <vector>

#include "study/search/merit.hpp"

namespace holdfast::detail::search {

/// A design as the search saw it.
struct Trial {
  Point point;
  std::uint64_t runs = 0;  ///< its own, or for a lead all that had been used
  double cost = 0;
  bool feasible = true;
  std::vector<double> margins{};  ///< none for a lead
};

/// A search ends at once if that many draws give no design that is allowed.
inline constexpr std::size_t draws_before_giving_up = 20;

struct Search {
  std::vector<Point> finalists;  ///< the most promising first; none if no design ran well
  std::vector<Trial> leads;      ///< the designs that led, in turn
  std::vector<Trial> trials;     ///< those with the most runs
};

/// Searches a space that is too large to list, within the budget of `samples`, for up to `finalists` designs
/// that are worth comparing on fresh runs.
///
/// It is differential evolution (Storn and Price, 1997) whose members adapt their own rates (Brest and
/// others, 2006). The population starts wide and shrinks. Runs go where they tell most: a challenger is
/// dropped as soon as it trails its parent, and members get more runs only when noise hides their order.
Search evolve(const Problem& problem, Samples& samples, std::size_t finalists);

}  // namespace holdfast::detail::search
