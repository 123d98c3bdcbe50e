#include <csignal>
#include <filesystem>
#include <holdfast/base/version.hpp>
#include <stdexcept>
#include "study/checkpoint/record_bytes.hpp"
#include "study/plan/digest.hpp"

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(checkpoints)
namespace hf = holdfast;
using testing::contents_of;
using testing::refuses;

struct Fixture : testing::Scratch {
  hf::Study study{"stored"};
  hf::Parameter<int> size = study.parameter("size", 1);
  hf::Input<std::size_t> rows = study.input("rows", [](const hf::Table& table) { return table.size(); });
  hf::StudyOptions options{.grid = {{"size", {1, 2}}},
                           .replications = 3,
                           .until = 2,
                           .histograms = true,
                           .series = 2,
                           .jobs = 1,
                           .checkpoint = path("checkpoint")};
  int runs = 0;
  double offset = 0;  // in the second scenario only
  const char* tally = "x";
  std::uint64_t failing = 0;
  std::uint64_t interrupting = 0;

  hf::Results run() {
    runs = 0;
    return study.run(options, [this](hf::Run& run) {
      ++runs;
      if (run.replication() == failing) throw std::runtime_error{"passing trouble"};
      if (run.replication() == interrupting) std::raise(SIGINT);
      hf::Tally x{run.sim(), tally};
      x.add(testing::number_of(run) * run[size] + (run[size] == 2 ? offset : 0));
      run.simulate();
      run.theory("x", 2.0 * run[size]);
    });
  }
  // Makes the checkpoint one that another build wrote, with that version of Holdfast.
  void relabel(std::string_view version) {
    const auto bytes = contents_of(options.checkpoint);
    const auto title = bytes.substr(0, bytes.find('\n') + 1);
    hf::detail::ByteReader frames{std::string_view{bytes}.substr(title.size())};
    frames.count();
    const auto old_header = frames.text();
    hf::detail::ByteReader reader{old_header};
    hf::detail::ByteWriter header;
    auto lines = reader.count();
    for (header.count(lines); lines > 0; --lines) header.text(reader.text());
    header.count(1);
    header.text(version);
    hf::detail::ByteWriter frame;
    frame.count(hf::detail::digest_of(header.bytes()));
    frame.text(header.bytes());
    file("checkpoint", title + frame.bytes() + bytes.substr(bytes.find(old_header) + old_header.size()));
  }
  auto is_refused(std::initializer_list<std::string_view> parts) {
    const auto before = contents_of(options.checkpoint);
    auto result = refuses([&] { run(); }, parts);
    BOOST_CHECK(contents_of(options.checkpoint) == before);
    return result;
  }
};

BOOST_FIXTURE_TEST_CASE(a_finished_study_is_not_run_again_and_can_be_extended, Fixture) {
  const auto first = hf::to_json(run());
  BOOST_CHECK_EQUAL(hf::to_json(run()), first);
  BOOST_CHECK_EQUAL(runs, 0);
  options.replications = 5;
  BOOST_CHECK_EQUAL(*run()["x"].mean, 3);
  BOOST_CHECK_EQUAL(runs, 4);
  options.replications = 3;
  BOOST_CHECK_EQUAL(hf::to_json(run()), first);
}

BOOST_FIXTURE_TEST_CASE(a_file_cut_off_anywhere_resumes_to_the_same_results, Fixture) {
  const auto whole = hf::to_json(run());
  const auto bytes = contents_of(options.checkpoint);
  for (std::size_t length = 0; length < bytes.size(); length += length < 40 ? 3 : 37) {
    file("checkpoint", bytes.substr(0, length));
    BOOST_REQUIRE(hf::to_json(run()) == whole);
    BOOST_REQUIRE_GT(runs, 0);
    run();
    BOOST_REQUIRE_EQUAL(runs, 0);
  }
}

BOOST_FIXTURE_TEST_CASE(damaged_records_are_run_again, Fixture) {
  const auto whole = hf::to_json(run());
  auto bytes = contents_of(options.checkpoint);
  bytes[bytes.size() - 30] ^= 1;
  file("checkpoint", bytes + std::string(4096, '\0'));
  BOOST_CHECK_EQUAL(hf::to_json(run()), whole);
  BOOST_CHECK_GT(runs, 0);
}

BOOST_FIXTURE_TEST_CASE(failed_replications_are_tried_again, Fixture) {
  failing = 2;
  BOOST_CHECK(!run().ok());
  failing = 0;
  BOOST_CHECK(run().ok());
  BOOST_CHECK_EQUAL(runs, 2);
}

