#include <array>
#include <holdfast/study.hpp>

#include "../support/example.hpp"
#include "reading.hpp"

BOOST_FIXTURE_TEST_SUITE(files_of_a_study, testing::Scratch)

namespace hf = holdfast;
using namespace testing::table;
using testing::mentions;
using testing::refuses;

std::string log_word(const std::string& name) {
  return testing::shell_word(std::filesystem::absolute(log_path(name)).string());
}

testing::Printed run_harbor(const std::string& flags) { return testing::run_example("harbor", flags); }

const std::string port_calls = " --map arrival=eta --map 'unloading=etd - eta' --replay ";

BOOST_AUTO_TEST_CASE(a_ports_own_log_is_replayed) {
  const auto log = log_word("port_calls_eta_etd.csv");
  BOOST_CHECK(
      mentions(run_harbor("--replay " + log).err, {"no column \"arrival\"", "--map \"arrival=COLUMN\""}));
  const std::array<std::pair<const char*, double>, 3> stays{
      {{"Alfa", 21.5}, {"Bravo", 32.5}, {"Carla", 5 + 35 / 60.0}}};
  for (const auto& [ship, stay] : stays) {
    const auto results = testing::example_results(
        "harbor", fmt::format("--no-tide --where name={}{}{}", ship, port_calls, log));
    // Two hours each to come in and to go out.
    BOOST_CHECK_CLOSE(results.scenarios[0].find("time_in_port")->mean.value(), stay + 4, 1e-9);
    BOOST_CHECK(mentions(results.warnings.at(0), {"1 of 3 rows"}));
  }
}

BOOST_AUTO_TEST_CASE(a_map_that_the_model_never_asks_for_draws_a_warning) {
  const auto replay = "--replay " + file("ships.csv", "arrival,unloading,start,end\n0,9,1,4\n20,8,22,26\n");
  const auto warnings = [&](const std::string& maps) {
    return testing::example_results("harbor", replay + maps).warnings;
  };
  BOOST_CHECK(
      mentions(warnings(" --map 'unloadng=end - start'").at(0), {"unloadng=end - start", "misspelled"}));
  BOOST_CHECK(warnings(" --map 'unloading=end - start'").empty());
  BOOST_CHECK(warnings(" --map 'work=end - start' --map unloading=work").empty());
}

BOOST_AUTO_TEST_CASE(a_commands_messages_name_its_flags) {
  BOOST_CHECK(mentions(run_harbor("--replay " + log_word("hhmm_times.csv")).err, {"--time-format clock"}));
  BOOST_CHECK(mentions(run_harbor("--max-bytes 9 --replay " + log_word("hhmm_times.csv")).err,
                       {"raise --max-bytes"}));
  BOOST_CHECK(mentions(run_harbor("--sheet 2").err, {"--sheet", "none is given"}));
  const auto scenarios = " --scenarios " + log_word("scenario_duration.csv");
  BOOST_CHECK(mentions(run_harbor("--where port=Kiel" + scenarios).err,
                       {"--where", "no input file has", "\"unloading\""}));
}

BOOST_AUTO_TEST_CASE(a_scenario_takes_a_duration_in_the_unit_of_its_parameter) {
  BOOST_CHECK(mentions(run_harbor("--unloading-sd 0 --scenarios " + log_word("scenario_duration.csv")).out,
                       {"unloading 14 hours"}));
  const auto table = file("s.csv", "Unloading (min),gap\n90,1 d\n");
  BOOST_CHECK(mentions(run_harbor("--scenarios " + table).out, {"unloading 1.5 hours", "gap 24 hours"}));
  BOOST_CHECK(mentions(run_harbor("--scenarios " + file("t.csv", "berths\n2 h\n")).err, {"not a number"}));
}

BOOST_AUTO_TEST_CASE(observed_values_are_durations_or_shares_and_their_column_is_named) {
  const auto validate = [](const std::string& metric, const std::string& observed) {
    return run_harbor("--replications 2 --until 99 --validate " + metric + " --tolerance 0.1 --observed " +
                      observed);
  };
  BOOST_CHECK(mentions(validate("berths.wait", log_word("observed_durations.csv")).out, {"6.25"}));
  BOOST_CHECK(mentions(validate("berths.wait", "5:30:00,7:15:00,6h").out, {"6.25"}));
  BOOST_CHECK(mentions(validate("berths.wait", log_word("observed_other_name.csv")).out, {"\"week\""}));
  const auto refused = validate("berths.utilization", log_word("observed_percent.csv"));
  BOOST_CHECK(refused.status == 2 && mentions(refused.err, {"share of 1", "85%"}));
  BOOST_CHECK(mentions(
      validate("berths.utilization", file("u.csv", "berths.utilization\n85%\n91%\n88%\n")).out, {"88%"}));
  const auto mapped = log_word("observed_percent.csv") + " --map 'berths.utilization=column 1 in percent'";
  BOOST_CHECK(mentions(validate("berths.utilization", mapped).out, {"88%"}));
}

BOOST_AUTO_TEST_CASE(a_checkpoint_knows_how_its_file_was_read) {
  const auto study = "--checkpoint " + path("saved") + port_calls + log_word("port_calls_eta_etd.csv");
  BOOST_CHECK_EQUAL(run_harbor(study).status, 0);
  BOOST_CHECK_EQUAL(run_harbor(study + " --max-bytes 9999").status, 0);
  BOOST_CHECK(mentions(run_harbor(study + " --where name=Alfa").err, {"different study"}));
}

BOOST_AUTO_TEST_CASE(each_file_gets_the_options_that_fit_it_and_a_failure_names_them) {
  hf::Study study{"sums"};
  study.time_unit("minutes").start("2026-03-16 08:00").until(1);
  const auto factor = study.parameter("sheet", 1);
  const auto log = study.input("log", [](const hf::Table& table) { return times_of(table).back(); });
  const auto results =
      study.run({.grid = {{"log", {file("log.csv", "site,came\nA,2026-03-16 08:10\nB,2026-03-16 09:00\n")}}},
                 .scenarios = file("plans.csv", "site,n\nA,2\nB,3\nB,0\n"),
                 .tables = {.map = {"at=came", "sheet=n"}},
                 .tables_for = {{"log", {.where = {"site=A"}}}, {"scenarios", {.where = {"site=B"}}}}},
                [&](hf::Run& run) {
                  if (run[factor] == 0) throw hf::Error{"no factor"};
                  run.simulate();
                  run.record("product", run[factor] * *run[log]);
                });
  BOOST_CHECK_EQUAL(results.scenarios.at(0).find("product")->mean.value(), 30);
  BOOST_CHECK(mentions(hf::to_text(results), {"log:at=came", "log:site=A"}));
}

BOOST_AUTO_TEST_SUITE_END()
