#include <algorithm>
#include <holdfast/processes.hpp>
#include <holdfast/sync/measure.hpp>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(ships_and_trucks)

namespace hf = holdfast;
using testing::refuses;

// Ship 1 docks over 0-2 and leaves over 12-14. Ship 2 has a berth from 0, but tugs only at 2, when the tide
// is low: it docks over 5-7 and leaves over 8-10. Ship 3 gets that berth, docks over 10-12, and leaves over
// 13-15.
BOOST_AUTO_TEST_CASE(a_ship_waits_for_a_berth_and_then_for_tugs_and_tide_together) {
  hf::Simulation sim;
  sim.audit_tracked_waits(true);
  hf::Port port{sim,
                {.berths = 2,
                 .tugs = 3,
                 .docking_tugs = 2,
                 .docking_time = 2,
                 .leaving_time = 2,
                 .tide = hf::spawn_cycle(sim, "tide", {.on = 9, .off = 4, .first_change = 1})}};
  for (const double unloading : {10, 1, 1}) sim.spawn<hf::Ship>(port, unloading);
  sim.run_until(20);
  BOOST_CHECK_EQUAL(port.ships_served.value(), 3);
  BOOST_CHECK_CLOSE(port.time_in_port.mean().value(), (14 + 10 + 15) / 3.0, 1e-9);
  BOOST_CHECK_CLOSE(port.docking_wait.mean().value(), 5 / 3.0, 1e-9);
  BOOST_CHECK_CLOSE(port.tugs.utilization().value(), 3 * (2 * 2 + 2) / (3 * 20.0), 1e-9);
}

BOOST_AUTO_TEST_CASE(a_port_where_no_ship_could_dock_is_refused) {
  hf::Simulation sim;
  BOOST_CHECK(refuses([&] { hf::Port(sim, {.name = "north", .docking_tugs = 2}); },
                      {"2 tugs to dock", "north has 1"}));
  BOOST_CHECK(refuses([&] { hf::Port(sim, {.leaving_time = -1}); }, {"leaving time is -1"}));
}

BOOST_AUTO_TEST_CASE(a_name_keeps_the_figures_of_two_places_apart) {
  hf::Simulation sim;
  BOOST_CHECK_EQUAL(hf::Port(sim, {.name = "north"}).berths.name(), "north.berths");
  BOOST_CHECK_EQUAL(hf::Yard(sim, {.name = "south"}).turned_away.name(), "south.turned_away");
}

BOOST_AUTO_TEST_CASE(the_share_turned_away_counts_trucks_that_still_wait) {
  hf::Simulation sim;
  hf::Yard yard{sim, {.room = 2}};
  BOOST_CHECK(!yard.turned_away.value());
  for (int count = 0; count < 4; ++count) sim.spawn<hf::Truck>(yard, 10);
  sim.run_until(1);
  BOOST_CHECK_EQUAL(yard.turned_away.value().value(), 0.25);
  sim.run();
  BOOST_CHECK_EQUAL(yard.trucks_served.value(), 3);
  BOOST_CHECK_EQUAL(yard.time_in_yard.mean().value(), 20);
}

BOOST_AUTO_TEST_CASE(a_truck_that_is_turned_away_misses_a_service_level) {
  hf::Simulation own;
  hf::Yard yard{own, {.room = 0}};
  hf::measure(own, "time_in_yard", {.by = {"class"}, .within = {5}});
  for (int i = 0; i < 4; ++i) own.spawn<hf::Truck>(yard, 2);
  own.run();
  const auto all = hf::figures(own);
  const auto level = std::ranges::find(all, "time_in_yard.within_5.by_class.Truck", &hf::Figure::name);
  BOOST_CHECK(level != all.end() && level->value == 0.25);
}

BOOST_AUTO_TEST_SUITE_END()
