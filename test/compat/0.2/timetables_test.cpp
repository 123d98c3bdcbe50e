#include "../common.hpp"

BOOST_FIXTURE_TEST_SUITE(timetables_and_ready_made_parts, released::Model)

BOOST_AUTO_TEST_CASE(a_timetable_is_a_week_or_a_series) {
  const hf::Calendar calendar{hf::TimeUnit::hours};
  const hf::Timetable week = hf::Timetable::weekly(
      {hf::Timetable::Row{.days = "Mon-Fri", .from = "9:00", .to = "17:00", .value = 3}, {"Wed"}});
  const hf::Timetable::Step step = week.scaled(2).at(calendar, 10);
  BOOST_CHECK(step.value == 6 && step.until == 17 && week.values() == (Numbers{0, 3}) && !week.last_time());

  const hf::Timetable tide = hf::Timetable::series({hf::Timetable::Point{.time = 0, .value = 2}, {6, 8}}, 12);
  const hf::Timetable::Band band{.at_least = 5, .at_most = 7, .interpolate = true};
  const hf::Ref<hf::Cycle> gate = hf::spawn_windows(sim, "gate", tide.windows(band));
  sim.run_through(3);
  BOOST_CHECK(gate->on());
}

BOOST_AUTO_TEST_CASE(tables_give_a_roster_breaks_and_rates) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours});
  const auto table = hf::Table::from_text("name,day,from,to,staff\nAnn,Mon,9:00,17:00,2\n");
  BOOST_CHECK_EQUAL(hf::read_timetable_row(table[0], "staff").to, "17:00");
  hf::Resource desk{sim, "desk", 0, {.variable = true}};
  hf::spawn_roster(desk, hf::read_timetable(table, "staff"), hf::Excess::displace);
  hf::spawn_stops(desk, "care", hf::read_timetables(table, "name").at("Ann"),
                  hf::StopOptions{.maintenance = true, .excess = hf::Excess::wait});
  int calls = 0;
  hf::spawn_arrivals(sim, "calls",
                     hf::read_series(hf::Table::from_text("at,rate\n0,100\n1,0\n"), "at", "rate"),
                     [&] { ++calls; });
  sim.run_until(10);
  BOOST_CHECK(desk.capacity() == 2 && desk.available() == 1 && near(calls, 100, 40));
}

BOOST_AUTO_TEST_CASE(machines_age_by_time_work_or_jobs) {
  for (const auto aging : {hf::Aging::by_time, hf::Aging::by_work, hf::Aging::by_jobs}) {
    hf::Simulation shop;
    hf::Resource press{shop, "press", 1};
    Numbers failed;
    const hf::BreakdownOptions options{
        .time_to_failure = 2, .time_to_repair = 99, .aging = aging, .repair = [&](double work) {
          failed.push_back(shop.now());
          hf::hold(work);
        }};
    hf::spawn_breakdowns(press, options);
    hf::spawn_arrivals(shop, "parts", 4, [&] { shop.spawn("part", [&] { press.use(3); }); });
    shop.run_until(50);
    BOOST_CHECK(failed == Numbers{aging == hf::Aging::by_time   ? 2.0
                                  : aging == hf::Aging::by_work ? 6.0
                                                                : 11.0});
  }
}

struct Barber : hf::Server {
  void serve(hf::Customer& customer) override { hold(customer.service_time()); }
};

BOOST_AUTO_TEST_CASE(urgent_trucks_ships_and_customers_preempt) {
  hf::Yard yard{sim, hf::YardOptions{.preempt = true}};
  hf::Port port{sim, hf::PortOptions{.preempt = true}};
  hf::ServerPool shop{sim, "shop", 0, hf::ServerPoolOptions{.queue_limit = 1, .preempt = true}};
  shop.add<Barber>();
  hf::spawn_shifts(shop.resource(), {{24, 1}}, {.repeat = false});
  for (const int priority : {0, 1}) {
    sim.spawn<hf::Truck>({.priority = priority}, yard, 5);
    sim.spawn<hf::Ship>({.priority = priority}, port, 5);
    sim.spawn<hf::Customer>({.priority = priority}, shop, 5);
    sim.run_until(sim.now() + 1);
  }
  BOOST_CHECK_EQUAL(sim.run().time, 10);
  BOOST_CHECK(yard.dock.preemptions() == 1 && port.berths.preemptions() == 1 &&
              shop.resource().preemptions() == 1);
}

BOOST_AUTO_TEST_CASE(jobs_share_a_processor_and_leave_in_a_batch) {
  hf::Resource core{sim, "core", 1};
  hf::ProcessorSharing cpu{core};
  hf::Gather bus{sim, "bus", 4, hf::within(5)};
  sim.spawn("long", [&] { say(cpu.use(9, hf::within(3)) == hf::Verdict::expired ? "expired" : "done"); });
  sim.spawn("short", [&] {
    cpu.use(1);
    bus.wait();
    say("left");
  });
  sim.run();
  BOOST_CHECK(log == "expired@3 left@7" && cpu.time_in_system().mean() == 2 && bus.batch_size() == 1);
}

BOOST_AUTO_TEST_CASE(a_copied_process_has_the_helpers_of_the_ready_made_ones) {
  const hf::Callback<double()> fixed = 2.0;
  BOOST_CHECK(!fixed.empty() && fixed() == 2 && hf::Callback<void()>{}.empty());
  BOOST_CHECK(refuses([] { hf::check_at_least("lift", "the load", 1, 2); }, {"lift: the load is 1"}));
  BOOST_CHECK(refuses([] { hf::check_positive("lift", "the speed", 0); }, {"lift: the speed is 0"}));
  BOOST_CHECK(refuses([] { hf::check_count("lift", "the floors", 1.5); }, {"lift: the floors is 1.5"}));
  hf::Stream stream{sim, "gaps"};
  const hf::RateSchedule late{{{8, 0}, {1, 1000}}};
  BOOST_CHECK(near(late.draw_gap(stream, 2), 6, 0.1));
  BOOST_CHECK(hf::spawn_arrivals(sim, "calls", late, [] {}).as<hf::ArrivalSource>());
}

BOOST_AUTO_TEST_SUITE_END()
