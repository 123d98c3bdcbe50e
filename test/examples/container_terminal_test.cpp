#include <string>

#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(container_terminal)

using testing::example_results;

// One ship, early in a week: all that it brings is gone long before the end.
BOOST_AUTO_TEST_CASE(every_container_is_landed_and_collected_and_littles_law_holds) {
  const testing::Scratch folder;
  const std::string ships = testing::shell_word(
      folder.file("ships.csv", "ship,due,containers\nAda,Mon 06:00,100\nAda,Wed 06:00,50\n"));
  const auto week =
      example_results("container_terminal", "--warmup 0 --until 10000 --replications 6 --ships " + ships);
  for (const char* name : {"landed", "collected", "gate.entries"})
    BOOST_CHECK_EQUAL(week[name].mean.value(), 150);
  BOOST_CHECK_EQUAL(week["channel.entries"].mean.value(), 4);
  // A container lies for 25 hours, and is on a tractor or a truck for some 13 minutes.
  BOOST_CHECK(testing::agrees_with(week["ashore"], 150 * (25 * 60 + 13) / 10000.0, 0.06));
}

// From either quay the stacks are 550, 400 and 550 meters away, and a lift takes 2 minutes.
BOOST_AUTO_TEST_CASE(tractors_and_cranes_do_the_work_that_the_schedule_brings) {
  const auto week = example_results("container_terminal", "--replications 3");
  BOOST_CHECK_EQUAL(week["landed"].mean.value(), 2800);
  BOOST_CHECK(testing::agrees_with(week["tractors.share.loaded"], 2800 * (500 / 250.0) / (5 * 10080)));
  const double cranes =
      week["quay 1 cranes.utilization"].mean.value() + week["quay 2 cranes.utilization"].mean.value();
  BOOST_CHECK_CLOSE(cranes, 2800 * 2.0 / (2 * 10080), 1);
}

BOOST_AUTO_TEST_CASE(the_decision_is_the_least_number_that_meets_the_target_in_a_sweep) {
  const auto sweep = example_results("container_terminal", "--tractors 4,5 --replications 4 --seed 7");
  BOOST_CHECK_GT(sweep.scenarios[0]["ship_stay"].mean.value(), 13);
  BOOST_CHECK_LT(sweep.scenarios[1]["ship_stay"].mean.value(), 13);
  const auto choice = example_results(
      "container_terminal", "--tractors 4,5 --budget 40 --minimize tractors --require 'ship_stay <= 13'");
  BOOST_CHECK(choice.decision.value().feasible && choice.scenarios.front().name == "tractors=5");
}

BOOST_AUTO_TEST_SUITE_END()
