#include <limits>

#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(the_map)

struct Motions : hf::Observer {
  void observe(const hf::Happening& happening) override {
    if (happening.action != hf::Action::moves) return;
    const hf::Motion& motion = *happening.motion;
    BOOST_CHECK(motion.process == happening.process);
    lines.push_back(hf::to_text(happening, 0));
    facts.push_back(fmt::format("{}|{}|{}|{}|{}|{}|{}|{}|{}|{}", motion.name, motion.kind, motion.from,
                                motion.to, motion.until, motion.since.value_or(-1), motion.start, motion.end,
                                motion.length, motion.load));
  }

  std::vector<std::string> lines;
  std::vector<std::string> facts;
};

BOOST_AUTO_TEST_CASE(observers_are_told_of_motions) {
  hf::Simulation sim;
  const hf::Map map{sim};
  BOOST_CHECK(!map.observed());
  Motions seen;
  sim.attach(seen);
  BOOST_CHECK(map.observed());
  const hf::Ref<> ship = sim.spawn("Ship", [] {});
  map.show({nullptr, "cart", "vehicle", "a", "b", 9, 4, 0.25, 0.75, 0.5, "box"});
  map.show({.process = ship.get(), .from = "sea"});
  map.show({.name = "cart", .from = "a", .to = "b", .end = 0.5});
  map.show({.name = "cart"});
  BOOST_CHECK_EQUAL(seen.facts.at(0), "cart|vehicle|a|b|9|4|0.25|0.75|0.5|box");
  BOOST_CHECK_EQUAL(seen.facts.at(1), "||sea||0|-1|0|1|0|");
  const std::vector<std::string> lines{"cart moves from a to b until 9", "Ship stands at sea",
                                       "cart stands between a and b", "cart leaves the map"};
  BOOST_CHECK_EQUAL_COLLECTIONS(seen.lines.begin(), seen.lines.end(), lines.begin(), lines.end());
}

BOOST_AUTO_TEST_CASE(the_page_has_what_was_drawn) {
  hf::Simulation sim;
  hf::Recording recording{sim};
  const hf::Resource cranes{sim, "cranes", 2};
  const hf::Resource lock{sim, "lock", 1};
  hf::Map map{sim};
  map.add_place("open sea", 0, 0);
  map.add_place("north quay", 5, 1);
  map.add_place("cold store", 5, 3);
  map.add_link("open sea", "north quay");
  map.add_belt("north quay", "cold store");
  map.put(lock, "open sea", "north quay");
  hf::Map{sim}.put(cranes, "north quay");
  map.show({.name = "the pilot's boat", .from = "open sea", .to = "north quay", .until = 2});
  sim.run_until(3);
  BOOST_CHECK(mentions(hf::to_html(recording, "port"), {"open sea", "cold store", "the pilot's boat"}));
}

BOOST_AUTO_TEST_CASE(a_place_needs_a_name_and_finite_coordinates) {
  std::optional<hf::Simulation> sim{std::in_place};
  hf::Map map{*sim};
  BOOST_CHECK(refuses([&] { map.add_place("", 0, 0); }, {"needs a name"}));
  BOOST_CHECK(refuses([&] { map.add_place("quay", 0, std::numeric_limits<double>::infinity()); },
                      {"quay", "finite"}));
  sim.reset();
  map.show({.name = "cart"});  // it may outlive its simulation
  BOOST_CHECK(!map.observed());
}

BOOST_AUTO_TEST_SUITE_END()
