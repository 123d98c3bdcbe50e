#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "movement_support.hpp"

BOOST_AUTO_TEST_SUITE(routes)

namespace hf = holdfast;
using testing::refuses;
using namespace testing::moving;
using Links = std::vector<hf::Network::Link>;
using Names = std::vector<std::string>;

// Random links of whole lengths, so that many routes tie, and all distances by Floyd and Warshall's method.
struct RandomRoads {
  RandomRoads(std::size_t places, hf::Stream& draws) : far(places, Times(places, INFINITY)) {
    for (std::size_t turn = 0; turn < 2 * places; ++turn) {
      const std::size_t a = turn % places;
      const auto b =
          (a + 1 + static_cast<std::size_t>(draws.uniform(0, static_cast<double>(places - 1)))) % places;
      if (std::isfinite(far[a][b]) || std::isfinite(far[b][a])) continue;
      const bool one_way = draws.bernoulli(0.6);
      far[a][b] = std::ceil(draws.uniform(0, 3));
      if (!one_way) far[b][a] = far[a][b];
      links.push_back({std::to_string(a), std::to_string(b), far[a][b],
                       one_way ? hf::Traffic::one_way : hf::Traffic::two_way});
    }
    for (std::size_t via = 0; via < places; ++via) {
      far[via][via] = 0;
      for (Times& row : far) {
        for (std::size_t to = 0; to < places; ++to) row[to] = std::min(row[to], row[via] + far[via][to]);
      }
    }
  }

  // From each place, by the first link that is on a shortest route.
  Names route(std::size_t from, std::size_t to) const {
    Names places{std::to_string(from)};
    while (from != to) {
      for (const auto& link : links) {
        const bool back = link.to == places.back() && link.traffic == hf::Traffic::two_way;
        if (link.from != places.back() && !back) continue;
        const std::size_t next = std::stoul(back ? link.from : link.to);
        if (link.length + far[next][to] != far[from][to]) continue;
        places.push_back(std::to_string(from = next));
        break;
      }
    }
    return places;
  }

  Links links;
  std::vector<Times> far;
};

BOOST_AUTO_TEST_CASE(are_the_shortest_and_ties_go_by_the_order_of_the_links) {
  hf::Simulation sim;
  hf::Stream draws{sim, "roads"};
  int missing = 0;
  for (const std::size_t size : {4U, 7U, 12U, 12U, 12U, 120U}) {
    const RandomRoads roads{size, draws};
    const hf::Network network{sim, "roads", roads.links};
    for (int turn = 0; turn < 300; ++turn) {
      const auto from = static_cast<std::size_t>(draws.uniform(0, static_cast<double>(size)));
      const auto to = static_cast<std::size_t>(draws.uniform(0, static_cast<double>(size)));
      const auto distance = [&] { return network.distance(std::to_string(from), std::to_string(to)); };
      if (std::isinf(roads.far[from][to])) {
        BOOST_REQUIRE(refuses(distance, {"no route"}));
        ++missing;
        continue;
      }
      BOOST_REQUIRE_EQUAL(distance(), roads.far[from][to]);
      BOOST_REQUIRE(network.route(std::to_string(from), std::to_string(to)) == roads.route(from, to));
    }
  }
  BOOST_CHECK_GT(missing, 0);
}

BOOST_AUTO_TEST_CASE(the_vehicle_that_comes_is_the_nearest_free_one) {
  hf::Simulation sim;
  hf::Stream draws{sim, "roads"};
  const RandomRoads roads{100, draws};
  hf::Network network{sim, "roads", roads.links};
  hf::Fleet vans{network, "vans", {.speed = 1}};
  std::vector<std::size_t> stands;
  for (std::size_t place = 0; place < 100; place += 5) {
    vans.add(fmt::format("van {}", place), std::to_string(place));
    stands.push_back(place);
  }
  int calls = 0;
  sim.spawn("caller", [&] {
    for (std::size_t turn = 0; turn < 300; ++turn) {
      const std::size_t place = turn * 37 % 100;
      const auto nearest =
          std::ranges::min_element(stands, {}, [&](std::size_t at) { return roads.far[at][place]; });
      const double due = hf::now() + roads.far[*nearest][place];
      if (std::isinf(due)) continue;
      const hf::Trip trip = vans.acquire(std::to_string(place));
      BOOST_REQUIRE_EQUAL(trip.unit().number(), nearest - stands.begin() + 1);
      BOOST_REQUIRE_EQUAL(hf::now(), due);
      *nearest = place;
      ++calls;
    }
  });
  sim.run();
  BOOST_CHECK_GT(calls, 200);
}

