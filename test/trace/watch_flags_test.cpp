#include <fmt/format.h>
#include <sys/wait.h>

#include <holdfast/experiment/watch.hpp>
#include <holdfast/io/results/formats.hpp>
#include <holdfast/study.hpp>
#include <map>
#include <sstream>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "models.hpp"

namespace testing {

/// Runs the harbor example in a folder of its own.
struct WatchedHarbor : Scratch {
  int run(const std::string& flags) const {
    const auto program = std::filesystem::absolute(build_path("examples/harbor")).string();
    const auto command = fmt::format("cd '{}' && '{}' {} >out 2>errors", path(""), program, flags);
    const int status = std::system(command.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }
  std::string read(const char* name) const { return contents_of(path(name)); }

  std::string replay =
      fmt::format("--replay '{}' --until 672 ",
                  std::filesystem::absolute(source_path("examples/data/harbor.csv")).string());
};

}  // namespace testing

BOOST_FIXTURE_TEST_SUITE(watch_flags, testing::WatchedHarbor)

namespace hf = holdfast;
using testing::mentions;

BOOST_AUTO_TEST_CASE(the_waits_in_the_harbors_trace_add_up_to_those_of_its_report) {
  BOOST_REQUIRE_EQUAL(run(replay + "--trace trace --watch berths --watch-decimals 12 --json json"), 0);
  std::map<int, double> queued;
  double by_clock = 0;
  double as_told = 0;
  int served = 0;
  std::istringstream lines{read("trace")};
  for (std::string line; std::getline(lines, line);) {
    double time = 0;
    int ship = 0;
    std::string word;
    std::istringstream{line} >> time >> word >> ship >> word;
    if (word == "waits") queued[ship] = time;
    if (word == "goes") as_told += std::stod(line.substr(line.rfind(' ')));
    if (word != "acquires") continue;
    ++served;
    by_clock += time - queued.try_emplace(ship, time).first->second;
  }
  const double reported = *hf::from_json(read("json"))["berths.wait"].mean;
  BOOST_CHECK_EQUAL(served, 58);
  BOOST_CHECK_CLOSE(by_clock / served, reported, 1e-9);
  BOOST_CHECK_CLOSE(as_told / served, reported, 1e-9);
  BOOST_CHECK_SMALL(reported - 6.343, 0.0005);  // as the DEMOS manual prints it
}

BOOST_AUTO_TEST_CASE(watching_changes_no_figure) {
  const std::string study = "--berths 2,3 --replications 4 --warmup 50 --histograms ";
  BOOST_REQUIRE_EQUAL(run(study + "--json plain"), 0);
  BOOST_REQUIRE_EQUAL(
      run(study + "--json watched --trace a --timeline b --html c --watch-scenario 2 --watch-replication 3"),
      0);
  BOOST_CHECK(read("plain") == read("watched"));
  BOOST_CHECK(mentions(read("b"), {"\"traceEvents\"", "\"Ship 1\""}));
  BOOST_CHECK(mentions(read("c"), {"replication 3, with berths=3", "--watch-replication 3</td>"}));
  BOOST_REQUIRE_EQUAL(run("--berths 3 --replication 3 --warmup 50 --trace alone"), 0);
  BOOST_CHECK(read("a") == read("alone"));
}

BOOST_AUTO_TEST_CASE(a_bare_trace_comes_before_the_report_and_a_dash_takes_its_place) {
  BOOST_REQUIRE_EQUAL(run("--trace --watch 'Ship 1' --watch-to 0"), 0);
  const std::string both = read("out");
  BOOST_REQUIRE_EQUAL(run("--trace - --watch 'Ship 1' --watch-to 0"), 0);
  BOOST_CHECK(read("out").starts_with("     0.00  Ship 1        is created\n"));
  BOOST_CHECK(both.starts_with(read("out")) && mentions(both, {"seed 1"}) &&
              !mentions(read("out"), {"seed 1"}));
}

BOOST_AUTO_TEST_CASE(a_filter_that_matches_nothing_is_reported) {
  BOOST_CHECK_EQUAL(run("--trace --watch Boat"), 0);
  BOOST_CHECK(mentions(read("errors"), {"the trace is empty"}));
}

BOOST_AUTO_TEST_CASE(flags_that_cannot_work_are_refused_before_anything_runs) {
  const std::map<std::string, std::string> causes{
      {"--watch Ship", "nothing is watched"},
      {"--trace --json -", "standard output"},
      {"--trace a --html a", "named twice"},
      {"--html no/page", "no/page"},
      {"--trace --watch-from 9 --watch-to 8", "from 9 to 8"},
      {"--trace --watch-scenario 2", "no scenario 2"},
      {"--trace --replication 2 --watch-replication 3", "leave out"},
      {"--trace --watch-decimals 40", "40 decimals"},
      {"--timeline a --timeline-scale 0", "scale of 0"}};
  for (const auto& [flags, cause] : causes) {
    BOOST_CHECK_MESSAGE(run(flags) == 2, flags);
    BOOST_CHECK(mentions(read("errors"), {cause}));
    BOOST_CHECK_EQUAL(read("out"), "");
  }
}

BOOST_AUTO_TEST_CASE(an_output_that_cannot_be_written_fails_the_program_but_not_the_others) {
  for (const char* flag : {"--trace", "--timeline", "--html"}) {
    BOOST_CHECK_EQUAL(run(fmt::format("{} /dev/full --csv table", flag)), 1);
    BOOST_CHECK(mentions(read("errors") + read("out"), {"/dev/full", "No space"}));
  }
  BOOST_CHECK_EQUAL(run("--trace /dev/full --watch-to 1 --html page"), 1);
  BOOST_CHECK(mentions(read("page"), {"data-figure", "Ship 1"}) && !mentions(read("page"), {"Failed runs"}));
}

BOOST_AUTO_TEST_CASE(a_library_call_watches_a_study_and_shows_a_run_that_failed) {
  const hf::Study study{"shop"};
  hf::StudyOptions options{.until = 0.02};
  hf::Watch watch{options, {.trace = path("trace"), .html = path("page")}};
  BOOST_CHECK(testing::refuses([&] { const hf::Watch second{options, {}}; }, {"only one watcher"}));
  watch.finish(study.run(options, [](hf::Run& run) {
    hf::Resource oven{run.sim(), "oven", 1};
    run.sim().spawn("cook", [&] {
      auto claim = oven.acquire();
      hf::hold(0.001);
      throw std::runtime_error{"burnt"};
    });
    run.simulate();
  }));
  BOOST_CHECK(mentions(read("trace"), {"holds until 0.00100\n"}));
  BOOST_CHECK(mentions(read("page"), {"Failed runs", "burnt", "cook acquires 1 of oven"}));
}

BOOST_AUTO_TEST_SUITE_END()
