#include <cmath>

#include "../support/example.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(estimates)
namespace hf = holdfast;
namespace theory = testing::queue_theory;
using testing::covers;
using testing::draw;
using testing::giving;
using testing::mentions;
using testing::number_of;

BOOST_AUTO_TEST_CASE(the_interval_is_students) {
  // 1 to 5 have variance 2.5; the tables give t = 2.776 and 4.604 for 4 degrees of freedom.
  const hf::Study study{"s"};
  const auto usual = study.run({.replications = 5}, giving(number_of));
  BOOST_CHECK_EQUAL(*usual["x"].mean, 3);
  BOOST_CHECK_CLOSE(*usual["x"].half_width, 2.776 * std::sqrt(0.5), 0.02);
  const auto wide = study.run({.replications = 5, .confidence = 0.99}, giving(number_of));
  BOOST_CHECK_CLOSE(*wide["x"].half_width, 4.604 * std::sqrt(0.5), 0.02);
}

BOOST_AUTO_TEST_CASE(intervals_of_400_studies_of_the_loading_dock_cover_the_theory_92_to_98_times_in_100,
                     *boost::unit_test::label("slow")) {
  const std::vector<std::pair<const char*, double>> truths{
      {"turned_away", theory::turned_away},
      {"dock.utilization", theory::utilization},
      {"dock.queue_length", theory::queue_length},
      {"dock.wait", theory::wait},
      {"time_in_yard", theory::wait + 48},
      {"trucks_in_yard", theory::queue_length + theory::utilization}};
  std::vector<int> hits(truths.size());
  int warnings = 0;
  for (int seed = 1; seed <= 400; ++seed) {
    const auto results = testing::example_results(
        "loading_dock",
        fmt::format("--replications 10 --until 60000 --warmup 2000 --jobs 1 --seed {}", seed));
    for (std::size_t i = 0; i < truths.size(); ++i)
      hits[i] += covers(results[truths[i].first], truths[i].second) ? 1 : 0;
    warnings += static_cast<int>(results.scenarios[0].warnings.size());
  }
  for (std::size_t i = 0; i < truths.size(); ++i) {
    BOOST_TEST_MESSAGE(truths[i].first << " is covered " << hits[i] / 4.0 << "% of the time");
    BOOST_CHECK_GE(hits[i], 368);
    BOOST_CHECK_LE(hits[i], 392);
  }
  BOOST_CHECK_EQUAL(warnings, 0);
}

BOOST_AUTO_TEST_CASE(results_are_the_same_on_any_number_of_threads) {
  const testing::QueueStudy queue;
  hf::StudyOptions options{
      .grid = {{"docks", {1, 2}}}, .precision = 0.1, .histograms = true, .series = 7, .jobs = 1};
  const auto alone = queue.run(options);
  BOOST_CHECK_GT(alone["dock.wait"].n, 10U);
  for (const unsigned jobs : {2U, 7U}) {
    options.jobs = jobs;
    const auto shared = queue.run(options);
    BOOST_CHECK(hf::to_json(shared) == hf::to_json(alone));
    BOOST_CHECK(hf::to_csv(shared) == hf::to_csv(alone));
  }
}

