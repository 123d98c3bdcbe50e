#include <cmath>
#include <stdexcept>

#include "../support/check.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(model_function)
namespace hf = holdfast;
using testing::giving;
using testing::mentions;
using testing::refuses;

struct Fixture {
  hf::Study study{"s"};

  template <class Model>
  std::string failure_of(const Model& model, const hf::StudyOptions& options = {}) const {
    const auto results = study.run(options, model);
    return results.ok() ? "no failure" : results.scenarios[0].failures.at(0).cause;
  }
};

BOOST_FIXTURE_TEST_CASE(statistics_cover_the_time_from_the_warmup_to_the_end, Fixture) {
  study.time_unit("hours");
  const auto results = study.run({.until = 20, .warmup = 10}, [](hf::Run& run) {
    hf::Resource lathe{run.sim(), "lathe", 1};
    const auto use = [&](double from, double length) {
      run.sim().spawn("job", [&, from, length] {
        hf::hold(from);
        const auto claim = lathe.acquire();
        hf::hold(length);
      });
    };
    use(0, 12);
    use(17, 100);
    use(18, 1);
    run.simulate();
    run.record("idle", 1 - *run.metric("lathe.utilization"));
  });
  BOOST_CHECK_CLOSE(*results["lathe.utilization"].mean, 0.5, 1e-9);
  BOOST_CHECK_CLOSE(*results["idle"].mean, 0.5, 1e-9);
  BOOST_CHECK(results["lathe.utilization"].fraction);
  BOOST_CHECK(!results["lathe.utilization"].half_width);
  BOOST_CHECK_EQUAL(results["lathe.wait"].unit, "hours");
  BOOST_CHECK_EQUAL(*results["processes.alive"].mean, 2);
  BOOST_CHECK(results["processes.alive"].at_end);
}

BOOST_FIXTURE_TEST_CASE(processes_are_unwound_while_the_models_variables_live, Fixture) {
  struct Counter {
    int& count;
    ~Counter() { ++count; }
  };
  for (const bool throws : {false, true}) {
    int unwound_in_time = 0;
    const auto model = [&](hf::Run& run) {
      int unwound = 0;
      run.sim().spawn("waiter", [&] {
        const Counter counter{unwound};
        hf::passivate();
      });
      if (throws) run.sim().spawn("thrower", [] { throw std::runtime_error{"boom"}; });
      try {
        run.simulate();
      } catch (const std::runtime_error&) {
        unwound_in_time = unwound;
        throw;
      }
      unwound_in_time = unwound;
    };
    BOOST_CHECK_EQUAL(study.run({}, model).ok(), !throws);
    BOOST_CHECK_EQUAL(unwound_in_time, 1);
  }
}

BOOST_FIXTURE_TEST_CASE(looking_at_a_run_does_not_wake_a_wait_on_the_clock, Fixture) {
  const auto results = study.run({.until = 100, .warmup = 6, .series = 100}, [](hf::Run& run) {
    double woke = 0;
    run.sim().spawn("sleeper", [&] {
      hf::wait_until([&] { return run.sim().now() >= 4; });
      woke = hf::now();
    });
    run.sim().spawn("ticker", [] { hf::hold(50.5); });
    run.simulate();
    run.record("woke", woke);
  });
  BOOST_CHECK_EQUAL(*results["woke"].mean, 50.5);
}

BOOST_FIXTURE_TEST_CASE(misuse_of_a_run_fails_it_with_the_mend, Fixture) {
  BOOST_CHECK(mentions(failure_of([](hf::Run&) {}), {"must call run.simulate()"}));
  BOOST_CHECK(mentions(failure_of(giving([](hf::Run& run) { return run.simulate(), 0.0; })), {"only once"}));
  BOOST_CHECK(mentions(failure_of(giving([](hf::Run& run) { return run.record("x", 1), 2.0; })),
                       {"two metrics", "\"x\""}));
  BOOST_CHECK(mentions(failure_of(giving([](hf::Run&) { return HUGE_VAL; })), {"\"x\" is infinite"}));
  BOOST_CHECK(
      mentions(failure_of(giving([](hf::Run& run) { return run.metric("y"); })), {"no metric \"y\""}));
  BOOST_CHECK(mentions(failure_of([](hf::Run& run) { run.sim().run_until(1), run.simulate(); }), {"itself"}));
  BOOST_CHECK(mentions(failure_of([](hf::Run&) { throw 3; }), {"not a std::exception"}));
  hf::Study other{"other"};
  const auto foreign = other.parameter("foreign", 1.0);
  BOOST_CHECK(
      mentions(failure_of(giving([&](hf::Run& run) { return run[foreign]; })), {"foreign", "another study"}));
}

