#include <cmath>
#include <holdfast/processes.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "../support/check.hpp"

// Rides that are broken off, and belts that stand.
BOOST_AUTO_TEST_SUITE(conveyor_stops)

namespace hf = holdfast;
using testing::mentions;

struct Line {
  /// Rides, and then needs the machine before it is taken off.
  hf::Ref<> box(const char* name, double patience = INFINITY) {
    return sim.spawn(name, [this, patience] {
      try {
        const auto ride = belt.ride(1, hf::within(patience));
        if (ride) machine.use(1);
        ends.push_back(ride ? hf::now() : -hf::now());
      } catch (const hf::Interrupted& interrupt) {
        time_left = interrupt.time_left();
      }
    });
  }
  void check_nothing_is_left() {
    const hf::Outcome outcome = sim.run();
    BOOST_CHECK(outcome.reason == hf::Reason::exhausted && outcome.blocked == 0 && sim.warnings().empty());
    BOOST_CHECK(belt.size() == 0 && belt.entry().in_use() == 0 && belt.entry().queue_length() == 0);
    BOOST_CHECK(motor.in_use() == 0 && motor.queue_length() == 0);
  }

  std::vector<double> ends;
  double time_left = -1;
  hf::Simulation sim;
  hf::Resource motor{sim, "motor", 1, {.variable = true}};
  hf::Resource machine{sim, "machine", 1};
  hf::Conveyor belt{sim, "belt", {.length = 3, .speed = 1, .motor = &motor}};
};

// The machine is out until 10. The second box queues until 1, rides until 4, is held up until 12, and is at
// the end until 13. Without it, the third closes up, and is at the end one unit of time after the first has
// left.
BOOST_AUTO_TEST_CASE(a_ride_is_interrupted_killed_or_given_up_at_every_stage) {
  enum class By { interrupt, kill, deadline };
  for (const By by : {By::interrupt, By::kill, By::deadline}) {
    for (const double time : {0.5, 1.0, 2.5, 4.0, 7.0}) {
      Line line;
      line.sim.spawn("setup", [&] { line.machine.use(10); });
      line.box("first");
      const hf::Ref<> second = line.box("second", by == By::deadline ? time : 100);
      line.box("third");
      line.sim.schedule(hf::at(time), [&] {
        if (by == By::interrupt) hf::interrupt(second);
        if (by == By::kill) hf::kill(second);
      });
      line.check_nothing_is_left();
      std::vector<double> expected{11, 13};
      if (by == By::deadline) expected.insert(expected.begin(), -time);
      BOOST_CHECK(line.ends == expected);
      BOOST_CHECK_EQUAL(line.time_left, by == By::interrupt ? 100 - time : -1);
      BOOST_CHECK_EQUAL(line.belt.stay().count(), 2U);
    }
  }
}

BOOST_FIXTURE_TEST_CASE(an_arrival_at_the_very_deadline_wins, Line) {
  box("first", 3);
  box("second", 5);
  check_nothing_is_left();
  BOOST_CHECK((ends == std::vector<double>{4, 6}));
}

BOOST_FIXTURE_TEST_CASE(an_interrupt_at_the_moment_of_arrival_wakes_nobody_else, Line) {
  sim.spawn("setup", [&] { machine.use(10); });
  box("first");
  const hf::Ref<> second = box("second");
  box("third")->set_priority(-1);
  sim.spawn({.name = "boss", .priority = 1}, [&] {
    hf::hold(12);
    hf::interrupt(second);
    hf::current()->set_priority(0);
    for (const hf::Ref<>& process : sim.processes()) {
      if (process->name() == "third") process->set_priority(5);
    }
  });
  check_nothing_is_left();
  BOOST_CHECK((ends == std::vector<double>{11, 14}));
}

BOOST_FIXTURE_TEST_CASE(an_item_rides_on_after_a_wait_for_it_has_expired_and_while_a_story_rests, Line) {
  sim.spawn("box", [&]() -> hf::Story {
    hf::Ride ride = belt.board();
    BOOST_CHECK(!ride.reach_end(hf::within(1)));
    co_await hf::rest(1.5);
    BOOST_CHECK_EQUAL(ride.position(), 2.5);
    ride.reach_end();
    ends.push_back(hf::now());
  });
  const hf::Ref<> sleeper = sim.spawn("sleeper", [&]() -> hf::Story {
    const hf::Ride ride = belt.ride();
    co_await hf::rest(100);
  });
  sim.run_until(50);
  BOOST_CHECK(belt.size() == 1 && ends == std::vector<double>{3});
  hf::kill(sleeper);
  check_nothing_is_left();
}

BOOST_AUTO_TEST_CASE(the_belt_the_simulation_and_the_rides_may_go_in_any_order) {
  for (const bool belt_first : {true, false}) {
    for (const double time : {0.5, 2.5, 7.0}) {
      hf::Ride kept;
      auto sim = std::make_unique<hf::Simulation>();
      hf::Resource motor{*sim, "motor", 1};
      auto belt = std::make_unique<hf::Conveyor>(*sim, "belt", hf::ConveyorOptions{3, 1, true, &motor});
      sim->spawn("keeper", [&] { kept = belt->ride(); });
      for (int box = 0; box < 4; ++box) sim->spawn("box", [&] { belt->ride(); });
      sim->run_until(time);
      if (time > 5) motor.take_down();
      sim->run_until(time + 0.1);
      if (belt_first) belt.reset();
      sim->shutdown();
      BOOST_CHECK(sim->warnings().empty());
      sim.reset();
      if (belt) BOOST_CHECK_EQUAL(belt->size(), time > 3 ? 1U : 0U);
    }
  }
}

