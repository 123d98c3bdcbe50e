// Networks, travelers and fleets, from code and from tables.
#include <holdfast/processes.hpp>
#include <set>
#include <string>
#include <vector>

#include "../../support/check.hpp"

BOOST_AUTO_TEST_SUITE(networks_and_fleets)

namespace hf = holdfast;

bool reports(const hf::Simulation& sim, const std::vector<std::string>& names) {
  std::set<std::string> missing{names.begin(), names.end()};
  for (const hf::Figure& figure : hf::figures(sim)) missing.erase(figure.name);
  return missing.empty();
}

BOOST_AUTO_TEST_CASE(a_ship_waits_for_the_tide_and_passes_a_channel) {
  hf::Simulation sim;
  const hf::Network::Link channel{.from = "sea",
                                  .to = "basin",
                                  .length = 8,
                                  .traffic = hf::Traffic::in_turn,
                                  .capacity = 2,
                                  .speed = 4,
                                  .name = "channel"};
  const hf::Network::Place sea{.name = "sea", .x = 0, .y = 0};
  hf::Network port{sim,
                   "port",
                   {channel,
                    {"basin", "quay", 2, hf::Traffic::two_way},
                    {"quay", "lock", 1, hf::Traffic::in_convoy},
                    {"lock", "sea", 30, hf::Traffic::one_way}},
                   {sea, {"basin", 8, 4}, {"quay", 8, 6}, {"lock", 7, 6}}};
  port.set_window("sea", "basin", hf::spawn_cycle(sim, "tide", {.on = 6, .off = 6, .starts_on = false}));
  BOOST_CHECK_EQUAL(port.distance("sea", "quay"), 10);
  BOOST_CHECK(port.route("sea", "quay") == (std::vector<std::string>{"sea", "basin", "quay"}));
  sim.spawn("ship", [&] {
    hf::Traveler ship{port, "sea", 10};
    BOOST_CHECK(ship.travel_to("quay", hf::within(7)) == hf::Verdict::expired);
    const hf::Position here = ship.position();
    BOOST_CHECK(here.from == "sea" && here.to == "basin" && here.share == 0.5 && here.x == 4 && here.y == 2);
    ship.set_speed(2);
    ship.travel_to("quay");
    BOOST_CHECK_EQUAL(hf::now(), 10);
  });
  sim.run_until(20);
  BOOST_CHECK(reports(sim, {"channel.wait", "channel.queue_length", "channel.entries", "channel.utilization",
                            "quay-lock.wait"}));
}

BOOST_AUTO_TEST_CASE(a_fleet_carries_loads_and_lends_a_vehicle) {
  hf::Simulation sim;
  hf::Network yard{sim, "yard", hf::Network::distances({"dock", "store"}, {{0, 10}, {20, 0}})};
  const hf::FleetOptions options{
      .vehicles = 1, .home = "dock", .speed = 5, .loading = 1, .unloading = 2, .go_home = false};
  hf::Fleet trucks{yard, "trucks", options};
  const hf::Unit& crane = trucks.add("crane", "store", {.skills = {"lift"}});
  BOOST_CHECK(trucks.pool().size() == 2 && trucks.distance(crane, "dock") == 20);
  sim.spawn("pallet", [&] {
    trucks.carry("dock", "store");
    trucks.carry("store", "dock", {.skills = {"lift"}});
    BOOST_CHECK(hf::now() == 12 && trucks.position(crane).to == "dock");
    BOOST_CHECK(trucks.carry("dock", "store", hf::within(5)) == hf::Verdict::granted);
    hf::Trip trip = trucks.acquire("store");
    BOOST_CHECK_EQUAL(trip.unit().label(), "1");
    trip.drive_to("dock");
    trip.carry_to("store");
    BOOST_CHECK(trip.carry_to("dock", hf::within(0.5)) == hf::Verdict::expired);
    BOOST_CHECK(trip.drive_to("store", hf::within(1)) == hf::Verdict::granted);
    trip.hand_to(hf::current());
    trip.release();
    const hf::Attempt<hf::Trip> late = trucks.acquire("dock", hf::within(1));
    BOOST_CHECK(late.expired());
  });
  sim.run();
  BOOST_CHECK(trucks.empty_distance() == 25 && trucks.loaded_distance() == 50);
  BOOST_CHECK(reports(sim, {"trucks.wait", "trucks.pickup", "trucks.share.empty", "trucks.share.loaded",
                            "trucks.share.idle", "trucks.distance.empty", "trucks.distance.loaded"}));
}

BOOST_AUTO_TEST_CASE(links_places_and_distances_come_from_tables) {
  const auto links =
      hf::read_links(hf::Table::from_text("from,to,length,traffic,capacity,speed,name\nsea,quay,4,in "
                                          "convoy,2,8,channel\nquay,gate,1,two way,,,\n"));
  const auto places = hf::read_places(hf::Table::from_text("place,x,y\nsea,0,0\nquay,4,0\ngate,4,1\n"));
  hf::Simulation sim;
  BOOST_CHECK_EQUAL((hf::Network{sim, "port", links, places}.distance("gate", "sea")), 5);
  for (const char* text : {"from,to,distance\na,b,3\n", "from,a,b\na,0,3\nb,4,0\n"}) {
    const auto distances = hf::read_distances(hf::Table::from_text(text));
    BOOST_CHECK(distances.at(0).traffic == hf::Traffic::direct);
    BOOST_CHECK_EQUAL((hf::Network{sim, "shop", distances}.distance("a", "b")), 3);
  }
}

BOOST_AUTO_TEST_SUITE_END()
