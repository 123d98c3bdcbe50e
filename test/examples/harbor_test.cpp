#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(harbor)

using testing::example_results;
using testing::mentions;
using testing::rounds_to;
using testing::run_example;

std::string demos_ships() { return "--replay " + testing::example_data("harbor.csv"); }

BOOST_AUTO_TEST_CASE(the_replay_gives_the_figures_of_demos) {
  const auto port = example_results("harbor", demos_ships());
  BOOST_CHECK(rounds_to(port["ships_served"], 56, 9));
  BOOST_CHECK(rounds_to(port["berths.utilization"], 0.81396, 5));
  BOOST_CHECK(rounds_to(port["tugs.utilization"], 0.17063, 5));
  BOOST_CHECK(rounds_to(port["berths.wait"], 6.343, 3));
  BOOST_CHECK(rounds_to(port["berths.entries"], 58, 9));
  BOOST_CHECK(rounds_to(port["berths.longest_queue"], 7, 9));
  BOOST_CHECK(rounds_to(port["time_in_port"], 25.265, 3));
  BOOST_CHECK(mentions(port.scenarios.front().remarks.at(0), {"--gap", "no effect"}));
}

BOOST_AUTO_TEST_CASE(so_it_does_with_no_tide) {
  const auto port = example_results("harbor", demos_ships() + " --no-tide");
  BOOST_CHECK(rounds_to(port["ships_served"], 56, 9));
  BOOST_CHECK(rounds_to(port["berths.utilization"], 0.78566, 5));
  BOOST_CHECK(rounds_to(port["tugs.utilization"], 0.17063, 5));
  BOOST_CHECK(rounds_to(port["berths.wait"], 5.498, 3));
  BOOST_CHECK(rounds_to(port["berths.entries"], 58, 9));
  BOOST_CHECK(rounds_to(port["berths.longest_queue"], 6, 9));
  BOOST_CHECK(rounds_to(port["time_in_port"], 23.711, 3));
}

// Ships 9 and 10 still have their berths, so 8 have been served.
BOOST_AUTO_TEST_CASE(taking_tugs_first_locks_the_port_after_eight_ships) {
  const auto printed = run_example("harbor", demos_ships() + " --no-tide --tugs-first");
  BOOST_CHECK_EQUAL(printed.status, 1);
  const std::string all = printed.out + printed.err;
  BOOST_CHECK(
      mentions(all, {"deadlock", "Ship 9 holds 1 of berths, and waits for 1 of tugs (queued behind Ship 12",
                     "Ship 10 holds 1 of berths", "Ship 11 holds 2 of tugs, and waits for 1 of berths"}));
  BOOST_CHECK(!mentions(all, {"Ship 8 "}));
}

BOOST_AUTO_TEST_CASE(a_study_says_what_a_third_and_a_fourth_berth_buy) {
  const std::string flags = "--berths 2,3,4 --replications 200";
  BOOST_CHECK(mentions(run_example("harbor", flags).out, {"Wait for a berth is lowest", "(hours)", "±"}));
  const auto study = example_results("harbor", flags);
  BOOST_REQUIRE_EQUAL(study.scenarios.size(), 3U);
  BOOST_CHECK(study.rankings.at(0).best == 2U);
  for (const std::size_t more : {1U, 2U}) {
    const auto change = study.scenarios[more]["berths.wait"].difference.value();
    BOOST_CHECK_EQUAL(change.n, 200U);
    BOOST_CHECK_LT(change.mean.value() + change.half_width.value(), 0);
  }
}

// With room for all, a ship's time in port is its own unloading and the towing.
BOOST_AUTO_TEST_CASE(every_scenario_gets_the_same_ships) {
  const auto study =
      example_results("harbor", "--berths 50,60 --tugs 100,120 --no-tide --until 20000 --replications 10");
  for (const auto& scenario : study.scenarios) {
    BOOST_CHECK(scenario["time_in_port"].mean == study["time_in_port"].mean);
  }
  BOOST_CHECK(testing::agrees_with(study["time_in_port"], 2 + 14 + 2));
  BOOST_CHECK(testing::agrees_with(study["ships_served"], 2000, 0.03));
}

BOOST_AUTO_TEST_CASE(the_flags_reach_the_model) {
  // One ship: it waits for the tide until 3, docks over 3-4 with 3 tugs, unloads, and leaves over 9-9.5
  // with 2.
  const auto port =
      example_results("harbor",
                      "--gap 1e9 --unloading 5 --unloading-sd 0 --tugs 4 --docking-tugs 3 --docking 1 "
                      "--leaving-tugs 2 --leaving 0.5 --first-low-tide 0 --low-tide 3 --until 10");
  BOOST_CHECK(rounds_to(port["time_in_port"], 9.5, 9));
  BOOST_CHECK(rounds_to(port["tugs.utilization"], (3 * 1 + 2 * 0.5) / 40, 9));
}

BOOST_AUTO_TEST_CASE(with_no_flags_it_prints_a_report_with_units) {
  const auto printed = run_example("harbor");
  BOOST_CHECK_EQUAL(printed.status, 0);
  BOOST_CHECK(
      mentions(printed.out, {"Wait for a berth (hours)", "Ships served", "Ships waiting for a berth"}));
  BOOST_CHECK(
      mentions(run_example("harbor", "--help").out, {"--berths", "--no-tide", "--tugs-first", "--replay"}));
}

BOOST_AUTO_TEST_CASE(a_bad_flag_is_named) {
  for (const auto& [flags, name] : {std::pair{"--berths 0", "berths"},
                                    {"--berths two", "two"},
                                    {"--gap 0", "gap"},
                                    {"--births 3", "births"},
                                    {"--tugs 1", "tugs"},
                                    {"--replay none.csv", "none.csv"}}) {
    const auto printed = run_example("harbor", flags);
    BOOST_CHECK_GT(printed.status, 0);
    BOOST_CHECK(mentions(printed.err, {name}));
  }
}

BOOST_FIXTURE_TEST_CASE(a_bad_row_is_named, testing::Scratch) {
  for (const auto& [text, place] : {std::pair{"arrival,unloading\n0,14\n5,soon\n", "line 3"},
                                    {"arrival,unloading\n0,-14\n", "line 2"},
                                    {"arrival,unloading\n0,14\n\n-5,14\n", "line 4"},
                                    {"arrival,cargo\n0,14\n", "unloading"},
                                    {"arrival,unloading\n", "no rows"}}) {
    const auto printed = run_example("harbor", "--replay " + testing::shell_word(file("ships.csv", text)));
    BOOST_CHECK_EQUAL(printed.status, 2);
    BOOST_CHECK(mentions(printed.err, {"ships.csv", place}));
  }
}

BOOST_AUTO_TEST_SUITE_END()
