#include <set>
#include <sstream>

#include "queue_study.hpp"
#include "shell.hpp"

BOOST_AUTO_TEST_SUITE(every_flag)
namespace hf = holdfast;
using testing::mentions;

struct FlagTour : testing::ProbeShell {
  std::set<std::string> used;

  std::string output_of(const std::string& flags) {
    std::istringstream words{flags};
    for (std::string word; words >> word;) used.insert(word.substr(0, word.find('=')));
    const auto ending = probe(flags);
    BOOST_REQUIRE_MESSAGE(ending.status == 0, flags + ": " + ending.err);
    return ending.out;
  }

  void check_against_options() {
    file("waits.csv", "dock.wait\n60\n65\n");
    const auto scenarios = file("rooms.csv", "room\n1\nunlimited\n");
    const hf::Observed waits{"dock.wait", {60, 65}, 5, 0.9};
    const std::vector<std::pair<std::string, hf::StudyOptions>> cases{
        {"--docks 1,2 --mean-gap=20 --docks 3 --replications 4 --until 900 --warmup 50 --seed 9 --confidence "
         "0.9",
         {.grid = {{"docks", {1, 2, 3}}, {"mean_gap", {20}}},
          .replications = 4,
          .until = 900,
          .warmup = 50,
          .seed = 9,
          .confidence = 0.9}},
        {"--scenarios rooms.csv --batches 8 --histograms --series 3 --suggest-warmup --jobs 1",
         {.scenarios = scenarios, .batches = 8, .histograms = true, .series = 3, .suggest_warmup = true}},
        {"--precision 0.001 --precision-of turned_away --max-replications 24 --antithetic",
         {.precision = 0.001, .precision_of = {"turned_away"}, .max_replications = 24, .antithetic = true}},
        {"--replications 3 --validate dock.wait --observed 60,65 --tolerance 5 --assurance 0.9",
         {.replications = 3, .validate = {waits}}},
        {"--replications 3 --validate dock.wait --observed waits.csv --tolerance 5 --assurance 0.9",
         {.replications = 3, .validate = {waits}}},
        {"--replication 7", {.replication = 7}},
        {"--follow --follow-limit 5", {.follow = true, .follow_limit = 5}},
    };
    for (const auto& [flags, options] : cases) {
      auto results = hf::from_json(output_of(flags + " --json -"));
      for (auto& scenario : results.scenarios) scenario.parameters.resize(3);  // the probe has more
      BOOST_CHECK_MESSAGE(hf::to_json(results) == hf::to_json(testing::QueueStudy{}.run(options)), flags);
    }
  }

  void check_what_is_shown() {
    file("data.csv", "a\n1\n");
    const std::vector<std::pair<const char*, const char*>> cases{
        {"--no-tide", "tide no"},
        {"--tide --room 3", "room 3"},
        {"--tide no,yes", "change from tide=no"},
        {"--note '[a]' --data data.csv", "note [a]"},
        {"--docks 1,2 --independent", "with independent draws"},
        {"--replication 7", "Replication 7 alone"},
        {"--all", "dock.utilization"},
        {"--log -", "asked,granted,released"},
        {"--docks 1,2 --until 300 --minimize dock.wait --require 'docks<=2' --budget 200 --indifference 5",
         "Choose docks=2"},
        {"--docks 1,2 --until 300 --maximize docks", "Choose docks=2"},
        {"--until 300 --vary 0.1 --replications 2", "What matters"},
        {"--mean-gap 20..40 --until 300 --sensitivity --budget 200", "over the ranges"},
        {"--no-mpi", "1 replication"},
        {"--csv -", "replication,metric,value\n"},
        {"--html -", "</html>"},
        {"--timeline -", "traceEvents"},
        {"--trace", "acquires 1 of dock"},
        {"--version", "Holdfast "},
    };
    for (const auto& [flags, shown] : cases) BOOST_CHECK(mentions(output_of(flags), {shown}));
    output_of("--checkpoint saved");
    BOOST_CHECK(testing::contents_of(path("saved")).starts_with("holdfast checkpoint"));
  }

  // test/input has the meaning of these; here each must reach the table.
  void check_reading() {
    file("log.txt", "made by hand\nid;site;n\na;x;1,0\nb;y;2,0\nc;x;gone\n");
    const auto report = output_of(
        "--scenarios log.txt --map docks=n --map name=id --where site=y --header 2 --delimiter semicolon "
        "--decimal-mark comma --missing gone --totals keep --encoding UTF-8 --max-bytes 99 --sheet 1 "
        "--time-origin 2026-01-01 --time-zone UTC --time-format number --duration-format m:ss --date-order "
        "day-first");
    BOOST_CHECK(mentions(report, {"docks 2", "took the 1 of 3 rows"}));
  }

  // test/trace has the meaning of these; here each must make a difference.
  void check_watching() {
    const std::string study = "--docks 1,2 --replications 2 --until 300 ";
    const auto trace = output_of(study + "--trace -");
    for (const char* flag : {"--watch gate", "--watch-from 100", "--watch-to 100", "--watch-scenario 2",
                             "--watch-replication 2", "--watch-decimals 5"}) {
      BOOST_CHECK_MESSAGE(output_of(study + "--trace - " + flag) != trace, flag);
    }
    BOOST_CHECK(output_of(study + "--timeline - --timeline-scale 60") != output_of(study + "--timeline -"));
  }
};

BOOST_FIXTURE_TEST_CASE(each_flag_that_the_help_lists_does_what_it_says, FlagTour) {
  check_against_options();
  check_what_is_shown();
  check_reading();
  check_watching();

  std::istringstream help{output_of("--help")};
  std::set<std::string> listed;
  for (std::string line; std::getline(help, line);) {
    if (line.starts_with("  --")) listed.insert(line.substr(2, line.find(' ', 2) - 2));
  }
  std::erase_if(used, [](const std::string& word) { return !word.starts_with("--"); });
  for (const auto& flag : listed) BOOST_CHECK_MESSAGE(used.contains(flag), flag + " is not tested here");
  for (const auto& flag : used) BOOST_CHECK_MESSAGE(listed.contains(flag), flag + " is not in the help");
}

BOOST_AUTO_TEST_SUITE_END()