BOOST_AUTO_TEST_CASE(a_replication_run_alone_gives_what_it_gave_in_the_study) {
  const testing::QueueStudy queue;
  for (const bool special : {false, true}) {
    hf::StudyOptions options{.grid = {{"room", {2, 3}}}, .replications = 8, .warmup = 100};
    options.antithetic = special;
    options.common_random_numbers = !special;
    const auto whole = queue.run(options);
    options.grid = {{"room", {3}}};
    options.replications.reset();
    options.replication = 8;
    const auto one = queue.run(options);
    for (const auto& metric : one.scenarios[0].metrics) {
      BOOST_CHECK(metric.mean == whole.scenarios[1][metric.name].values[7].value);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_precision_stops_at_the_first_replication_that_meets_it) {
  hf::Study study{"s"};
  study.metric("x").headline();
  for (const bool antithetic : {false, true}) {
    const auto model = giving([](hf::Run& run) { return std::pow(draw(run), 2); });
    const auto reached = study.run({.precision = 0.05, .antithetic = antithetic}, model)["x"];
    BOOST_CHECK_LE(*reached.half_width, 0.05 * *reached.mean);
    const auto before =
        study.run({.replications = reached.n - (antithetic ? 2 : 1), .antithetic = antithetic}, model)["x"];
    BOOST_CHECK_GT(*before.half_width, 0.05 * *before.mean);
  }
  const auto steady = giving([](hf::Run& run) { return 1000 + draw(run); });
  BOOST_CHECK_EQUAL(study.run({.precision = 0.5}, steady)["x"].n, 10U);
}

BOOST_AUTO_TEST_CASE(a_precision_out_of_reach_stops_at_the_cap_and_says_so) {
  const hf::Study study{"s"};
  hf::StudyOptions options{.precision = 0.001, .precision_of = {"x"}, .max_replications = 30};
  const auto results = study.run(options, giving(draw));
  BOOST_CHECK_EQUAL(results["x"].n, 30U);
  BOOST_CHECK(mentions(results.scenarios[0].warnings.at(0), {"not within the 0.1%", "at 30"}));
  BOOST_CHECK_EQUAL(study.run(options, [](hf::Run&) {}).scenarios[0].failures.size(), 10U);
  options.precision_of = {"y"};
  BOOST_CHECK(
      testing::refuses([&] { (void)study.run(options, giving(draw)); }, {"--precision-of", "\"y\"", ", x"}));
}

BOOST_AUTO_TEST_CASE(antithetic_pairs_are_the_observations) {
  // Each pair is u and 1 - u, so their mean is exact, though single replications vary.
  const auto x = hf::Study{"s"}.run({.replications = 20, .antithetic = true}, giving(draw))["x"];
  BOOST_CHECK_CLOSE(*x.mean, 0.5, 1e-9);
  BOOST_CHECK_SMALL(*x.half_width, 1e-12);
  BOOST_CHECK_EQUAL(x.n, 20U);
  BOOST_CHECK_NE(*x.values[0].value, *x.values[2].value);
}

struct Shifted {
  hf::Study study{"s"};
  hf::Parameter<double> shift = study.parameter("shift", 0.0);
  hf::Metric x = study.metric("x", "Cost").unit("euros").minimize();

  hf::Results run(const hf::StudyOptions& options) const {
    return study.run(options, giving([&](hf::Run& run) { return draw(run) + run[shift]; }));
  }
};

BOOST_FIXTURE_TEST_CASE(common_random_numbers_show_a_difference_that_independent_ones_hide, Shifted) {
  hf::StudyOptions options{.grid = {{"shift", {0, -0.001, 5}}}, .replications = 10};
  const auto common = run(options);
  BOOST_CHECK_CLOSE(*common.scenarios[1]["x"].difference->mean, -0.001, 1e-6);
  BOOST_CHECK(common.rankings.at(0).best == 1U);
  BOOST_CHECK(
      mentions(common.rankings[0].sentence, {"Cost is lowest with shift=-0.001", "shift=5 raises it by 5"}));

  options.common_random_numbers = false;
  const auto independent = run(options);
  BOOST_CHECK_GT(*independent.scenarios[1]["x"].difference->half_width, 0.1);
  BOOST_CHECK(!independent.rankings.at(0).best);
  BOOST_CHECK(
      mentions(independent.rankings[0].sentence, {"cannot tell", "shift=-0.001", "the others do not"}));

  x.maximize();
  BOOST_CHECK(run(options).rankings.at(0).best == 2U);
}

BOOST_FIXTURE_TEST_CASE(differences_are_widened_for_their_number, Shifted) {
  // Five comparisons at 95% together are each at 99%.
  const auto model = giving([&](hf::Run& run) { return run[shift] * number_of(run); });
  const auto results = study.run({.grid = {{"shift", {0, 1, 2, 3, 4, 5}}}, .replications = 5}, model);
  BOOST_CHECK_CLOSE(*results.scenarios[1]["x"].difference->half_width, 4.604 * std::sqrt(0.5), 0.02);
  BOOST_CHECK(!results["x"].difference);
}

BOOST_FIXTURE_TEST_CASE(no_best_is_named_from_one_run_or_among_equals, Shifted) {
  const auto once = run({.grid = {{"shift", {0, 9}}}}).rankings.at(0);
  BOOST_CHECK(!once.best);
  BOOST_CHECK(mentions(once.sentence, {"more replications"}));
  const auto equal = study.run({.grid = {{"shift", {0, 9}}}, .replications = 3}, giving(draw)).rankings.at(0);
  BOOST_CHECK(!equal.best);
  BOOST_CHECK(mentions(equal.sentence, {"the same with shift=0 and shift=9"}));
}

BOOST_AUTO_TEST_CASE(validation_tells_within_outside_and_undecided_apart) {
  // The model gives 3 ± 1.96, and one observed value counts as exact.
  const auto check = [](double observed, double tolerance) {
    const hf::StudyOptions options{.replications = 5, .validate = {{"x", {observed}, tolerance}}};
    return *hf::Study{"s"}.run(options, giving(number_of))["x"].validation;
  };
  BOOST_CHECK(check(2.5, 3).finding == hf::Agreement::Finding::within);
  BOOST_CHECK(check(2.5, 1).finding == hf::Agreement::Finding::undecided);
  BOOST_CHECK(check(9, 1).finding == hf::Agreement::Finding::outside);
  BOOST_CHECK_EQUAL(check(9, 1).difference, -6);
  const auto once = hf::Study{"s"}.run({.replications = 2, .validate = {{"x", {1}, 1}}},
                                       giving([](hf::Run&) { return std::nullopt; }));
  BOOST_CHECK(mentions(once.scenarios[0].warnings.at(0), {"not validated"}));
}

BOOST_AUTO_TEST_SUITE_END()
