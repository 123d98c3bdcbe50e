#include <deque>
#include <holdfast/io/watch/page.hpp>
#include <holdfast/processes.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "../support/check.hpp"
#include "models.hpp"

BOOST_AUTO_TEST_SUITE(flow)

namespace hf = holdfast;
using Json = nlohmann::json;
using testing::mentions;

/// A simulation, and the flow diagram of its page.
struct Watched {
  void draw() {
    const std::string page = hf::to_html(recording, "test", "hours");
    std::istringstream rest{page.substr(page.find(R"({"nodes":)"))};
    rest >> data;
  }
  void run() {
    sim.run();
    draw();
  }

  std::string name_of(const Json& index) const {
    return index.is_null() ? "none"
                           : data.at("nodes").at(index.get<std::size_t>()).at("name").get<std::string>();
  }
  std::string bottleneck() const { return name_of(data.at("bottleneck")); }
  std::map<std::string, int> counts() const {
    std::map<std::string, int> all;
    for (const Json& arrow : data.at("arrows"))
      all[name_of(arrow.at("from")) + '>' + name_of(arrow.at("to"))] += arrow.at("count").get<int>();
    return all;
  }
  /// As "a>b 2, b>c 1", in the order of the alphabet.
  std::string arrows() const {
    std::string text;
    for (const auto& [ends, count] : counts())
      text += fmt::format("{}{} {}", text.empty() ? "" : ", ", ends, count);
    return text;
  }
  Json node(const std::string& name) const {
    for (const Json& one : data.at("nodes")) {
      if (one.at("name") == name) return one;
    }
    return {};
  }
  double figure(const std::string& name, const char* key) const { return node(name).at(key).get<double>(); }

  /// Processes "job 1" and so on, at these times.
  template <class Body>
  void jobs(std::initializer_list<double> times, Body body) {
    for (const double time : times) {
      sim.spawn(fmt::format("job {}", ++made), [=] {
        hf::hold(time);
        body();
      });
    }
  }

  hf::Simulation sim;
  hf::Recording recording{sim};
  Json data;
  int made = 0;
};

BOOST_FIXTURE_TEST_CASE(one_queue_has_its_volumes_its_wait_and_its_utilization, Watched) {
  const testing::Lathe shop{sim};
  run();
  BOOST_TEST(arrows() == "Part>lathe 4, lathe>Done 4");
  BOOST_TEST(figure("lathe", "wait") == 0.25);
  BOOST_TEST(figure("lathe", "utilization") == 0.8);
  BOOST_TEST(bottleneck() == "lathe");
}

BOOST_FIXTURE_TEST_CASE(no_bottleneck_is_marked_if_nobody_waits, Watched) {
  hf::Resource desk{sim, "desk", 1};
  jobs({0, 3}, [&] { desk.use(2); });
  run();
  BOOST_TEST(arrows() == "desk>Done 2, job>desk 2");
  BOOST_TEST(bottleneck() == "none");
}

BOOST_FIXTURE_TEST_CASE(only_what_follows_the_warmup_counts, Watched) {
  const testing::Lathe shop{sim};
  sim.run_until(6);
  sim.reset_statistics();
  run();
  BOOST_TEST(arrows() == "Part>lathe 2, lathe>Done 3");
  BOOST_TEST(figure("lathe", "wait") == 0);
  BOOST_TEST(figure("lathe", "utilization") == 8.0 / 9, boost::test_tools::tolerance(1e-9));
}

BOOST_FIXTURE_TEST_CASE(those_who_balk_renege_or_are_refused_have_their_own_exits, Watched) {
  hf::Resource desk{sim, "desk", 1, {.queue_limit = 1}};
  // The first is served, the second gives up at 4, the third balks, and the fourth is served at 10.
  jobs({0, 1, 2, 8}, [&] { (void)desk.use({.duration = 10}, hf::within(3)); });
  jobs({11}, [&] { (void)desk.try_acquire(); });
  run();
  BOOST_TEST(arrows() == "desk>Done 2, desk>Gave up 1, desk>Turned away 2, job>desk 5");
  BOOST_TEST(figure("desk", "wait") == 1);
}

BOOST_FIXTURE_TEST_CASE(one_who_gives_up_and_is_served_elsewhere_is_not_lost, Watched) {
  hf::Resource near{sim, "near", 1};
  hf::Resource far{sim, "far", 1};
  jobs({0, 1}, [&] {
    if (near.use({.duration = 5}, hf::within(1)) != hf::Verdict::granted) far.use(1);
  });
  run();
  BOOST_TEST(arrows() == "far>Done 1, job>near 2, near>Done 1, near>far 1");
}

