#include "study/search/solve.hpp"

#include <algorithm>
#include <limits>

namespace holdfast::detail::search {
namespace {

constexpr std::uint64_t most_compared = 500;

void compare_designs(const Problem& problem, const RunOrders& run, const std::vector<Point>& points,
                     std::uint64_t budget, Solution& solution) {
  Samples samples{run, 1, budget};
  for (const Point& point : points) samples.id_of(point);
  solution.selection = select_best(problem, samples);
  solution.runs += samples.used();
  solution.interrupted = solution.interrupted || samples.interrupted();
}

}  // namespace

Solution solve(const Problem& problem, const RunOrders& run) {
  Solution solution;
  const std::uint64_t any = problem.budget.value_or(std::numeric_limits<std::uint64_t>::max());
  // The first runs of all designs may take half of the budget.
  if (const auto points = problem.space.listed(std::clamp<std::uint64_t>(any / 20, 8, most_compared))) {
    solution.designs = points->size();
    compare_designs(problem, run, *points, any, solution);
    return solution;
  }

  const std::uint64_t budget = problem.budget.value_or(usual_budget);
  // To tell whether a design meets a requirement takes more runs than to tell which of two is cheaper.
  const std::uint64_t kept = budget / 100 * (problem.scales.empty() ? 20 : 30) + 12;
  Samples samples{run, first_replication_of_search, budget - kept};
  solution.search = evolve(problem, samples, std::clamp<std::uint64_t>(kept / 60, 3, 10));
  for (Samples::Id design = 0; design < samples.size(); ++design) {
    if (samples.runs(design) > 0 || samples.failed(design)) ++solution.designs;
  }
  solution.runs = samples.used();
  solution.interrupted = samples.interrupted();
  compare_designs(problem, run, solution.search->finalists, solution.interrupted ? 0 : budget - samples.used(), solution);
  return solution;
}

}  // namespace holdfast::detail::search
