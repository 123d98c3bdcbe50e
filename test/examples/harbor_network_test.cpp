#include "../support/example.hpp"

BOOST_FIXTURE_TEST_SUITE(harbor_network, testing::Scratch)

using testing::agrees_with;
using testing::example_results;

std::string routes(const testing::Scratch& folder, const std::string& rows) {
  return "--routes " +
         testing::shell_word(folder.file("routes.csv", "route,ships,harbor,docks,handling,sailing\n" + rows));
}

BOOST_AUTO_TEST_CASE(the_network_agrees_with_its_exact_solution) {
  int compared = 0;
  const auto study = example_results("harbor_network", "--replications 30");
  for (const auto& metric : study.scenarios.front().metrics) {
    if (!metric.theory) continue;
    BOOST_CHECK(agrees_with(metric, *metric.theory, 0.05));
    ++compared;
  }
  BOOST_CHECK_EQUAL(compared, 2 + 6 * 2 + 3);
}

// Two routes of one ship share a dock. With none, the first, the second or both there, the states weigh
// 2 * 4, 1 * 4, 2 * 1 and 2 * 1 * 1, of 16. The ships are at sea 10/16 and 12/16 of the time, and a round
// trip has two calls.
BOOST_AUTO_TEST_CASE(the_solution_is_that_of_a_case_worked_by_hand) {
  const auto study = example_results(
      "harbor_network",
      routes(*this, "Near,1,Hub,1,1,2\nFar,1,hub,,,4\nNear,,Hub,,,2\nfar,,Hub,,,4\n") + " --until 20000");
  for (const auto& [name, exact] : {std::pair{"Hub.utilization", 0.5},
                                    {"Hub.wait", 0.25},
                                    {"Near.round_trip", 2 * 3.2},
                                    {"Far.round_trip", 2 * 16.0 / 3}}) {
    BOOST_CHECK_CLOSE(study[name].theory.value(), exact, 1e-9);
    BOOST_CHECK(agrees_with(study[name], exact, 0.04));
  }
}

// The machines and repairers of the finite-source queue: 0 to 4 ships in harbor weigh 16, 32, 24, 12 and 3.
BOOST_AUTO_TEST_CASE(the_solution_counts_several_docks) {
  const auto study =
      example_results("harbor_network", routes(*this, "Ferry,3,Quay,1,4,8\nFerry,,Quay,,,8\n") +
                                            " --extra-ships 1 --extra-docks 1 --replications 1");
  BOOST_CHECK_CLOSE(study["Quay.utilization"].theory.value(), 55.0 / 87, 1e-9);
  BOOST_CHECK_CLOSE(study["wait"].theory.value(), 4 * 18.0 / 110, 1e-9);
}

BOOST_AUTO_TEST_CASE(the_sample_file_is_the_usual_network) {
  const std::string brief = "--replications 1 --until 10000";
  BOOST_CHECK(
      example_results("harbor_network", brief)["wait"].mean ==
      example_results("harbor_network", brief + " --routes " + testing::example_data("routes.csv"))["wait"]
          .mean);
}

BOOST_AUTO_TEST_CASE(a_network_too_large_to_solve_is_still_simulated) {
  const auto study = example_results("harbor_network", "--extra-ships 40 --replications 1 --until 5000");
  BOOST_CHECK(study["wait"].mean && !study["wait"].theory);
  BOOST_CHECK(testing::mentions(study.scenarios.front().remarks.at(0), {"too large"}));
}

BOOST_AUTO_TEST_CASE(rows_that_contradict_or_lack_a_fact_are_refused) {
  for (const char* row : {"A,3,Bergen,1,5,5\n", "B,2,Oslo,2,5,5\n", "A,2,Bergen,,5,5\n", "A,2,Bergen,0,5,5\n",
                          "A,2,,1,5,5\n", "A,2,Bergen,1,5,-5\n"}) {
    const auto printed =
        testing::run_example("harbor_network", routes(*this, std::string{"A,2,Oslo,1,5,5\n"} + row));
    BOOST_CHECK_EQUAL(printed.status, 2);
    BOOST_CHECK(testing::mentions(printed.err, {"routes.csv", "line 3"}));
  }
}

// Each of these would otherwise make a second route or harbor, and so another network.
BOOST_AUTO_TEST_CASE(a_slip_in_a_name_is_refused) {
  for (const auto& [row, cause] : {std::pair{"North.,2,Oslo,1,5,5\n", "an earlier row has \"North\""},
                                   {"Nroth,2,Oslo,1,5,5\n", "no other row has this route"},
                                   {"North,2,Os lo,1,5,5\n", "an earlier row has \"Oslo\""},
                                   {"North,2,Malmo\u0308,1,5,5\n", "an earlier row has \"Malm\u00f6\""},
                                   {"North,2,MALM\u00d6,1,5,5\n", "an earlier row has \"Malm\u00f6\""},
                                   {"North,2,\x1b[1mOslo,1,5,5\n", "control character"}}) {
    const auto printed = testing::run_example(
        "harbor_network", routes(*this, std::string{"North,2,Oslo,1,5,5\nNorth,2,Malm\u00f6,1,5,5\n"} + row));
    BOOST_CHECK_EQUAL(printed.status, 2);
    BOOST_CHECK(testing::mentions(printed.err, {"line 4", cause}));
  }
}

BOOST_AUTO_TEST_CASE(names_that_are_alike_but_differ_are_kept_apart) {
  const auto study = example_results(
      "harbor_network",
      routes(*this, "A,1,Pier 1,1,1,1\nA,,Pier 2,1,1,1\nA,,\u5927\u962a,1,1,1\nA,,\u5927\u8fde,1,1,1\n") +
          " --until 3000");
  for (const std::string harbor : {"Pier 1", "Pier 2", "\u5927\u962a", "\u5927\u8fde"}) {
    BOOST_CHECK_CLOSE(study[harbor + ".utilization"].theory.value(), 1.0 / 8, 1e-9);
  }
}

// With no time at sea, the one dock is never free and the other two ships wait for it.
BOOST_AUTO_TEST_CASE(it_counts_the_ships_in_harbor_at_the_end) {
  const auto study =
      example_results("harbor_network", routes(*this, "A,3,Quay,1,4,0\nA,,Quay,,,0\n") + " --until 3000");
  BOOST_CHECK(testing::rounds_to(study["docked"], 1, 9));
  BOOST_CHECK(testing::rounds_to(study["waiting"], 2, 9));
}

BOOST_AUTO_TEST_SUITE_END()
