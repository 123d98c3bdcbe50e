#pragma once

#include <optional>

#include "study/search/evolution.hpp"
#include "study/search/selection.hpp"

namespace holdfast::detail::search {

/// For a search that was given no budget.
inline constexpr std::uint64_t usual_budget = 20'000;
inline constexpr std::uint64_t least_budget = 40;
/// A search uses the replications from this one on, and the comparison that follows those from 1.
inline constexpr std::uint64_t first_replication_of_search = 5'000'001;

struct Solution {
  /// Empty if there were few designs, so that all were compared.
  std::optional<Search> search;
  /// Of all designs, or of the search's finalists. Its ranking is empty if no design was allowed or ran well.
  /// If the finalists were interrupted before each had two fresh runs, it has the search's order and figures.
  Selection selection;
  std::size_t designs = 0;  ///< how many were tried
  std::uint64_t runs = 0;
  bool interrupted = false;
};

/// Whether `solve` will find a design that the space allows.
bool has_designs(const Problem& problem);

/// Is told of the designs that are about to be compared.
using BeginComparing = std::function<void(const std::vector<Point>&)>;

/// Compares all designs if they are few. Otherwise it searches, and compares the finalists on fresh runs, so
/// that their figures are not the lucky ones that won the search. Its orders depend on the responses alone.
Solution solve(const Problem& problem, const RunOrders& run, const BeginComparing& begin = {});

}  // namespace holdfast::detail::search
