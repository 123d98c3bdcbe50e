// How a run ends: those who are unfinished, terminating models, and ends by a count.
#include <algorithm>
#include <holdfast/sync/measure.hpp>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(ending)
namespace hf = holdfast;
using testing::mentions;

bool warns(const hf::Results& results, std::string_view words) {
  return std::ranges::any_of(results.scenarios.at(0).warnings, [&](const std::string& warning) {
    return warning.find(words) != std::string::npos;
  });
}

/// Job i comes at time i and takes `work` on one server. With 2, it waits i and stays i + 2.
struct Jobs : testing::Scratch {
  Jobs() { study.until(10).terminating(); }

  void operator()(hf::Run& run) const {
    auto& sim = run.sim();
    hf::Resource server{sim, "server", 1};
    hf::Tally stay{sim, "stay", hf::Dimension::time};
    sim.spawn("door", [&] {
      for (int i = 0; i < count; ++i, hf::hold(1)) {
        sim.spawn("job", [&, came = sim.now()] {
          server.use(work);
          stay.add(sim.now() - came);
        });
      }
    });
    if (before) before(run, stay);
    run.simulate();
  }
  hf::Results run(const hf::StudyOptions& options = {}) const { return study.run(options, *this); }

  hf::Study study{"jobs"};
  int count = 10;
  double work = 2;
  std::function<void(hf::Run&, hf::Tally&)> before;
};

BOOST_FIXTURE_TEST_CASE(the_report_says_beside_a_figure_that_it_leaves_out_many, Jobs) {
  study.metric("server.wait", "Wait").headline();
  const auto results = run();
  BOOST_CHECK(results["server.wait"].mean == 2 && results["server.wait"].unfinished == 0.5);
  BOOST_CHECK(!results["server.utilization"].unfinished && results["stay"].unfinished);
  BOOST_CHECK(warns(results, "--follow"));
  for (const auto& each : {results, hf::from_json(hf::to_json(results))})
    BOOST_CHECK(mentions(hf::to_text(each), {"Wait   ! 2   leaves out 50% unfinished"}));
}

BOOST_FIXTURE_TEST_CASE(a_backlog_is_told_of_even_if_no_headline_is_known_to_miss_it, Jobs) {
  study.metric("server.utilization").headline();
  BOOST_CHECK(warns(run(), "Many were unfinished"));
}

BOOST_FIXTURE_TEST_CASE(the_unfinished_of_the_last_hour_are_no_backlog, Jobs) {
  study.time_unit("hours").start("Mon 00:00").until(19.5);
  study.metric("server.utilization").headline();
  count = 20;
  work = 1.03;  // so only the last job still waits, until 19.57
  before = [](hf::Run& run, hf::Tally&) { hf::measure(run.sim(), "server.wait", {.by = {"hour"}}); };
  const auto results = run();
  BOOST_CHECK(results["server.wait.by_hour.19"].unfinished == 1);
  BOOST_CHECK(!warns(results, "Many were unfinished"));
}

