// What docs/mistakes.md says that one sees, and that its mends work.
#include <pthread.h>

#include <cerrno>
#include <deque>
#include <holdfast/experiment/study.hpp>
#include <holdfast/holdfast.hpp>
#include <mutex>
#include <string>

#include "../support/check.hpp"
#include "model.hpp"
#include "page.hpp"

BOOST_AUTO_TEST_SUITE(mistakes)

namespace hf = holdfast;

struct Office : testing::SignedRun {
  static void check_quoted(const std::string& message) {
    BOOST_CHECK_MESSAGE(testing::quotes("docs/mistakes.md", message), "the page lacks: " + message);
  }
  void check_error_is_quoted() {
    try {
      run();
      BOOST_ERROR("nothing was thrown");
    } catch (const hf::Error& error) {
      check_quoted(error.what());
    }
  }
  void check_warning_is_quoted() const {
    BOOST_REQUIRE_EQUAL(sim.warnings().size(), 1U);
    check_quoted(sim.warnings()[0]);
  }

  hf::Resource desk{sim, "desk", 1};
};

// Reading a dead local is undefined, so here the variable lives on and only changes.
BOOST_FIXTURE_TEST_CASE(a_capture_by_reference_reads_a_later_value, Office) {
  double need = 0;
  for (const double drawn : {2, 5}) {
    need = drawn;
    come("reference", 0, [&] { hf::hold(need); });
    come("value", 0, [need] { hf::hold(need); });
  }
  BOOST_CHECK_EQUAL(run(), "value@2 reference@5 reference@5 value@5 ");
}

BOOST_AUTO_TEST_CASE(a_shared_counter_makes_a_replication_depend_on_the_others) {
  const hf::Study study{"office"};
  const auto means = [&](const hf::StudyOptions& options) {
    int shared = 0;  // as a static one is at each start of the program
    const auto results = study.run(options, [&](hf::Run& run) {
      hf::Count own{run.sim(), "own"};
      run.sim().spawn("customer", [&] {
        ++shared;
        own.add();
      });
      run.simulate();
      run.record("shared", shared);
    });
    return fmt::format("{} {}", results["shared"].mean.value(), results["own"].mean.value());
  };
  BOOST_CHECK_EQUAL(means({.replications = 3, .jobs = 1}), "2 1");
  BOOST_CHECK_EQUAL(means({.replication = 3, .jobs = 1}), "1 1");
}

BOOST_FIXTURE_TEST_CASE(customers_that_are_called_never_wait, Office) {
  come("door", 0, [&] {
    for (int i = 0; i < 3; ++i) {
      desk.use(5);
      hf::hold(1);
    }
  });
  BOOST_CHECK_EQUAL(run(), "door@18 ");
  BOOST_CHECK(desk.queue().mean_wait == 0);
}

BOOST_FIXTURE_TEST_CASE(an_untested_attempt_is_served_without_the_desk, Office) {
  for (const char* name : {"a", "b"}) {
    come(name, 0, [&] {
      const auto turn = desk.acquire(hf::within(5));
      hf::hold(10);
    });
  }
  BOOST_CHECK_EQUAL(run(), "a@10 b@15 ");
  BOOST_CHECK_EQUAL(desk.queue().gave_up, 1U);
}

BOOST_FIXTURE_TEST_CASE(a_predicate_on_the_clock_wakes_late, Office) {
  come("predicate", 0, [] { hf::wait_until([] { return hf::now() >= 480; }); });
  come("other", 500, [] {});
  BOOST_CHECK_EQUAL(run(), "predicate@500 other@500 ");
}

BOOST_FIXTURE_TEST_CASE(ten_tenths_end_before_one, Office) {
  come("one", 1, [] {});
  const auto hold_tenths = [] {
    for (int i = 0; i < 10; ++i) hf::hold(0.1);
  };
  come("tenths", 0, hold_tenths);
  BOOST_CHECK_EQUAL(run(), "tenths@0.9999999999999999 one@1 ");

  testing::SignedRun rounded;
  rounded.sim.set_resolution(1.0 / 3600);
  rounded.come("one", 1, [] {});
  rounded.come("tenths", 0, hold_tenths);
  BOOST_CHECK_EQUAL(rounded.run(), "one@1 tenths@1 ");
}

// A mutex of this kind says so where a std::mutex would hang.
BOOST_FIXTURE_TEST_CASE(a_mutex_over_a_hold_has_the_thread_wait_for_itself, Office) {
  pthread_mutexattr_t kind;
  pthread_mutexattr_init(&kind);
  pthread_mutexattr_settype(&kind, PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_t machine;
  pthread_mutex_init(&machine, &kind);
  come("a", 0, [&] {
    pthread_mutex_lock(&machine);
    hf::hold(5);
    pthread_mutex_unlock(&machine);
  });
  come("b", 1, [&] { BOOST_CHECK_EQUAL(pthread_mutex_lock(&machine), EDEADLK); });
  BOOST_CHECK_EQUAL(run(), "b@1 a@5 ");
}

BOOST_FIXTURE_TEST_CASE(a_recursive_mutex_keeps_nobody_out_and_a_resource_does, Office) {
  std::recursive_mutex machine;
  for (const double time : {0, 1}) {
    come("mutex", time, [&] {
      const std::lock_guard lock{machine};
      hf::hold(5);
    });
    come("resource", time, [&] { desk.use(5); });
  }
  BOOST_CHECK_EQUAL(run(), "mutex@5 resource@5 mutex@6 resource@10 ");
}

BOOST_FIXTURE_TEST_CASE(a_deque_holds_resources, Office) {
  std::deque<hf::Resource> desks;
  for (int i = 1; i <= 100; ++i) {
    desks.emplace_back(sim, fmt::format("desk {}", i), 1);
    sim.spawn("customer", [&first = desks.front()] { first.use(1); });
  }
  BOOST_CHECK_EQUAL(sim.run().time, 100);
}

BOOST_FIXTURE_TEST_CASE(a_claim_that_is_not_kept_leaves_the_desk_idle, Office) {
  for (const char* name : {"a", "b"}) {
    come(name, 0, [&] {
      static_cast<void>(desk.acquire());
      hf::hold(10);
    });
  }
  BOOST_CHECK_EQUAL(run(), "a@10 b@10 ");
  BOOST_CHECK(desk.utilization() == 0);
}

BOOST_FIXTURE_TEST_CASE(a_hold_outside_a_process, Office) {
  sim.schedule({.name = "opening"}, hf::at(8), [] { hf::hold(1); });
  check_error_is_quoted();
}

BOOST_FIXTURE_TEST_CASE(a_stream_for_each_customer, Office) {
  for (const double time : {1, 3}) come("customer", time, [&] { const hf::Stream work{sim, "work"}; });
  check_error_is_quoted();
}

BOOST_FIXTURE_TEST_CASE(a_negative_duration, Office) {
  come("customer", 212, [] { hf::hold(-0.37); });
  check_error_is_quoted();
}

BOOST_FIXTURE_TEST_CASE(objects_that_are_gone_before_the_run, Office) {
  {
    const hf::Resource counter{sim, "counter", 1};
    come("customer", 0, [] {});
  }
  run();
  check_warning_is_quoted();
}

BOOST_FIXTURE_TEST_CASE(a_handler_that_catches_everything, Office) {
  sim.spawn("clerk", [] {
    for (int mishaps = 0; mishaps < 2;) {
      try {
        hf::hold(7);
      } catch (...) {
        ++mishaps;
      }
    }
  });
  sim.run_until(480);
  sim.shutdown();
  check_warning_is_quoted();
}

BOOST_AUTO_TEST_SUITE_END()
