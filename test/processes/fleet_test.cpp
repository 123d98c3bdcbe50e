#include <array>
#include <deque>
#include <memory>
#include <utility>

#include "fleet_support.hpp"

BOOST_AUTO_TEST_SUITE(fleets)

namespace hf = holdfast;
using testing::refuses;
using namespace testing::moving;

// The test and repair shop with carriers, from Rossetti's "Simulation Modeling using the Kotlin Simulation
// Library".
struct RepairShop {
  struct Test {
    std::size_t station;
    double mean;
    double deviation;
  };
  struct Plan {
    std::vector<Test> tests;
    std::array<double, 3> repair;
  };

  explicit RepairShop(std::uint64_t seed) : sim{seed} {
    for (const char* name : {"1", "2", "3"}) stations.emplace_back(sim, name, 1);
    hf::spawn_arrivals(sim, "parts", hf::Distribution::exponential(hf::mean(20)),
                       [this] { sim.spawn("part", [this] { part(); }); });
    sim.run_until(249'600);
  }

  void part() {
    const double came = sim.now();
    const double which = draws.uniform(0, 1);
    const Plan& plan = plans[which < 0.25 ? 0 : which < 0.375 ? 1 : which < 0.75 ? 2 : 3];
    diagnosis.use(draws.exponential(hf::mean(30)));
    std::string place = "diagnosis";
    for (const Test& test : plan.tests) {
      hf::Resource& station = stations[test.station - 1];
      carriers.carry(std::exchange(place, station.name()), station.name());
      station.use(draws.lognormal(hf::mean(test.mean), hf::sd(test.deviation)));
    }
    carriers.carry(place, "repair");
    repair.use(draws.triangular(plan.repair[0], hf::mode(plan.repair[1]), plan.repair[2]));
    stay.add(sim.now() - came);
    in_time.add(sim.now() - came <= 480 ? 1 : 0);
  }

  std::vector<Plan> plans{{{{2, 20, 4.1}, {3, 12, 4.2}, {2, 18, 4.3}, {1, 16, 4}}, {30, 60, 80}},
                          {{{3, 12, 4}, {1, 15, 4}}, {45, 55, 70}},
                          {{{1, 18, 4.2}, {3, 14, 4.4}, {1, 12, 4.3}}, {30, 40, 60}},
                          {{{2, 24, 4}, {3, 30, 4}}, {35, 65, 75}}};
  hf::Simulation sim;
  hf::Stream draws{sim, "work"};
  hf::Resource diagnosis{sim, "diagnosis", 2};
  hf::Resource repair{sim, "repair", 3};
  std::deque<hf::Resource> stations;
  hf::Network floor{sim, "floor",
                    hf::Network::distances({"diagnosis", "1", "2", "3", "repair"}, {{0, 40, 70, 90, 100},
                                                                                    {43, 0, 10, 60, 80},
                                                                                    {70, 15, 0, 65, 20},
                                                                                    {90, 80, 60, 0, 25},
                                                                                    {110, 85, 25, 30, 0}})};
  hf::Fleet carriers{floor,
                     "carriers",
                     {.vehicles = 3,
                      .home = "diagnosis",
                      .speed = hf::Distribution::triangular(22.86, hf::mode(45.72), 52.5)}};
  hf::Summary stay;
  hf::Summary in_time;
};

BOOST_AUTO_TEST_CASE(the_carriers_of_the_repair_shop_give_the_published_figures) {
  hf::Summary stay;
  hf::Summary in_time;
  std::array<hf::Summary, 3> busy;
  std::array<hf::Summary, 3> empty;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const RepairShop shop{seed};
    stay.add(shop.stay.mean().value());
    in_time.add(shop.in_time.mean().value());
    for (std::size_t index = 0; index < 3; ++index) {
      const hf::Unit& carrier = shop.carriers.pool().unit(static_cast<int>(index) + 1);
      busy[index].add(carrier.utilization().value());
      empty[index].add(carrier.time_share("empty").value());
    }
  }
  const std::array published_busy{0.224, 0.158, 0.085};
  const std::array published_empty{0.076, 0.054, 0.029};
  BOOST_CHECK_SMALL(stay.mean().value() - 353.5, 6.0);
  BOOST_CHECK_SMALL(in_time.mean().value() - 0.811, 0.015);
  for (std::size_t index = 0; index < 3; ++index) {
    BOOST_CHECK_SMALL(busy[index].mean().value() - published_busy[index], 0.002);
    BOOST_CHECK_SMALL(empty[index].mean().value() - published_empty[index], 0.002);
  }
}

