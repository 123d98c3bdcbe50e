// Circles through units that are out, models that break their own deadlocks, and searches among many.

#include <deque>
#include <functional>

#include "scene.hpp"

namespace {

/// A part keeps the operator while it uses the machine, and a ticker keeps the clock going.
struct Cell : testing::Scene {
  Cell() {
    sim.spawn("ticker", [] {
      for (;;) hf::hold(1);
    });
  }

  void start_part(double time = 0) {
    sim.spawn("part", [this, time] {
      hf::hold(time);
      const auto hands = worker.acquire();
      machine.use(5);
      say("made");
    });
  }

  /// At `time` the machine fails, and is restored after `repair`.
  void start_failure(double time, const std::function<void()>& repair) {
    sim.spawn("failure", [this, time, repair] {
      hf::hold(time);
      machine.take_down();
      repair();
      machine.restore();
    });
  }

  /// The names of the deadlocked at `time`, of which the outcome must tell too.
  std::string stuck_at(double time) {
    const hf::Outcome outcome = sim.run_until(time);
    std::string names;
    for (const auto& process : sim.deadlocked()) names += (names.empty() ? "" : " ") + process->name();
    BOOST_CHECK_EQUAL(outcome.reason == hf::Reason::deadlock, !names.empty());
    return names;
  }

