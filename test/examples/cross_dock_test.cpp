#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(cross_dock)

using testing::example_results;

// 45 trucks are booked, with 20 pallets each on average. Labeling takes 0.4 minutes, of a day of 960.
BOOST_AUTO_TEST_CASE(every_pallet_is_sorted_and_the_day_follows_from_its_load) {
  const auto days = example_results("cross_dock");
  const auto mean = [&](const char* name) { return days[name].mean.value(); };
  BOOST_CHECK_EQUAL(mean("doors.entries"), 45);
  BOOST_CHECK(mean("sorted") == mean("unloaded") && mean("sorted") == mean("conveyor.entry.entries"));
  BOOST_CHECK(testing::agrees_with(days["sorted"], 900, 0.03));
  BOOST_CHECK(testing::agrees_with(days["labeler.utilization"], 900 * 0.4 / 960, 0.03));
  BOOST_CHECK_CLOSE(mean("conveyor.items"), mean("sorted") / 960 * mean("conveyor.stay"), 0.5);  // Little
  BOOST_CHECK_CLOSE(mean("conveyor.blocked"), mean("labeler.utilization"), 1e-6);
  BOOST_CHECK_GT(mean("conveyor.stay"), 30.0 / 18 + 0.4);
}

BOOST_AUTO_TEST_CASE(the_decision_is_the_least_number_that_meets_the_target_in_a_sweep) {
  const auto sweep = example_results("cross_dock", "--doors 3,4 --seed 7");
  BOOST_CHECK_GT(sweep.scenarios[0]["doors.wait"].mean.value(), 10);
  BOOST_CHECK_LT(sweep.scenarios[1]["doors.wait"].mean.value(), 10);
  const auto choice =
      example_results("cross_dock", "--doors 3,4 --budget 40 --minimize doors --require 'doors.wait <= 10'");
  BOOST_CHECK(choice.decision.value().feasible && choice.scenarios.front().name == "doors=4");
}

BOOST_AUTO_TEST_CASE(more_doors_than_the_map_has_are_refused) {
  const auto printed = testing::run_example("cross_dock", "--doors 7 --replications 1");
  BOOST_CHECK(printed.status == 1 && testing::mentions(printed.out + printed.err, {"only 6 doors"}));
}

BOOST_AUTO_TEST_SUITE_END()