BOOST_AUTO_TEST_CASE(a_vehicle_drives_empty_to_the_load_and_reports_its_times_and_distances) {
  Line line{{.vehicles = 1, .home = "a", .speed = 1, .loading = 2, .unloading = 1}};
  line.load(0, "b", "d");
  line.load(3, "c", "b");
  BOOST_CHECK(line.played() == (Times{33, 56}));
  BOOST_CHECK_EQUAL(line.where(), "b");
  BOOST_CHECK(line.time_in("empty") == 20 && line.time_in("loaded") == 30);
  BOOST_CHECK(line.time_in("working") == 6 && line.time_in("idle") == 144);
  BOOST_CHECK(figure_of(line.sim, "vans.distance.empty") == 20 &&
              figure_of(line.sim, "vans.distance.loaded") == 30);
  BOOST_CHECK(figure_of(line.sim, "vans.wait") == 15 && figure_of(line.sim, "vans.pickup") == 25);
}

BOOST_FIXTURE_TEST_CASE(distances_count_from_the_warm_up_to_now_also_in_the_middle_of_a_link, Line) {
  load(0, "b", "d");
  sim.run_until(4);
  sim.reset_statistics();
  sim.run_until(13);
  BOOST_CHECK_CLOSE(vans.empty_distance(), 6, 1e-9);
  BOOST_CHECK_CLOSE(vans.loaded_distance(), 3, 1e-9);
}

BOOST_FIXTURE_TEST_CASE(skills_and_a_rule_of_the_model_choose_another_than_the_nearest, Line) {
  vans.add("big", "d", {.skills = {"heavy"}, .speed = 2});
  load(0, "a", "b", INFINITY, {.skills = {"heavy"}});
  load(30, "b", "c");
  load(50, "b", "a", INFINITY, {.cost = [&](const hf::Unit& each) { return -vans.distance(each, "b"); }});
  BOOST_CHECK(played() == (Times{20, 35, 70}));
  BOOST_CHECK(where(1) == "a" && where(2) == "c");
}

BOOST_AUTO_TEST_CASE(a_vehicle_on_its_way_home_takes_a_call_if_it_is_the_nearest) {
  Line line{{.vehicles = 2, .home = "a", .speed = 1, .go_home = true}};
  line.load(0, "a", "d");
  line.load(34, "d", "c");
  line.load(50, "a", "b");
  line.sim.run_until(55);
  BOOST_CHECK(line.where(1) == "c>b 0.7" && line.where(2) == "a>b 0.5");
  BOOST_CHECK(line.played() == (Times{30, 48, 60}));
  BOOST_CHECK(line.where(1) == "a" && line.where(2) == "a");
  BOOST_CHECK(line.time_in("empty") == 38 && line.time_in("loaded") == 50);
  BOOST_CHECK_EQUAL(line.vans.pool().queue().entries, 3U);
  BOOST_CHECK_EQUAL(line.sim.live_count(), 1U);
}

BOOST_AUTO_TEST_CASE(of_vehicles_that_come_on_duty_together_a_waiting_call_gets_the_nearest) {
  for (const int at_a : {1, 20}) {
    Line line{{.vehicles = at_a, .home = "a", .speed = 1}};
    line.vans.add("far", "b");
    line.vans.add("near", "c");
    for (int number = 1; number <= at_a + 2; ++number) hf::spawn_shifts(line.van(number), {{5, 0}, {500, 1}});
    line.load(0, "d", "d");
    line.load(0, "d", "d");
    BOOST_CHECK(line.played() == (Times{15, 25}));
  }
}

BOOST_AUTO_TEST_CASE(a_call_that_waits_goes_before_the_way_home) {
  Line line{{.vehicles = 1, .home = "a", .speed = 1, .go_home = true}};
  line.load(0, "a", "c");
  line.load(1, "c", "d", INFINITY, {.priority = -5});
  line.load(30, "d", "c");
  BOOST_CHECK(line.played() == (Times{20, 30, 40}));
  BOOST_CHECK_EQUAL(line.vans.empty_distance(), 20);
}

BOOST_FIXTURE_TEST_CASE(a_trip_keeps_its_vehicle_over_several_steps_and_from_one_process_to_the_next, Line) {
  sim.spawn("crane", [&]() -> hf::Story {
    hf::Trip trip = vans.acquire("b");
    co_await hf::rest(5);
    sim.spawn("box", [trip = std::move(trip)]() mutable {
      trip.carry_to("c");
      trip.drive_to("d");
      trip.carry_to("c");
    });
  });
  load(1, "c", "b");
  BOOST_CHECK(played() == (Times{55}));
  BOOST_CHECK(time_in("working") == 5 && vans.loaded_distance() == 30 && vans.empty_distance() == 20);
  BOOST_CHECK(sim.warnings().empty());
}

