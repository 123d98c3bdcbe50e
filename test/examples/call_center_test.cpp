#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(call_center)

using testing::example_results;

// SSJ's tutorial gives these for 10,000 days. It gives the share lost to two digits only.
BOOST_AUTO_TEST_CASE(it_agrees_with_the_published_figures) {
  const auto days = example_results("call_center", "--replications 300");
  BOOST_CHECK(testing::agrees_with(days["calls"], 1660));
  BOOST_CHECK(testing::agrees_with(days["service_level"], 0.925, 0.01));
  BOOST_CHECK(testing::agrees_with(days["lost"], 0.020, 0.06));
  BOOST_CHECK(testing::agrees_with(days["wait"], 4.71, 0.07));
}

BOOST_AUTO_TEST_CASE(the_files_hold_its_usual_roster_and_rates) {
  const auto usual = example_results("call_center", "--replications 2");
  const auto read = example_results(
      "call_center", "--replications 2 --roster " + testing::example_data("call_center_roster.csv") +
                         " --rates " + testing::example_data("call_center_rates.csv"));
  for (const char* name : {"calls", "wait", "agents.utilization"})
    BOOST_CHECK(usual[name].mean == read[name].mean);
}

// With no patience it is Erlang's loss system, which at a load of 2 on 2 agents loses 2/5 of the calls.
BOOST_AUTO_TEST_CASE(another_roster_and_other_rates_give_erlangs_loss) {
  const testing::Scratch folder;
  const std::string plan = testing::shell_word(
      folder.file("plan.csv", "day,from,to,agents,arrivals_per_hour\ndaily,0:00,24:00,2,72\n"));
  const auto days = example_results(
      "call_center", "--replications 20 --impatient 1 --spread 1e-4 --roster " + plan + " --rates " + plan);
  BOOST_CHECK(testing::agrees_with(days["lost"], 0.4, 0.04));
}

BOOST_AUTO_TEST_SUITE_END()
