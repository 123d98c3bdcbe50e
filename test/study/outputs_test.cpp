// A study as a program among others: where its outputs go, and what it leaves behind.
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <holdfast/study.hpp>
#include "study/cli/outputs.hpp"

#include "shell.hpp"

BOOST_FIXTURE_TEST_SUITE(outputs, testing::ProbeShell)
namespace hf = holdfast;
namespace fs = std::filesystem;
using testing::contents_of;
using testing::mentions;

std::string rescued_in(const std::string& message) {
  const std::string lead = "saved as ";
  BOOST_REQUIRE(mentions(message, {lead}));
  const auto start = message.find(lead) + lead.size();
  return contents_of(message.substr(start, message.find(" instead", start) - start));
}

BOOST_AUTO_TEST_CASE(any_name_for_standard_output_is_as_a_dash) {
  fs::create_symlink("/proc/self/fd/1", path("link"));
  for (const char* flag : {"--csv", "--json", "--trace", "--timeline"}) {
    const auto expected = probe(fmt::format("--until 200 {} -", flag)).out;
    for (const char* name : {"/dev/stdout", "link", "/dev/fd/3 3>&1", "log"}) {
      file("log", "old\n");
      const auto ending = shell(fmt::format(R"({{ "$PROBE" --until 200 {} {}; }} >>log)", flag, name));
      BOOST_CHECK_MESSAGE(ending.status == 0 && contents_of(path("log")) == "old\n" + expected,
                          flag << ' ' << name);
    }
    BOOST_CHECK(probe(fmt::format("--until 200 {} /dev/stdout", flag)).out == expected);
  }
}

BOOST_AUTO_TEST_CASE(another_descriptor_keeps_its_lines_and_leaves_the_report) {
  const auto csv = probe("--csv -").out;
  for (const char* command :
       {R"("$PROBE" --csv /proc/self/fd/3 3>>log)", R"(exec 3>>log; "$PROBE" --csv /proc/$$/fd/3; :)"}) {
    file("log", "old\n");
    BOOST_CHECK(mentions(shell(command).out, {"1 replication"}));
    BOOST_CHECK(contents_of(path("log")) == "old\n" + csv);
  }
  BOOST_CHECK_EQUAL(probe("--json /dev/null --csv /dev/null >/dev/null").status, 0);
}

BOOST_AUTO_TEST_CASE(what_could_not_take_the_results_is_refused_before_the_first_run) {
  fs::create_symlink("absent", path("link"));
  const std::vector<std::pair<const char*, const char*>> cases{
      {"--json /dev/fd/9 9>&-", "Bad file descriptor"},
      {"--json /dev/stdin", "Bad file descriptor"},
      {"--json - --csv /dev/stdout", "standard output is named twice"},
      {"--trace --csv /dev/stdout", "standard output is named twice"},
      {"--json link --csv absent", "named twice"},
      {"--checkpoint /dev/stdout", "name a file"},
      {"--json absent/", "absent/"}};
  for (const auto& [flags, complaint] : cases) {
    const auto ending = probe(flags);
    BOOST_CHECK_MESSAGE(ending.status == 2, flags);
    BOOST_CHECK(mentions(ending.err, {complaint}));
  }
}

BOOST_AUTO_TEST_CASE(an_output_whose_place_fails_after_the_runs_is_saved_elsewhere) {
  for (const char* flag : {"--json", "--csv"}) {
    const auto ending = shell(fmt::format(R"(mkdir folder; PROBE_REMOVE=1 "$PROBE" {} folder/a)", flag));
    BOOST_CHECK_EQUAL(ending.status, 1);
    BOOST_CHECK(mentions(ending.err, {"cannot write folder/a"}));
    BOOST_CHECK(rescued_in(ending.err) == probe(fmt::format("{} -", flag)).out);
  }
  BOOST_CHECK(mentions(rescued_in(probe("--html /dev/full").err), {"</html>"}));
  BOOST_CHECK(mentions(rescued_in(probe(">/dev/full").err), {"1 replication"}));
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_costs_no_other_output) {
  const std::string study = R"("$PROBE" --until 50 --replications 1000 )";
  BOOST_CHECK_EQUAL(shell(study + "--csv - --html a.html | true").err, "");
  BOOST_CHECK(mentions(contents_of(path("a.html")), {"</html>"}));
  const auto ending = shell(study + "--csv /dev/fd/3 3>&1 >report | true");
  BOOST_CHECK(mentions(rescued_in(ending.err), {"1000,dock.wait"}));
  BOOST_CHECK(mentions(contents_of(path("report")), {"1,000 replications"}));
}

