// Most switches pass over the general scan. Each case here begins on such a shortcut, and then gives the
// kernel a reason to leave it.

#include "scene.hpp"

BOOST_FIXTURE_TEST_SUITE(shortcut, testing::Scene)

BOOST_AUTO_TEST_CASE(a_lone_process_stops_at_the_horizon_and_counts_its_steps) {
  sim.schedule(hf::at(100), saying("event"));
  sim.spawn("lone", [&] {
    for (;;) {
      hf::hold(1);
      say("lone");
    }
  });
  sim.run_until(3);
  BOOST_CHECK_EQUAL(log, "lone@1 lone@2");
  BOOST_CHECK_EQUAL(sim.steps(), 3U);
  sim.step();
  BOOST_CHECK_EQUAL(log, "lone@1 lone@2 lone@3");
}

BOOST_AUTO_TEST_CASE(a_lone_process_goes_behind_what_is_due_at_its_time_and_heeds_a_stop) {
  sim.schedule(hf::at(2), saying("event"));
  sim.schedule(hf::at(100), saying("late"));
  play([&] {
    hf::hold(1);
    hf::hold(1);
    say("lone");
    hf::hold(1);
    sim.stop();
    hf::hold(1);
    say("beyond");
  });
  BOOST_CHECK_EQUAL(log, "event@2 lone@2");
  BOOST_CHECK_EQUAL(sim.now(), 3);
}

BOOST_AUTO_TEST_CASE(predicates_see_each_move_of_the_clock_by_a_lone_process) {
  sim.schedule(hf::at(100), [] {});
  sim.spawn("tracked", [&] {
    hf::wait_until(hf::tracked, [&] { return sim.now() >= 2; });
    say("tracked");
  });
  sim.spawn("polled", [&] {
    hf::hold(3.5);
    hf::wait_until([&] { return sim.now() >= 5; });
    say("polled");
  });
  play([&] {
    for (int hour = 1; hour <= 6; ++hour) {
      hf::hold(1);
      if (hour == 2 || hour == 5) say("lone");
    }
  });
  BOOST_CHECK_EQUAL(log, "tracked@2 lone@2 polled@5 lone@5");
}

BOOST_AUTO_TEST_CASE(a_deadline_that_is_due_expires_before_the_clock_moves_on) {
  sim.schedule(hf::at(100), [] {});
  const auto give_up = [&](const char* name, double patience) {
    sim.spawn(name, [this, name, patience] {
      hf::hold(1);
      if (!hf::passivate(hf::within(patience))) say(name);
      hf::hold(0.25);
    });
  };
  give_up("at once", 0);
  give_up("first", 1);
  give_up("second", 1);
  give_up("alone", 2);
  sim.run();
  BOOST_CHECK_EQUAL(log, "at once@1 first@2 second@2 alone@3");
}

BOOST_AUTO_TEST_CASE(processes_that_become_ready_out_of_order_run_by_priority) {
  play([&] {
    hf::hold(1);
    for (const int priority : {1, 4, 2, 3})
      sim.spawn({.priority = priority}, [this, priority] { say(std::to_string(priority)); });
    hf::hold(1);
    say("lead");
  });
  BOOST_CHECK_EQUAL(log, "4@1 3@1 2@1 1@1 lead@2");
}

BOOST_AUTO_TEST_CASE(a_hold_that_is_lost_in_the_time_is_a_hold_of_zero) {
  sim.set_step_limit(100);
  sim.spawn("stuck", [] {
    hf::hold(1e20);
    for (;;) hf::hold(1);
  });
  BOOST_CHECK(run_fails({"the clock has not moved for 100 steps"}));
}

BOOST_AUTO_TEST_SUITE_END()