BOOST_FIXTURE_TEST_CASE(a_deadlock_is_a_failure_also_in_a_run_that_is_stopped, Fixture) {
  for (const bool stops : {false, true}) {
    const auto model = [stops](hf::Run& run) {
      hf::Resource berth{run.sim(), "berth", 1};
      hf::Resource tug{run.sim(), "tug", 1};
      const auto take = [](hf::Resource& first, hf::Resource& second) {
        const auto one = first.acquire();
        hf::hold(1);
        const auto two = second.acquire();
      };
      run.sim().spawn("Anna", [&] { take(berth, tug); });
      run.sim().spawn("Berta", [&] { take(tug, berth); });
      if (stops) run.sim().schedule(hf::at(2), [&] { run.sim().stop(); });
      run.simulate();
    };
    BOOST_CHECK(mentions(failure_of(model, {.until = 100}), {"eadlock", "Anna", "Berta", "tug"}));
  }
}

BOOST_FIXTURE_TEST_CASE(a_wait_that_nothing_can_end_is_remarked_on, Fixture) {
  const auto results = study.run({.until = 10}, [](hf::Run& run) {
    run.sim().spawn("forgotten", [] { hf::wait_until([] { return false; }); });
    run.simulate();
  });
  BOOST_CHECK(mentions(results.scenarios[0].remarks.at(0), {"still waited"}));
}

BOOST_FIXTURE_TEST_CASE(a_run_may_stop_itself_but_not_within_the_warmup, Fixture) {
  const auto model = [](hf::Run& run) {
    run.sim().schedule(hf::at(7), [&] { run.sim().stop(); });
    run.sim().schedule(hf::at(8), [] { throw std::runtime_error{"ran on"}; });
    run.simulate();
    run.record("end", run.sim().now());
  };
  BOOST_CHECK_EQUAL(*study.run({.until = 100, .warmup = 3}, model)["end"].mean, 7);
  BOOST_CHECK(mentions(failure_of(model, {.until = 100, .warmup = 9}), {"within its warm-up"}));
  const auto failure = study.run({.until = 100, .batches = 4}, model).scenarios[0].failures.at(0);
  BOOST_CHECK(mentions(failure.cause, {"--batches"}));
  BOOST_CHECK(mentions(failure.arguments, {"--batches 4"}));
  BOOST_CHECK(
      mentions(failure_of([](hf::Run& run) { run.simulate(); }, {.warmup = 9}), {"within its warm-up"}));
}

BOOST_FIXTURE_TEST_CASE(a_failure_costs_only_its_own_replication, Fixture) {
  const auto depth = study.parameter("depth", 1);
  const auto results =
      study.run({.grid = {{"depth", {1, -2}}}, .replications = 3, .seed = 5}, [&](hf::Run& run) {
        run.sim().spawn("Ship", [&] {
          hf::hold(12);
          if (run[depth] < 0 && run.replication() == 2) throw std::runtime_error{"aground"};
        });
        run.simulate();
        run.record("x", testing::number_of(run));
      });
  const auto& shallow = results.scenarios[1];
  BOOST_CHECK(!results.ok());
  BOOST_CHECK_EQUAL(results["x"].n, 3U);
  BOOST_CHECK_EQUAL(shallow["x"].n, 2U);
  BOOST_CHECK_EQUAL(*shallow["x"].difference->half_width,
                    0);  // replications 1 and 3 are paired with their own
  BOOST_REQUIRE_EQUAL(shallow.failures.size(), 1U);
  BOOST_CHECK(mentions(shallow.failures[0].cause, {"Ship", "time 12", "aground"}));
  BOOST_CHECK_EQUAL(shallow.failures[0].arguments, "--depth=-2 --seed 5 --replication 2");
}

