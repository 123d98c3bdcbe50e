#include <fmt/format.h>

#include <limits>

#include "../support/check.hpp"
#include "models.hpp"
#include "page_data.hpp"

BOOST_AUTO_TEST_SUITE(map_recording)

namespace hf = holdfast;
using Json = nlohmann::json;
using testing::data_in;
using testing::mentions;

/// The page of a model on a map with the places a, b and c.
template <class Build>
std::string map_page(const hf::WatchFilter& filter, Build build) {
  return testing::page_of({.filter = filter}, [&](hf::Simulation& sim, hf::Recording&) {
    hf::Map map{sim};
    map.add_place("a", 0, 0);
    map.add_place("b", 10, 0);
    map.add_place("c", 10, 5);
    build(sim, map);
  });
}

std::string text_at(const Json& map, std::size_t index) { return map.at("texts").at(index); }
std::string place_at(const Json& map, std::size_t index) { return map.at("places").at(index).at(0); }

/// "0 cart a>b in 4; 4 cart at b with box; 5 cart gone; ", with shares of the way if they are not the whole.
std::string legs_in(const std::string& page) {
  const Json map = data_in(page).at("map");
  std::string text;
  for (const Json& leg : map.at("legs")) {
    text +=
        fmt::format("{} {} ", leg[0].dump(), text_at(map, map.at("movers").at(leg[1].get<std::size_t>())[0]));
    if (leg.size() == 2) text += "gone";
    if (leg.size() == 4) text += "at " + place_at(map, leg[2]);
    if (leg.size() > 4)
      text += fmt::format("{}>{} in {}", place_at(map, leg[2]), place_at(map, leg[4]), leg[5].dump());
    if (leg.size() > 6) text += fmt::format(" {}-{}", leg[6].dump(), leg[7].dump());
    if (leg.size() > 2 && leg[3] != 0) text += " with " + text_at(map, leg[3]);
    text += "; ";
  }
  return text;
}

/// "a: [0,1,2,0] [4,0,2,0]": where it is, and its changes as time, value, capacity, queue, down and off duty.
std::string site_in(const std::string& page, const std::string& name) {
  const Json map = data_in(page).at("map");
  std::string text;
  for (Json change : map.at("changes")) {
    const Json& site = map.at("sites").at(change[1].get<std::size_t>());
    if (text_at(map, site[0]) != name) continue;
    if (text.empty())
      text = (site[2].is_null() ? "" : place_at(map, site[2])) + (site[3].is_null() ? ":" : " on a link:");
    change.erase(1);
    text += ' ' + change.dump();
  }
  return text;
}

/// The cart's route is told ahead, and cut short at 6.
void drive(hf::Simulation& sim, hf::Map& map) {
  map.show({.name = "cart", .from = "a", .to = "b", .until = 4});
  map.show({.name = "cart", .from = "b", .to = "c", .until = 8, .since = 4, .load = "box"});
  map.show({.name = "cart", .from = "c", .to = "a", .until = 9, .since = 8});
  sim.schedule(hf::at(6), [&] { map.show({.name = "cart", .from = "b", .to = "c", .end = 0.5}); });
  sim.spawn("Ship 3", [&] {
    hf::hold(1);
    map.show({.process = sim.processes().front().get(), .from = "c"});
    hf::hold(2);
  });
  sim.run_until(20);
}

BOOST_AUTO_TEST_CASE(a_motion_replaces_what_was_told_ahead_and_a_process_leaves_when_it_ends) {
  const std::string page = map_page({}, drive);
  BOOST_CHECK_EQUAL(legs_in(page),
                    "0 cart a>b in 4; 1 Ship 3 at c; 3 Ship 3 gone; 4 cart b>c in 4 with box; "
                    "6 cart b>c in 0 0.5-0.5; ");
  const Json map = data_in(page).at("map");
  BOOST_CHECK_EQUAL(text_at(map, map.at("movers")[1][1]), "Ship");
  BOOST_CHECK(mentions(page, {"It shows the whole run, 0 to 20 hours."}));
}

