#include <vector>

#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(inventory)

using testing::example_results;
using testing::rounds_to;

holdfast::Results worked_days(const std::string& flags) {
  return example_results("inventory",
                         "--replications 1 --replay " + testing::example_data("demands.csv") + ' ' + flags);
}

void check_stocks(const std::string& flags, const std::vector<double>& stocks) {
  const auto study = worked_days(flags + " --until 15 --series 15");
  const auto& means = study["stock"].series.value().means;
  BOOST_REQUIRE_EQUAL(means.size(), stocks.size());
  for (std::size_t day = 0; day < stocks.size(); ++day)
    BOOST_CHECK_SMALL(means[day].value() - stocks[day], 1e-9);
}

BOOST_AUTO_TEST_CASE(the_worked_days_end_with_the_worked_stocks) {
  check_stocks("--lead-time 8", {57, 57, 57, 56, 50, 49, 47, 42, 42, 38, 33, 29, 25, 15, 72});
}

BOOST_AUTO_TEST_CASE(it_orders_on_day_seven_and_only_then) {
  BOOST_CHECK(rounds_to(worked_days("--lead-time 8 --until 6")["orders"], 0, 9));
  BOOST_CHECK(rounds_to(worked_days("--lead-time 8 --until 7")["orders"], 1.0 / 7, 9));
  BOOST_CHECK(rounds_to(worked_days("--lead-time 8")["orders"], 1.0 / 15, 9));
}

// On day 7 it orders 55 - 47, which come on day 10; on that day 55 - 46, on day 13 55 - 42.
BOOST_AUTO_TEST_CASE(the_policy_s_s_orders_up_to_its_level) {
  check_stocks("--lead-time 3 --policy up-to --order-up-to 55",
               {57, 57, 57, 56, 50, 49, 47, 42, 42, 46, 41, 37, 42, 32, 29});
}

// The 15 days ask for 48 items, and 10 are in stock. They end with 7 7 7 6, and then 0.
BOOST_AUTO_TEST_CASE(what_is_not_in_stock_is_lost_and_costs) {
  const auto study = worked_days("--start 10 --lead-time 30");
  BOOST_CHECK(rounds_to(study["lost_share"], 38.0 / 48, 9));
  BOOST_CHECK(rounds_to(study["cost"], (0.1 * 27 + 20 + 8 * 38) / 15, 9));
}

BOOST_AUTO_TEST_CASE(it_says_when_the_table_and_the_run_differ_in_length) {
  const auto remarks = [](const char* flags) { return worked_days(flags).scenarios.front().remarks; };
  BOOST_CHECK(testing::mentions(remarks("--lead-time 8").back(), {"on day 15"}));
  BOOST_CHECK(testing::mentions(remarks("--lead-time 8 --until 14").at(0), {"before the last", "15 days"}));
  BOOST_CHECK(remarks("--lead-time 8 --until 15").empty());
}

BOOST_AUTO_TEST_CASE(demands_and_lead_times_have_the_means_of_their_tables) {
  const auto study = example_results("inventory");
  BOOST_CHECK(testing::agrees_with(study["demand"], 3.21));
  BOOST_CHECK(testing::agrees_with(study["lead_time"], 10.04));
}

BOOST_FIXTURE_TEST_CASE(a_missing_day_or_a_bad_demand_is_refused, testing::Scratch) {
  for (const char* rows : {"1,3\n3,2\n", "1,3\n1,2\n", "1,3\n2,-2\n", "1,3\n2,2.5\n"}) {
    const auto printed = testing::run_example(
        "inventory", "--replay " + testing::shell_word(file("days.csv", std::string{"day,demand\n"} + rows)));
    BOOST_CHECK_EQUAL(printed.status, 2);
    BOOST_CHECK(testing::mentions(printed.err, {"days.csv", "line 3"}));
  }
}

BOOST_AUTO_TEST_SUITE_END()
