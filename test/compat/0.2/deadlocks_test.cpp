#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(deadlocks_in_studies)

BOOST_AUTO_TEST_CASE(a_study_whose_watchdog_breaks_its_deadlocks_does_not_fail) {
  for (const bool allowed : {false, true}) {
    hf::Study study{"watched"};
    study.until(25).replications(2);
    const auto results = study.run({}, [allowed](hf::Run& run) {
      hf::Simulation& own = run.sim();
      own.allow_deadlocks(allowed);
      hf::Resource key{own, "key", 1};
      own.spawn("watchdog", [&] {
        for (;;) {
          own.spawn("greedy", [&] {
            const auto first = key.acquire();
            key.use(1);
          });
          hf::hold(10);
          hf::kill(own.deadlocked().at(0));
        }
      });
      run.simulate();
    });
    BOOST_CHECK_EQUAL(results.ok(), allowed);
  }
}

BOOST_AUTO_TEST_CASE(a_study_fails_if_a_repair_needs_the_operator_who_waits_for_the_machine) {
  hf::Study study{"cell"};
  study.until(2000).replications(2);
  const auto results = study.run({}, [](hf::Run& run) {
    hf::Resource machine{run.sim(), "machine", 1};
    hf::Resource worker{run.sim(), "operator", 1, {.variable = true}};
    hf::spawn_shifts(worker, {{16, 1}, {8, 0}});
    hf::spawn_breakdowns(
        machine,
        {.time_to_failure = hf::Distribution::uniform(97, 99), .time_to_repair = 2, .repairers = &worker});
    run.sim().spawn("part", [&] {
      for (;;) {
        const auto hands = worker.acquire();
        machine.use(1);
      }
    });
    run.simulate();
  });
  BOOST_CHECK(!results.ok());
  BOOST_CHECK(mentions(hf::to_text(results), {"deadlock", "part holds 1 of operator"}));
}

BOOST_AUTO_TEST_SUITE_END()
