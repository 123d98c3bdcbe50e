#pragma once

#include <holdfast/io/results/decision.hpp>
#include <holdfast/stats/summary.hpp>
#include <vector>

#include "study/search/problem.hpp"
#include "study/search/samples.hpp"

namespace holdfast::detail::search {

using Standing = Decision::Standing;

struct Contender {
  Point point;
  Standing standing = Standing::open;
  std::size_t runs = 0;
  /// For each requirement: a mean that is this near to the limit may be judged either way.
  std::vector<double> tolerances{};
  std::vector<Summary> responses{};  ///< empty if it has no runs
  Summary extra_cost{};              ///< over that of the best, in the runs that both have
};

/// Sets the point, the runs and the figures of `contender` to those of `design`.
void add_figures(Contender& contender, const Problem& problem, const Samples& samples, Samples::Id design,
                 Samples::Id best);

struct Selection {
  /// The best first: those that meet the requirements, or seem to, by cost; then the rest by how far they
  /// miss them; then those with no runs to show. Those that failed are left out.
  std::vector<Contender> ranking;
  /// Whether the first meets the requirements; if not `settled`, whether it seems to.
  bool found = false;
  /// The procedure came to its end. With the problem's assurance, no design that meets the requirements then
  /// costs `indifference` less than the first, or none meets them.
  bool settled = false;
  double indifference = 0;
};

/// Picks the best of the designs in `samples`, which have no runs yet.
///
/// It is the fully sequential procedure of Kim and Nelson (2001), with the feasibility check that Andradottir
/// and Kim (2010) run beside it. Both hold with common random numbers, and assume that a replication's
/// responses are about normal.
Selection select_best(const Problem& problem, Samples& samples);

}  // namespace holdfast::detail::search