BOOST_FIXTURE_TEST_CASE(a_trip_that_outlives_its_process_ends_with_it_unless_it_was_handed_on, Line) {
  struct Porter : hf::Process {
    explicit Porter(hf::Fleet& of) : fleet{of} {}
    void body() override { trip = fleet.acquire("b"); }
    hf::Fleet& fleet;
    hf::Trip trip;
  };
  const auto porter = sim.spawn<Porter>(vans);
  hf::Trip kept;
  sim.spawn("keeper", [&] {
    kept = vans.acquire("c");
    kept.hand_to(nullptr);
  });
  load(1, "c", "d");
  sim.schedule(hf::at(50), [&] { kept.release(); });
  BOOST_CHECK(played() == (Times{60}));
  BOOST_CHECK(refuses([&] { porter->trip.unit(); }, {"no vehicle", "hand_to"}));
}

BOOST_FIXTURE_TEST_CASE(a_circle_through_a_vehicle_is_a_deadlock, Line) {
  hf::Resource crane{sim, "crane", 1};
  sim.spawn("import", [&] {
    const hf::Trip trip = vans.acquire("b");
    crane.use(1);
  });
  sim.spawn("export", [&] {
    const hf::Claim hook = crane.acquire();
    vans.carry("b", "a");
  });
  const hf::Outcome outcome = sim.run();
  BOOST_CHECK(outcome.reason == hf::Reason::deadlock);
  BOOST_CHECK(testing::mentions(outcome.explanation(), {"import holds 1 of vans.1", "waits for 1 of vans"}));
}

struct Onlooker : hf::Observer {
  void observe(const hf::Happening& happening) override {
    if (happening.action == hf::Action::note) notes += std::string{happening.text} + '\n';
    if (happening.action != hf::Action::moves) return;
    const hf::Motion& motion = *happening.motion;
    const std::string way =
        fmt::format(">{} {}-{} until {}", motion.to, motion.start, motion.end, motion.until);
    motions.push_back(fmt::format("{}: {} {}{} {}", happening.time, motion.name, motion.from,
                                  motion.to.empty() ? "" : way, motion.load));
  }

  std::string notes;
  std::vector<std::string> motions;
};

BOOST_FIXTURE_TEST_CASE(observers_are_told_of_each_drive_and_of_a_stop_on_the_way, Line) {
  Onlooker onlooker;
  sim.attach(onlooker);
  load(0, "b", "c", 15);
  played();
  const std::vector<std::string> expected{"0: vans.1 a ",
                                          "0: vans.1 a>b 0-1 until 10 ",
                                          "10: vans.1 b load",
                                          "10: vans.1 b>c 0-1 until 20 load",
                                          "15: vans.1 b>c 0.5-0.5 until 0 load",
                                          "15: vans.1 b>c 0.5-0.5 until 0 "};
  BOOST_TEST(onlooker.motions == expected, boost::test_tools::per_element());
  BOOST_CHECK(testing::mentions(onlooker.notes,
                                {"vans.1 leaves a for b: 10 to go", "vans.1 arrives at b", "enters b-c"}));
}

BOOST_FIXTURE_TEST_CASE(misuse_of_a_fleet_is_refused, Line) {
  const auto make = [&](const hf::FleetOptions& options) {
    return [this, options] { const hf::Fleet cars{road, "cars", options}; };
  };
  BOOST_CHECK(refuses(make({.vehicles = 1}), {"cars", "home"}));
  BOOST_CHECK(refuses(make({.vehicles = -1}), {"number of vehicles is -1"}));
  BOOST_CHECK(refuses(make({.vehicles = 1, .home = "z"}), {R"(no place "z")"}));
  BOOST_CHECK(refuses(make({.speed = 0}), {"speed is 0"}));
  BOOST_CHECK(refuses(make({.loading = -1}), {"to load is -1"}));
  BOOST_CHECK(refuses([&] { vans.carry("a", "b"); }, {"only a process"}));
  sim.spawn("load", [&] {
    BOOST_CHECK(refuses([&] { vans.carry("b", "z"); }, {R"(no place "z")"}));
    BOOST_CHECK(refuses([&] { vans.carry("a", "b", {.preempt = true}); }, {".preempt"}));
    BOOST_CHECK(refuses([&] { hf::Trip{}.carry_to("b"); }, {"no vehicle"}));
    BOOST_CHECK(refuses([&] { vans.carry("a", "b", {.cost = [](const hf::Unit&) { return NAN; }}); },
                        {"not a number"}));
    BOOST_CHECK(refuses([&] { vans.carry("a", "b", {.skills = {"flying"}}); }, {"flying"}));
    const hf::Trip trip = vans.acquire("a");
    vans.pool().add("stray");
    BOOST_CHECK(refuses([&] { vans.carry("a", "b"); }, {"vans.stray is no vehicle"}));
  });
  played();
  BOOST_CHECK_EQUAL(vans.empty_distance(), 0);
}

BOOST_AUTO_TEST_SUITE_END()
