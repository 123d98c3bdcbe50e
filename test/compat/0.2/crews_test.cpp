// Pools, stops, states and work on a claim.
#include <holdfast/holdfast.hpp>
#include <string_view>

#include "../../support/check.hpp"

BOOST_AUTO_TEST_SUITE(crews)

namespace hf = holdfast;

BOOST_AUTO_TEST_CASE(a_pool_serves_by_skill_speed_and_kind) {
  hf::Simulation sim;
  const hf::PoolOptions options{.pick = hf::Pick::longest_idle,
                                .queue_limit = 5,
                                .changeover = [](std::string_view, std::string_view) { return 1.0; },
                                .states = {"walking"}};
  hf::Pool crew{sim, "crew", options};
  hf::Unit& ann = crew.add("Ann", hf::UnitOptions{.skills = {"weld"}, .speed = 4, .kind = "steel"});
  crew.add("Bob");
  ann.set_speed(2);
  BOOST_CHECK(crew.size() == 2 && &crew["Ann"] == &ann && crew.unit(2).label() == "Bob");
  BOOST_CHECK(&ann.pool() == &crew && ann.number() == 1 && ann.has("weld") && ann.speed() == 2 &&
              ann.variable());

  const hf::UnitDemand weld{.skills = {"weld"},
                            .kind = "brass",
                            .preempt = false,
                            .priority = 1,
                            .cost = [](const hf::Unit& unit) { return unit.number(); },
                            .same_unit = true,
                            .if_preempted = hf::IfPreempted::resume,
                            .quiet = false};
  sim.spawn("first", [&] {
    hf::Claim claim = crew.acquire(weld);
    BOOST_CHECK(hf::now() == 1 && crew.unit_of(claim).kind() == "brass");
    claim.set_state("walking");
    claim.work(4);
  });
  const auto second = sim.spawn("second", [&] {
    BOOST_CHECK(crew.use(2, weld, hf::within(2)) == hf::Verdict::expired);
    crew.use(2, weld);
  });
  sim.run_until(1);
  BOOST_CHECK(crew.in_use() == 1 && crew.available() == 1 && crew.queue_length() == 1);
  BOOST_CHECK(crew.waiters().at(0) == second && crew.load().queue == 1 && crew.try_acquire()->held());
  BOOST_CHECK_EQUAL(sim.run().time, 4);
  BOOST_CHECK(crew.utilization() == 0.5 && crew.time_share("walking") == 0.25 && crew.overtime() == 0);
  BOOST_CHECK(crew.queue().gave_up == 1 && crew.preemptions() == 0);
  crew.reset_statistics();
  BOOST_CHECK(!crew.utilization());
}

BOOST_AUTO_TEST_CASE(a_pool_picks_the_first_or_the_least_used) {
  for (const auto pick : {hf::Pick::first, hf::Pick::least_used}) {
    hf::Simulation sim;
    hf::Pool vans{sim, "vans", {.pick = pick}};
    for (const char* label : {"A", "B"}) vans.add(label);
    sim.spawn("trip", [&] { vans.use(1); });
    sim.run();
    BOOST_CHECK_EQUAL(vans.unit_of(*vans.try_acquire()).label(), pick == hf::Pick::first ? "A" : "B");
  }
}

BOOST_AUTO_TEST_CASE(units_stop_after_wear_and_for_breaks) {
  hf::Simulation sim;
  hf::Resource lathe{sim, "lathe", 1, {.variable = true}};
  lathe.report_states();
  sim.spawn("job", [&] { lathe.use({.duration = 4, .priority = 1}); });
  sim.spawn("stops", [&] {
    lathe.take_down_after(hf::Wear{.work = 3, .jobs = 9}, 1, hf::Excess::wait);
    BOOST_CHECK_EQUAL(hf::now(), 4);
    hf::hold(2);
    lathe.restore();
    lathe.take_off_duty();
    BOOST_CHECK(lathe.off_duty() == 1 && lathe.working_capacity() == 0);
    hf::hold(2);
    lathe.return_to_duty();
  });
  sim.run();
  BOOST_CHECK(lathe.time_share("down") == 0.25 && lathe.time_share("off_duty") == 0.25);
  lathe.set_installed(3);
  BOOST_CHECK(lathe.installed() == 3 && lathe.capacity() == 1 && lathe.overtime() == 0);
}

BOOST_AUTO_TEST_CASE(a_claim_shrinks_is_displaced_and_works_on) {
  hf::Simulation sim;
  hf::Resource tugs{sim, "tugs", 2};
  sim.spawn("ship", [&] {
    hf::Claim claim = tugs.acquire(hf::Demand{.units = 2, .priority = 5, .quiet = true});
    claim.release_part(1);
    claim.set_priority(0);
    hf::hold(2);
    BOOST_CHECK(!claim.held());
    claim.work(1, hf::IfPreempted::restart);
  });
  sim.spawn({.priority = 1}, [&] {
    hf::hold(1);
    tugs.use({.duration = 3, .units = 2, .preempt = true});
  });
  BOOST_CHECK_EQUAL(sim.run().time, 5);
}

BOOST_AUTO_TEST_SUITE_END()
