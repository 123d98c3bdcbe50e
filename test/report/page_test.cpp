// What the page shows with no script.
#include <holdfast/io/watch/page.hpp>

#include "../results/sample.hpp"
#include "../support/check.hpp"
#include "../trace/models.hpp"
#include "counting.hpp"

BOOST_AUTO_TEST_SUITE(page)

namespace hf = holdfast;
using testing::count_in;
using testing::mentions;

/// Puts `text` wherever a user's words can be.
hf::Results results_with(const std::string& text) {
  auto results = testing::sample_results();
  results.study = results.description = results.time_unit = results.program = results.arguments = text;
  results.version = results.rankings[0].sentence = text;
  results.warnings.assign(20, text);
  results.parameter_help = {{text, text}};
  for (auto& scenario : results.scenarios) {
    scenario.name = scenario.parameters[0].name = scenario.parameters[0].text = scenario.parameters[0].unit =
        text;
    scenario.remarks = scenario.warnings = {text};
    scenario.failures.assign(4, {3, text, text});
    for (auto& metric : scenario.metrics) metric.label = metric.unit = text;
  }
  return results;
}

BOOST_AUTO_TEST_CASE(the_answer_comes_first_and_the_means_to_reproduce_it_last) {
  auto results = testing::sample_results();
  results.program = "./port";
  results.arguments = "--berths 2,3";
  results.parameter_help = {{"gap", "Mean time between ships"}};
  const std::string page = hf::to_html(results);
  std::size_t at = page.find("<body>");
  for (const char* part :
       {"Three berths are best.", "1 replication failed", "With berths 2: The queue never settles.",
        "Wait for a berth (hours)", "6.34 ± 0.41", "berths 3 <span class=\"badge\">best", "-4.24 ± 0.35",
        "95% confidence", "81.4% ± 1.2%", "Still in the system", "no data", "How single cases vary",
        "10 hours", "Mean time between ships", "aground", "./port --berths 3 --replication 3",
        "./port --berths 2,3", "18446744073709551615", "Holdfast 0.1.0"}) {
    at = page.find(part, at);
    BOOST_REQUIRE_MESSAGE(at != std::string::npos, "missing or out of order: " << part);
  }
  BOOST_CHECK_EQUAL(count_in(page, "Tugs never break down."), 1);
}

BOOST_AUTO_TEST_CASE(an_interval_is_drawn_to_scale_from_zero) {
  auto results = testing::sample_results();
  results.scenarios[0].metrics[0].mean = 6;
  results.scenarios[0].metrics[0].half_width = 2;
  BOOST_CHECK(mentions(hf::to_html(results),
                       {R"("dot" style="left:75.00%")", R"("whisker" style="left:50.00%;width:50.00%")",
                        R"(left:100.00%">8<)"}));
}

template <class Value>
std::string page_of_tally(int count, Value value) {
  hf::Simulation sim;
  hf::Recording recording{sim};
  hf::Tally tally{sim, "size"};
  for (int i = 0; i < count; ++i) tally.add(value(i));
  return hf::to_html(recording, "test");
}

BOOST_AUTO_TEST_CASE(an_even_spread_has_even_columns) {
  const std::string page = page_of_tally(100'000, [](int i) { return (i + 0.5) / 1000; });
  BOOST_CHECK_EQUAL(count_in(page, "to under"), 20);
  BOOST_CHECK_EQUAL(count_in(page, ": 5%\""), 20);
}

BOOST_AUTO_TEST_CASE(zeros_stand_apart_and_a_value_on_an_edge_goes_in_the_upper_class) {
  BOOST_CHECK(mentions(page_of_tally(4, [](int i) { return i; }),
                       {"exactly 0: 25%", "1 to under 2: 25%", "2 to under 3: 25%", "3 to under 4: 25%"}));
  BOOST_CHECK(mentions(page_of_tally(4, [](int i) { return 0.3 * i; }),
                       {"0.3 to under 0.35: 25%", "0.6 to under 0.65: 25%", "0.9 to under 0.95: 25%"}));
}

BOOST_AUTO_TEST_CASE(a_run_outside_a_study_shows_its_own_figures) {
  hf::Simulation sim{7};
  hf::Recording recording{sim};
  const testing::Lathe shop{sim};
  sim.run();
  BOOST_CHECK(mentions(hf::to_html(recording, "shop", "minutes"),
                       {"<h1>shop</h1>", "lathe: mean wait (minutes)", "lathe: waits (minutes)", ">0.25<",
                        ">80%<", "id=\"seed\">7<", "75% are 0"}));
}

BOOST_AUTO_TEST_CASE(users_words_add_no_markup) {
  const std::string plain = hf::to_html(results_with("x"));
  const std::string page = hf::to_html(results_with(testing::hostile_name));
  for (const char* mark : {"<", ">", "\"", "\x1b", "\xff"})
    BOOST_CHECK_EQUAL(count_in(page, mark), count_in(plain, mark));
  BOOST_CHECK(mentions(
      page, {"<h1>&#60;/script&#62;&#60;!--&#60;b&#62;&#34;{{title}}\\\n\uFFFD[2J\uFFFD\uFFFD(é</h1>"}));
}

BOOST_AUTO_TEST_CASE(a_huge_study_leaves_room_for_a_recording_keeps_the_best_and_says_what_is_left_out) {
  auto results = results_with(std::string(5000, '<'));
  auto scenario = results.scenarios[0];
  auto metric = scenario.metrics[0];
  metric.label = metric.unit = scenario.parameters[0].name = std::string(200, '<');
  metric.validation.reset();
  for (int i = 0; i < 150; ++i) {
    metric.headline = i % 3 == 0;
    metric.at_end = i % 3 == 1;
    metric.name = metric.label + (i % 2 == 0 ? "" : "x");
    metric.theory.reset();
    scenario.metrics.push_back(metric);
    scenario.parameters.push_back(scenario.parameters[0]);
  }
  results.scenarios.assign(100, scenario);
  results.scenarios[77].name = "the winner";
  results.rankings.assign(30, {"berths.wait", 77, results.study});
  const std::string page = hf::to_html(results);
  BOOST_CHECK_LT(page.size(), 1'500'000);
  BOOST_CHECK(mentions(
      page, {"the winner <span class=\"badge\">best", "have the other 89", "more rows had no room"}));
}

BOOST_AUTO_TEST_CASE(extreme_or_missing_figures_draw_nothing_absurd) {
  BOOST_CHECK(mentions(hf::to_html(hf::Results{}), {"Nothing was run."}));
  for (const double size : {0.0, 5e-324, 1e-300, -3.0, 1.7e308, -1.7e308}) {
    auto results = testing::sample_results();
    for (auto& scenario : results.scenarios) {
      auto& metric = scenario.metrics[0];
      metric.mean = metric.theory = size;
      metric.half_width = std::abs(size);
      metric.histogram = {std::min(0.0, size), std::max(0.0, size), {{0.99, size}}, {{size, size, 1}}};
    }
    const std::string page = hf::to_html(results);
    BOOST_CHECK_EQUAL(
        count_in(page, "nan%") + count_in(page, "inf%") + count_in(page, "nan<") + count_in(page, "inf<"), 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
