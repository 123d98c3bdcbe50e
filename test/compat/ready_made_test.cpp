#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(ready_made, released::Model)

BOOST_AUTO_TEST_CASE(arrivals_follow_their_options) {
  const hf::ArrivalOptions options{
      .first = 1, .until = 9, .limit = 3, .batch = hf::Distribution::constant(2), .priority = 1};
  hf::spawn_arrivals(sim, "pairs", 2, options, saying("pair"));
  hf::spawn_arrivals(sim, "called", [] { return 4.0; }, {.until = 9}, saying("call"));
  const hf::Ref<> drawn = hf::spawn_arrivals(sim, "drawn", hf::Distribution::constant(7), saying("draw"));
  sim.run_until(10);
  BOOST_CHECK(log == "pair@1 pair@1 pair@3 call@4 draw@7 call@8" && !drawn->terminated());

  const hf::Timing fixed = 3;
  hf::Stream stream{sim, "timing"};
  BOOST_CHECK(fixed.draw(stream) == 3 && hf::Timing{hf::Distribution::uniform(1, 3)}.mean() == 2);
}

BOOST_AUTO_TEST_CASE(arrivals_come_only_while_the_rate_is_above_zero) {
  int count = 0;
  const auto arrive = [&] { count += sim.now() >= 1 ? 1 : 1000; };
  const hf::RateCurve curve{[](double time) { return time < 1 ? 0.0 : 100.0; }, 100};
  BOOST_CHECK_EQUAL(curve.rate_at(1), curve.highest);
  hf::spawn_arrivals(sim, "curve", curve, arrive);
  hf::spawn_arrivals(sim, "steps", hf::RateSchedule{{hf::RatePeriod{.duration = 1, .rate = 0}, {1, 100}}},
                     arrive);
  sim.run_until(2);
  BOOST_CHECK(near(count, 200, 4 * std::sqrt(200)));
}

BOOST_AUTO_TEST_CASE(a_table_is_replayed) {
  auto rows = hf::read_arrivals(hf::Table::from_text("came,took\n5,1\n2,3\n"), "came", "took");
  rows.push_back(hf::Arrival{.time = 6, .service = 4});
  hf::spawn_replay(sim, "calls", rows, [&](const hf::Arrival& row) { say(fmt::format("{}", row.service)); });
  sim.run();
  BOOST_CHECK_EQUAL(log, "3@2 1@5 4@6");
}

BOOST_AUTO_TEST_CASE(machines_fail_and_are_repaired) {
  hf::Resource looms{sim, "looms", 3};
  hf::Resource fitter{sim, "fitter", 1};
  const hf::BreakdownOptions options{.time_to_failure = 3,
                                     .time_to_repair = hf::Distribution::constant(1),
                                     .units = 2,
                                     .together = true,
                                     .excess = hf::Excess::finish,
                                     .repairers = &fitter,
                                     .priority = 1,
                                     .preempt = true};
  const hf::Ref<hf::Breakdowns> cuts = hf::spawn_breakdowns(looms, "power", options);
  const auto wear = hf::spawn_breakdowns(looms, {.time_to_failure = 99, .time_to_repair = 1});
  sim.run_through(8);
  BOOST_CHECK(cuts->failures().value() == 2 && cuts->down().mean() == 0.5 && cuts->downtime().mean() == 1);
  BOOST_CHECK(fitter.utilization() == 0.25 && wear->failures().name() == "looms.failures");
}

BOOST_AUTO_TEST_CASE(a_sampler_sees_the_shifts) {
  hf::Resource desk{sim, "desk", 1, {.variable = true}};
  hf::spawn_shifts(desk, {hf::Shift{.duration = 2, .capacity = 4}, {2, 1}},
                   hf::ShiftOptions{.excess = hf::Excess::displace, .repeat = false});
  const hf::SamplerOptions options{.every = 2, .first = 0, .keep = true, .dimension = hf::Dimension::count};
  const hf::Ref<hf::Sampler> staff =
      hf::spawn_sampler(sim, "staff", options, [&] { return desk.capacity(); });
  sim.run_until(5);
  const hf::Sampler::Sample last = staff->samples().back();
  BOOST_CHECK(staff->tally().mean() == 2 && last.time == 4 && last.value == 1);
}

struct TidyServer : hf::Server {
  void serve(hf::Customer& customer) override { hold(2 * customer.service_time()); }
  void after_service() override { hold(1); }
};

struct Regular : hf::Customer {
  using Customer::Customer;
  void body() override { verdict = visit(); }
  std::optional<hf::Verdict> verdict;
};

BOOST_AUTO_TEST_CASE(a_pool_serves_customers) {
  hf::ServerPool pool{sim, "barbers", 0, 2};
  const hf::Ref<hf::Server> barber = pool.add<TidyServer>();
  sim.spawn<hf::Customer>(pool, 3);
  const auto hasty = sim.spawn<Regular>(pool, 3, 5);
  BOOST_CHECK_EQUAL(sim.run().time, 7);
  BOOST_CHECK(hasty->verdict == hf::Verdict::expired && barber->served() == 1 &&
              pool.servers().at(0) == barber);
  BOOST_CHECK(pool.resource().utilization() == 1 && pool.time_in_system().mean() == 6);
}

struct TugsFirst : hf::Ship {
  using Ship::Ship;
  void body() override {
    take_tugs();
    take_berth();
    dock();
    unload();
    BOOST_CHECK_EQUAL(port().berths.in_use(), 1);
    leave();
  }
};

BOOST_AUTO_TEST_CASE(ships_dock_on_the_tide) {
  const hf::Ref<hf::Cycle> tide = hf::spawn_cycle(
      sim, "tide", hf::CycleOptions{.on = 9, .off = 4, .starts_on = false, .first_change = 1});
  hf::Port port{sim, hf::PortOptions{.name = "north",
                                     .berths = 1,
                                     .tugs = 3,
                                     .docking_tugs = 2,
                                     .docking_time = 2,
                                     .leaving_tugs = 1,
                                     .leaving_time = 1,
                                     .tide = tide}};
  sim.spawn<TugsFirst>(port, 2);
  sim.spawn<hf::Ship>(port, 1);
  sim.spawn("pilot", [&] {
    tide->wait_until_on();
    tide->wait_until_off();
    say(tide->on() ? "high" : "low");
  });
  sim.run_until(11);
  BOOST_CHECK(log == "low@10" && port.ships_served.value() == 2 && port.time_in_port.mean() == 8);
  BOOST_CHECK(port.docking_wait.mean() == 0.5 && port.tugs.capacity() == port.options.tugs);
  BOOST_CHECK_EQUAL(port.berths.name(), "north.berths");
}

struct Persistent : hf::Truck {
  using Truck::Truck;
  void body() override {
    while (!deliver()) hold(4);
  }
};

BOOST_AUTO_TEST_CASE(a_full_yard_turns_trucks_away) {
  hf::Yard yard{sim, hf::YardOptions{.name = "", .docks = 1, .room = 0}};
  const hf::BalkedShare share{yard.dock, "share"};
  sim.spawn<hf::Truck>(yard, 3);
  sim.spawn<Persistent>(yard, 1);
  sim.run();
  BOOST_CHECK(yard.trucks_served.value() == 2 && yard.time_in_yard.mean() == 2);
  BOOST_CHECK(near(yard.turned_away.value(), 1.0 / 3) && near(share.value(), 1.0 / 3));
}

BOOST_AUTO_TEST_SUITE_END()