BOOST_AUTO_TEST_CASE(costly_results_outlive_the_reader_of_standard_output) {
  std::array<int, 2> ends{};
  BOOST_REQUIRE_EQUAL(pipe(ends.data()), 0);
  const auto folder = fs::current_path();
  fs::current_path(path(""));
  std::fflush(stdout);
  const int output = dup(STDOUT_FILENO);
  dup2(ends[1], STDOUT_FILENO);
  for (const int end : ends) close(end);
  std::string message;
  const bool written =
      hf::detail::write_outputs({{"-", ".txt", [](hf::OutputFile& file) { file.write("hours"); }}}, true,
                                [&](const std::string& text) { message = text; });
  dup2(output, STDOUT_FILENO);
  close(output);
  fs::current_path(folder);
  BOOST_CHECK(!written);
  BOOST_CHECK_EQUAL(rescued_in(message), "hours");
}

BOOST_AUTO_TEST_CASE(no_early_end_leaves_a_part_of_a_timeline_behind) {
  fs::create_directory(path("work"));
  file("work/old.json", "old");
  const std::string study = R"("$PROBE" --until 20000 --timeline work/old.json)";
  for (const int signal : {SIGTERM, SIGKILL})
    BOOST_CHECK_EQUAL(shell(fmt::format("PROBE_LATE_SIGNAL={} {}", signal, study)).status,
                      signal == SIGKILL ? 137 : 130);
  shell(study + " --trace | head -c 1");
  BOOST_CHECK_EQUAL(contents_of(path("work/old.json")), "old");
  BOOST_CHECK_EQUAL(std::distance(fs::directory_iterator{path("work")}, {}), 1);
}

BOOST_AUTO_TEST_CASE(an_interrupt_that_the_parent_ignores_stays_ignored) {
  const std::string study = R"(PROBE_SIGINT=1 "$PROBE" --replications 5 --jobs 1)";
  BOOST_CHECK_EQUAL(shell(study).status, 130);
  const auto ending = shell("trap '' INT; " + study);
  BOOST_CHECK_EQUAL(ending.status, 0);
  BOOST_CHECK(mentions(ending.out, {"5 replications"}));
}

BOOST_AUTO_TEST_CASE(a_page_can_be_added_to_a_study_with_a_checkpoint) {
  probe("--replications 3 --checkpoint saved");
  // Replication 2 would now fail, were it run again.
  const auto ending =
      shell(R"(PROBE_THROW=2 "$PROBE" --replications 5 --checkpoint saved --html a.html --csv -)");
  BOOST_CHECK_EQUAL(ending.status, 0);
  BOOST_CHECK(ending.out == probe("--replications 5 --csv -").out);
  BOOST_CHECK(mentions(contents_of(path("a.html")), {"leave them out", "</html>"}));
}

BOOST_AUTO_TEST_CASE(a_page_alone_keeps_the_histograms_of_a_hundred_scenarios_and_says_so) {
  const std::string study = "--until 400 --docks $(seq -s, 101) --html /dev/null --json -";
  const auto implied = hf::from_json(probe(study).out);
  BOOST_CHECK(implied.scenarios[99]["dock.wait"].histogram && !implied.scenarios[100]["dock.wait"].histogram);
  BOOST_CHECK(mentions(implied.warnings.at(0), {"first 100", "--histograms"}));
  BOOST_CHECK(hf::from_json(probe(study + " --histograms").out).scenarios[100]["dock.wait"].histogram);
}

BOOST_AUTO_TEST_SUITE_END()
