#include <cmath>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(scenarios)
namespace hf = holdfast;
using testing::mentions;

struct Fixture : testing::Scratch {
  hf::Study study{"s"};
  hf::Parameter<int> berths = study.parameter("berths", 2).at_least(1).at_most(20'000).or_unlimited();
  hf::Parameter<double> gap = study.parameter("mean_gap", 10.0).above(0).or_unlimited();
  hf::Parameter<bool> tide = study.parameter("tide", true);
  hf::Parameter<std::string> rule = study.choice("rule", {"fifo", "lifo"});
  int readings = 0;
  hf::Input<double> ships = study.input("ships", {.columns = {"tons"}}, [this](const hf::Table& table) {
    ++readings;
    return table[0].number("tons");
  });

  // Each scenario says, as its remark, what the model was given.
  hf::Results run(const hf::StudyOptions& options) const {
    return study.run(options, [&](hf::Run& run) {
      run.simulate();
      run.remark(fmt::format("{} {} {} {} {}", run[berths], run[gap], run[tide], run[rule],
                             run[ships] ? *run[ships] : 0));
    });
  }
  std::string seen(const hf::StudyOptions& options) const {
    std::string text;
    for (const auto& scenario : run(options).scenarios)
      text += scenario.name + ": " + scenario.remarks.at(0) + "; ";
    return text;
  }
  auto refuses(const hf::StudyOptions& options, std::initializer_list<std::string_view> parts) const {
    return testing::refuses([&] { run(options); }, parts);
  }
};

BOOST_FIXTURE_TEST_CASE(lists_make_a_grid_in_which_the_last_changes_fastest, Fixture) {
  BOOST_CHECK_EQUAL(seen({}), ": 2 10 true fifo 0; ");
  BOOST_CHECK_EQUAL(
      seen({.grid = {{"tide", {true, false}}, {"rule", {"lifo"}}, {"mean-gap", {0.5, "unlimited"}}}}),
      "mean_gap=0.5 tide=yes: 2 0.5 true lifo 0; mean_gap=unlimited tide=yes: 2 inf true lifo 0; "
      "mean_gap=0.5 tide=no: 2 0.5 false lifo 0; mean_gap=unlimited tide=no: 2 inf false lifo 0; ");
}

BOOST_FIXTURE_TEST_CASE(a_table_from_a_spreadsheet_gives_scenarios_and_is_crossed_with_lists, Fixture) {
  const auto table =
      file("plans.csv", "Name;Mean Gap;berths;cost\r\ntoday;;2;1\r\ngrowth;7,5;Unlimited;2\r\n");
  BOOST_CHECK_EQUAL(
      seen({.grid = {{"tide", {"yes", "no"}}}, .scenarios = table}),
      "today tide=yes: 2 10 true fifo 0; today tide=no: 2 10 false fifo 0; "
      "growth tide=yes: 2147483647 7.5 true fifo 0; growth tide=no: 2147483647 7.5 false fifo 0; ");
  BOOST_CHECK(mentions(run({.scenarios = table}).warnings.at(0), {"\"cost\"", "not used"}));
  BOOST_CHECK(mentions(run({.scenarios = file("typo.csv", "tide,Berth\nno,3\n")}).warnings.at(0),
                       {"did you mean berths?"}));
  BOOST_CHECK(refuses({.grid = {{"berths", {3}}}, .scenarios = table}, {"--berths", "twice"}));
  BOOST_CHECK(refuses({.scenarios = file("bad.csv", "berths\n2\n0\n")}, {"bad.csv", "3", "at least 1"}));
  BOOST_CHECK(refuses({.scenarios = file("other.csv", "a,b\n1,2\n")}, {"no column names a parameter"}));
  BOOST_CHECK(refuses({.scenarios = file("same.csv", "name,berths\na,1\na,2\n")}, {"earlier row"}));
}

BOOST_FIXTURE_TEST_CASE(an_input_is_read_once_and_its_faults_are_found_before_any_run, Fixture) {
  const auto text =
      seen({.grid = {{"berths", {1, 2}}, {"ships", {file("a.csv", "tons\n7\n")}}}, .replications = 5});
  BOOST_CHECK_EQUAL(text, "berths=1: 1 10 true fifo 7; berths=2: 2 10 true fifo 7; ");
  BOOST_CHECK_EQUAL(readings, 1);
  BOOST_CHECK(
      refuses({.grid = {{"ships", {file("b.csv", "tons\nheavy\n")}}}}, {"--ships", "b.csv", "heavy"}));
  BOOST_CHECK(refuses({.grid = {{"ships", {path("none.csv")}}}}, {"--ships", "none.csv"}));
}

BOOST_FIXTURE_TEST_CASE(a_bad_value_is_refused_with_what_would_do, Fixture) {
  for (const char* word : {"0", "2.5", "two", "", "3 ", "nan", "20001"}) {
    BOOST_CHECK(
        refuses({.grid = {{"berths", {word}}}}, {"--berths", "a whole number, at least 1, at most 20000"}));
  }
  BOOST_CHECK(refuses({.grid = {{"berths", {"1e10"}}}}, {"too large"}));
  BOOST_CHECK(refuses({.grid = {{"berths", {2, "2.0"}}}}, {"in the list twice"}));
  BOOST_CHECK(refuses({.grid = {{"berths", {}}}}, {"empty"}));
  BOOST_CHECK(refuses({.grid = {{"mean_gap", {0}}}}, {"--mean-gap", "above 0"}));
  BOOST_CHECK(refuses({.grid = {{"tide", {"maybe"}}}}, {"--tide", "yes or no"}));
  BOOST_CHECK(refuses({.grid = {{"rule", {"random"}}}}, {"--rule", "fifo, lifo"}));
  BOOST_CHECK(refuses({.grid = {{"tugs", {1}}}}, {"no parameter \"tugs\""}));
}

BOOST_FIXTURE_TEST_CASE(absurd_options_are_refused_by_name, Fixture) {
  hf::StudyOptions huge{.grid = {{"berths"}, {"mean_gap"}}};
  for (int i = 1; i <= 20'000; ++i) {
    for (auto& factor : huge.grid) factor.values.emplace_back(i);
  }
  BOOST_CHECK(refuses(huge, {"4e+08 scenarios"}));
  BOOST_CHECK(refuses({.replications = UINT64_MAX}, {"--replications"}));
  BOOST_CHECK(refuses({.replications = 0}, {"--replications"}));
  BOOST_CHECK(refuses({.replication = 0}, {"--replication:"}));
  BOOST_CHECK(refuses({.replications = 3, .replication = 1}, {"--replication runs one alone"}));
  BOOST_CHECK(refuses({.until = std::nan("")}, {"--until"}));
  BOOST_CHECK(refuses({.until = 5, .warmup = 5}, {"--warmup 5", "--until 5"}));
  BOOST_CHECK(refuses({.warmup = -1}, {"--warmup"}));
  BOOST_CHECK(refuses({.confidence = 95}, {"--confidence"}));
  BOOST_CHECK(refuses({.precision = 2}, {"--precision"}));
  BOOST_CHECK(refuses({.precision = 0.1}, {"--precision-of"}));
  BOOST_CHECK(refuses({.replications = 3, .antithetic = true}, {"even"}));
  BOOST_CHECK(refuses({.batches = 10}, {"give --until"}));
  BOOST_CHECK(refuses({.replications = 2, .until = 9, .batches = 10}, {"--batches"}));
  BOOST_CHECK(refuses({.until = 9, .series = 1'000'000'000}, {"--series"}));
  BOOST_CHECK(refuses({.jobs = 1'000'000}, {"--jobs"}));
}

BOOST_FIXTURE_TEST_CASE(bad_declarations_are_refused, Fixture) {
  BOOST_CHECK(testing::refuses([&] { study.parameter("mean-gap", 1); }, {"declared twice"}));
  BOOST_CHECK(testing::refuses([&] { study.parameter("two words", 1); }, {"cannot name"}));
  BOOST_CHECK(testing::refuses([&] { study.choice("none", {}); }, {"one choice"}));
  study.parameter("tugs", 0).at_least(1);
  BOOST_CHECK(refuses({}, {"the default of --tugs"}));
}

BOOST_AUTO_TEST_SUITE_END()
