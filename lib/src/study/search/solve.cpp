#include "study/search/solve.hpp"

#include <algorithm>
#include <limits>

namespace holdfast::detail::search {
namespace {

constexpr std::uint64_t most_compared = 500;

// The first runs of all designs may take half of the budget.
std::optional<std::vector<Point>> few_designs(const Problem& problem) {
  return problem.space.listed(
      problem.budget ? std::clamp<std::uint64_t>(*problem.budget / 20, 8, most_compared) : most_compared);
}

Selection as_searched(const Problem& problem, Samples& samples, const std::vector<Point>& finalists) {
  Selection selection;
  for (const Point& point : finalists)
    add_figures(selection.ranking.emplace_back(), problem, samples, samples.id_of(point),
                samples.id_of(finalists[0]));
  if (finalists.empty()) return selection;
  const Samples::Id best = samples.id_of(finalists[0]);
  selection.found = merit_of(problem, samples, best, best, 0).shortfall == 0;
  return selection;
}

void compare_designs(const Problem& problem, const RunOrders& run, const BeginComparing& begin,
                     const std::vector<Point>& points, std::uint64_t budget, Solution& solution) {
  if (begin) begin(points);
  Samples samples{run, 1, budget};
  for (const Point& point : points) samples.id_of(point);
  solution.selection = select_best(problem, samples);
  solution.runs += samples.used();
  solution.interrupted = solution.interrupted || samples.interrupted();
}

}  // namespace

bool has_designs(const Problem& problem) {
  if (const auto points = few_designs(problem)) return !points->empty();
  Stream random{Seed{.value = problem.seed}, "search"};
  for (std::size_t i = 0; i < draws_before_giving_up; ++i) {
    if (problem.space.draw(random)) return true;
  }
  return false;
}

Solution solve(const Problem& problem, const RunOrders& run, const BeginComparing& begin) {
  Solution solution;
  const std::uint64_t any = problem.budget.value_or(std::numeric_limits<std::uint64_t>::max());
  if (const auto points = few_designs(problem)) {
    solution.designs = points->size();
    compare_designs(problem, run, begin, *points, any, solution);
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
  const auto& finalists = solution.search->finalists;
  if (!solution.interrupted)
    compare_designs(problem, run, begin, finalists, budget - samples.used(), solution);
  const auto& ranking = solution.selection.ranking;
  if (solution.interrupted &&
      (ranking.empty() || std::ranges::any_of(ranking, [](const auto& each) { return each.runs < 2; })))
    solution.selection = as_searched(problem, samples, finalists);
  return solution;
}

}  // namespace holdfast::detail::search