BOOST_FIXTURE_TEST_CASE(an_interrupted_call_gives_what_is_done_and_goes_on_later, Fixture) {
  options.interruptible = true;
  interrupting = 1;
  const auto partial = run();
  BOOST_CHECK(partial.interrupted);
  BOOST_CHECK_EQUAL(partial["x"].n, 1U);
  BOOST_CHECK(!partial.scenarios[1]["x"].mean);
  interrupting = 0;
  BOOST_CHECK(run().ok());
  BOOST_CHECK_EQUAL(runs, 5);
}

BOOST_FIXTURE_TEST_CASE(a_file_from_another_study_is_refused_and_left_alone, Fixture) {
  options.grid.push_back({"rows", {file("rows.csv", "a\n1\n")}});
  run();
  const auto usual = options;
  options.seed = 2;
  BOOST_CHECK(is_refused({"different study", "\"seed 1\"", "\"seed 2\""}));
  options = usual;
  options.grid[0].values = {2, 1};
  BOOST_CHECK(is_refused({"size 1,2", "size 2,1"}));
  options = usual;
  file("rows.csv", "a\n2\n");
  BOOST_CHECK(is_refused({"rows contents"}));
  file("checkpoint", "my thesis");
  BOOST_CHECK(is_refused({"not a checkpoint"}));
  file("checkpoint", "holdfast checkpoint, format 2\n");
  BOOST_CHECK(is_refused({"later format"}));
}

BOOST_FIXTURE_TEST_CASE(histograms_may_be_asked_for_later_and_the_report_says_what_they_rest_on, Fixture) {
  options.histograms = false;
  const auto plain = hf::to_json(run());
  options.histograms = true;
  options.replications = 5;
  for (const int new_runs : {4, 0}) {
    const auto extended = run();
    BOOST_CHECK_EQUAL(runs, new_runs);
    BOOST_CHECK_EQUAL(*extended["x"].mean, 3);
    BOOST_CHECK_EQUAL(extended["x"].histogram->min, 4);
    BOOST_CHECK(testing::mentions(extended.warnings.at(0), {"histograms and quantiles leave them out"}));
  }
  options.histograms = false;
  options.replications = 3;
  BOOST_CHECK_EQUAL(hf::to_json(run()), plain);
}

BOOST_FIXTURE_TEST_CASE(histograms_may_be_left_out_later_and_asked_for_again, Fixture) {
  const auto first = hf::to_json(run());
  options.histograms = false;
  options.replications = 5;
  const auto plain = run();
  BOOST_CHECK(!plain["x"].histogram && plain.warnings.empty());
  options.histograms = true;
  BOOST_CHECK_EQUAL(run().warnings.size(), 1U);
  options.replications = 3;
  BOOST_CHECK_EQUAL(hf::to_json(run()), first);
}

BOOST_FIXTURE_TEST_CASE(another_start_is_another_study, Fixture) {
  study.time_unit("hours").start("2026-03-02 06:00");
  run();
  study.start("2026-03-03 06:00");
  BOOST_CHECK(is_refused({"different study", "start 2026-03-02"}));
}

BOOST_FIXTURE_TEST_CASE(a_file_in_use_is_refused, Fixture) {
  const auto outer = study.run(options, [this](hf::Run&) { run(); });
  BOOST_CHECK(testing::mentions(outer.scenarios[0].failures.at(0).cause, {"in use"}));
}

BOOST_FIXTURE_TEST_CASE(a_rebuilt_program_is_refused_only_if_some_scenario_gives_other_figures, Fixture) {
  const auto whole = hf::to_json(run());
  relabel(hf::version());
  offset = 0.5;
  BOOST_CHECK(is_refused({"different model", "replication 1 with size=2 now gives 2.5 for x, not 2"}));
  offset = 1e-14;  // as from another math library
  BOOST_CHECK_EQUAL(hf::to_json(run()), whole);
  BOOST_CHECK_EQUAL(runs, 2);
  failing = 1;
  BOOST_CHECK(is_refused({"now fails", "passing trouble"}));
  failing = 0;
  tally = "y";
  BOOST_CHECK(is_refused({"none of the stored metrics"}));
}

BOOST_FIXTURE_TEST_CASE(a_change_in_any_one_of_twelve_scenarios_is_found, Fixture) {
  for (std::size_t changed = 0; changed < 12; ++changed) {
    options.grid = {{"size", {3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}}};
    options.grid[0].values[changed] = 2;
    std::filesystem::remove(options.checkpoint);
    offset = 0;
    run();
    relabel(hf::version());
    offset = 0.5;
    BOOST_CHECK(is_refused({"different model", "size=2"}));
  }
}

