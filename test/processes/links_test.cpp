#include <algorithm>
#include <memory>
#include <optional>

#include "movement_support.hpp"

BOOST_AUTO_TEST_SUITE(limited_links)

namespace hf = holdfast;
using testing::mentions;
using testing::refuses;
using namespace testing::moving;

// It takes 2 to pass the channel.
struct Channel {
  explicit Channel(hf::Traffic traffic, std::optional<int> capacity = {})
      : port{sim, "port", {{"sea", "basin", 2, traffic, capacity, 1, "channel"}}} {}

  // Notes when it is through, or minus the time at which it gives up.
  hf::Ref<> ship(double time, bool inbound, double patience = INFINITY, int priority = 0) {
    ends.push_back(0);
    return sim.spawn({.name = "ship", .priority = priority}, [=, this, place = ends.size() - 1] {
      hf::hold(time);
      hf::Traveler hull{port, inbound ? "sea" : "basin"};
      const bool through =
          hull.travel_to(inbound ? "basin" : "sea", hf::within(patience)) == hf::Verdict::granted;
      ends[place] = through ? hf::now() : -hf::now();
    });
  }
  Times hand_case() {
    ship(0, true);
    ship(1, true);
    ship(0.5, false);
    return played();
  }
  Times played(double until = 100) {
    sim.run_until(until);
    BOOST_CHECK_EQUAL(sim.diagnosis().find("ship"), std::string::npos);
    return ends;
  }

  Times ends;
  hf::Simulation sim;
  hf::Network port;
};

BOOST_AUTO_TEST_CASE(ships_pass_a_channel_in_order_of_arrival) {
  Channel channel{hf::Traffic::in_turn};
  BOOST_CHECK(channel.hand_case() == (Times{2, 6, 4}));
  BOOST_CHECK_EQUAL(figure_of(channel.sim, "channel.wait"), (0 + 3 + 1.5) / 3);
  BOOST_CHECK_CLOSE(figure_of(channel.sim, "channel.queue_length"), 4.5 / 100, 1e-9);
  BOOST_CHECK_CLOSE(figure_of(channel.sim, "channel.utilization"), 6.0 / 100, 1e-9);
  BOOST_CHECK_EQUAL(figure_of(channel.sim, "channel.entries"), 3);
  BOOST_CHECK_EQUAL(hf::figures(channel.sim).size(), 4U);
  channel.sim.reset_statistics();
  channel.ship(0, true);
  channel.played(108);
  BOOST_CHECK(figure_of(channel.sim, "channel.utilization") == 0.25 &&
              figure_of(channel.sim, "channel.entries") == 1);
}

BOOST_AUTO_TEST_CASE(in_a_convoy_a_ship_follows_one_that_goes_its_way) {
  BOOST_CHECK(Channel{hf::Traffic::in_convoy}.hand_case() == (Times{2, 3, 5}));
  BOOST_CHECK(Channel(hf::Traffic::in_convoy, 2).hand_case() == (Times{2, 3, 5}));
  BOOST_CHECK(Channel(hf::Traffic::in_convoy, 1).hand_case() == (Times{2, 6, 4}));
}

