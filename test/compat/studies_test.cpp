#include <array>

#include "../support/scratch.hpp"
#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(studies, testing::Scratch)

BOOST_AUTO_TEST_CASE(a_model_reads_its_parameters) {
  hf::Study study{"shop", "A shop"};
  study.time_unit("hours").until(10).warmup(2).replications(3);
  const hf::Parameter<int> tills = study.parameter("tills", 2, "Tills").at_least(1).at_most(9);
  const hf::Parameter<int> room = study.parameter("room", 5).or_unlimited();
  const hf::Parameter<double> gap = study.parameter("gap", 1.5).unit("hours").above(0);
  const hf::Parameter<bool> open = study.parameter("open", true);
  const hf::Parameter<std::string> town = study.parameter("town", "Oslo");
  const auto rule = study.choice("rule", {"fifo", "lifo"}, "The order");
  const hf::Input<Numbers> prices =
      study.input("prices", [](const hf::Table& table) { return table.numbers("price"); });
  const auto rows =
      study.input("rows", {.columns = {"a"}}, [](const hf::Table& table) { return table.size(); }, "Rows");

  const std::vector<hf::Factor> grid{{.parameter = "room", .values = {"unlimited"}},
                                     {"tills", {3}},
                                     {"gap", {0.5}},
                                     {"open", {false}},
                                     {"prices", {file("prices.csv", "price\n4\n")}}};
  const auto results = study.run({.grid = grid, .replication = 2, .jobs = 1}, [&](hf::Run& run) {
    BOOST_CHECK(run[tills] == 3 && run[gap] == 0.5 && !run[open] && run[town] == "Oslo" &&
                run[rule] == "fifo");
    BOOST_CHECK(run.unlimited(room) && !run.unlimited(gap) && run[prices]->at(0) == 4 &&
                run[rows] == nullptr);
    BOOST_CHECK(run.replication() == 2 && run.until() == 10 && run.warmup() == 2);
    const hf::TimeWeighted staff{run.sim(), "staff", 3};
    run.simulate();
    run.record("wages", 10 * run.metric("staff").value());
    run.theory("wages", 30);
    run.remark("All is quiet.");
  });
  BOOST_CHECK(results.ok() && results["wages"].mean == 30 && results["wages"].theory == 30);
  BOOST_CHECK(hf::Argument{2}.text() == "2" && hf::mpi_rank() == 0);

  const hf::ScenarioResult& scenario = results.scenarios.at(0);
  const std::vector<hf::Setting>& settings = scenario.parameters;
  BOOST_CHECK_EQUAL(scenario.remarks.at(0), "All is quiet.");
  BOOST_CHECK(settings.at(2).name == "gap" && settings[2].text == "0.5" && settings[2].unit == "hours");
  BOOST_CHECK(settings[0].kind == hf::Setting::Kind::integer &&
              settings[2].kind == hf::Setting::Kind::number);
  BOOST_CHECK(settings.at(3).kind == hf::Setting::Kind::flag &&
              settings.at(4).kind == hf::Setting::Kind::text);
}

/// The tally "stay" sees `size` in odd replications and `size` + 2 in even ones, once in each unit of time.
struct Steady : testing::Scratch {
  Steady() {
    study.time_unit("days").until(100).replications(2);
    study.metric("stay", "Stay").minimize();
  }

  void operator()(hf::Run& run) const {
    hf::Tally stay{run.sim(), "stay", hf::Dimension::time};
    const double value = run[size] + (run.replication() % 2 == 0 ? 2 : 0);
    hf::spawn_arrivals(run.sim(), "door", 1, {.first = 0}, [&] { stay.add(value); });
    run.simulate();
    run.record("share", 0.25);
    if (value < 0) throw hf::Error{"too small"};
  }

  hf::Study study{"steady", "No chance"};
  hf::Parameter<int> size = study.parameter("size", 4);
};

struct CountingWatcher : hf::RunWatcher {
  void begin(hf::Simulation& sim) override { times.push_back(sim.now()); }
  void end(hf::Simulation& sim) override { times.push_back(sim.now()); }
  Numbers times;
};

BOOST_FIXTURE_TEST_CASE(every_option_can_be_given, Steady) {
  CountingWatcher watcher;
  const hf::StudyOptions options{.grid = {},
                                 .scenarios = file("plans.csv", "name,size\nbig,9\nsmall,4\n"),
                                 .replications = 2,
                                 .replication = {},
                                 .until = 50,
                                 .warmup = 10,
                                 .seed = 7,
                                 .confidence = 0.5,
                                 .precision = 0.9,
                                 .precision_of = {"stay"},
                                 .max_replications = 20,
                                 .common_random_numbers = true,
                                 .antithetic = false,
                                 .batches = 0,
                                 .histograms = false,
                                 .series = 0,
                                 .suggest_warmup = true,
                                 .validate = {},
                                 .jobs = 2,
                                 .checkpoint = path("checkpoint"),
                                 .progress = false,
                                 .interruptible = false,
                                 .mpi = false,
                                 .watcher = &watcher,
                                 .watched_scenario = 2,
                                 .watched_replication = 2};
  const hf::Results results = study.run(options, *this);
  BOOST_CHECK((watcher.times == Numbers{0, 50}));
  BOOST_CHECK(results.ok() && results.study == "steady" && results.description == "No chance");
  BOOST_CHECK(results.version == hf::version() && results.seed == 7 && !results.replication);
  BOOST_CHECK(results.time_unit == "days" && results.until == 50 && results.warmup == 10 &&
              results.confidence == 0.5);
  BOOST_CHECK(results.common_random_numbers && !results.antithetic && results.batches == 0 &&
              !results.interrupted);
  BOOST_CHECK(results.warnings.empty() && results.program.empty() &&
              !mentions(results.arguments, {"--size"}));

  const hf::Ranking& ranking = results.rankings.at(0);
  BOOST_CHECK(ranking.metric == "stay" && ranking.best == 1 && mentions(ranking.sentence, {"small"}));
  const hf::ScenarioResult& small = results.scenarios.at(1);
  BOOST_CHECK(small.name == "small" && small.replications == 2 && small.find("stay") == &small.metrics.at(0));
  BOOST_CHECK(small.warnings.empty() && small.suggested_warmup == 0);
  const hf::MeanEstimate difference = small["stay"].difference.value();
  BOOST_CHECK(difference.mean == -5 && difference.half_width == 0 && difference.n == 2);
}