BOOST_FIXTURE_TEST_CASE(another_version_of_holdfast_loads_the_file_whole_even_if_its_figures_differ,
                        Fixture) {
  const auto whole = hf::to_json(run());
  relabel("0.0.9");
  BOOST_CHECK_EQUAL(hf::to_json(run()), whole);
  offset = 0.5;
  auto results = run();
  BOOST_CHECK(
      testing::mentions(results.warnings.at(0), {"Holdfast 0.0.9", "now gives 2.5", "mix two models"}));
  results.warnings.clear();
  BOOST_CHECK_EQUAL(hf::to_json(results), whole);
}

BOOST_FIXTURE_TEST_CASE(a_parameter_added_since_is_no_matter_at_its_default, Fixture) {
  run();
  relabel(hf::version());
  study.parameter("tugs", 3);
  BOOST_CHECK_EQUAL(run()["x"].n, 3U);
  BOOST_CHECK_EQUAL(runs, 2);
  options.grid.push_back({"tugs", {4}});
  BOOST_CHECK(is_refused({"different study", "nothing", "\"tugs 4,4\""}));
}

BOOST_FIXTURE_TEST_CASE(a_file_with_no_runs_passes_to_the_build_that_fills_it, Fixture) {
  (void)study.run(options, [](hf::Run&) {});
  relabel("0.0.9");
  const auto whole = hf::to_json(run());
  BOOST_CHECK_EQUAL(hf::to_json(run()), whole);
  BOOST_CHECK_EQUAL(runs, 0);
}

// The two stored files are as version 0.1.0 wrote them. Never write them again.
BOOST_FIXTURE_TEST_CASE(a_stored_file_of_format_1_keeps_loading, Fixture) {
  const auto fresh = run();
  file("checkpoint", contents_of(testing::source_path("test/compat/stored/format1.checkpoint")));
  const auto loaded = run();
  BOOST_CHECK_EQUAL(runs, 2);  // one a scenario, to see that this build agrees with the one that wrote it
  BOOST_CHECK_EQUAL(hf::to_json(loaded), hf::to_json(fresh));
  BOOST_CHECK_EQUAL(hf::to_csv(loaded), hf::to_csv(fresh));
  const auto& x = loaded.scenarios[1]["x"];
  BOOST_CHECK_EQUAL(x.n, 3U);
  BOOST_CHECK_EQUAL(*x.mean, 4);
  BOOST_CHECK_EQUAL(*x.theory, 4);
  BOOST_CHECK_EQUAL(x.histogram->max, 6);
  BOOST_CHECK_EQUAL(*x.series->means.at(0), 4);
}

BOOST_FIXTURE_TEST_CASE(a_stored_study_of_a_random_model_can_still_be_extended, testing::Scratch) {
  const testing::QueueStudy queue;
  hf::StudyOptions options{.grid = {{"room", {2, "unlimited"}}},
                           .replications = 6,
                           .until = 600,
                           .warmup = 60,
                           .common_random_numbers = false,
                           .antithetic = true,
                           .histograms = true,
                           .series = 3,
                           .jobs = 1};
  const auto fresh = queue.run(options);
  options.checkpoint =
      file("saved", contents_of(testing::source_path("test/compat/stored/format1-queue.checkpoint")));
  int runs = 0;
  const auto extended = queue.study.run(options, [&](hf::Run& run) { ++runs, queue(run); });
  BOOST_CHECK_EQUAL(runs, 2 + 2 * (6 - 4));
  // The stored runs do not tell of their unfinished, so those shares rest on the new runs.
  const auto report_of = [](hf::Results results) {
    for (auto& scenario : results.scenarios) {
      std::erase_if(scenario.warnings,
                    [](const auto& text) { return text.find("--follow") != std::string::npos; });
      for (auto& metric : scenario.metrics) metric.unfinished.reset();
    }
    return hf::to_text(results, hf::ReportDetail::all);
  };
  BOOST_CHECK_EQUAL(report_of(extended), report_of(fresh));
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_in_a_missing_folder_is_refused_before_any_run, Fixture) {
  options.checkpoint = path("missing/checkpoint");
  BOOST_CHECK(refuses([&] { run(); }, {"missing/checkpoint", "No such file"}));
  BOOST_CHECK_EQUAL(runs, 0);
}

BOOST_AUTO_TEST_SUITE_END()
