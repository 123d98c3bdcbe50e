#include <holdfast/processes.hpp>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(breakdowns)

namespace hf = holdfast;
using testing::refuses;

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

BOOST_FIXTURE_TEST_CASE(bad_settings_are_refused, Workshop) {
  const auto with = [&](const hf::BreakdownOptions& options) {
    return [this, options] { hf::spawn_breakdowns(machine, options); };
  };
  BOOST_CHECK(
      refuses(with({.time_to_failure = 0, .time_to_repair = 1}), {"machine", "time to failure is 0"}));
  BOOST_CHECK(refuses(with({.time_to_failure = 1, .time_to_repair = -1}), {"time to repair is -1"}));
  machine.set_capacity(0);
  BOOST_CHECK(refuses(with({.time_to_failure = 1, .time_to_repair = 1}), {"units is 0"}));
}

BOOST_AUTO_TEST_SUITE_END()
