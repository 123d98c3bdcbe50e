#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include "study/execution/progress.hpp"

#include "queue_study.hpp"
#include "shell.hpp"

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define COMMAND_LINE_SANITIZED
#endif
#endif

BOOST_FIXTURE_TEST_SUITE(command_line, testing::ProbeShell)
namespace hf = holdfast;
using testing::contents_of;
using testing::mentions;

BOOST_AUTO_TEST_CASE(the_report_and_the_files_come_together_and_nothing_else_is_said) {
  const auto ending = probe("--replications 3 --json a.json --csv a.csv");
  BOOST_CHECK(
      mentions(ending.out, {"3 replications of 3,000 minutes", "Wait (minutes)", "Still in the system"}));
  BOOST_CHECK_EQUAL(ending.err, "");
  BOOST_CHECK_EQUAL(hf::from_json(contents_of(path("a.json")))["dock.wait"].n, 3U);
  BOOST_CHECK_EQUAL(probe("--replications 3 --csv -").out, contents_of(path("a.csv")));
  BOOST_CHECK(!mentions(ending.out, {"dock.utilization"}));
  BOOST_CHECK(mentions(probe("--all").out, {"dock.utilization"}));
}

BOOST_AUTO_TEST_CASE(warnings_go_to_standard_error_when_there_is_no_report) {
  BOOST_CHECK(mentions(probe("--room unlimited --until 60000 --json -").err, {"never settles"}));
}

BOOST_AUTO_TEST_CASE(help_gives_units_and_defaults) {
  const auto ending = probe("--help");
  BOOST_CHECK_EQUAL(ending.status, 0);
  BOOST_CHECK(mentions(
      ending.out, {"--mean-gap X", "Between arrivals (minutes; default 30)", "--no-tide", "default 3000"}));
  BOOST_CHECK(mentions(probe("--version").out, {"Holdfast "}));
}

BOOST_AUTO_TEST_CASE(a_newer_flag_gives_way_to_a_parameter_of_the_model) {
  BOOST_CHECK(mentions(shell(R"(PROBE_OWN_MPI=1 "$PROBE" --no-mpi --json -)").out, {"\"mpi\": false"}));
}

BOOST_AUTO_TEST_CASE(bad_flags_are_refused_by_name) {
  file("data.csv", "a\n1\n");
  const std::vector<std::pair<const char*, const char*>> cases{
      {"--until nan", "--until: \"nan\""},
      {"--until", "--until"},
      {"--until 5 --until 6", "--until: it is given twice"},
      {"--seed -1", "--seed: \"-1\""},
      {"--jobs 4294967297", "--jobs"},
      {"--dock 2", "no flag --dock; did you mean --docks?"},
      {"--docks 1, 2", "\"2\" belongs to no flag"},
      {"--antithetic=no", "antithetic"},
      {"--tolerance 1", "after --validate"},
      {"--validate dock.wait --observed 1", "--tolerance"},
      {"--validate dock.wait --observed 1 --tolerance 1", "--replications 2 or more"},
      {"--validate dock.wait --observed 1 --tolerance 1 --antithetic", "--replications 4 or more"},
      {"--replications 2 --validate dock.wait --observed data.csv --tolerance 1 --csv data.csv",
       "data.csv is named twice"},
      {"--max-replications 50", "needs --precision"},
      {"--checkpoint -", "name a file"},
      {"--json --all", "--json: its value is missing"},
      {"--json ''", "--json"},
      {"--json no/a.json", "no/a.json"},
      {"--json - --csv -", "standard output is named twice"},
      {"--json a --checkpoint ./a", "a is named twice"},
      {"--data data.csv --csv data.csv", "data.csv is named twice"},
  };
  for (const auto& [flags, complaint] : cases) {
    const auto ending = probe(flags);
    BOOST_CHECK_MESSAGE(ending.status == 2 && ending.out.empty(), flags);
    BOOST_CHECK(mentions(ending.err, {complaint}));
  }
}