BOOST_FIXTURE_TEST_CASE(a_claim_that_is_resumed_or_released_in_part_is_one_visit, Watched) {
  hf::Resource cranes{sim, "cranes", 2};
  jobs({0}, [&] { cranes.use({.duration = 5, .units = 2}); });
  jobs({1}, [&] { cranes.use({.duration = 1, .units = 2, .preempt = true, .priority = 1}); });
  jobs({10}, [&] {
    auto claim = cranes.acquire(2);
    claim.release_part(1);
  });
  run();
  BOOST_TEST(arrows() == "cranes>Done 3, job>cranes 3");
}

BOOST_FIXTURE_TEST_CASE(a_ship_holds_its_berth_through_the_tide_and_two_tows, Watched) {
  // Low water is from 1 to 5. The first ship docks before it, and the second waits from 3.
  const auto tide = hf::spawn_cycle(sim, "high water", {.on = 9, .off = 4, .first_change = 1});
  hf::Port port{sim, {.berths = 2, .tugs = 3, .docking_tugs = 2, .docking_time = 2, .tide = tide}};
  for (const double time : {0.0, 3.0}) activate(sim.create<hf::Ship>(port, 10.0), hf::at(time));
  sim.run_until(50);
  draw();
  BOOST_TEST(arrows() ==
             "Ship>berths 2, Waiting for tugs and the tide>tugs 1, berths>Waiting for tugs and the tide 1, "
             "berths>tugs 1, tugs>Done 2, tugs>tugs 2");
  BOOST_TEST(node("tugs").at("holding") == "berths");
  BOOST_TEST(figure("Waiting for tugs and the tide", "wait") == 2);
  BOOST_TEST(bottleneck() == "Waiting for tugs and the tide");
}

BOOST_FIXTURE_TEST_CASE(sources_shifts_and_breakdowns_are_no_entities, Watched) {
  hf::Resource lathe{sim, "lathe", 1};
  hf::Resource fitters{sim, "fitters", 1, {.variable = true}};
  const auto always = [](double value) { return hf::Distribution::constant(value); };
  hf::spawn_shifts(fitters, {{8, 1}, {4, 0}});
  hf::spawn_breakdowns(lathe,
                       {.time_to_failure = always(7), .time_to_repair = always(1), .repairers = &fitters});
  hf::spawn_arrivals(sim, "door", always(10), {.first = 0},
                     [&] { sim.spawn("part", [&] { lathe.use(1); }); });
  sim.spawn({.name = "inspector", .priority = hf::top_priority}, [&] { fitters.use(1); });
  sim.run_until(99);
  draw();
  BOOST_TEST(arrows() == "lathe>Done 10, part>lathe 10");
}