BOOST_AUTO_TEST_CASE(a_window_starts_with_all_where_they_then_are) {
  const std::string page = map_page({.from = 3.5, .to = 5}, drive);
  BOOST_CHECK_EQUAL(legs_in(page), "0 cart a>b in 0.5 0.875-1; 0.5 cart b>c in 4 with box; ");
  BOOST_CHECK(mentions(page, {"It shows only 3.5 to 5 hours; --watch-from TIME shows another part."}));
  BOOST_CHECK_EQUAL(legs_in(map_page({.from = 10, .to = 11}, drive)), "0 cart b>c in 0 0.5-0.5; ");
  BOOST_CHECK(data_in(map_page({.from = 30}, drive)).at("map").is_null());
}

BOOST_AUTO_TEST_CASE(a_leg_may_be_corrected_afterwards) {
  const auto correct = [](hf::Simulation& sim, hf::Map& map) {
    map.show({.name = "box", .from = "a", .to = "b", .until = 10});
    sim.run_until(7);
    map.show({.name = "box", .from = "a", .to = "b", .since = 4, .end = 0.4});
    sim.run_until(8);
    map.show({.name = "box", .from = "a", .to = "b", .until = 12, .since = 2, .start = 0.5});  // too early
  };
  BOOST_CHECK_EQUAL(legs_in(map_page({}, correct)), "0 box a>b in 10; 4 box a>b in 8 0.6-1; ");
  BOOST_CHECK_EQUAL(legs_in(map_page({.to = 5}, correct)), legs_in(map_page({}, correct)));
}

BOOST_AUTO_TEST_CASE(a_constructor_does_not_put_its_maker_on_the_map) {
  struct Ship : hf::Process {
    Ship(const hf::Map& map, const hf::Process& maker) { map.show({.process = &maker, .from = "a"}); }
    void body() override {}
  };
  const auto make = [](hf::Simulation& sim, hf::Map& map) {
    const hf::Ref<> source = sim.create("source", [] {});
    sim.spawn<Ship>(map, *source);
    sim.run_until(1);
  };
  BOOST_CHECK_EQUAL(legs_in(map_page({}, make)), "");
}

BOOST_AUTO_TEST_CASE(odd_motions_make_a_sound_page) {
  const auto odd = [](hf::Simulation& sim, hf::Map& map) {
    constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    constexpr double never = std::numeric_limits<double>::infinity();
    map.show({.name = "1", .from = "a", .to = "b", .until = never, .start = 0.25});
    map.show({.name = "2", .from = "a", .to = "b", .until = nan, .since = nan, .start = nan, .end = 7});
    map.show({.name = "3", .from = "a"});
    map.show({.name = "3", .from = "a", .to = "nowhere", .until = 2, .since = 1});
    map.show({.name = "4", .from = "nowhere"});
    map.show({.name = "5"});
    sim.run_until(3);
  };
  BOOST_CHECK_EQUAL(legs_in(map_page({}, odd)),
                    "0 1 a>b in 0 0.25-0.25; 0 2 a>b in 0 1-1; 0 3 at a; 1 3 gone; ");
}

BOOST_AUTO_TEST_CASE(the_layout_may_come_before_the_recording_and_in_any_order) {
  hf::Simulation sim;
  hf::Map{sim}.add_link("b", "a");
  hf::Map{sim}.add_place("a", 7, 7);
  hf::Recording recording{sim};
  hf::Map map{sim};
  map.add_link("a", "b");
  map.add_belt("b", "a");
  map.add_link("a", "nowhere");
  map.add_place("b", 3, -4);
  map.add_place("a", 1, 2);
  const Json data = data_in(hf::to_html(recording, "test")).at("map");
  BOOST_CHECK_EQUAL(data.at("places").dump(), R"([["a",1,2],["b",3,-4]])");
  BOOST_CHECK_EQUAL(data.at("links").dump() + data.at("belts").dump(), "[[1,0]][[1,0]]");
}

BOOST_AUTO_TEST_CASE(with_no_places_there_is_no_map) {
  const std::string page = testing::page_of({}, [](hf::Simulation& sim, hf::Recording&) {
    hf::Map{sim}.show({.name = "cart", .from = "a"});
    sim.run();
  });
  BOOST_CHECK(data_in(page).at("map").is_null());
}