// On a straight road the distance is the difference in x, also for vehicles that are between two places.
BOOST_AUTO_TEST_CASE(
    in_a_large_fleet_that_goes_home_no_vehicle_without_a_job_is_nearer_than_the_one_that_comes) {
  hf::Simulation sim;
  Links links;
  std::vector<hf::Network::Place> places{{"0", 0, 0}};
  for (int place = 1; place < 200; ++place) {
    places.push_back({std::to_string(place), 4.0 * place, 0});
    links.push_back({std::to_string(place - 1), std::to_string(place), 4});
  }
  hf::Network road{sim, "road", links, places};
  hf::Fleet vans{road, "vans", {.speed = 1, .go_home = true}};
  for (int van = 0; van < 30; ++van) vans.add(fmt::format("van {}", van), std::to_string(van * van % 200));
  hf::Stream draws{sim, "calls"};
  int turned_round = 0;
  sim.spawn("caller", [&] {
    for (int call = 0; call < 200; ++call) {
      const auto& place =
          places[static_cast<std::size_t>(call % 2 == 0 ? draws.uniform(0, 200) : (call - 1) * 7 % 200)];
      double nearest = INFINITY;
      for (int van = 1; van <= 30; ++van)
        nearest = std::min(nearest, std::abs(vans.position(vans.pool().unit(van)).x.value() - place.x));
      turned_round += std::fmod(nearest, 4) != 0 ? 1 : 0;
      const double due = hf::now() + nearest;
      hf::Trip trip = vans.acquire(place.name);
      BOOST_REQUIRE_CLOSE(hf::now(), due, 1e-9);
      trip.carry_to(std::to_string(call * 7 % 200));
      trip.release();
      hf::hold(0.5);
    }
  });
  sim.run();
  BOOST_CHECK_GT(turned_round, 50);
}

BOOST_AUTO_TEST_CASE(a_table_of_distances_is_not_searched_and_may_differ_by_direction) {
  hf::Simulation sim;
  const hf::Network shop{sim, "shop",
                         hf::Network::distances({"a", "b", "c"}, {{0, 1, 9}, {2, 0, 0}, {8, 1, 0}})};
  BOOST_CHECK(shop.distance("a", "c") == 9 && shop.distance("c", "a") == 8 && shop.distance("b", "c") == 0);
  BOOST_CHECK(shop.route("a", "c") == (Names{"a", "c"}));
  const hf::Network half{
      sim, "half", {{"a", "b", 1, hf::Traffic::direct}, {"b", "c", 2, hf::Traffic::direct}}};
  BOOST_CHECK_EQUAL(half.distance("c", "b"), 2);
  BOOST_CHECK(
      refuses([&] { half.distance("a", "c"); }, {R"(no route from "a" to "c")", "give that distance"}));
}

BOOST_AUTO_TEST_CASE(what_cannot_be_a_network_is_refused_with_its_cause) {
  hf::Simulation sim;
  const auto make = [&](const Links& links, const std::vector<hf::Network::Place>& places = {}) {
    return [&sim, links, places] { const hf::Network port{sim, "port", links, places}; };
  };
  BOOST_CHECK(refuses(make({}), {"port has no links"}));
  for (const double length : {0.0, -1.0, HUGE_VAL, std::nan("")})
    BOOST_CHECK(refuses(make({{"a", "b", length}}), {"port, link 1 (a-b)", "the length is"}));
  BOOST_CHECK(refuses(make({{"a", "a", 1}}), {"to itself"}));
  BOOST_CHECK(refuses(make({{"a", " ", 1}}), {"needs a name"}));
  BOOST_CHECK(refuses(make({{"a", "b", 1}, {"b", "a", 2}}), {"link 2", "given twice"}));
  BOOST_CHECK(refuses(make({{"Quay 1", "b", 1}, {"b", "quay1", 2}}), {R"("Quay 1" and "quay1")"}));
  for (const char* slip : {"S\u00dcD", "Su\u0308d", "S\u00fcd.", "\uff33\u00fcd", "S\u00fc\u00a0d"})
    BOOST_CHECK(refuses(make({{"S\u00fcd", "b", 1}, {"b", slip, 2}}), {"spell both alike"}));
  BOOST_CHECK_NO_THROW(make({{"1 11", "11 1", 1}, {"\u00c4", "\u00c5", 1}, {"1.1", "11", 1}})());
  BOOST_CHECK(refuses(make({{.from = "a", .to = "b", .length = 1, .capacity = 0}}), {"capacity is 0"}));
  BOOST_CHECK(refuses(make({{.from = "a", .to = "b", .length = 1, .speed = 0}}), {"speed is 0"}));
  BOOST_CHECK(refuses(make({{"a", "b", 1}, {"b", "c", 1, hf::Traffic::direct}}), {"not both"}));
  BOOST_CHECK(
      refuses(make({{"a", "b", 1, {}, {}, {}, "x"}, {"b", "c", 1, {}, {}, {}, "x"}}), {R"(called "x")"}));
  BOOST_CHECK(refuses(make({{"a", "b", 1}}, {{"a", 0, 0}}), {R"("b", which is not among the places)"}));
  BOOST_CHECK(refuses(make({{"a", "b", 1}}, {{"a", 0, 0}, {"a", 1, 1}}), {"place 2", "twice"}));
  BOOST_CHECK(refuses([] { hf::Network::distances({"a", "b"}, {{0, 1}}); }, {"1 rows for 2 places"}));
  BOOST_CHECK(refuses([] { hf::Network::distances({"a", "b"}, {{0, 1}, {0, 1}}); }, {R"(from "b")"}));
}