BOOST_FIXTURE_TEST_CASE(a_metric_has_all_that_was_asked_for, Steady) {
  const auto stay_against = [&](double tolerance) -> hf::MetricResult {
    const hf::Observed real{.metric = "stay", .values = {2}, .tolerance = tolerance, .assurance = 0.5};
    return study.run({.histograms = true, .series = 4, .validate = {real}}, *this)["stay"];
  };
  const hf::MetricResult stay = stay_against(5);
  const hf::MetricResult::Value second = stay.values.at(1);
  BOOST_CHECK(stay.mean == 5 && second.replication == 2 && second.value == 6 && !stay.theory &&
              !stay.difference);

  const hf::Spread spread = stay.histogram.value();
  const hf::Spread::Quantile median = spread.quantiles.at(0);
  const hf::Spread::Bin bin = spread.bins.at(0);
  BOOST_CHECK(spread.min == 4 && spread.max == 6 && median.probability == 0.5 && median.value == 4);
  BOOST_CHECK(bin.low <= 4 && bin.high >= 4 && bin.share == 0.5);
  const hf::Course course = stay.series.value();
  BOOST_CHECK(course.step == 25 && course.means.at(3) == 5);

  const hf::Agreement agreement = stay.validation.value();
  BOOST_CHECK(agreement.observed_mean == 2 && agreement.observed_count == 1 && agreement.difference == 3);
  BOOST_CHECK(near(agreement.half_width, 1) && agreement.tolerance == 5 && agreement.assurance == 0.5);
  BOOST_CHECK(agreement.finding == hf::Agreement::Finding::within);
  BOOST_CHECK(stay_against(1).validation->finding == hf::Agreement::Finding::outside);
  BOOST_CHECK(stay_against(3).validation->finding == hf::Agreement::Finding::undecided);
}

BOOST_AUTO_TEST_CASE(a_quantile_is_recorded_as_a_metric) {
  const hf::Study study{"switch"};
  const auto results = study.run({.replications = 2}, [](hf::Run& run) {
    run.sim().keep_histograms(true);
    hf::Tally delay{run.sim(), "delay", hf::Dimension::time};
    for (int i = 1; i <= 100; ++i) delay.add(i);
    run.simulate();
    run.record("delay.p99", delay.histogram().quantile(0.99));
  });
  BOOST_CHECK(results["delay.p99"].mean == 99 && results["delay.p99"].half_width == 0);
}

BOOST_FIXTURE_TEST_CASE(metrics_are_described, Steady) {
  const hf::Metric share = study.metric("share", "Share").unit("of all").fraction().at_end().headline();
  const hf::MetricInfo info = study.run({}, *this)["share"];
  BOOST_CHECK(info.name == "share" && info.label == "Share" && info.unit == "of all" && info.fraction);
  BOOST_CHECK(info.at_end && info.headline && info.goal == hf::Goal::none);
  share.maximize();
  BOOST_CHECK(study.run({}, *this)["share"].goal == hf::Goal::maximize);
  share.minimize();
  BOOST_CHECK(study.run({}, *this)["share"].goal == hf::Goal::minimize);
}

BOOST_FIXTURE_TEST_CASE(a_failure_is_reported, Steady) {
  const auto results = study.run({.grid = {{"size", {-1}}}}, *this);
  const hf::ScenarioResult& scenario = results.scenarios.at(0);
  const hf::FailedRun& failure = scenario.failures.at(0);
  BOOST_CHECK(!results.ok() && failure.replication == 1 && mentions(failure.cause, {"too small"}));
  BOOST_CHECK(mentions(failure.arguments, {"--replication 1"}));
}

BOOST_FIXTURE_TEST_CASE(results_are_written_and_read, Steady) {
  const std::string json = path("steady.json");
  const std::array argv{"steady", "--size", "6", "--json", json.c_str()};
  const hf::Study& program = study;
  BOOST_REQUIRE_EQUAL(program.main(argv.size(), argv.data(), *this), 0);
  BOOST_CHECK(hf::from_json(testing::contents_of(json))["stay"].mean == 7);

  const hf::Results results = program.run({.grid = {{"size", {6}}}}, *this);
  BOOST_CHECK_EQUAL(hf::to_json(results), testing::contents_of(json));
  BOOST_CHECK(mentions(hf::to_csv(results), {"2,stay,8"}) && mentions(hf::to_text(results), {"Stay"}));
  BOOST_CHECK(!mentions(hf::to_text(results, hf::ReportDetail::labeled), {"share"}));
  BOOST_CHECK(mentions(hf::to_text(results, hf::ReportDetail::all), {"share"}));
}

BOOST_AUTO_TEST_CASE(a_file_is_replaced_in_one_step) {
  hf::OutputFile::check(path("out"));
  hf::write_file(path("out"), "old");
  hf::OutputFile out{path("out")};
  out.write("new");
  BOOST_CHECK_EQUAL(testing::contents_of(path("out")), "old");
  out.commit();
  BOOST_CHECK_EQUAL(testing::contents_of(path("out")), "new");
}

BOOST_AUTO_TEST_SUITE_END()
