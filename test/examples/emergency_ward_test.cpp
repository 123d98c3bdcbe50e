#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(emergency_ward)

// With staff and beds to spare, a critical patient stays for triage (exponential, 0.1), treatment (uniform
// around 1) and recovery (exponential, 1.5). A week has 7 * 126.5 + 9 arrivals.
BOOST_AUTO_TEST_CASE(with_no_queues_stays_and_counts_are_those_of_its_inputs) {
  const auto ward = testing::example_results(
      "emergency_ward", "--beds 60 --day-doctors 30 --evening-doctors 30 --night-doctors 30");
  BOOST_CHECK(testing::agrees_with(ward["stay.by_class.critical"], 2.6, 0.05));
  BOOST_CHECK(testing::agrees_with(ward["stay.count"], 4 * (7 * 126.5 + 9)));
  BOOST_CHECK_EQUAL(ward["beds.in_use.full"].mean.value(), 0);
}

BOOST_AUTO_TEST_CASE(its_report_has_the_splits_in_tables_and_not_among_the_figures) {
  const auto printed = testing::run_example("emergency_ward", "--replications 3 --until 400");
  BOOST_CHECK(
      testing::mentions(printed.out, {"Time in the ward, by class", "critical", "within 4",
                                      "Wait for a doctor, by hour", "share of the time at each value"}));
  BOOST_CHECK(!testing::mentions(printed.out, {".by_"}) && !testing::mentions(printed.out, {".is_"}));
}

BOOST_AUTO_TEST_SUITE_END()