BOOST_FIXTURE_TEST_CASE(runs_may_differ_in_their_metrics, Fixture) {
  const auto results = study.run({.replications = 4, .jobs = 1}, [](hf::Run& run) {
    run.simulate();
    if (run.replication() % 2 == 0) run.record("even", testing::number_of(run));
    run.record("none", std::nan(""));
    if (run.replication() < 4) run.record("early", 1);
    run.theory("even", 3.5);
    run.remark("Said four times.");
  });
  BOOST_CHECK_EQUAL(*results["even"].mean, 3);
  BOOST_CHECK(!results["even"].values[2].value);
  BOOST_CHECK_EQUAL(*results["even"].theory, 3.5);
  BOOST_CHECK_EQUAL(results["early"].n, 3U);
  BOOST_CHECK(!results["none"].mean);
  BOOST_CHECK_EQUAL(results.scenarios[0].remarks.size(), 1U);
}

BOOST_FIXTURE_TEST_CASE(a_label_for_a_misspelled_metric_is_pointed_out, Fixture) {
  study.metric("xx", "Label");
  BOOST_CHECK(
      mentions(study.run({}, giving(testing::number_of)).warnings.at(0), {"\"xx\"", "did you mean x?"}));
}

BOOST_FIXTURE_TEST_CASE(a_metric_that_an_object_lacks_gets_a_hint, Fixture) {
  const auto asking = [](const char* name) {
    return [name](hf::Run& run) {
      const hf::Resource desk{run.sim(), "desk", 1};
      run.simulate();
      run.metric(name);
    };
  };
  BOOST_CHECK(mentions(failure_of(asking("desk.wiat")), {"did you mean desk.wait?"}));
  study.metric("desk.waiting_time", "Wait");
  BOOST_CHECK(mentions(study.run({}, asking("desk.wait")).warnings.at(0), {"desk has ", "utilization"}));
}

BOOST_FIXTURE_TEST_CASE(a_model_cut_off_from_its_run_is_pointed_out, Fixture) {
  const auto own_seed = giving([](hf::Run&) { return hf::Stream{hf::Seed{1}, "u"}.uniform(0, 1); });
  BOOST_CHECK(
      mentions(study.run({.replications = 3}, own_seed).warnings.at(0), {"same figures", "run.sim()"}));
  BOOST_CHECK(study.run({}, own_seed).warnings.empty());
  BOOST_CHECK(study.run({.replications = 3}, giving(testing::draw)).warnings.empty());

  const auto own_simulation = [](hf::Run& run) {
    hf::Simulation sim;
    const hf::Resource desk{sim, "desk", 1};
    run.simulate();
  };
  BOOST_CHECK(mentions(study.run({}, own_simulation).warnings.at(0), {"measured nothing"}));
  const auto late = [](hf::Run& run) {
    run.simulate();
    run.sim().spawn("late", [] {});
  };
  BOOST_CHECK(mentions(failure_of(late), {"after run.simulate()"}));
}

BOOST_FIXTURE_TEST_CASE(a_watcher_sees_the_chosen_replication_once, Fixture) {
  struct Watcher : hf::RunWatcher {
    std::vector<double> seen;
    void begin(hf::Simulation& sim) override { seen.push_back(static_cast<double>(sim.seed().replication)); }
    void end(hf::Simulation& sim) override { seen.push_back(sim.now()); }
  } watcher;
  const auto model = giving(testing::draw);
  hf::StudyOptions options{.replications = 9, .until = 50};
  const auto unwatched = hf::to_json(study.run(options, model));
  options.watcher = &watcher;
  options.watched_replication = 4;
  BOOST_CHECK_EQUAL(hf::to_json(study.run(options, model)), unwatched);
  BOOST_CHECK(watcher.seen == (std::vector<double>{3, 50}));
  options.watched_replication = 10;
  BOOST_CHECK(refuses([&] { (void)study.run(options, model); }, {"no replication 10"}));
}

BOOST_FIXTURE_TEST_CASE(a_late_process_and_a_theory_that_is_no_number_fail_the_replication, Fixture) {
  const auto late = [](hf::Run& run) {
    run.simulate();
    run.sim().spawn("late", [] {});
  };
  BOOST_CHECK(mentions(failure_of(late), {"made after run.simulate()"}));
  BOOST_CHECK(refuses([&] { study.run({}, late)["x"]; }, {"every replication failed", "made after"}));
  BOOST_CHECK(mentions(failure_of([](hf::Run& run) { run.theory("wait", HUGE_VAL); }), {"\"wait\" is inf"}));
}

BOOST_AUTO_TEST_SUITE_END()
