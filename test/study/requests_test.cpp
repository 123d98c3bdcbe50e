// The executor as a search and a streamed log use it: asked again and again, for runs of the asker's choice.
#include <atomic>
#include <csignal>

#include "adaptive_search.hpp"
#include "shell.hpp"

BOOST_AUTO_TEST_SUITE(requests)
namespace hf = holdfast;
using hf::detail::Executor;
using hf::detail::Record;
using hf::detail::RunId;
using testing::mentions;
using testing::refuses;

struct Script final : hf::detail::Procedure {
  explicit Script(std::function<void(Executor&)> script) : steps{std::move(script)} {}
  void run(Executor& executor) override { steps(executor); }
  hf::Results results() override { return {}; }
  std::function<void(Executor&)> steps;
};

struct Asking : testing::ProbeShell, testing::AdaptiveStudy {
  std::atomic<int> runs = 0;
  Asking() {
    before_run = [this](hf::Run&) { ++runs; };
  }
  void ask(const std::function<void(Executor&)>& steps) {
    procedure = [&](const auto&) { return std::make_unique<Script>(steps); };
    run();
  }
  static RunId in_turn(std::uint64_t position) { return {0, position + 1}; }
};

// Four rounds of three points and one of the winner, each on ten replications.
constexpr int runs_of_the_search = 130;

BOOST_FIXTURE_TEST_CASE(a_search_sees_the_same_records_on_any_number_of_threads, Asking) {
  const auto alone = run().warnings;
  BOOST_CHECK_EQUAL(alone.front(), "x = 30");  // with common draws, the noise cancels
  BOOST_CHECK_EQUAL(runs, runs_of_the_search);
  for (const unsigned jobs : {2, 7, 64}) {
    options.jobs = jobs;
    BOOST_CHECK(run().warnings == alone);
  }
}

BOOST_FIXTURE_TEST_CASE(a_chosen_run_is_the_one_that_an_ordinary_study_makes, Asking) {
  for (const bool common : {true, false}) {
    options.common_random_numbers = common;
    double chosen = 0;
    ask([&](Executor& executor) {
      const auto scenario = executor.add_scenario({.changes = {{0, "30"}}});
      executor.run({1, [&](auto) { return RunId{scenario, 1001}; },
                    [&](const Record& record) {
                      chosen = record.values.back();
                      return true;
                    }});
    });
    const auto ordinary = study.run(
        {.grid = {{"x", {30}}}, .replication = 1001, .common_random_numbers = common}, [](hf::Run& run) {
          run.record("noise", hf::Stream{run.sim(), "noise"}.uniform(0, 100));
          run.simulate();
        });
    BOOST_CHECK_EQUAL(chosen, *ordinary["noise"].mean);
  }
}

BOOST_FIXTURE_TEST_CASE(an_interrupted_search_goes_on_from_its_checkpoint, Asking) {
  const auto whole = run().warnings;
  options.checkpoint = path("saved");
  options.interruptible = true;
  runs = 0;
  before_run = [this](hf::Run&) {
    if (++runs == 31) std::raise(SIGINT);
  };
  const auto partial = run();
  BOOST_CHECK(partial.interrupted);
  BOOST_CHECK_LE(runs, 60);  // no round after the second was begun
  options.jobs = 3;
  BOOST_CHECK(run().warnings == whole);
  runs = 0;
  BOOST_CHECK(run().warnings == whole);
  BOOST_CHECK_EQUAL(runs, 0);
}

BOOST_FIXTURE_TEST_CASE(ctrl_c_gives_the_best_so_far_even_if_a_run_never_ends, Asking) {
  const auto ending = shell(R"(PROBE_SEARCH=1 PROBE_INTERRUPT=1 "$PROBE")");
  BOOST_CHECK_EQUAL(ending.status, 130);
  BOOST_CHECK(mentions(ending.out, {"x = 31", "x=34 #10"}));
}