  hf::Resource machine{sim, "machine", 1};
  hf::Resource worker{sim, "operator", 1, {.variable = true}};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(deadlock_search, Cell)

BOOST_AUTO_TEST_CASE(a_repair_that_needs_the_operator_of_the_waiting_part_is_explained) {
  start_part();
  start_failure(2, [&] { worker.use(1); });
  BOOST_CHECK_EQUAL(
      sim.run_until(10).deadlock,
      "  part holds 1 of operator, and waits for 1 of machine (0 of 0 free; 1 down until failure "
      "restores it)\n"
      "  failure waits for 1 of operator (0 of 1 free; held by part)\n");
}

BOOST_AUTO_TEST_CASE(a_repair_by_a_process_that_the_failure_joins_is_in_the_circle) {
  start_part();
  start_failure(2, [&] { hf::join(sim.spawn("fitter", [&] { worker.use(1); })); });
  BOOST_CHECK_EQUAL(stuck_at(10), "part failure fitter");
}

BOOST_AUTO_TEST_CASE(two_repairs_that_each_need_the_other_machine_are_a_deadlock) {
  start_failure(2, [&] { worker.use(1); });
  sim.spawn("injury", [&] {
    worker.take_down();
    hf::hold(3);
    machine.use(1);
    worker.restore();
  });
  BOOST_CHECK_EQUAL(stuck_at(2.5), "");
  BOOST_CHECK_EQUAL(stuck_at(10), "failure injury");
}

BOOST_AUTO_TEST_CASE(a_repair_that_has_a_way_to_go_on_is_no_deadlock) {
  using Repair = std::function<void(Cell&)>;
  for (const Repair& repair : std::initializer_list<Repair>{
           [](Cell&) { hf::hold(20); }, [](Cell& cell) { (void)cell.worker.use(1, hf::within(20)); },
           [](Cell& cell) {  // a second operator, who is off shift until 20
             cell.worker.set_capacity(2);
             cell.worker.set_capacity(1);
             cell.sim.schedule(hf::at(20), [&] { cell.worker.set_capacity(2); });
             cell.worker.use(1);
           }}) {
    Cell cell;
    cell.start_part();
    cell.start_failure(2, [&] { repair(cell); });
    BOOST_CHECK_EQUAL(cell.stuck_at(10), "");
    BOOST_CHECK_EQUAL(cell.sim.run_until(50).blocked, 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_repair_that_will_preempt_the_operator_when_the_shift_begins_is_no_deadlock) {
  sim.spawn("part", [&] {
    const auto hands = worker.acquire();
    worker.set_capacity(0);
    BOOST_CHECK_THROW(machine.use(5), hf::Preempted);
  });
  start_failure(2, [&] {
    hf::current()->set_priority(1);
    worker.use({.duration = 1, .preempt = true});
  });
  sim.schedule(hf::at(20), [&] { worker.set_capacity(1); });
  BOOST_CHECK_EQUAL(stuck_at(10), "");
  BOOST_CHECK_EQUAL(sim.run_until(50).blocked, 0U);
}

BOOST_AUTO_TEST_CASE(a_process_that_breaks_a_machine_and_then_waits_for_it_is_not_its_repairer) {
  sim.spawn("clumsy", [&] {
    machine.take_down();
    sim.schedule(hf::delay(20), [&] { machine.restore(); });
    machine.use(1);
  });
  BOOST_CHECK_EQUAL(stuck_at(10), "");
  BOOST_CHECK_EQUAL(sim.run_until(50).blocked, 0U);
}

BOOST_AUTO_TEST_CASE(a_process_that_hands_the_repair_on_is_not_its_repairer) {
  for (const bool by_event : {false, true}) {
    Cell cell;
    cell.start_part();
    cell.sim.spawn("clumsy", [&] {
      hf::hold(1);
      cell.machine.take_down();
      const auto restore = [&] { cell.machine.restore(); };
      by_event ? void(cell.sim.schedule(hf::delay(20), restore))
               : hf::activate(cell.sim.create("fitter", restore), hf::delay(20));
      cell.worker.use(1);
    });
    BOOST_CHECK_EQUAL(cell.stuck_at(10), "");
    BOOST_CHECK_EQUAL(cell.sim.run_until(50).blocked, 0U);
  }
}

BOOST_AUTO_TEST_CASE(where_a_crew_restores_what_others_take_down_those_are_not_counted_on) {
  sim.spawn("crew", [&] {
    for (;;) {
      hf::hold(20);
      machine.restore(machine.down());
    }
  });
  start_part(21);
  for (const double time : {1, 22}) {
    sim.spawn("clumsy", [&, time] {
      hf::hold(time);
      machine.take_down();
      worker.use(1);
    });
  }
  BOOST_CHECK_EQUAL(stuck_at(30), "");
  BOOST_CHECK_EQUAL(sim.run_until(50).blocked, 0U);
}

BOOST_AUTO_TEST_CASE(a_planned_stop_that_waits_for_a_job_which_waits_for_its_fitter_is_a_deadlock) {
  sim.spawn("part", [&] {
    const auto place = machine.acquire();
    hf::hold(5);
    worker.use(1);
  });
  sim.spawn("stop", [&] {
    const auto fitter = worker.acquire();
    machine.take_down(1, hf::Excess::wait);
  });
  BOOST_CHECK_EQUAL(stuck_at(3), "");
  BOOST_CHECK_EQUAL(stuck_at(10), "part stop");
}

BOOST_AUTO_TEST_CASE(a_job_that_needs_a_second_unit_behind_a_stop_that_waits_for_it_is_a_deadlock) {
  hf::Resource cranes{sim, "cranes", 2};
  sim.spawn("lift", [&] {
    const auto first = cranes.acquire();
    hf::hold(5);
    cranes.use(1);
  });
  sim.spawn("stop", [&] { cranes.take_down(2, hf::Excess::wait); });
  BOOST_CHECK_EQUAL(stuck_at(10), "lift stop");
}

BOOST_AUTO_TEST_CASE(a_circle_through_a_pool_is_found_unless_another_unit_has_the_skill) {
  for (const bool relief : {false, true}) {
    Cell cell;
    hf::Pool crew{cell.sim, "crew"};
    crew.add("Ann", {.skills = {"mend"}});
    crew.add("Bob", {.skills = {relief ? "mend" : "paint"}});
    cell.sim.spawn("part", [&] {
      const auto hands = crew.acquire({.skills = {"Ann"}});
      cell.machine.use(5);
    });
    cell.sim.spawn("other", [&] { crew.use(20, {.skills = {"Bob"}}); });
    cell.start_failure(2, [&] { crew.use(1, {.skills = {"mend"}}); });
    BOOST_CHECK_EQUAL(cell.stuck_at(10), relief ? "" : "part failure");
    BOOST_CHECK_EQUAL(cell.sim.run_until(50).blocked, relief ? 0U : 2U);
  }
}

BOOST_AUTO_TEST_CASE(a_unit_of_a_pool_that_is_both_held_and_down_counts_once) {
  for (const bool relief_is_stuck : {false, true}) {
    Cell cell;
    hf::Pool lathes{cell.sim, "lathes"};
    hf::Unit& first = lathes.add("first");
    hf::Unit& second = lathes.add("second");
    cell.sim.spawn("holder", [&] {
      const auto lathe = lathes.acquire();
      hf::hold(1);
      cell.worker.use(1);
    });
    cell.sim.spawn("failure", [&] {
      first.take_down(1, hf::Excess::finish);
      hf::hold(1);
      cell.worker.use(1);
      first.restore();
    });
    cell.sim.spawn("pause", [&] {
      second.take_off_duty();
      hf::hold(1);
      relief_is_stuck ? cell.worker.use(1) : hf::hold(20);
      second.return_to_duty();
    });
    cell.sim.spawn("part", [&] {
      const auto hands = cell.worker.acquire();
      lathes.use(1);
    });
    BOOST_CHECK_EQUAL(cell.stuck_at(10), relief_is_stuck ? "holder failure pause part" : "");
    BOOST_CHECK_EQUAL(cell.sim.run_until(50).blocked, relief_is_stuck ? 4U : 0U);
  }
}

BOOST_AUTO_TEST_CASE(a_failure_by_wear_is_in_the_circle_as_one_by_time_is) {
  start_part();
  sim.spawn("wear", [&] {
    machine.take_down_after({.work = 2});
    worker.use(1);
    machine.restore();
  });
  BOOST_CHECK_EQUAL(stuck_at(1), "");
  BOOST_CHECK_EQUAL(stuck_at(10), "part wear");
}

static void work_or_repair(std::deque<hf::Resource>& things, hf::Stream& draws) {
  hf::hold(draws.uniform(0, 2));
  const auto first = static_cast<std::size_t>(draws.integer(0, 2));
  const bool repairs = draws.bernoulli(0.4);
  const hf::Claim held = repairs ? hf::Claim{} : things[first].acquire();
  if (repairs) things[first].take_down(1, hf::Excess::finish);
  hf::hold(draws.uniform());
  things[(first + (draws.bernoulli(0.5) ? 1 : 2)) % 3].use(
      {.duration = 0.5, .units = draws.bernoulli(0.3) ? 2 : 1});
  if (repairs) things[first].restore();
}

/// With no deadlines, whoever is left when nothing more happens is deadlocked, and nobody else ever was.
BOOST_AUTO_TEST_CASE(in_random_shops_with_repairs_just_those_are_named_that_never_end) {
  int deadlocks = 0;
  for (int round = 0; round < 400; ++round) {
    hf::Simulation shop;
    hf::Stream draws{hf::Seed{}, std::to_string(round)};
    std::deque<hf::Resource> things;
    for (const char* name : {"A", "B", "C"}) things.emplace_back(shop, name, 2);
    for (int i = 0; i < 7; ++i) shop.spawn("p", [&] { work_or_repair(things, draws); });
    std::vector<hf::Ref<>> ever_named;
    while (shop.step().reason == hf::Reason::stepped) {
      for (const auto& process : shop.deadlocked()) ever_named.push_back(process);
    }
    for (const auto& process : ever_named) BOOST_REQUIRE_MESSAGE(!process->terminated(), "round " << round);
    BOOST_REQUIRE_MESSAGE(shop.deadlocked() == shop.processes(), "round " << round << '\n'
                                                                          << shop.diagnosis());
    deadlocks += shop.live_count() != 0 ? 1 : 0;
  }
  BOOST_CHECK(deadlocks > 40 && deadlocks < 360);
}

BOOST_AUTO_TEST_CASE(an_allowed_deadlock_is_reported_only_when_nobody_is_left_to_break_it) {
  testing::Scene scene;
  scene.sim.allow_deadlocks(true);
  hf::Resource key{scene.sim, "key", 1};
  scene.sim.spawn("greedy", [&] {
    const auto first = key.acquire();
    key.use(1);
  });
  scene.sim.spawn("sleepy watchdog", [] { hf::hold(10); });
  const hf::Outcome early = scene.sim.run_until(5);
  BOOST_CHECK(early.reason == hf::Reason::time_reached && early.deadlock.empty());
  BOOST_CHECK(testing::mentions(scene.sim.diagnosis(), {"In a deadlock", "greedy"}));
  BOOST_CHECK(scene.sim.run_until(20).reason == hf::Reason::deadlock);
}

BOOST_AUTO_TEST_CASE(a_long_line_of_cars_is_a_deadlock_only_if_it_closes) {
  constexpr std::size_t cars = 1000;
  for (const bool closed : {false, true}) {
    hf::Simulation road;
    std::deque<hf::Resource> cells;
    for (std::size_t i = 0; i < cars; ++i) {
      cells.emplace_back(road, "cell", 1);
      road.spawn("car", [&, i] {
        std::vector<hf::Claim> behind;
        behind.push_back(cells[i].acquire());
        hf::hold(i + 1 < cars || closed ? 1 : 10);
        cells[(i + 1) % cars].use(1);
      });
    }
    road.run_until(5);
    BOOST_CHECK_EQUAL(road.deadlocked().size(), closed ? cars : 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()
