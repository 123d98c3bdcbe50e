#include <memory>
#include <utility>

#include "fleet_support.hpp"

BOOST_AUTO_TEST_SUITE(fleet_faults)

namespace hf = holdfast;
using namespace testing::moving;

void fail_between(hf::Unit& unit, double from, double to) {
  unit.simulation().spawn("failure", [&unit, from, to] {
    hf::hold(from);
    unit.take_down();
    hf::hold(to - from);
    unit.restore();
  });
}

// The van comes by 10, loads until 12, passes the single lane until 22, arrives at 32 and unloads until 34.
BOOST_AUTO_TEST_CASE(a_load_that_leaves_at_any_stage_frees_the_vehicle_where_it_is) {
  const std::vector<std::pair<double, double>> times_and_ways{
      {0, 0}, {5, 5}, {10, 10}, {11, 10}, {12, 10}, {17, 15}, {22, 20}, {27, 25}, {32, 30}, {33, 30}};
  for (const std::string how : {"deadline", "interrupt", "kill"}) {
    for (const auto& [time, way] : times_and_ways) {
      BOOST_TEST_INFO_SCOPE(how << " at " << time);
      Line line{{.vehicles = 1, .home = "a", .speed = 1, .loading = 2, .unloading = 2}};
      const auto load = line.load(0, "b", "d", how == "deadline" ? time : HUGE_VAL);
      line.load(0.5, "a", "b");
      line.load(0.75, "a", "b", 0.125);
      if (how != "deadline")
        line.sim.schedule(hf::at(time), [&] { how == "kill" ? hf::kill(load) : hf::interrupt(load); });
      BOOST_CHECK(line.played() ==
                  (Times{how == "kill" ? 0 : -time, std::max(time, 0.5) + way + 14, -0.875}));
      BOOST_CHECK_EQUAL(line.vans.empty_distance() + line.vans.loaded_distance(), 2 * way + 10);
      BOOST_CHECK_EQUAL(line.sim.live_count(), 1U);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_failure_at_any_stage_delays_the_load_and_no_other_call_gets_the_vehicle) {
  for (const double time : {5, 10, 11, 12, 17, 22, 32, 33}) {
    for (const double repair : {0, 3}) {
      BOOST_TEST_INFO_SCOPE(time << " for " << repair);
      Line line{{.vehicles = 1, .home = "a", .speed = 1, .loading = 2, .unloading = 2}};
      line.load(0, "b", "d");
      line.load(1, "d", "c", INFINITY, {.priority = 9});
      fail_between(line.van(), time, time + repair);
      BOOST_CHECK(line.played() == (Times{34 + repair, 48 + repair}));
      BOOST_CHECK(line.time_in("down") == repair && line.time_in("loaded") == 30 &&
                  line.time_in("empty") == 10);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_waits_of_a_fleet_are_those_of_its_calls_and_not_for_repairs_or_the_way_home) {
  Line line{{.vehicles = 1, .home = "a", .speed = 1, .go_home = true}};
  hf::measure(line.sim, "vans.wait", {.by = {"class"}, .classes = {"load"}});
  line.load(0, "a", "b");
  fail_between(line.van(), 5, 10);
  fail_between(line.van(), 20, 25);
  BOOST_CHECK(line.played() == (Times{15}));
  BOOST_CHECK(figure_of(line.sim, "vans.wait") == 0 && figure_of(line.sim, "vans.entries") == 1);
}

BOOST_FIXTURE_TEST_CASE(a_delivery_at_the_very_failure_or_deadline_is_done, Line) {
  fail_between(van(), 10, 50);
  load(0, "a", "b", 10);
  BOOST_CHECK(played() == (Times{10}));
}

BOOST_FIXTURE_TEST_CASE(a_vehicle_that_has_failed_stands_and_blocks_its_lane, Line) {
  vans.add("other", "d");
  load(0, "b", "c");
  load(1, "d", "b");
  fail_between(van(), 14, 40);
  sim.run_until(30);
  BOOST_CHECK(where(1) == "b>c 0.4" && where(2) == "c");
  BOOST_CHECK(played() == (Times{46, 56}));
}

BOOST_FIXTURE_TEST_CASE(a_load_can_give_up_on_a_vehicle_that_has_failed, Line) {
  load(0, "a", "b", 8);
  const auto killed = load(1, "a", "b");
  load(2, "b", "a");
  fail_between(van(), 5, 20);
  fail_between(van(), 22, 40);
  sim.schedule(hf::at(30), [&] { hf::kill(killed); });
  BOOST_CHECK(played() == (Times{-8, 0, 57}));
  BOOST_CHECK_EQUAL(sim.live_count(), 1U);
}

BOOST_AUTO_TEST_CASE(a_vehicle_that_fails_while_its_process_does_other_things_stays_with_its_trip) {
  for (const bool behind_pointer : {false, true}) {
    Line line;
    line.sim.spawn("box", [&] {
      hf::Trip local;
      const auto remote = std::make_unique<hf::Trip>();
      hf::Trip& trip = behind_pointer ? *remote : local;
      trip = line.vans.acquire("a");
      hf::hold(10);
      BOOST_CHECK(line.van().holders().empty());
      trip.carry_to("b");
      BOOST_CHECK(line.van().holders().at(0) == hf::current());
    });
    line.load(1, "b", "a");
    fail_between(line.van(), 2, 4);
    fail_between(line.van(), 8, 15);
    BOOST_CHECK(line.played() == (Times{35}));
    BOOST_CHECK(line.time_in("working") == 6 && line.time_in("down") == 9 && line.sim.warnings().empty());
  }
}

BOOST_AUTO_TEST_CASE(a_shift_ends_after_the_job_or_stops_it_and_a_failure_may_come_on_top) {
  for (const hf::Excess excess : {hf::Excess::finish, hf::Excess::displace}) {
    Line line;
    hf::spawn_shifts(line.van(), {{15, 1}, {25, 0}, {1, 1}}, {.excess = excess, .repeat = false});
    fail_between(line.van(), 35, 45);
    line.load(0, "a", "c");
    line.load(1, "c", "d");
    BOOST_CHECK(line.played() == (excess == hf::Excess::finish ? Times{20, 55} : Times{50, 60}));
    BOOST_CHECK_EQUAL(line.vans.pool().overtime(), excess == hf::Excess::finish ? 5 : 0);
  }
}

BOOST_AUTO_TEST_CASE(a_vehicle_can_fail_on_its_way_home_and_then_serves_a_call_first) {
  Line line{{.vehicles = 1, .home = "a", .speed = 1, .go_home = true}};
  line.load(0, "a", "c");
  fail_between(line.van(), 22, 30);
  fail_between(line.van(), 33, 50);
  line.load(40, "c", "d");
  line.sim.run_until(45);
  BOOST_CHECK_EQUAL(line.where(), "c>b 0.5");
  BOOST_CHECK(line.played() == (Times{20, 65}));
  BOOST_CHECK(line.where() == "a" && line.time_in("down") == 25 && line.time_in("empty") == 40);
}

BOOST_FIXTURE_TEST_CASE(a_circle_through_the_repair_of_a_vehicle_is_a_deadlock, Line) {
  hf::Resource fitter{sim, "fitter", 1};
  hf::spawn_breakdowns(van(), {.time_to_failure = 5, .time_to_repair = 1, .repairers = &fitter});
  sim.spawn("part", [&] {
    const hf::Claim escort = fitter.acquire();
    vans.carry("a", "b");
  });
  const hf::Outcome outcome = sim.run();
  BOOST_CHECK(outcome.reason == hf::Reason::deadlock);
  BOOST_CHECK(testing::mentions(outcome.explanation(), {"part holds 1 of fitter", "recovery of vans.1"}));
}

// Whole times make for many ties. A van that drives at 1 covers as much distance as it spends time.
BOOST_AUTO_TEST_CASE(under_shifts_failures_kills_and_deadlines_time_and_distance_agree_and_nothing_is_left) {
  for (const int vehicles : {3, 30}) {
    hf::Simulation sim;
    hf::Network road{
        sim, "road", {{"0", "1", 4}, {"1", "2", 8}, {"2", "3", 2}, {"3", "0", 4, hf::Traffic::one_way}}};
    hf::Fleet vans{
        road, "vans", {.vehicles = vehicles, .home = "0", .speed = 1, .loading = 1, .go_home = true}};
    std::vector<hf::Ref<>> troubles;
    for (int number = 1; number <= vehicles; ++number) {
      hf::Unit& van = vans.pool().unit(number);
      hf::spawn_shifts(van, {{30.0 + number, 1}, {7, 0}},
                       {number % 2 == 0 ? hf::Excess::finish : hf::Excess::displace});
      troubles.emplace_back(
          hf::spawn_breakdowns(van, {.time_to_failure = 10 + number, .time_to_repair = number % 3}));
    }
    hf::Stream draws{sim, "loads"};
    const auto whole = [&](double below) { return std::floor(draws.uniform(0, below)); };
    int delivered = 0;
    for (int load = 0; load < 40 * vehicles; ++load) {
      const auto process =
          sim.spawn({.name = "load", .priority = load % 7 == 0 ? hf::top_priority : -load % 3}, [&] {
            hf::hold(whole(800));
            auto trip = vans.acquire(fmt::format("{}", whole(4)), hf::within(whole(60)));
            if (!trip) return;
            hf::hold(whole(4));
            const std::string goal = fmt::format("{}", whole(4));
            if (trip->carry_to(goal, hf::within(whole(60))) != hf::Verdict::granted) return;
            BOOST_REQUIRE_EQUAL(text_of(vans.position(trip->unit())), goal);
            ++delivered;
          });
      sim.schedule(hf::at(whole(2000)), [process] { hf::kill(process); });
    }
    sim.run_until(2000);
    const double all_time = 2000.0 * vehicles;
    BOOST_CHECK_CLOSE(vans.pool().time_share("loaded").value() * all_time, vans.loaded_distance(), 1e-6);
    BOOST_CHECK_CLOSE(vans.pool().time_share("empty").value() * all_time, vans.empty_distance(), 1e-6);
    BOOST_CHECK_GT(delivered, 15 * vehicles);
    BOOST_CHECK(vans.pool().in_use() == 0 && vans.pool().queue_length() == 0 && sim.warnings().empty());
    for (int number = 1; number <= vehicles; ++number)
      BOOST_CHECK_EQUAL(text_of(vans.position(vans.pool().unit(number))), "0");
  }
}

BOOST_AUTO_TEST_CASE(a_fleet_may_be_destroyed_before_or_after_its_simulation) {
  for (const bool fleet_first : {true, false}) {
    auto sim = std::make_unique<hf::Simulation>();
    hf::Network road{*sim, "road", {{"a", "b", 10, {}, 2}}};
    auto vans = std::make_unique<hf::Fleet>(road, "vans", hf::FleetOptions{4, "a", 1, 0, 0, true});
    hf::Trip kept;
    int delivered = 0;
    sim->spawn("keeper", [&] {
      kept = vans->acquire("b");
      kept.hand_to(nullptr);
    });
    for (int load = 0; load < 8; ++load) sim->spawn("load", [&] { vans->carry("a", "b"), ++delivered; });
    fail_between(vans->pool().unit(3), 15, 99);
    sim->run_until(1);
    if (fleet_first) vans.reset();
    sim->run_until(25);
    sim.reset();
    BOOST_CHECK_EQUAL(delivered, 2);
  }
}

BOOST_AUTO_TEST_SUITE_END()