BOOST_AUTO_TEST_CASE(shifts_stops_and_failures_of_the_motor_stop_the_belt_whatever_the_excess) {
  for (const hf::Excess excess : {hf::Excess::displace, hf::Excess::finish, hf::Excess::wait}) {
    Line line;
    hf::spawn_shifts(line.motor, {{1, 1}, {4, 0}, {1, 1}}, {.repeat = false});
    const auto failures =
        hf::spawn_breakdowns(line.motor, {.time_to_failure = 6, .time_to_repair = 2, .excess = excess});
    line.box("box");
    line.sim.run_until(11);
    BOOST_CHECK(line.ends == std::vector<double>{10});                      // it moves over 0-1, 5-6 and 8-9
    BOOST_CHECK_EQUAL(line.motor.time_share("working").value(), 4.0 / 11);  // and has the box over 9-10
  }
}

BOOST_FIXTURE_TEST_CASE(belts_that_have_one_motor_run_and_stand_together, Line) {
  hf::Conveyor next{sim, "next", {.length = 2, .speed = 1, .motor = &motor}};
  for (int part = 0; part < 3; ++part) {
    sim.spawn("part", [&] {
      hf::Ride ride = belt.ride();
      ride = next.board();
      ride.reach_end();
      ends.push_back(hf::now());
    });
  }
  sim.schedule(hf::at(3.5), [&] { motor.take_down(); });
  sim.schedule(hf::at(13.5), [&] { motor.restore(); });
  check_nothing_is_left();
  BOOST_CHECK((ends == std::vector<double>{15, 16, 17}));
}

BOOST_FIXTURE_TEST_CASE(a_belt_that_is_emptied_while_it_stands_asks_for_its_motor_no_more, Line) {
  motor.take_down();
  box("box", 5);
  sim.run_until(1);
  BOOST_CHECK(belt.load().capacity == 0.0 && motor.queue_length() == 1);
  check_nothing_is_left();
  motor.restore();
  box("box");
  check_nothing_is_left();
  BOOST_CHECK((ends == std::vector<double>{-5, 9}));
}

// A worker keeps the machine until his box is on the belt, and the box at the end needs that machine.
BOOST_AUTO_TEST_CASE(a_circle_through_a_full_belt_is_a_deadlock_unless_an_item_may_still_leave) {
  for (const double patience : {HUGE_VAL, 50.0}) {
    Line line;
    line.box("first");
    line.box("second", patience);
    line.box("third");
    line.sim.spawn("worker", [&] {
      const hf::Claim claim = line.machine.acquire();
      line.ends.push_back(line.belt.board().position());
    });
    const hf::Outcome outcome = line.sim.run_until(20);
    if (std::isfinite(patience)) {
      BOOST_CHECK(outcome.reason == hf::Reason::time_reached);
      line.check_nothing_is_left();
      continue;
    }
    BOOST_CHECK(outcome.reason == hf::Reason::deadlock);
    BOOST_CHECK(
        mentions(outcome.explanation(),
                 {"worker holds 1 of machine, and waits for 1 of belt.entry (0 of 1 free; held by first)",
                  "second waits for 1 of belt.end (0 of 1 free; held by first)"}));
  }
}

BOOST_FIXTURE_TEST_CASE(a_circle_through_the_repair_of_the_motor_is_a_deadlock, Line) {
  hf::spawn_breakdowns(motor, {.time_to_failure = 1, .time_to_repair = 1, .repairers = &machine});
  sim.spawn("box", [&] {
    const hf::Claim claim = machine.acquire();
    belt.ride();
  });
  const hf::Outcome outcome = sim.run_until(20);
  BOOST_CHECK(outcome.reason == hf::Reason::deadlock);
  BOOST_CHECK(
      mentions(outcome.explanation(), {"belt.end (0 of 1 free; held by drive of motor)", "1 of motor"}));
}

BOOST_AUTO_TEST_CASE(an_item_at_the_end_may_be_handed_on_by_a_process_that_then_ends) {
  for (const bool behind_pointer : {false, true}) {
    Line line;
    line.sim.spawn("loader", [&] {
      std::unique_ptr<hf::Ride> ride{new hf::Ride{line.belt.ride()}};
      hf::hold(5);
      if (!behind_pointer) ride = std::make_unique<hf::Ride>(std::move(*ride));
      line.sim.spawn("keeper", [kept = std::move(ride)] { hf::hold(2); });
    });
    for (int box = 0; box < 3; ++box) line.box("box");
    line.sim.run();
    BOOST_CHECK((line.ends == std::vector<double>{12, 14, 16}));
    BOOST_CHECK_EQUAL(line.sim.warnings().empty(), !behind_pointer);
  }
}

BOOST_AUTO_TEST_SUITE_END()
