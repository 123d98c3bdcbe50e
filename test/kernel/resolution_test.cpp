#include <cmath>
#include <limits>

#include "scene.hpp"

BOOST_FIXTURE_TEST_SUITE(resolution, testing::Scene)

using testing::refuses;

constexpr double second = 1.0 / 3600;

BOOST_AUTO_TEST_CASE(jobs_of_a_third_of_an_hour_fill_every_shift) {
  sim.set_resolution(second);
  hf::Resource lathe{sim, "lathe", 1, {.variable = true}};
  sim.spawn({.name = "shifts", .priority = hf::top_priority}, [&] {
    for (;;) {
      hf::hold(8);
      lathe.set_capacity(0, hf::Excess::displace);
      hf::hold(16);
      lathe.set_capacity(1);
    }
  });
  int done = 0;
  sim.spawn("jobs", [&] {
    for (;; ++done) lathe.use({.duration = 1.0 / 3, .if_preempted = hf::IfPreempted::restart});
  });
  sim.run_until(2400);
  BOOST_CHECK_EQUAL(done, 2400);
}

BOOST_AUTO_TEST_CASE(no_error_adds_up_however_late_or_long_the_run) {
  for (const double step : {second, 0.1, 1.0 / 60, 7.0 / 60, 0.3, 5.0, 1e-6}) {
    for (const double start : {0.0, 2.1e8}) {  // a whole number of each step
      hf::Simulation own;
      own.set_resolution(step);
      own.run_until(start);
      own.spawn("walker", [&] {
        for (int i = 0; i < 60'000; ++i) hf::hold(3 * step);
      });
      BOOST_CHECK_EQUAL(own.run().time, start + std::round(180'000 * step * 100) / 100);
    }
  }
}

BOOST_AUTO_TEST_CASE(every_way_to_name_a_time_meets_the_others_in_the_order_of_the_rules) {
  sim.set_resolution(0.1);
  const double noisy = 0.1 + 0.2;
  sim.spawn("deadline", [&] { say(hf::passivate(hf::within(0.26)) ? "woken" : "deadline"); });
  sim.schedule(hf::at(noisy), saying("at"));
  sim.schedule(hf::delay(0.34), saying("delay"));
  sim.schedule(hf::at(0.31, hf::prior), saying("prior"));
  hf::activate(sim.create("activated", saying("activated")), hf::delay(0.29));
  sim.spawn("holder", [&] {
    hf::hold(0.1);
    hf::hold(0.2);
    hf::hold_until(0.27);  // the present, once it is rounded
    hf::hold(0.3 - noisy);
    say("holder");
  });
  BOOST_CHECK_EQUAL(sim.run_until(noisy).time, 0.3);
  BOOST_CHECK_EQUAL(log, "");
  sim.run_through(0.28);
  BOOST_CHECK_EQUAL(log, "prior@0.3 at@0.3 delay@0.3 activated@0.3 holder@0.3 deadline@0.3");
}

BOOST_AUTO_TEST_CASE(work_that_is_interrupted_many_times_loses_nothing) {
  sim.set_resolution(0.1);
  const auto worker = sim.spawn("worker", [&] {
    for (double left = 100; left > 0;) {
      try {
        hf::hold(std::exchange(left, 0));
      } catch (const hf::Interrupted& interrupt) {
        left = interrupt.time_left();
        BOOST_REQUIRE_EQUAL(left, std::round(left * 10) / 10);
        hf::hold(0.1);
      }
    }
    say("done");
  });
  for (int i = 1; i <= 300; ++i) sim.schedule(hf::at(0.3 * i), [&] { hf::interrupt(worker); });
  sim.run();
  BOOST_CHECK_EQUAL(log, "done@130");
}

BOOST_AUTO_TEST_CASE(without_one_nothing_is_rounded) {
  sim.set_resolution(1);
  sim.set_resolution(0);
  BOOST_CHECK_EQUAL(play([] { hf::hold(0.1 + 0.2); }).time, 0.1 + 0.2);
}

BOOST_AUTO_TEST_CASE(bad_times_and_steps_are_still_refused) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  for (const double step : {-1.0, infinity, std::nan("")}) {
    BOOST_CHECK(refuses([&] { sim.set_resolution(step); }, {"cannot have a resolution"}));
  }
  sim.set_resolution(1);
  play([&] {
    hf::hold(5);
    BOOST_CHECK(refuses([] { hf::hold(-0.2); }, {"hold(-0.2) is negative"}));
    BOOST_CHECK(refuses([] { hf::hold(std::nan("")); }, {"finite time"}));
    BOOST_CHECK(refuses([&] { hf::hold_until(infinity); }, {"finite time"}));
    BOOST_CHECK(refuses([] { hf::hold_until(4.4); }, {"hold_until(4.4) lies in the past"}));
    say("checked");
  });
  BOOST_CHECK_EQUAL(log, "checked@5");
  BOOST_CHECK(refuses([&] { sim.set_resolution(2); }, {"too late"}));
  sim.schedule(hf::at(6), [] {});
  BOOST_CHECK(refuses([&] { sim.set_resolution(5); }, {"too late"}));
}

BOOST_AUTO_TEST_CASE(a_loop_of_holds_that_round_to_nothing_is_explained) {
  sim.set_resolution(1);
  sim.set_step_limit(100);
  sim.spawn("hurried", [] {
    for (;;) hf::hold(0.4);
  });
  BOOST_CHECK(run_fails({"hurried", "less than half of the clock's resolution"}));
}

BOOST_AUTO_TEST_SUITE_END()
