#include <fmt/format.h>

#include <holdfast/io/results/formats.hpp>
#include "report/figure_text.hpp"
#include "report/text/text_layout.hpp"
#include "results/spread.hpp"

#include "../results/sample.hpp"
#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(text_report)
namespace hf = holdfast;
using testing::mentions;
using testing::sample_results;

BOOST_AUTO_TEST_CASE(the_answer_comes_before_warnings_and_tables) {
  const auto text = hf::to_text(sample_results());
  BOOST_REQUIRE(mentions(text, {"Three berths are best.", "With berths 2: The queue never settles.",
                                "Wait for a berth (hours)", "6.34 ± 0.41", "-4.24 ± 0.35", "81.4% ± 1.2%",
                                "Still in the system", "berths.waiting", "gap 10 hours", "95% confidence"}));
  BOOST_CHECK_LT(text.find("Three berths"), text.find("never settles"));
  BOOST_CHECK_LT(text.find("never settles"), text.find("6.34"));
  BOOST_CHECK_EQUAL(text.find("Tugs never"), text.rfind("Tugs never"));
}

BOOST_AUTO_TEST_CASE(unlabeled_metrics_are_shown_on_request_and_no_data_is_not_zero) {
  BOOST_CHECK(!mentions(hf::to_text(sample_results()), {"tow.time"}));
  BOOST_CHECK(mentions(hf::to_text(sample_results()), {"--all shows 1 more figure."}));
  BOOST_CHECK(mentions(hf::to_text(sample_results(), hf::ReportDetail::all), {"tow.time", "no data"}));
}

BOOST_AUTO_TEST_CASE(a_failure_comes_with_its_scenario_cause_and_command) {
  auto results = sample_results();
  results.program = "build/port";
  BOOST_CHECK(!results.ok());
  BOOST_CHECK(mentions(hf::to_text(results), {"1 replication failed", "replication 3, with berths 3",
                                              "aground", "build/port --berths 3 --replication 3"}));
}

BOOST_AUTO_TEST_CASE(failures_that_differ_only_in_numbers_are_said_once) {
  auto results = sample_results();
  for (const std::uint64_t number : {4, 5, 6, 7}) {
    results.scenarios[0].failures.push_back(
        {number, fmt::format("Ship {0} at time {0}.5: aground", number), ""});
  }
  results.scenarios[1].failures.push_back({9, "on fire", "--replication 9"});
  const auto text = hf::to_text(results);
  BOOST_CHECK(mentions(text, {"FAILED: replication 4, with berths 2", "replications 5 to 7 with berths 2",
                              "replication 3 with", "on fire", "port --replication 9"}));
  BOOST_CHECK_EQUAL(text.find("aground"), text.rfind("aground"));

  for (const char* cause : {"a", "b", "c", "d", "e"})
    results.scenarios[1].failures.push_back({10, cause, ""});
  BOOST_CHECK(mentions(hf::to_text(results), {"2 more failed in other ways"}));
}

BOOST_AUTO_TEST_CASE(if_every_replication_failed_the_cause_is_all_there_is) {
  auto results = sample_results();
  for (auto& scenario : results.scenarios) scenario.replications = 0;
  BOOST_CHECK_EQUAL(hf::to_text(results),
                    "FAILED: replication 3, with berths 3\n  Ship 7 at time 12: aground\n"
                    "  To run it again: port --berths 3 --replication 3\n");
}

BOOST_AUTO_TEST_CASE(a_parameter_stays_on_one_line_with_its_value_and_unit) {
  auto results = sample_results();
  for (auto& scenario : results.scenarios) {
    for (int i = 10; i < 40; ++i) {
      scenario.parameters.push_back({fmt::format("low_tide_{}", i), "1", hf::Setting::Kind::number, "hours"});
    }
  }
  const auto text = hf::to_text(results);
  for (int i = 10; i < 40; ++i) BOOST_CHECK(mentions(text, {fmt::format("low_tide_{} 1 hour", i)}));
  BOOST_CHECK(!mentions(text, {" 1 hours"}));
}

