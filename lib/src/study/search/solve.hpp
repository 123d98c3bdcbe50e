#pragma once

#include <optional>

#include "study/search/evolution.hpp"
#include "study/search/selection.hpp"

namespace holdfast::detail::search {

/// For a search that was given no budget.
inline constexpr std::uint64_t usual_budget = 20'000;
inline constexpr std::uint64_t least_budget = 40;
/// A search uses the replications from this one on, and the comparison that follows those from 1.
inline constexpr std::uint64_t first_replication_of_search = 1'000'000'001;

struct Solution {
  /// Empty if there were few designs, so that all were compared.
  std::optional<Search> search;
  /// Of all designs, or of the search's finalists. Its ranking is empty if no design was allowed or ran well.
  Selection selection;
  std::size_t designs = 0;  ///< how many were tried
  std::uint64_t runs = 0;
  bool interrupted = false;
};

/// Compares all designs if they are few. Otherwise it searches, and compares the finalists on fresh runs, so
/// that their figures are not the lucky ones that won the search. Its orders depend on the responses alone.
Solution solve(const Problem& problem, const RunOrders& run);

}  // namespace holdfast::detail::search
