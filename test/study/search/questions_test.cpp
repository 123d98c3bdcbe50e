#include <holdfast/sync/measure.hpp>
#include <set>

#include "../../support/check.hpp"
#include "../../support/scratch.hpp"
#include "shop_study.hpp"

BOOST_FIXTURE_TEST_SUITE(questions, testing::ShopStudy)
namespace hf = holdfast;
using testing::mentions;
using testing::refuses;

namespace {

std::string scenario_names(const hf::Results& results) {
  std::string names;
  for (const auto& scenario : results.scenarios) names += scenario.name + ';';
  return names;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_range_with_no_goal_is_a_sweep_and_text_stays_text) {
  BOOST_TEST(scenario_names(run({.grid = {{"desks", {"1..5:2", "unlimited"}}}})) ==
             "desks=1;desks=3;desks=5;desks=unlimited;");
  BOOST_TEST(scenario_names(run({.grid = {{"speed", {"0.1..0.3:0.1"}}}})) ==
             "speed=0.1;speed=0.2;speed=0.3;");
  BOOST_TEST(run({.grid = {{"note", {"1..3"}}}}).scenarios.at(0).parameters.at(3).text == "1..3");
  const auto some = run({.grid = {{"desks", {"1..2"}}, {"speed", {1, 2}}}, .require = {"desks + speed = 3"}});
  BOOST_TEST(scenario_names(some) == "desks=1 speed=2;desks=2 speed=1;");
  BOOST_TEST(run({.grid = {{"desks", {"99998..100001"}}, {"speed", {100000}}}, .require = {"desks < speed"}})
                 .scenarios.size() == 2);
}

BOOST_AUTO_TEST_CASE(bad_ranges_and_sums_are_refused_before_any_run) {
  const auto range = [&](const char* name, const char* text) {
    return [=, this] { run({.grid = {{name, {text}}}}); };
  };
  BOOST_TEST(refuses(range("desks", "6..2"), {"--desks", "2..6"}));
  BOOST_TEST(refuses(range("desks", "-1..2"), {"at least 0"}));
  BOOST_TEST(refuses(range("desks", "1..4:0.5"), {"whole number"}));
  BOOST_TEST(refuses(range("desks", "1...4"), {"not a range"}));
  BOOST_TEST(refuses(range("desks", "1..unlimited"), {"two numbers"}));
  BOOST_TEST(refuses(range("desks", "1..2000000000"), {"10000 scenarios"}));
  BOOST_TEST(refuses(range("speed", "1..2"), {"1..2:0.25"}));
  BOOST_TEST(refuses([&] { run({.minimize = "desks * speed"}); }, {"--minimize", "by a number"}));
  BOOST_TEST(refuses([&] { run({.minimize = "desks +"}); }, {"lacks a name"}));
  BOOST_TEST(refuses([&] { run({.maximize = "rule"}); }, {"not a number"}));
  BOOST_TEST(refuses([&] { run({.require = {"desk.wait"}}); }, {"not a condition"}));
  BOOST_TEST(refuses([&] { run({.minimize = "desks", .require = {"desks > 2"}}); }, {"desks > 2"}));
  BOOST_TEST(refuses([&] { run({.minimize = "desks", .budget = 5}); }, {"--budget"}));
  BOOST_TEST(refuses([&] { run({.budget = 500}); }, {"--budget needs"}));
  BOOST_TEST(runs == 0U);
  BOOST_TEST(refuses([&] { run({.grid = {{"desks", {"1..9"}}}, .jobs = 3, .minimize = "desk.wiat"}); },
                     {"did you mean desk.wait?"}));
  BOOST_TEST(runs == 1U);
}

BOOST_AUTO_TEST_CASE(sums_take_signs_factors_and_names_of_any_kind) {
  const auto results =
      run({.grid = {{"rule", {"a", "b"}}}, .maximize = "-desks/4+1e-1*speed - check-in fee*50%+3"});
  BOOST_TEST(results.scenarios.at(0).name == "rule=b");
  BOOST_TEST(std::abs(*results.decision->finalists.at(0).objective.mean - 2.6) < 1e-12);
  BOOST_TEST(std::abs(*results.decision->finalists.at(1).difference.mean + 0.5) < 1e-12);
}

BOOST_AUTO_TEST_CASE(designs_that_fail_or_have_no_value_are_passed_over) {
  after = [&](hf::Run& one) { one.record("rare", one[desks] == 4 ? std::nullopt : std::optional{0.0}); };
  const auto results = run({.grid = {{"desks", {"0..6", "unlimited"}}},
                            .minimize = "desks + rare",
                            .require = {"3.5 >= desk.wait"}});
  BOOST_TEST((results.ok() && results.decision->settled && results.decision->dropout_count == 3));
  BOOST_TEST(mentions(hf::to_text(results),
                      {"Choose desks=5.", "3 designs were passed over", "no desk", "--desks 0 --seed 1"}));
  const auto none = run({.grid = {{"desks", {0}}, {"speed", {"1..2"}}}, .minimize = "speed", .budget = 50});
  BOOST_TEST((!none.ok() && none.decision->parameters.empty() && mentions(hf::to_text(none), {"no desk"})));
}

BOOST_AUTO_TEST_CASE(those_beaten_by_a_design_that_then_fails_come_back) {
  after = [&](hf::Run& one) {
    if (one[desks] == 1 && one.replication() == 25) throw std::runtime_error{"late"};
    const double own = hf::Stream{one.sim(), std::to_string(one[desks])}.uniform(0, 1);
    one.record("x", one[desks] == 3 ? 9 : own);
    if (one[desks] == 2 && one.replication() == 25) throw std::runtime_error{"late"};
  };
  const auto results = run({.grid = {{"desks", {"1..3"}}}, .minimize = "x"});
  BOOST_TEST((results.decision->settled && scenario_names(results) == "desks=3;"));
}

BOOST_AUTO_TEST_CASE(requirements_alone_sort_the_designs_and_the_nearest_is_shown_if_none_meets_them) {
  BOOST_TEST(mentions(hf::to_text(run({.grid = {{"desks", {"1..6"}}}, .require = {"desk.wait <= 3.5"}})),
                      {"met by 3 of 6 designs"}));
  const auto results =
      run({.grid = {{"desks", {"1..6"}}}, .minimize = "desks", .require = {"desk.wait <= 1"}});
  BOOST_TEST(!results.decision->feasible);
  BOOST_TEST(mentions(hf::to_text(results),
                      {"No design meets the requirements. The nearest is desks=6.", "missed"}));
}

BOOST_AUTO_TEST_CASE(the_rows_of_a_table_are_alternatives_that_conditions_on_parameters_apply_to) {
  const testing::Scratch scratch;
  hf::write_file(scratch.path("plans.csv"), "name,desks\nsmall,1\nmedium,3\nlarge,8\n");
  const auto results = run({.grid = {{"speed", {1, 2}}},
                            .scenarios = scratch.path("plans.csv"),
                            .minimize = "desk.wait",
                            .require = {"desks + speed <= 8"}});
  BOOST_TEST((results.scenarios.size() == 4 && results.scenarios[0].name == "medium speed=2"));
}

BOOST_AUTO_TEST_CASE(a_search_is_the_same_on_threads_from_a_checkpoint_and_through_json) {
  const testing::Scratch scratch;
  hf::StudyOptions options{.grid = {{"desks", {"0..9"}}, {"speed", {"0.5..4"}}, {"rule", {"a", "b"}}},
                           .minimize = "desks + 4*speed + check-in fee",
                           .require = {"desk.wait <= 3"},
                           .budget = 1500};
  const auto alone = run(options);
  BOOST_TEST((runs == alone.decision->runs && runs <= 1500 && alone.decision->searched));
  BOOST_TEST(*alone.decision->finalists.at(0).objective.mean < 8 * 1.03);  // 4 desks of speed 1
  BOOST_TEST(alone["desk.wait"].values.at(0).replication == 1U);
  const auto json = hf::to_json(alone);
  BOOST_TEST(hf::to_json(hf::from_json(json)) == json);
  BOOST_TEST(mentions(hf::to_html(alone),
                      {"The trade-off", "The progress of the search", "may have missed a better one"}));

  options.jobs = 3;
  options.checkpoint = scratch.path("saved");
  BOOST_TEST(hf::to_json(run(options)) == json);
  after = [](hf::Run&) { throw std::runtime_error{"it should have been stored"}; };
  BOOST_TEST(hf::to_json(run(options)) == json);
}

BOOST_AUTO_TEST_CASE(service_levels_and_percentiles_are_pooled_over_the_runs_of_a_design) {
  // Odd runs have one stay of 1, and even runs nine of 10 / desks. So a tenth of all stays are short, and not
  // half.
  const auto model = [&](hf::Run& one) {
    hf::Tally stay{one.sim(), "stay"};
    hf::measure(one.sim(), "stay", {.within = {2}, .percentiles = {50}});
    const bool odd = one.replication() % 2 == 1;
    for (int i = 0; i < (odd ? 1 : 9); ++i) stay.add(odd ? 1 : 10.0 / one[desks]);
    one.simulate();
  };
  for (const char* requirement : {"stay.within_2 >= 40%", "stay.p50 <= 3.5"}) {
    const auto results =
        study.run({.grid = {{"desks", {1, 2, 5}}}, .minimize = "desks", .require = {requirement}}, model);
    BOOST_TEST(results.scenarios.at(0).name == "desks=5");
    const auto& sum = results.decision->requirements.at(0).sum;
    BOOST_TEST(std::abs(*results.decision->finalists.at(1).sums.at(0).mean -
                        *results.scenarios.at(1)[sum].mean) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(effects_are_paired_and_the_largest_comes_first) {
  const auto results = run({.vary = 0.2});
  BOOST_REQUIRE(results.effects.size() == 2);
  const hf::Effect& first = results.effects[0];
  BOOST_TEST((first.parameter == "desks" && first.down->value == 1 && first.up->value == 3));
  BOOST_TEST(std::abs(*first.down->difference.mean - 6) < *first.down->difference.half_width);
  BOOST_TEST(std::abs(*results.effects[1].up->difference.mean + 1) <
             *results.effects[1].up->difference.half_width);
  BOOST_TEST(hf::to_text(hf::from_json(hf::to_json(results))) == hf::to_text(results));
}

BOOST_AUTO_TEST_CASE(indices_single_out_what_matters_and_read_back) {
  const auto results =
      run({.grid = {{"rule", {"a", "b"}}, {"speed", {"1..2"}}}, .budget = 1024, .sensitivity = true});
  BOOST_REQUIRE(results.sensitivity.size() == 2);
  BOOST_TEST(
      (results.sensitivity[0].parameter == "speed" && std::abs(results.sensitivity[0].total - 1) < 0.1));
  BOOST_TEST(results.sensitivity[1].total == 0);
  BOOST_TEST(std::abs(*results["desk.wait"].mean - 6 * std::log(2)) < *results["desk.wait"].half_width);
  BOOST_TEST(hf::to_text(hf::from_json(hf::to_json(results))) == hf::to_text(results));
}

BOOST_AUTO_TEST_CASE(the_page_draws_a_sweep_of_one_or_two_parameters) {
  BOOST_TEST(mentions(hf::to_html(run({.grid = {{"desks", {"1..4"}}}})), {"The sweep"}));
  BOOST_TEST(
      mentions(hf::to_html(run({.grid = {{"desks", {"1..4"}}, {"rule", {"a", "b"}}}})), {"The sweep"}));
  BOOST_TEST(!mentions(hf::to_html(run({.grid = {{"desks", {1, 2}}}})), {"The sweep"}));
}

BOOST_AUTO_TEST_CASE(every_run_knows_the_name_of_its_design) {
  std::set<std::string> names;
  after = [&](hf::Run& run) { names.insert(run.scenario()); };
  run({.grid = {{"desks", {"1..2"}}}, .minimize = "desk.wait"});
  BOOST_CHECK((names == std::set<std::string>{"desks=1", "desks=2"}));
}

BOOST_AUTO_TEST_CASE(a_limit_on_a_share_that_lacks_its_percent_sign_draws_a_warning) {
  study.metric("lost").fraction();
  after = [](hf::Run& run) { run.record("lost", 0.25); };
  const auto report = [&](const char* requirement) {
    return hf::to_text(run({.grid = {{"desks", {"1..2"}}}, .minimize = "desks", .require = {requirement}}));
  };
  BOOST_TEST(mentions(report("lost <= 2"), {"2 means 200%"}));
  BOOST_TEST(mentions(report("lost < 1"), {"1 means 100%"}));
  for (const char* fine : {"lost <= 0.3", "lost <= 120%", "lost >= 1", "desk.wait <= 20"})
    BOOST_TEST(!mentions(report(fine), {"share of 1"}));
}

BOOST_AUTO_TEST_CASE(messages_stay_short_for_many_metrics_and_many_failed_designs) {
  after = [](hf::Run& run) {
    for (int i = 0; i < 200; ++i) run.record("extra" + std::to_string(i), std::nullopt);
  };
  BOOST_TEST(refuses([&] { run({.minimize = "nothing like it"}); }, {"desk.wait", " more; ", "--all"}));
  BOOST_TEST(mentions(hf::to_text(run({.grid = {{"desks", {"1..3"}}}, .minimize = "extra1"})),
                      {"Also failed like this: 2 other designs"}));
}

BOOST_AUTO_TEST_SUITE_END()