BOOST_AUTO_TEST_CASE(a_value_on_the_edge_of_two_classes_is_counted_in_the_upper) {
  auto results = sample_results();
  results.scenarios.pop_back();
  results.rankings.clear();
  hf::Histogram histogram;
  for (const double value : {0, 0, 0, 1}) histogram.add(value);
  results.scenarios[0].metrics[0].histogram = hf::detail::spread_of(histogram);
  BOOST_CHECK(mentions(hf::to_text(results), {"0 to under 1   75.0%", "1 to under 2   25.0%"}));
}

BOOST_AUTO_TEST_CASE(a_mean_over_some_replications_only_is_marked) {
  auto results = sample_results();
  results.scenarios[0].metrics[0].n = 1;
  BOOST_CHECK(mentions(hf::to_text(results), {"* 6.34", "* Some replications had no data"}));
}

BOOST_AUTO_TEST_CASE(one_scenario_shows_theory_quantiles_bars_and_validation) {
  auto results = sample_results();
  results.scenarios.pop_back();
  results.rankings.clear();
  BOOST_CHECK(mentions(hf::to_text(results), {"simulated   theory", "6.5", "99%", "0 to under 5", "75.0%",
                                              "▁ █", "0.34 ± 0.50 hours above", "48 hours"}));
}

BOOST_AUTO_TEST_CASE(many_scenarios_stay_within_the_page) {
  auto results = sample_results();
  results.scenarios.resize(12, results.scenarios[0]);
  const auto text = hf::to_text(results);
  std::size_t column = 0;
  std::size_t widest = 0;
  for (const char byte : text) {
    column = byte == '\n' ? 0 : column + ((byte & 0xC0) != 0x80 ? 1 : 0);
    widest = std::max(widest, column);
  }
  BOOST_CHECK_LE(widest, 100U);
}

BOOST_AUTO_TEST_CASE(columns_line_up_under_accents_and_wide_scripts) {
  hf::detail::TextLayout page;
  page.table({{"", ""}, {"Malmo\u0308", "1"}, {"부산", "2"}, {"Malmö", "3"}, {"Oslo", "4"}});
  BOOST_CHECK_EQUAL(page.text(), "  Malmo\u0308   1\n  부산    2\n  Malmö   3\n  Oslo    4\n");
}

BOOST_AUTO_TEST_CASE(what_was_never_left_in_the_system_is_shown_on_request) {
  auto results = sample_results();
  for (auto& scenario : results.scenarios) scenario.metrics[3].mean = scenario.metrics[3].half_width = 0;
  BOOST_CHECK(!mentions(hf::to_text(results), {"berths.waiting"}));
  BOOST_CHECK(mentions(hf::to_text(results, hf::ReportDetail::all), {"berths.waiting"}));
}

BOOST_AUTO_TEST_CASE(control_characters_in_names_do_not_reach_the_terminal) {
  auto results = sample_results();
  results.scenarios[1].name = "a\x1b[2Jb";
  BOOST_CHECK(mentions(hf::to_text(results), {"a [2Jb"}));
  BOOST_CHECK(!mentions(hf::to_text(results), {"\x1b"}));
}

BOOST_AUTO_TEST_CASE(numbers_have_the_digits_that_their_interval_supports) {
  using hf::detail::show_estimate;
  using hf::detail::show_number;
  BOOST_CHECK_EQUAL(show_estimate({}, {12345.678, 123.4, 9}), "12,346 ± 123");
  BOOST_CHECK_EQUAL(show_estimate({}, {-0.00001, 0.021, 9}), "0.000 ± 0.021");
  BOOST_CHECK_EQUAL(show_estimate({}, {11.1923, 4.3e-11, 9}), "11.19 ± 0");
  BOOST_CHECK_EQUAL(show_estimate({}, {56, 0, 9}), "56 ± 0");
  BOOST_CHECK_EQUAL(show_estimate({}, {2e30, 1e29, 9}), "2e+30 ± 1e+29");
  BOOST_CHECK_EQUAL(show_number(6'720'000), "6,720,000");
  BOOST_CHECK_EQUAL(show_number(0.885714), "0.8857");
  BOOST_CHECK_EQUAL(show_number(-999.99), "-1,000");
  BOOST_CHECK_EQUAL(show_number(3e-9), "3e-09");
}

BOOST_AUTO_TEST_SUITE_END()
