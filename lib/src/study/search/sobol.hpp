#pragma once

#include <holdfast/stats/interval.hpp>
#include <optional>
#include <vector>

#include "study/search/samples.hpp"

namespace holdfast::detail::search {

/// The shares of a mean response's variance over a space that are due to one parameter.
struct Indices {
  Interval first;  ///< by itself
  Interval total;  ///< with its interactions
};

struct Influence {
  std::vector<Indices> indices;  ///< by axis; empty if the mean response does not vary
  std::size_t rows_without_data = 0;
};

struct Sensitivity {
  std::vector<Influence> responses;
  std::size_t rows = 0;  ///< base points whose runs all ended well
  std::size_t rows_left_out = 0;
  std::uint64_t runs = 0;
  bool interrupted = false;
};

/// The runs of one base point. A budget should allow for 16 of these or more.
std::uint64_t runs_a_row(const Space& space);

/// Sobol's indices of each response, with every axis uniform and independent, by the estimators of Saltelli
/// and others (2010) and of Jansen (1999). Each point is run with two replications, and products are taken
/// across the two, so that a run's noise is not put down to the parameters. The intervals take the points as
/// random; as they are Sobol's, that is on the safe side.
Sensitivity sobol_indices(const Space& space, const RunOrders& run, std::uint64_t budget, std::uint64_t seed,
                          double confidence);

}  // namespace holdfast::detail::search