BOOST_AUTO_TEST_CASE(a_capacity_is_for_both_directions_together) {
  Channel channel{hf::Traffic::two_way, 2};
  BOOST_CHECK(channel.hand_case() == (Times{2, 4, 2.5}));
  BOOST_CHECK_CLOSE(figure_of(channel.sim, "channel.utilization"), 6.0 / 200, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_higher_priority_goes_first_but_never_against_the_traffic) {
  for (const int priority : {1, hf::top_priority}) {
    Channel channel{hf::Traffic::in_turn};
    channel.ship(0, true);
    channel.ship(0.5, false);
    channel.ship(1, true, INFINITY, priority);
    channel.ship(1.5, false, INFINITY, priority);
    channel.ship(1.5, true, INFINITY, priority);
    BOOST_CHECK(channel.played() == (Times{2, 9, 3, 5, 7}));
  }
}

// In order of arrival, a ship enters after the one before it, once those against it are through and there is
// room.
BOOST_AUTO_TEST_CASE(a_thousand_ships_with_many_ties_pass_as_a_plain_recursion_says) {
  Channel channel{hf::Traffic::in_turn, 3};
  hf::Stream draws{channel.sim, "ships"};
  Times expected;
  Times last_through{0, 0};
  double time = 0;
  double entry = 0;
  for (std::size_t ship = 0; ship < 1000; ++ship) {
    time += std::floor(draws.uniform(0, 3.5));
    const bool inbound = draws.bernoulli(0.7);
    channel.ship(time, inbound);
    entry = std::max({entry, time, last_through[inbound ? 0 : 1], ship >= 3 ? expected[ship - 3] : 0});
    expected.push_back(last_through[inbound ? 1 : 0] = entry + 2);
  }
  BOOST_CHECK(channel.played(1e5) == expected);
}

BOOST_AUTO_TEST_CASE(a_passage_need_only_begin_in_the_window) {
  for (const hf::Traffic traffic : {hf::Traffic::two_way, hf::Traffic::in_turn, hf::Traffic::in_convoy}) {
    Channel channel{traffic};
    const auto tide = hf::spawn_cycle(channel.sim, "tide", {.on = 3, .off = 7, .starts_on = false});
    channel.port.set_window("basin", "sea", tide);
    channel.ship(0, true);
    channel.ship(9.5, true);
    channel.ship(10, true);
    channel.ship(11, false);
    channel.ship(12, true, 5);
    BOOST_CHECK(channel.played() == (Times{9, 11.5, 19, traffic == hf::Traffic::two_way ? 19.0 : 21.0, -17}));
    BOOST_CHECK(refuses([&] { channel.port.set_window("sea", "basin", tide); }, {"has a window already"}));
    BOOST_CHECK(refuses([&] { channel.port.set_window("sea", "sea", tide); }, {"no link between"}));
    BOOST_CHECK(refuses([&] { channel.port.set_window("sea", "basin", nullptr); }, {"must be a cycle"}));
  }
}

BOOST_AUTO_TEST_CASE(one_that_gives_up_or_is_killed_leaves_the_link_and_its_queue) {
  Channel channel{hf::Traffic::in_turn};
  const auto first = channel.ship(0, true);
  const auto second = channel.ship(0.5, true);
  channel.ship(0.5, false, 0.25);
  const auto waiter = channel.ship(0.5, false);
  channel.ship(0.5, true, 1);
  channel.ship(1, false);
  channel.sim.schedule(hf::at(0.6), [&] { hf::kill(second); });
  channel.sim.schedule(hf::at(1), [&] { hf::kill(waiter); });
  channel.sim.schedule(hf::at(1.25), [&] { hf::kill(first); });
  BOOST_CHECK(channel.played() == (Times{0, 0, -0.75, 0, -1.5, 3.5}));
}

BOOST_AUTO_TEST_CASE(ships_that_meet_between_two_channels_are_a_deadlock) {
  hf::Simulation sim;
  hf::Network canal{sim, "canal", {{"west", "bend", 2, hf::Traffic::in_turn}, {"bend", "east", 2, {}, 1}}};
  const auto ship = [&](const char* name, const char* from, const char* to) {
    return sim.spawn(name, [&canal, from, to] { hf::Traveler{canal, from, 1}.travel_to(to); });
  };
  ship("Ada", "west", "east");
  const auto bea = ship("Bea", "east", "west");
  const hf::Outcome outcome = sim.run();
  BOOST_CHECK(outcome.reason == hf::Reason::deadlock);
  BOOST_CHECK(mentions(outcome.explanation(),
                       {"Ada holds 1 of room on west-bend, and waits for 1 of room on bend-east",
                        "Bea holds 1 of room on bend-east", "held by Ada"}));
  hf::kill(bea);
  BOOST_CHECK(sim.run().reason == hf::Reason::exhausted && sim.now() == 4);
}

BOOST_AUTO_TEST_CASE(a_network_may_be_destroyed_before_or_after_its_simulation) {
  for (const bool network_first : {true, false}) {
    auto sim = std::make_unique<hf::Simulation>();
    auto port = std::make_unique<hf::Network>(
        *sim, "port", std::vector<hf::Network::Link>{{"sea", "basin", 4, hf::Traffic::in_turn}});
    port->set_window("sea", "basin", hf::spawn_cycle(*sim, "tide", {.on = 3, .off = 3}));
    hf::Traveler pilot{*port, "sea", 1};
    sim->spawn("pilot", [&] { pilot.travel_to("basin"); });
    sim->spawn("in", [&] { hf::Traveler{*port, "sea", 1}.travel_to("basin"); });
    sim->spawn("out", [&] { hf::Traveler{*port, "basin", 1}.travel_to("sea"); });
    sim->run_until(1);
    if (network_first) port.reset();
    sim->run_until(2);
    sim.reset();
    BOOST_CHECK_EQUAL(text_of(pilot.position()), "sea>basin 0.5");
  }
}

BOOST_AUTO_TEST_SUITE_END()
