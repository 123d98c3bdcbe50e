#include <algorithm>
#include <holdfast/processes.hpp>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(breakdowns)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

struct Workshop {
  // When a job that comes at 0 ends.
  double end_of(hf::Job job) {
    double end = 0;
    sim.spawn("job", [&] {
      machine.use(job);
      end = sim.now();
    });
    sim.run_until(100);
    return end;
  }

  // When jobs that come at `times` end.
  Times ends_of(const Times& times, double duration) {
    Times ends;
    for (const double time : times) {
      sim.spawn("job", [&, time] {
        hf::hold(time);
        machine.use(duration);
        ends.push_back(sim.now());
      });
    }
    sim.run_until(100);
    return ends;
  }

  hf::Simulation sim{11};
  hf::Resource machine{sim, "machine", 1, {.variable = true}};
};

BOOST_FIXTURE_TEST_CASE(a_job_is_delayed_by_each_repair, Workshop) {
  const auto faults = hf::spawn_breakdowns(machine, {.time_to_failure = 4, .time_to_repair = 1});
  BOOST_CHECK_EQUAL(end_of({.duration = 10}), 12);  // down over 4-5 and 9-10
  BOOST_CHECK_EQUAL(faults->failures().value(), 20);
  BOOST_CHECK_CLOSE(faults->down().mean().value(), 0.2, 1e-9);
}

BOOST_FIXTURE_TEST_CASE(a_job_may_be_allowed_to_finish, Workshop) {
  hf::spawn_breakdowns(machine, {.time_to_failure = 4, .time_to_repair = 1, .excess = hf::Excess::finish});
  BOOST_CHECK_EQUAL(end_of({.duration = 10}), 10);
}

BOOST_FIXTURE_TEST_CASE(a_shift_does_not_mend_a_broken_machine, Workshop) {
  hf::spawn_breakdowns(machine, {.time_to_failure = 4, .time_to_repair = 8});
  hf::spawn_shifts(machine, {{5, 1}, {5, 0}}, {.excess = hf::Excess::displace});
  BOOST_CHECK_EQUAL(end_of({.duration = 6}), 14);  // works over 0-4 and 12-14
}

BOOST_FIXTURE_TEST_CASE(an_urgent_repair_displaces_the_repairers_other_work, Workshop) {
  hf::Resource crew{sim, "crew", 1};
  double chore_done = 0;
  sim.spawn("chore", [&] {
    crew.use(6);
    chore_done = sim.now();
  });
  hf::spawn_breakdowns(
      machine,
      {.time_to_failure = 4, .time_to_repair = 1, .repairers = &crew, .priority = 1, .preempt = true});
  BOOST_CHECK_EQUAL(end_of({.duration = 5}), 6);
  BOOST_CHECK_EQUAL(chore_done, 7);
}