// a - b - c, with a speed limit on the second link.
struct Road {
  hf::Simulation sim;
  hf::Network road{
      sim,
      "road",
      {{"a", "b", 8}, {.from = "b", .to = "c", .length = 4, .speed = 1}, {"c", "d", 4, hf::Traffic::one_way}},
      {{"a", 0, 0}, {"b", 8, 4}, {"c", 8, 8}, {"d", 0, 8}}};
  hf::Traveler car{road, "a", 2};
};

BOOST_FIXTURE_TEST_CASE(a_traveler_goes_at_the_lower_speed_and_can_be_seen_on_the_way, Road) {
  sim.spawn("driver", [&]() -> hf::Story {
    co_await hf::rest(1);
    car.travel_to("c");
    car.travel_to("c");
  });
  sim.run_until(2);
  BOOST_CHECK_EQUAL(text_of(car.position()), "a>b 0.25");
  BOOST_CHECK(car.position().x == 2 && car.position().y == 1);
  sim.run_until(5);
  BOOST_CHECK_EQUAL(text_of(car.position()), "b");
  sim.run_until(8);
  BOOST_CHECK_EQUAL(text_of(car.position()), "b>c 0.75");
  sim.run();
  BOOST_CHECK(sim.now() == 9 && text_of(car.position()) == "c");
}

BOOST_FIXTURE_TEST_CASE(one_that_is_interrupted_stands_and_then_goes_on_or_turns_round, Road) {
  Times times;
  const auto driver = sim.spawn("driver", [&] {
    for (const char* goal : {"c", "a", "c", "c", "d", "c"}) {
      try {
        car.travel_to(goal);
        times.push_back(hf::now());
      } catch (const hf::Interrupted& interrupt) {
        times.push_back(-interrupt.time_left());
      }
    }
  });
  for (const double time : {1.0, 6.0, 11.0}) sim.schedule(hf::at(time), [&] { hf::interrupt(driver); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {R"(no route from "d" to "c")", "one-way"}));
  BOOST_CHECK(times == (Times{-7, 2, -4, 10, -1}));
  BOOST_CHECK_EQUAL(text_of(car.position()), "c>d 0.5");
}

BOOST_FIXTURE_TEST_CASE(an_arrival_at_the_very_deadline_wins_and_a_deadline_comes_last, Road) {
  std::string order;
  sim.spawn("driver", [&] {
    BOOST_CHECK(car.travel_to("b", hf::within(4)) == hf::Verdict::granted);
    BOOST_CHECK(car.travel_to("c", hf::within(0)) == hf::Verdict::expired);
    BOOST_CHECK(car.travel_to("c", hf::within(1)) == hf::Verdict::expired);
    order += "driver";
  });
  sim.spawn({.name = "other", .priority = -1}, [&] {
    hf::hold(5);
    order += "other ";
  });
  sim.run();
  BOOST_CHECK_EQUAL(order, "other driver");
  BOOST_CHECK(sim.now() == 5 && text_of(car.position()) == "b>c 0.25");
}

BOOST_FIXTURE_TEST_CASE(misuse_of_a_traveler_is_refused, Road) {
  BOOST_CHECK(refuses([&] { car.travel_to("b"); }, {"only a process"}));
  BOOST_CHECK(refuses([&] { car.set_speed(0); }, {"speed is 0"}));
  BOOST_CHECK(refuses([&] { const hf::Traveler lost{road, "B "}; }, {R"(no place "B "; write "b")"}));
  sim.spawn("first", [&] { car.travel_to("b"); });
  sim.spawn("second", [&] {
    BOOST_CHECK(refuses([&] { car.travel_to("c"); }, {"first is already under way"}));
    hf::Traveler barge{road, "b"};
    BOOST_CHECK(refuses([&] { barge.travel_to("d"); }, {"link c-d", "speed"}));
    BOOST_CHECK(refuses([&] { static_cast<void>(barge.travel_to("c", hf::within(-1))); }, {"-1"}));
    barge.travel_to("c");
  });
  sim.run();
  BOOST_CHECK_EQUAL(sim.now(), 4);
}

BOOST_AUTO_TEST_SUITE_END()