BOOST_AUTO_TEST_CASE(resources_stand_where_they_are_put_or_at_their_name) {
  const std::string page = map_page({}, [](hf::Simulation& sim, hf::Map& map) {
    const testing::Lathe shop{sim, "b"};
    const testing::Crew workers{sim};
    hf::Resource gate{sim, "gate", 2, {.variable = true}};
    const hf::Resource spare{sim, "spare", 3};
    hf::Resource lock{sim, "lock", 1};
    lock.leave_out_of_report();
    map.put(workers.crew, "c");
    map.put(gate, "a", "b");
    sim.schedule(hf::at(3), [&] { gate.set_capacity(0); });
    sim.run_until(10);
    sim.shutdown();
  });
  BOOST_CHECK_EQUAL(site_in(page, "b"), "b: [0,0,1,0] [2,1,1,0] [4,1,1,1] [5,1,1,0]");
  BOOST_CHECK_EQUAL(site_in(page, "crew"), "c: [0,2,2,1] [4,1,2,0] [5,1,1,0,1,0] [7,1,2,0] [8,0,1,0,0,1]");
  BOOST_CHECK_EQUAL(site_in(page, "crew.Bo"), ": [5,0,null,0,1,0] [7,0,null,0] [8,0,null,0,0,1]");
  BOOST_CHECK_EQUAL(site_in(page, "gate"), "a on a link: [0,0,2,0] [3,0,0,0,0,2]");
  BOOST_CHECK_EQUAL(site_in(page, "spare"), ": [0,0,3,0]");
  BOOST_CHECK_EQUAL(site_in(page, "lock"), "");
}

BOOST_AUTO_TEST_CASE(a_window_starts_with_the_states_of_that_time) {
  const std::string page = map_page({.from = 4.5, .to = 6}, [](hf::Simulation& sim, hf::Map&) {
    const testing::Lathe shop{sim, "b"};
    sim.run();
    sim.shutdown();
  });
  BOOST_CHECK_EQUAL(site_in(page, "b"), "b: [0,1,1,1] [0.5,1,1,0]");
}

BOOST_AUTO_TEST_CASE(a_long_run_with_long_names_shows_its_start_and_says_so) {
  const std::string page = map_page({}, [](hf::Simulation& sim, hf::Map& map) {
    sim.spawn("driver", [&] {
      for (int trip = 0; trip < 4000; ++trip) {
        const std::string name = fmt::format("{}{}{:<<200}", trip, testing::hostile_name, "");
        map.show({.name = name, .from = "a", .to = "b", .until = sim.now() + 1});
        map.show({.name = name, .since = sim.now() + 1});
        hf::hold(1);
      }
    });
    sim.run();
  });
  const Json map = data_in(page).at("map");
  BOOST_CHECK_LT(page.size(), 5'000'000);
  BOOST_CHECK(map.at("to") > 500 && map.at("to") < 4000);
  BOOST_CHECK_GE(map.at("movers").size(), map.at("to").get<std::size_t>());
  BOOST_CHECK(text_at(map, map.at("movers")[0][0]).starts_with('0' + testing::hostile_as_utf8));
  BOOST_CHECK(mentions(page, {"It shows only 0 to "}));
}

BOOST_AUTO_TEST_CASE(a_crowd_is_cut_short_but_not_those_who_come_one_after_another) {
  const auto crowd = [](double stay) {
    return map_page({.from = 5999}, [stay](hf::Simulation& sim, hf::Map& map) {
      for (int i = 0; i < 6000; ++i) {
        sim.run_until(i);
        map.show({.name = std::to_string(i), .from = "a"});
        map.show({.name = std::to_string(i), .since = i + stay});
      }
    });
  };
  BOOST_CHECK_EQUAL(legs_in(crowd(1.5)), "0 5998 at a; 0 5999 at a; ");
  BOOST_CHECK(mentions(crowd(10'000), {"So many were on the map at once that not all are drawn."}));
}

BOOST_AUTO_TEST_SUITE_END()
