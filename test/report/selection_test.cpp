// What a study's report shows, which is the same in the text and on the page.
#include <fmt/format.h>

#include <holdfast/io/results/formats.hpp>
#include <holdfast/io/watch/page.hpp>

#include "../results/sample.hpp"
#include "../support/check.hpp"
#include "../trace/models.hpp"
#include "counting.hpp"

BOOST_AUTO_TEST_SUITE(selection)

namespace hf = holdfast;
using testing::count_in;
using testing::mentions;

/// Scenario i waits 1000 - i, and has a warning of its own.
hf::Results a_thousand_scenarios() {
  auto results = testing::sample_results();
  results.scenarios[0].metrics[0].histogram.reset();
  results.scenarios.assign(1000, hf::ScenarioResult{results.scenarios[0]});
  for (std::size_t i = 0; i < 1000; ++i) {
    results.scenarios[i].name = fmt::format("<{}>", i);
    results.scenarios[i].metrics[0].mean = 1000 - i;
    results.scenarios[i].warnings = {fmt::format("Trouble {}.", i)};
  }
  results.rankings[0].best = 999;
  return results;
}

BOOST_AUTO_TEST_CASE(of_many_scenarios_the_baseline_and_the_best_are_shown_in_order) {
  const auto results = a_thousand_scenarios();
  const std::string text = hf::to_text(results);
  BOOST_CHECK(text.find("<0>") < text.find("<999>") && text.find("<999>") < text.find("<998>"));
  for (const std::string& report : {text, hf::to_html(results)}) {
    BOOST_CHECK(mentions(report, {"Trouble 990.", "have the other 989",
                                  "989 of the scenarios that are not shown have warnings"}));
    BOOST_CHECK_EQUAL(count_in(report, "Trouble 989."), 0);
  }
  BOOST_CHECK(mentions(hf::to_text(results, hf::ReportDetail::all), {"Trouble 500."}));
}

BOOST_AUTO_TEST_CASE(of_many_scenarios_with_no_goal_both_ends_are_shown_in_a_short_report) {
  auto results = a_thousand_scenarios();
  results.rankings.clear();
  for (auto& scenario : results.scenarios) scenario.warnings.clear();
  const std::string text = hf::to_text(results);
  BOOST_CHECK(mentions(text, {"lowest and highest in Wait for a berth"}));
  BOOST_CHECK(text.find("<999>") < text.find("<995>") && text.find("<995>") < text.find("<5>"));
  BOOST_CHECK(count_in(text, "<1>") > 0 && count_in(text, "<6>") + count_in(text, "<994>") == 0);
  BOOST_CHECK_LT(count_in(text, "\n"), 120);
}

BOOST_AUTO_TEST_CASE(the_answer_is_on_the_first_screen_however_much_is_said_and_measured) {
  auto results = testing::sample_results();
  results.rankings.assign(30, hf::Ranking{results.rankings[0]});
  for (int i = 0; i < 50; ++i) results.warnings.push_back(fmt::format("Trouble {}.", i));
  const std::string text = hf::to_text(results);
  BOOST_CHECK_LT(count_in(text.substr(0, text.find("6.34")), "\n"), 24);
  BOOST_CHECK(mentions(text, {"more follow the figures", "Trouble 49."}));
  BOOST_CHECK_LT(text.find("1 replication failed"), text.find("6.34"));

  hf::ScenarioResult run{.replications = 2};
  for (int i = 0; i < 3000; ++i) {
    const auto name = fmt::format("desk{}.wait", i);
    run.metrics.push_back(testing::sample_metric(name.c_str(), name.c_str(), 2, 1));
  }
  BOOST_CHECK(mentions(hf::to_text({.scenarios = {run}}), {"--all shows 2,900 more figures"}));
}

BOOST_AUTO_TEST_CASE(a_pool_and_its_units_get_stacked_shares_of_their_time) {
  hf::Simulation sim;
  hf::Recording recording{sim};
  const testing::Crew shop{sim};
  sim.run_until(10);
  const std::string page = hf::to_html(recording, "shop");
  BOOST_CHECK(mentions(page, {"How the time was spent", R"(width:80.00%" title="working: 80.0%")",
                              "down: 20.0%", "off duty: 10.0%"}));
  BOOST_CHECK_LT(page.find("more figures"), page.find("crew.Bo.share.down"));
}

BOOST_AUTO_TEST_CASE(the_text_has_a_row_of_shares_for_each_resource_with_its_own_states_and_overtime) {
  hf::ScenarioResult run{.replications = 2};
  for (const auto& [state, share] :
       {std::pair{"working", 0.5}, {"blocked", 0}, {"loaded", 0.2}, {"idle", 0.05}, {"off_duty", 0.25}}) {
    const std::string name = fmt::format("fork.lift.share.{}", state);
    run.metrics.push_back(testing::sample_metric(name.c_str(), name.c_str(), share, 0.01));
    run.metrics.back().fraction = true;
  }
  run.metrics.push_back(testing::sample_metric("fork.lift.overtime", "fork.lift.overtime", 3.2, 1.5));
  run.metrics.back().unit = "hours";
  const hf::Results results{.scenarios = {run}};
  BOOST_CHECK(mentions(hf::to_text(results),
                       {"How the time was spent\n"
                        "              working   loaded   idle   off duty   overtime (hours)\n"
                        "  fork.lift     50.0%    20.0%   5.0%      25.0%          3.2 ± 1.5\n"}));
  BOOST_CHECK_EQUAL(count_in(hf::to_text(results), ".share."), 0);
  BOOST_CHECK(
      mentions(hf::to_text(results, hf::ReportDetail::all), {"fork.lift.share.loaded", "20.0% ± 1.0%"}));
}

BOOST_AUTO_TEST_CASE(a_start_is_named_and_puts_clock_times_under_the_series) {
  auto results = testing::sample_results();
  results.start = "2026-03-02 06:00";
  results.until = 48;
  BOOST_CHECK(mentions(hf::to_text(results), {"48 hours from 2026-03-02 06:00"}));
  BOOST_CHECK(mentions(hf::to_html(results), {R"(left:37.50%">Tue 00:00<)"}));
}

BOOST_AUTO_TEST_SUITE_END()