BOOST_FIXTURE_TEST_CASE(stored_runs_of_a_search_are_checked_after_a_rebuild, Asking) {
  BOOST_REQUIRE_EQUAL(shell(R"(PROBE_SEARCH=1 PROBE_CHECKPOINT=saved "$PROBE")").status, 0);
  options.checkpoint = path("saved");
  BOOST_CHECK_EQUAL(run().warnings.front(), "x = 30");
  BOOST_CHECK_EQUAL(runs, 3 + 2 + 2 + 2);  // one of each value that the four steps try
  offset = 1;
  BOOST_CHECK(refuses([&] { run(); }, {"different model", "with x=13"}));
}

BOOST_FIXTURE_TEST_CASE(there_can_be_more_scenarios_than_a_plan_may_have, Asking) {
  ask([](Executor& executor) {
    for (std::size_t x = 0; x < 20'000; ++x)
      BOOST_REQUIRE(executor.add_scenario({.changes = {{0, std::to_string(x)}}}) == x + 1);
    BOOST_CHECK_EQUAL(executor.add_scenario({.changes = {{0, "7.0"}}}), 8U);
    BOOST_CHECK_EQUAL(executor.add_scenario({.changes = {{0, "-1"}}}), 20'001U);  // for its name
    BOOST_CHECK_EQUAL(executor.add_scenario({}), 0U);
    BOOST_CHECK(refuses([&] { executor.add_scenario({.changes = {{0, "-2"}}}); }, {"--x", "at least -1"}));
    executor.run({1, [](auto) { return RunId{20'000, 1}; },
                  [](const Record& record) {
                    BOOST_CHECK_CLOSE(record.values.back(), 19'969.0 * 19'969, 1e-4);
                    return true;
                  }});
  });
}

BOOST_FIXTURE_TEST_CASE(records_stream_in_order_and_workers_keep_within_the_lead, Asking) {
  options.jobs = 4;
  std::atomic<std::uint64_t> taken = 0;
  std::atomic<bool> in_bounds = true;
  before_run = [&](hf::Run& run) {
    if (run.replication() % 100 == 1) std::this_thread::sleep_for(std::chrono::milliseconds{20});
    if (run.replication() > taken + 8) in_bounds = false;
  };
  const auto take = [&](const Record& record) { return record.run.replication == ++taken; };
  ask([&](Executor& executor) { executor.run({.count = 300, .run_at = in_turn, .take = take, .lead = 8}); });
  BOOST_CHECK_EQUAL(taken, 300U);
  BOOST_CHECK(in_bounds);
}

BOOST_FIXTURE_TEST_CASE(a_request_can_end_early_be_empty_or_pass_over_the_checkpoint, Asking) {
  options.jobs = 3;
  options.checkpoint = path("saved");
  std::vector<std::uint64_t> seen;
  const auto five = [&](const Record& record) {
    seen.push_back(record.run.replication);
    return record.position < 4;
  };
  ask([&](Executor& executor) {
    for (const std::uint64_t count : {1'000'000, 0, 2}) BOOST_CHECK(executor.run({count, in_turn, five}));
  });
  BOOST_CHECK((seen == std::vector<std::uint64_t>{1, 2, 3, 4, 5, 1, 2}));
  for (const bool stored : {true, false}) {
    runs = 0;
    ask([&](Executor& executor) {
      executor.run({.count = 5, .run_at = in_turn, .take = five, .use_stored = stored});
    });
    BOOST_CHECK_EQUAL(runs, stored ? 0 : 5);
  }
}

BOOST_FIXTURE_TEST_CASE(what_the_asker_throws_ends_the_study, Asking) {
  options.jobs = 3;
  const auto take = [](const Record&) -> bool { throw hf::Error{"the disk is full"}; };
  BOOST_CHECK(refuses([&] { ask([&](Executor& executor) { executor.run({100, in_turn, take}); }); },
                      {"disk is full"}));
}

BOOST_AUTO_TEST_SUITE_END()
