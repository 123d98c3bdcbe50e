#include <boost/test/unit_test.hpp>

#include "known_problems.hpp"

using namespace known;

BOOST_AUTO_TEST_SUITE(selection)

BOOST_AUTO_TEST_CASE(the_best_of_ten_is_chosen_as_often_as_promised) {
  Numbers means(10, 0);
  means[4] = -0.316;
  Case known = normal_systems(means);
  known.problem.indifference = 0.316;
  int right = 0;
  for (std::uint64_t seed = 1; seed <= 60; ++seed)
    right += known.solved(seed).selection.ranking[0].point[0] == 4 ? 1 : 0;
  BOOST_TEST(right >= 57);
}

BOOST_AUTO_TEST_CASE(clear_losers_are_dropped_early) {
  Numbers means;
  for (int i = 0; i < 100; ++i) means.push_back(0.316 * i);
  Case known = normal_systems(means);
  known.problem.indifference = 0.316;
  const search::Solution solution = known.solved(1);
  BOOST_TEST((solution.selection.settled && solution.selection.ranking[0].point[0] == 0));
  // With equal runs, Bechhofer's constant of 4.30 for 100 systems asks for (4.30 / 0.316)^2 = 185 of each.
  BOOST_TEST(solution.runs < 100 * 185 / 2);
}

BOOST_AUTO_TEST_CASE(the_cheapest_that_meets_the_requirement_wins_and_else_the_nearest_leads) {
  for (const double limit : {3.5, -1.0}) {
    const Case known{{.space = {{Axis::steps(1, 1, 6)}}, .scales = {std::abs(limit)}},
                     [&](const Numbers& x) { return Numbers{100 * x[0], limit - 12 / x[0]}; },
                     {0, 1}};
    const search::Selection selection = known.solved(1).selection;
    BOOST_TEST(selection.settled);
    BOOST_TEST(selection.found == (limit > 0));
    BOOST_TEST(selection.ranking[0].point[0] + 1 == (limit > 0 ? 4 : 6));
  }
}

BOOST_AUTO_TEST_CASE(of_equal_costs_the_wider_margin_wins) {
  const Case known{{.space = {{Axis::list({1, 3, 9})}}, .scales = {1}},
                   [](const Numbers& x) { return Numbers{5, 3 - std::abs(x[0] - 3) / 3}; },
                   {0, 0}};
  BOOST_TEST(known.solved(1).selection.ranking[0].point[0] == 1);
}

BOOST_AUTO_TEST_CASE(a_rare_event_that_the_first_runs_missed_is_not_taken_for_none) {
  // The cheap design has the event in one run of 30, and one in 100 is allowed.
  const search::Problem problem{.space = {{Axis::choices(3)}}, .scales = {0.01}};
  const auto solution = search::solve(problem, [](auto orders) {
    std::vector<search::Responses> all;
    for (const search::Order& order : orders) {
      const std::uint64_t every =
          std::vector<std::uint64_t>{2, 30, 1000}[static_cast<std::size_t>(order.point[0])];
      all.push_back({order.point[0], order.replication % every == 0 ? -0.99 : 0.01});
    }
    return all;
  });
  BOOST_TEST(solution.selection.ranking[0].point[0] == 2);
}

BOOST_AUTO_TEST_CASE(nor_is_a_rare_cost) {
  // The first design seems cheaper by 1 until a loss of 100, which comes once in 30 runs.
  const auto solution = search::solve({.space = {{Axis::choices(2)}}}, [](auto orders) {
    std::vector<search::Responses> all;
    for (const search::Order& order : orders) {
      const double loss = order.point[0] == 0 && order.replication % 30 == 0 ? 100 : 0;
      all.push_back({order.point[0] + loss + 0.1 * static_cast<double>(order.replication % 7)});
    }
    return all;
  });
  BOOST_TEST(solution.selection.ranking[0].point[0] == 1);
}

BOOST_AUTO_TEST_CASE(a_budget_that_ends_first_leaves_it_unsettled) {
  Case known = normal_systems({0, 0, 0, 0});
  known.problem.indifference = 0.01;
  known.problem.budget = 500;
  const search::Solution solution = known.solved(1);
  BOOST_TEST((solution.selection.found && !solution.selection.settled));
  BOOST_TEST(solution.runs <= 500);
}

BOOST_AUTO_TEST_SUITE_END()
