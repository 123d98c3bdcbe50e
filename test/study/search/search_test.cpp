#include <boost/test/unit_test.hpp>
#include <set>

#include "known_problems.hpp"

using namespace known;

namespace {

Numbers found_by(const Case& known, std::uint64_t seed) {
  const search::Solution solution = known.solved(seed);
  BOOST_TEST_REQUIRE(solution.selection.found);
  BOOST_TEST(solution.runs <= *known.problem.budget);
  return known.exact_at(solution.selection.ranking[0].point);
}

Case within(Case known, std::uint64_t budget) {
  known.problem.budget = budget;
  return known;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(searching)

BOOST_AUTO_TEST_CASE(the_exact_formulas_give_the_published_costs) {
  BOOST_TEST(std::abs(periodic_review(10, 0).exact({6, 40})[0] - 35.0216) < 1e-4);
  BOOST_TEST(std::abs(periodic_review(21, 0).exact({15, 65})[0] - 50.4060) < 1e-4);
  BOOST_TEST(std::abs(reorder_point(0, 0).exact({3, 4})[0] - 1.064228) < 1e-6);
  BOOST_TEST(std::abs(reorder_point(0, 0).exact({3, 4})[1] + 0.95 - 0.960484) < 1e-6);
}

BOOST_AUTO_TEST_CASE(inventory_policies_are_found_through_noise) {
  BOOST_TEST(found_by(within(periodic_review(10, 1), 3000), 1)[0] < 1.01 * 35.0216);
  BOOST_TEST(found_by(within(periodic_review(21, 1), 3000), 2)[0] < 1.01 * 50.4060);
  BOOST_TEST(std::abs(found_by(within(reorder_point(0.02, 0.008), 5000), 3)[0] - 1.064228) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_first_valley_does_not_catch_it) {
  // The second best valley is at 0.995.
  BOOST_TEST(found_by(many_valleys(3, 0.1, 5000), 1)[0] < 0.5);
}

BOOST_AUTO_TEST_CASE(twelve_parameters_of_three_kinds_are_searched_together) {
  BOOST_TEST(found_by(within(mixed(1), 4000), 1)[0] < 102);
}

BOOST_AUTO_TEST_CASE(a_best_that_lies_on_the_limit_is_approached_from_within) {
  const Numbers found = found_by(within(on_the_limit(3, 0.01), 4000), 1);
  BOOST_TEST(found[0] < 9 * 1.02);
  BOOST_TEST(found[1] > -0.002);
}

BOOST_AUTO_TEST_CASE(no_run_breaks_a_restriction_and_the_finalists_get_fresh_replications) {
  Case known = within(mixed(1), 1000);
  search::Restriction at_most{Numbers(12), 50};
  search::Restriction at_least{Numbers(12), -50};
  std::fill_n(at_most.weights.begin(), 4, 1);
  std::fill_n(at_least.weights.begin(), 4, -1);
  known.problem.space.restrictions = {at_most, at_least};
  std::set<double> sums;
  std::vector<bool> fresh;
  const auto solution = search::solve(known.problem, [&, run = known.runner(1)](auto orders) {
    for (const search::Order& order : orders) {
      sums.insert(std::accumulate(order.point.begin(), order.point.begin() + 4, 0.0));
      fresh.push_back(order.replication < search::first_replication_of_search);
    }
    return run(orders);
  });
  BOOST_TEST((sums == std::set<double>{50}));
  BOOST_TEST(fresh.size() == solution.runs);
  BOOST_TEST((!fresh.front() && fresh.back() && std::ranges::is_sorted(fresh)));
}

BOOST_AUTO_TEST_CASE(designs_that_fail_are_passed_over) {
  Case known = many_valleys(2, 0.1, 2000);
  known.exact = [](const Numbers& x) { return x[0] < 2 ? Numbers{} : Numbers{x[0] + std::abs(x[1])}; };
  BOOST_TEST(found_by(known, 1)[0] < 2.1);
  known.exact = [](const Numbers&) { return Numbers{}; };
  BOOST_TEST(known.solved(1).selection.ranking.empty());
}

BOOST_AUTO_TEST_CASE(an_interrupt_at_any_run_leaves_the_best_so_far) {
  const Case known = within(reorder_point(0.02, 0.008), 300);
  const std::uint64_t all = known.solved(1).runs;
  for (std::uint64_t allowed = 1; allowed < all; allowed += 13) {
    std::uint64_t left = allowed;
    const auto solution = search::solve(known.problem, [&, run = known.runner(1)](auto orders) {
      orders = orders.first(std::min<std::size_t>(orders.size(), left));
      left -= orders.size();
      return run(orders);
    });
    BOOST_TEST((solution.interrupted && !solution.selection.settled));
    BOOST_TEST(solution.runs == allowed);
    BOOST_TEST(!solution.selection.ranking.empty());
  }
}

BOOST_AUTO_TEST_SUITE_END()