BOOST_FIXTURE_TEST_CASE(once_killed_it_finishes_the_repair_and_no_more_fail, Workshop) {
  const auto faults = hf::spawn_breakdowns(machine, {.time_to_failure = 4, .time_to_repair = 2});
  sim.schedule(hf::at(5), [&] { hf::kill(faults); });
  BOOST_CHECK_EQUAL(end_of({.duration = 20}), 22);
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_CASE(units_that_fail_together_count_as_one_failure) {
  hf::Simulation sim;
  hf::Resource cranes{sim, "cranes", 3};
  const auto cuts =
      hf::spawn_breakdowns(cranes, "power", {.time_to_failure = 8, .time_to_repair = 2, .together = true});
  sim.run_until(9);
  BOOST_CHECK_EQUAL(cranes.down(), 3);
  BOOST_CHECK_EQUAL(cuts->failures().value(), 1);
  BOOST_CHECK_EQUAL(cuts->failures().name(), "power.failures");
}

// Three machines and one repairer, at a ratio of 1/4: the states 0 to 3 weigh 1, 3/4, 3/8 and 3/32.
BOOST_AUTO_TEST_CASE(with_one_repairer_it_is_the_finite_source_queue) {
  hf::Simulation sim{5};
  hf::Resource machines{sim, "machines", 3};
  hf::Resource crew{sim, "crew", 1};
  const auto faults =
      hf::spawn_breakdowns(machines, {.time_to_failure = hf::Distribution::exponential(hf::mean(4)),
                                      .time_to_repair = hf::Distribution::exponential(hf::mean(1)),
                                      .repairers = &crew});
  sim.run_until(400'000);
  BOOST_CHECK_CLOSE(faults->down().mean().value(), 57.0 / 71, 1.5);
  BOOST_CHECK_CLOSE(crew.utilization().value(), 39.0 / 71, 1);
  BOOST_CHECK_CLOSE(faults->downtime().mean().value(), 57.0 / 39, 1.5);
}

// One of three machines, each up 90% of the time, is staffed: all are down for 0.1 cubed of the time.
BOOST_AUTO_TEST_CASE(a_shift_works_on_any_machine_that_is_up) {
  hf::Simulation sim;
  hf::Resource machines{sim, "machines", 3, {.variable = true}};
  hf::spawn_breakdowns(machines, {.time_to_failure = hf::Distribution::exponential(hf::mean(9)),
                                  .time_to_repair = hf::Distribution::exponential(hf::mean(1))});
  hf::spawn_shifts(machines, {{24, 1}});
  const auto look = hf::spawn_sampler(sim, "up", {.every = 1}, [&] { return machines.available(); });
  sim.run_until(1e5);
  BOOST_CHECK_SMALL(look->tally().mean().value() - 0.999, 0.0005);
}

BOOST_AUTO_TEST_CASE(all_units_of_the_largest_shift_fail_whatever_the_order_of_the_calls) {
  for (const int variant : {0, 1, 2, 3, 4, 5, 6, 7}) {
    const bool shifts_first = (variant & 1) != 0;
    const int night = (variant & 2) != 0 ? 1 : 0;
    const int declared = (variant & 4) != 0 ? 3 : night;
    hf::Simulation sim;
    hf::Resource looms{sim, "looms", declared, {.variable = true}};
    hf::Resource lamps{sim, "lamps", declared, {.variable = true}};
    const auto add_shifts = [&] {
      for (auto* resource : {&looms, &lamps}) hf::spawn_shifts(*resource, {{6, night}, {18, 3}});
    };
    if (shifts_first) add_shifts();
    const auto wear = hf::spawn_breakdowns(looms, {.time_to_failure = 9, .time_to_repair = 1});
    hf::spawn_breakdowns(lamps, {.time_to_failure = 10, .time_to_repair = 2, .together = true});
    if (!shifts_first) add_shifts();
    sim.run_until(11);
    BOOST_CHECK_EQUAL(lamps.available(), 0);
    sim.run_until(240);
    BOOST_CHECK_EQUAL(wear->failures().value(), 72);
  }
}

BOOST_FIXTURE_TEST_CASE(a_unit_fails_from_when_it_is_installed_until_it_is_removed, Workshop) {
  const auto wear = hf::spawn_breakdowns(machine, {.time_to_failure = 9, .time_to_repair = 1});
  sim.schedule(hf::at(50), [&] { machine.set_capacity(2); });
  sim.schedule(hf::at(80), [&] {
    machine.set_capacity(1);
    machine.set_installed(1);
  });
  sim.run_until(100);
  BOOST_CHECK_EQUAL(wear->failures().value(), 10 + 3);
}

BOOST_FIXTURE_TEST_CASE(a_machine_that_ages_by_work_does_not_fail_while_it_idles, Workshop) {
  hf::spawn_breakdowns(machine, {.time_to_failure = 6, .time_to_repair = 2, .aging = hf::Aging::by_work});
  BOOST_CHECK(ends_of({0, 20}, 4) == (Times{4, 26}));
}

BOOST_FIXTURE_TEST_CASE(a_machine_that_ages_by_jobs_fails_before_it_takes_the_next, Workshop) {
  hf::spawn_breakdowns(machine, {.time_to_failure = 2, .time_to_repair = 5, .aging = hf::Aging::by_jobs});
  BOOST_CHECK(ends_of({0, 0, 0, 0, 0}, 1) == (Times{1, 2, 8, 9, 15}));
  BOOST_CHECK_EQUAL(machine.preemptions(), 0U);
}

// Due at 6, within the second job. It is done over 8-11.
BOOST_FIXTURE_TEST_CASE(maintenance_waits_for_the_job_in_hand, Workshop) {
  const auto care = hf::spawn_breakdowns(
      machine,
      {.time_to_failure = 6, .time_to_repair = 3, .excess = hf::Excess::wait, .aging = hf::Aging::by_work});
  BOOST_CHECK(ends_of({0, 0, 0}, 4) == (Times{4, 8, 15}));
  BOOST_CHECK_EQUAL(care->downtime().mean().value(), 3);
}

BOOST_FIXTURE_TEST_CASE(once_killed_no_wear_that_was_begun_ends_in_a_failure, Workshop) {
  const auto wear =
      hf::spawn_breakdowns(machine, {.time_to_failure = 6, .time_to_repair = 2, .aging = hf::Aging::by_work});
  sim.schedule(hf::at(5), [&] { hf::kill(wear); });
  BOOST_CHECK_EQUAL(end_of({.duration = 10}), 10);
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

// By renewal, the failures are the work done over the mean life, however the load lies on the machines.
BOOST_AUTO_TEST_CASE(like_machines_fail_in_proportion_to_their_work) {
  hf::Simulation sim{3};
  hf::Resource machines{sim, "machines", 5};
  const auto wear = hf::spawn_breakdowns(
      machines, {.time_to_failure = 20, .time_to_repair = 2, .aging = hf::Aging::by_work});
  hf::spawn_arrivals(sim, "orders", hf::Distribution::exponential(hf::mean(1)), {.limit = 5000},
                     [&] { sim.spawn("order", [&] { machines.use(2); }); });
  sim.run();
  BOOST_CHECK(wear->failures().value() > 500 - 5 && wear->failures().value() <= 500);
}

BOOST_FIXTURE_TEST_CASE(a_repair_can_take_a_fitter_with_the_right_skill_from_a_pool, Workshop) {
  hf::Pool crew{sim, "crew"};
  crew.add("Ann");
  hf::spawn_shifts(crew.add("Bo", {.skills = {"welding"}, .speed = 2}), {{6, 0}, {99, 1}});
  hf::spawn_breakdowns(machine, {.time_to_failure = 4, .time_to_repair = 2, .repair = [&](double work) {
                                   crew.use(work, {.skills = {"welding"}});
                                 }});
  BOOST_CHECK_EQUAL(end_of({.duration = 5}), 8);  // down from 4, and repaired over 6-7
}

BOOST_AUTO_TEST_CASE(a_repair_that_needs_the_operator_of_the_halted_job_is_a_deadlock) {
  for (const auto aging : {hf::Aging::by_time, hf::Aging::by_work}) {
    Workshop shop;
    hf::Resource worker{shop.sim, "operator", 1};
    hf::spawn_breakdowns(shop.machine,
                         {.time_to_failure = 4, .time_to_repair = 1, .repairers = &worker, .aging = aging});
    shop.sim.spawn("part", [&] {
      const auto hands = worker.acquire();
      shop.machine.use(9);
    });
    BOOST_CHECK(
        testing::mentions(shop.sim.run_until(50).deadlock, {"part", "wear 1 of machine", "operator"}));
  }
}

BOOST_FIXTURE_TEST_CASE(bad_settings_are_refused, Workshop) {
  const auto with = [&](const hf::BreakdownOptions& options) {
    return [this, options] { hf::spawn_breakdowns(machine, options); };
  };
  BOOST_CHECK(
      refuses(with({.time_to_failure = 0, .time_to_repair = 1}), {"machine", "time to failure is 0"}));
  BOOST_CHECK(refuses(with({.time_to_failure = 1, .time_to_repair = -1}), {"time to repair is -1"}));
  BOOST_CHECK(refuses(with({.time_to_failure = 1, .time_to_repair = 1, .units = 0}), {"units is 0"}));
  BOOST_CHECK(refuses(
      with({.time_to_failure = 1, .time_to_repair = 1, .repairers = &machine, .repair = [](double) {}}),
      {"one of them"}));
}

BOOST_AUTO_TEST_CASE(the_repairs_of_all_units_are_one_class) {
  holdfast::Simulation sim;
  holdfast::Resource machines{sim, "machines", 3};
  holdfast::Resource fitter{sim, "fitter", 1};
  holdfast::spawn_breakdowns(machines, {.time_to_failure = 10, .time_to_repair = 2, .repairers = &fitter});
  holdfast::measure(sim, "fitter.wait", {.by = {"class"}, .classes = {"repair"}});
  sim.run_until(20);
  const auto figures = holdfast::figures(sim);
  const auto wait = std::ranges::find(figures, "fitter.wait.by_class.repair", &holdfast::Figure::name);
  BOOST_CHECK(wait != figures.end() && wait->value == (0 + 2 + 4) / 3.0);
}

BOOST_AUTO_TEST_SUITE_END()