BOOST_AUTO_TEST_CASE(the_command_given_for_a_failure_repeats_it) {
  const auto first =
      shell(R"(PROBE_THROW=2 "$PROBE" --replications 3 --no-tide --note "-it's a\, b" --json -)");
  BOOST_CHECK_EQUAL(first.status, 1);
  BOOST_CHECK_EQUAL(hf::from_json(first.out)["dock.wait"].n, 2U);
  const std::string lead = "To run it again: ";
  BOOST_REQUIRE(mentions(first.err, {"<-it's a, b, false>", lead}));
  auto command = first.err.substr(first.err.find(lead) + lead.size());
  command.pop_back();
  const auto again = shell("PROBE_THROW=2 " + command);
  BOOST_CHECK_EQUAL(again.status, 1);
  BOOST_CHECK(mentions(again.err, {"replication 2", "<-it's a, b, false>"}));
}

BOOST_AUTO_TEST_CASE(if_no_replication_ends_well_only_the_cause_is_said_and_once) {
  const auto ending = shell(R"(PROBE_THROW=1 "$PROBE" --docks 1,2,3 --note aground --json a.json)");
  BOOST_CHECK_EQUAL(ending.status, 1);
  BOOST_CHECK_EQUAL(ending.out, "");
  BOOST_CHECK(ending.err.starts_with("FAILED: replication 1, with docks=1\n  <aground, true>\n"));
  BOOST_CHECK_EQUAL(ending.err.find("<aground"), ending.err.rfind("<aground"));
  BOOST_CHECK_EQUAL(hf::from_json(contents_of(path("a.json"))).scenarios.at(2).failures.size(), 1U);
}

BOOST_AUTO_TEST_CASE(absurd_input_is_refused_with_little_memory_and_work) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || defined(COMMAND_LINE_SANITIZED)
  const std::string caps = "ulimit -t 20; ";  // a sanitizer reserves terabytes
#else
  const std::string caps = "ulimit -t 5; ulimit -v 200000; ";
  const auto crowded = shell(caps + R"("$PROBE" --jobs 4096 --replications 5000)");
  BOOST_CHECK_EQUAL(crowded.status, 1);
  BOOST_CHECK(mentions(crowded.err, {"--jobs: cannot start thread"}));
#endif
  const std::string gigabyte_line = "yes 7 | tr -d '\\n' | head -c 1000000000 | ";
  const std::vector<std::array<std::string, 3>> cases{
      {"", "--docks $(seq -s, 9999) --room $(seq -s, 9999) --mean-gap $(seq -s, 9999)", "can have 10000"},
      {"", "--docks $(seq -s, 9999) --series 9999", "windows for each of 9999 scenarios"},
      {"seq 100000 | sed 1s/1/docks/ | ", "--scenarios /dev/stdin", "99999 rows"},
      {gigabyte_line, "--scenarios /dev/stdin", "1 MiB"},
      {gigabyte_line, "--data /dev/stdin", "1 MiB"},
      {gigabyte_line, "--validate dock.wait --observed /dev/stdin", "1 MiB"},
      {"truncate -s 1G huge; ", "--checkpoint huge", "not a checkpoint"},
      {"", "--until nan", "--until"},
      {"", "--until 1e999", "--until"},
      {"", "--replications 18446744073709551615", "10000000 runs"},
      {"", "--replications 99999999999999999999999", "--replications"},
      {"", "--precision 0.1 --max-replications 99999999999", "10000000 runs"},
      {"", "--batches 99999999999", "--batches"},
      {"", "--jobs 1000000", "more than 4096"},
  };
  for (const auto& [before, flags, complaint] : cases) {
    const auto ending = shell(fmt::format("{}{}\"$PROBE\" {}", caps, before, flags));
    BOOST_CHECK_MESSAGE(ending.status == 2 && ending.err.size() < 300, flags);
    BOOST_CHECK(mentions(ending.err, {complaint}));
  }
}

// A limit on the size of files stands in for a full disk.
BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_written_is_an_error_and_costs_nothing_else) {
  file("a.csv", "old");
  const std::string limited = R"(trap '' XFSZ; ulimit -f 8; "$PROBE" --replications 200 )";
  const auto output = shell(limited + "--csv a.csv");
  BOOST_CHECK_EQUAL(output.status, 1);
  BOOST_CHECK(mentions(output.err, {"cannot write a.csv"}));
  BOOST_CHECK(mentions(output.out, {"200 replications"}));
  BOOST_CHECK_EQUAL(contents_of(path("a.csv")), "old");
  const auto checkpoint = shell(limited + "--checkpoint saved");
  BOOST_CHECK_EQUAL(checkpoint.status, 1);
  BOOST_CHECK(mentions(checkpoint.err, {"cannot write saved"}));
}

BOOST_AUTO_TEST_CASE(a_study_that_is_killed_and_resumed_gives_the_same_json) {
  const std::string flags = "--docks 1,2 --replications 60 --histograms --series 5 --json -";
  const auto whole = probe(flags + " --jobs 1");
  BOOST_CHECK_EQUAL(shell("PROBE_KILL=40 \"$PROBE\" --checkpoint saved --jobs 2 " + flags).status, 128 + 9);
  // Replication 1 would now fail, were it run again.
  const auto resumed = shell("PROBE_THROW=1 \"$PROBE\" --checkpoint saved " + flags);
  BOOST_CHECK_EQUAL(resumed.status, 0);
  BOOST_CHECK(resumed.out == whole.out);
}

BOOST_AUTO_TEST_CASE(ctrl_c_reports_what_is_done_even_if_a_replication_never_ends) {
  const auto ending = shell(R"(PROBE_INTERRUPT=2 "$PROBE" --replications 9 --jobs 1 --json a.json)");
  BOOST_CHECK_EQUAL(ending.status, 130);
  BOOST_CHECK(mentions(ending.out, {"INTERRUPTED", "1 replication of", "Wait (minutes)"}));
  BOOST_CHECK(hf::from_json(contents_of(path("a.json"))).interrupted);
}

BOOST_AUTO_TEST_CASE(a_long_run_among_short_ones_is_kept_as_soon_as_it_is_done) {
  const auto ending =
      shell(R"(PROBE_SLOW=300 PROBE_INTERRUPT=301 "$PROBE" --until 1 --replications 999 --jobs 1)");
  BOOST_CHECK(mentions(ending.out, {"INTERRUPTED", "300 replications of"}));
}

BOOST_AUTO_TEST_CASE(a_terminal_gets_a_progress_bar) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  BOOST_REQUIRE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  shell(std::string{R"(PROBE_INTERRUPT=2 "$PROBE" --replications 4 --jobs 1 2>)"} + ptsname(terminal));
  std::string shown(4096, '\0');
  BOOST_CHECK_GT(read(terminal, shown.data(), shown.size()), 0);
  BOOST_CHECK(mentions(shown, {"[#####               ] 1 of 4 runs, about"}));
  close(terminal);
}

BOOST_AUTO_TEST_CASE(the_time_left_counts_only_this_sittings_runs) {
  using hf::detail::progress_line;
  BOOST_CHECK(mentions(progress_line({.done = 60, .total = 100, .stored = 50}, 60),
                       {"60 of 100 runs, about 4 min left"}));
  BOOST_CHECK(mentions(progress_line({.done = 1, .total = 100, .open_ended = true}, 3600),
                       {"of at most 100 runs, up to 99.0 h left"}));
}

BOOST_AUTO_TEST_SUITE_END()