BOOST_FIXTURE_TEST_CASE(items_are_followed_through_stores_to_the_slowest_worker, Watched) {
  hf::Store<int> raw{sim, "raw", 2};
  hf::Store<int> cut{sim, "cut", 2};
  sim.spawn("saw", [&] {
    for (int i = 0; i < 20; ++i) raw.put(i);
  });
  sim.spawn("press 1", [&] {
    for (;;) {
      const int part = raw.get();
      hf::hold(1);
      cut.put(part);
    }
  });
  sim.spawn("press 2", [&] {
    for (;;) {
      (void)cut.get();
      hf::hold(3);
    }
  });
  run();
  BOOST_TEST(arrows() == "cut>press 2 20, press 1>cut 20, press 2>Done 20, raw>press 1 20, saw>raw 20");
  BOOST_TEST(figure("press 1", "utilization") == 20.0 / 61, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(figure("press 2", "utilization") == 60.0 / 61, boost::test_tools::tolerance(1e-9));
  BOOST_TEST(bottleneck() == "press 2");
}

BOOST_FIXTURE_TEST_CASE(customers_come_to_a_stock_that_events_fill, Watched) {
  hf::Level stock{sim, "stock", {.initial = 1}};
  sim.schedule(hf::delay(5), [&] { stock.put(1); });
  jobs({0, 1, 4}, [&] { (void)stock.get(1, hf::within(2)); });
  run();
  BOOST_TEST(arrows() == "Events>stock 1, job>stock 3, stock>Done 2, stock>Gave up 1");
  BOOST_TEST(bottleneck() == "stock");
}

BOOST_FIXTURE_TEST_CASE(a_pool_is_one_stop, Watched) {
  hf::Pool crew{sim, "crew"};
  crew.add("Ann");
  crew.add("Bo");
  jobs({0, 0, 0}, [&] { crew.use(3); });
  sim.spawn("crew.Bo going home", [&] {
    hf::hold(10);
    crew.unit(2).use(1);
  });
  run();
  BOOST_TEST(arrows() == "crew>Done 3, job>crew 3");
  BOOST_TEST(figure("crew", "wait") == 1);
}

BOOST_FIXTURE_TEST_CASE(a_resource_that_is_left_out_of_the_report_shows_only_its_waits, Watched) {
  hf::Resource lock{sim, "lock", 1};
  lock.leave_out_of_report();
  jobs({0, 1}, [&] { lock.use(3); });
  run();
  BOOST_TEST(arrows() == "Waiting for lock>Done 1, job>Done 1, job>Waiting for lock 1");
  BOOST_TEST(bottleneck() == "none");
}

BOOST_FIXTURE_TEST_CASE(a_wait_that_is_work_is_no_bottleneck_and_a_controller_is_not_in_its_mean, Watched) {
  const auto await_storm = [](double time) {
    (void)hf::wait_until(hf::described("wind 9", [] { return false; }), hf::within(time));
  };
  jobs({0, 1}, [&] { await_storm(3); });
  sim.spawn("lookout", [&] { await_storm(100); });
  run();
  BOOST_TEST(arrows() == "Waiting for wind 9>Time was up 2, job>Waiting for wind 9 2");
  BOOST_TEST(figure("Waiting for wind 9", "wait") == 3);
  BOOST_TEST(bottleneck() == "none");
}

// Jobs come at a rate of 1 to a. A quarter go from b back to a, and the rest on to c. So a and b see 4/3 and
// c sees 1, and their utilizations are 0.4, 0.6 and 0.3. Each is M/M/1, and waits rho / (1 - rho) services.
BOOST_FIXTURE_TEST_CASE(a_jackson_network_agrees_with_theory_and_loses_nobody, Watched) {
  hf::Resource a{sim, "a", 1};
  hf::Resource b{sim, "b", 1};
  hf::Resource c{sim, "c", 1};
  hf::Stream chance{sim, "chance"};
  const auto job = [&] {
    do {
      a.use(chance.exponential(hf::mean(0.3)));
      b.use(chance.exponential(hf::mean(0.45)));
    } while (chance.bernoulli(0.25));
    c.use(chance.exponential(hf::mean(0.3)));
  };
  hf::spawn_arrivals(sim, "door", hf::Distribution::exponential(hf::rate(1)), {.until = 4000},
                     [&] { sim.spawn("job", job); });
  run();
  const auto near = boost::test_tools::tolerance(0.1);
  BOOST_TEST(counts().size() == 5U);
  BOOST_TEST(counts().at("a>b") / 4000.0 == 4.0 / 3, near);
  BOOST_TEST(counts().at("b>a") / 4000.0 == 1.0 / 3, near);
  BOOST_TEST(counts().at("job>a") == counts().at("c>Done"));
  for (const hf::Resource* one : {&a, &b, &c}) {
    BOOST_TEST(figure(one->name(), "came") == figure(one->name(), "went"));
    BOOST_TEST(figure(one->name(), "came") == static_cast<double>(one->queue().entries));
  }
  BOOST_TEST(figure("b", "utilization") == 0.6, near);
  BOOST_TEST(figure("b", "wait") == 0.675, boost::test_tools::tolerance(0.25));
  BOOST_TEST(bottleneck() == "b");
}

// A batch queues at the first of a line, but it is the slowest that limits the throughput.
BOOST_FIXTURE_TEST_CASE(the_bottleneck_is_the_busiest_and_not_the_longest_queue, Watched) {
  hf::Resource first{sim, "first", 1};
  hf::Resource slow{sim, "slow", 1};
  jobs({0, 0, 0, 0, 0}, [&] {
    first.use(3);
    slow.use(4);
  });
  run();
  BOOST_TEST(bottleneck() == "slow");
  BOOST_TEST(name_of(data.at("longestQueue")) == "first");
}

BOOST_FIXTURE_TEST_CASE(many_resources_share_a_box_but_the_bottleneck_keeps_its_own, Watched) {
  std::deque<hf::Resource> desks;
  for (int i = 0; i < 500; ++i) {
    hf::Resource* desk = &desks.emplace_back(sim, fmt::format("desk {}", i), 1);
    if (i == 499) jobs({0, 0}, [desk] { desk->use(1); });
    if (i != 499) jobs({0, 2, 4}, [desk] { desk->use(1); });
  }
  run();
  BOOST_TEST(data.at("nodes").size() == 23U);
  BOOST_TEST(bottleneck() == "desk 499");
  BOOST_TEST(counts().at("job>All others") == 480 * 3);
  BOOST_TEST(mentions(data.at("notes").dump(), {"480 share"}));
}

BOOST_AUTO_TEST_SUITE_END()
