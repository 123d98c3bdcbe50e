#pragma once

#include <vector>

#include "study/search/merit.hpp"

namespace holdfast::detail::search {

/// A design that led the search, from the time when `runs` had been used.
struct Lead {
  std::uint64_t runs = 0;
  Point point;
  Merit merit;
};

struct Search {
  std::vector<Point> finalists;  ///< the most promising first; none if no design ran well
  std::vector<Lead> leads;
};

/// Searches a space that is too large to list, within the budget of `samples`, for up to `finalists` designs
/// that are worth comparing on fresh runs.
///
/// It is differential evolution (Storn and Price, 1997) whose members adapt their own rates (Brest and others,
/// 2006). The population starts wide and shrinks. Runs go where they tell most: a challenger is dropped as
/// soon as it trails its parent, and members get more runs only when noise hides their order.
Search evolve(const Problem& problem, Samples& samples, std::size_t finalists);

}  // namespace holdfast::detail::search