BOOST_AUTO_TEST_CASE(a_steady_queue_draws_no_such_warning) {
  const testing::QueueStudy queue;
  for (const auto& results : {queue.run({.replications = 20, .until = 20'000}),
                              queue.run({.replications = 200, .until = 1500, .warmup = 1000})}) {
    BOOST_CHECK(!results["dock.wait"].unfinished && !warns(results, "unfinished"));
  }
}

BOOST_FIXTURE_TEST_CASE(following_counts_all_who_came_and_no_others, Jobs) {
  for (const int jobs : {10, 1000}) {
    count = jobs;
    const auto results = run({.follow = true});
    BOOST_CHECK_CLOSE(*results["server.wait"].mean, 4.5, 1e-9);
    BOOST_CHECK_CLOSE(*results["stay"].mean, 6.5, 1e-9);
    // The queue has 0, 1, 1, 2, 2, 3, 3, 4, 4 and 5 in the ten units of time.
    BOOST_CHECK_CLOSE(*results["server.queue_length"].mean, 2.5, 1e-9);
    BOOST_CHECK(results["server.utilization"].mean == 1 && results["server.waiting"].mean == 5);
    BOOST_CHECK(results.followed && results.scenarios[0].warnings.empty());
  }
  BOOST_CHECK_CLOSE(*run({.warmup = 4, .follow = true})["server.wait"].mean, 6.5, 1e-9);
}

BOOST_FIXTURE_TEST_CASE(following_has_a_limit_and_says_when_it_was_reached, Jobs) {
  study.follow(3);
  const auto results = run();
  BOOST_CHECK_CLOSE(*results["server.wait"].mean, 3, 1e-9);
  BOOST_CHECK_CLOSE(results["server.wait"].unfinished.value(), 0.3, 1e-9);
  BOOST_CHECK(warns(results, "had not finished"));
  BOOST_CHECK(run({.follow = false})["server.wait"].mean == 2);
  BOOST_CHECK(run({.follow_limit = 50})["server.wait"].mean == 4.5);
  work = 1e9;
  study.follow();
  BOOST_CHECK(warns(run(), "may never finish"));
}

BOOST_FIXTURE_TEST_CASE(following_is_part_of_a_study_and_bad_limits_are_refused, Jobs) {
  (void)run({.checkpoint = path("saved")});
  BOOST_CHECK(testing::refuses([&] { run({.checkpoint = path("saved"), .follow = true}); }, {"follow"}));
  BOOST_CHECK(testing::refuses([&] { run({.follow_limit = 0}); }, {"--follow-limit", "above 0"}));
  work = -1;
  BOOST_CHECK(mentions(run({.follow_limit = 7}).scenarios[0].failures.at(0).arguments, {"--follow-limit 7"}));
}

BOOST_AUTO_TEST_CASE(a_day_that_fills_up_is_warned_of_once_and_not_at_all_if_it_is_terminating) {
  const auto clinic = [](hf::Run& run) {
    hf::TimeWeighted seen{run.sim(), "seen"};
    hf::TimeWeighted filed{run.sim(), "filed"};
    run.sim().spawn("door", [&] {
      for (;; hf::hold(1)) seen.add(1), filed.add(2);
    });
    run.simulate();
  };
  hf::Study study{"clinic"};
  const auto warnings = study.until(480).run({}, clinic).scenarios[0].warnings;
  BOOST_REQUIRE_EQUAL(warnings.size(), 1U);
  BOOST_CHECK(mentions(warnings[0], {"seen never settles", "filed grows too", "terminating()"}));
  BOOST_CHECK(study.terminating().run({}, clinic).scenarios[0].warnings.empty());
  BOOST_CHECK(testing::refuses([&] { (void)study.run({.batches = 10}, clinic); }, {"terminating"}));
}

BOOST_FIXTURE_TEST_CASE(a_run_warms_up_and_ends_by_a_count, Jobs) {
  count = 1000;
  before = [](hf::Run& run, hf::Tally& stay) {
    run.warm_up_until([&stay] { return stay.count() >= 3; });
    run.end_when([&stay] { return stay.count() >= 5; });
  };
  // Jobs 3 to 7 are measured.
  const auto results = run({.until = 100, .series = 4});
  BOOST_CHECK(results["stay"].mean == 7 && results["run.warmup"].mean == 6 && results["run.end"].mean == 16);
  BOOST_CHECK(!warns(results, "end_when"));
  // The later of the two warm-ups holds.
  BOOST_CHECK(run({.until = 100, .warmup = 9})["run.end"].mean == 18);

  const auto cut_short = run({.until = 11});
  BOOST_CHECK(warns(cut_short, "end_when") && cut_short["processes.alive"].mean == 7);
  BOOST_CHECK(mentions(run({.until = 5}).scenarios[0].failures.at(0).cause, {"warm_up_until"}));
}

BOOST_FIXTURE_TEST_CASE(those_who_came_before_an_end_by_count_are_followed, Jobs) {
  count = 1000;
  work = 2.25;
  before = [](hf::Run& run, hf::Tally& stay) { run.end_when([&stay] { return stay.count() >= 2; }); };
  // Jobs 0 to 4 have come by 4.5, and job i waits 1.25 i.
  BOOST_CHECK_CLOSE(*run({.follow = true})["server.wait"].mean, 2.5, 1e-9);
}

BOOST_FIXTURE_TEST_CASE(a_run_that_the_model_stops_early_is_said_to_be_shorter, Jobs) {
  before = [](hf::Run& run, hf::Tally&) { run.sim().schedule(hf::at(3), [&run] { run.sim().stop(); }); };
  BOOST_CHECK(mentions(run().scenarios[0].remarks.at(0), {"stopped some runs before --until"}));
}

BOOST_AUTO_TEST_SUITE_END()
