#include <cmath>

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(classes_and_periods, testing::Stage)

using testing::refuses;

BOOST_AUTO_TEST_CASE(waits_are_split_by_class_attribute_and_the_hour_of_coming) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "Sun 23:00"});
  hf::Resource desk{sim, "desk", 1};
  hf::measure(sim, "desk.wait", {.by = {"class", "hour", "weekday"}});
  hf::measure(sim, "desk.wait", {.by = {"zone", "class by weekday"}});
  at(0, "a", visit(desk, 2))->set_class("walk-in <1>");
  at(0.5, "b", visit(desk, 2))->set_attribute("zone", 3);          // waits 1.5, into Monday
  at(1, "b", visit(desk, 2))->set_attribute("zone", "far north");  // waits 3
  sim.run();
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_class.walk_in__1_"), 0);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_class.b"), 2.25);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_hour.23"), 0.75);
  BOOST_CHECK_EQUAL(value_of("desk.wait.count.by_hour.05"), 0);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_weekday.Mon"), 3);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_zone.3"), 1.5);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_zone.far_north"), 3);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_zone.none"), 0);
  BOOST_CHECK_EQUAL(value_of("desk.wait.by_class.b.by_weekday.Sun"), 1.5);
}

BOOST_AUTO_TEST_CASE(every_kind_of_queue_and_a_stores_stay_can_be_split) {
  hf::Pool crew{sim, "crew"};
  hf::Store<int> box{sim, "box"};
  hf::Level tank{sim, "tank"};
  hf::Gather bus{sim, "bus", 2};
  hf::Rendezvous<> ferry{sim, "ferry"};
  hf::NamedWait tide{sim, "tide"};
  for (const char* name :
       {"crew.wait", "box.get_wait", "box.stay", "tank.get_wait", "bus.wait", "ferry.wait", "tide.wait"})
    hf::measure(sim, name, {.by = {"class"}});
  crew.add("Ann");
  bool high = false;
  at(0, "early", [&] { crew.use(4); });
  at(1, "x", [&] { crew.use(1); });
  at(1, "x", [&] { box.get(); });
  at(1, "x", [&] { tank.get(2); });
  at(1, "x", [&] { bus.wait(); });
  at(1, "x", [&] { ferry.wait(); });
  at(1, "x", [&] { tide.wait_until([&] { return high; }); });
  at(4, "y", [&] {
    box.put(1);
    box.put(2);
    tank.put(2);
    bus.wait();
    ferry.coopt().release();
    high = true;
  });
  at(9, "z", [&] { box.get(); });
  sim.run();
  for (const std::string name :
       {"crew.wait", "box.get_wait", "tank.get_wait", "bus.wait", "ferry.wait", "tide.wait"})
    BOOST_CHECK_MESSAGE(value_of(name + ".by_class.x") == 3, name);
  BOOST_CHECK_EQUAL(value_of("box.stay.by_class.y"), 2.5);
}

BOOST_AUTO_TEST_CASE(a_displaced_job_counts_once_with_all_its_waits) {
  hf::Resource bed{sim, "bed", 1};
  hf::measure(sim, "bed.wait", {.by = {"class"}, .within = {1}, .percentiles = {50}});
  at(0, "low", work(bed, {.duration = 4}));
  at(1, "high", work(bed, {.duration = 3, .preempt = true}), 1);
  sim.run_until(3);
  BOOST_CHECK_EQUAL(value_of("bed.wait.within_1.by_class.low"), 0);
  sim.run();
  BOOST_CHECK_EQUAL(value_of("bed.wait.by_class.low"), 3);
  BOOST_CHECK_CLOSE(value_of("bed.wait.p50.by_class.low"), 3, 1);
  BOOST_CHECK_EQUAL(value_of("bed.wait.within_1"), 0.5);
}

// Cobham's formula, with 0.3 and 0.4 arrivals in a unit of service time.
BOOST_AUTO_TEST_CASE(the_waits_of_a_priority_queue_agree_with_theory) {
  sim.audit_tracked_waits(false);
  hf::Resource server{sim, "server", 1};
  hf::measure(sim, "server.wait", {.by = {"class"}, .within = {0}});
  hf::Stream draws{sim, "draws"};
  sim.spawn("source", [&] {
    for (;;) {
      hf::hold(draws.exponential(hf::mean(1 / 0.7)));
      const bool high = draws.bernoulli(3.0 / 7);
      sim.spawn({.name = high ? "high" : "low", .priority = high ? 1 : 0},
                [&] { server.use(draws.exponential(hf::mean(1))); });
    }
  });
  sim.run_until(100'000);
  BOOST_CHECK_CLOSE(value_of("server.wait.by_class.high"), 0.7 / 0.7, 4);
  BOOST_CHECK_CLOSE(value_of("server.wait.by_class.low"), 0.7 / (0.7 * 0.3), 8);
  BOOST_CHECK_CLOSE(value_of("server.wait.within_0.by_class.low"), 0.3, 4);
}

// Erlang's loss system with a load of 2: the shares are in proportion to 2^n / n!.
BOOST_AUTO_TEST_CASE(the_occupancy_of_a_loss_system_agrees_with_theory) {
  hf::Resource beds{sim, "beds", 3, {.queue_limit = 0}};
  hf::measure(sim, "beds.in_use");
  hf::measure(sim, "beds.wait");
  hf::Stream draws{sim, "draws"};
  sim.spawn("source", [&] {
    for (;;) {
      hf::hold(draws.exponential(hf::mean(0.5)));
      sim.spawn("patient", [&] { (void)beds.use(draws.exponential(hf::mean(1)), hf::or_balk); });
    }
  });
  sim.run_until(15'000);
  const std::array weights{1.0, 2.0, 2.0, 4.0 / 3};
  for (std::size_t n = 0; n < weights.size(); ++n)
    BOOST_CHECK_CLOSE(value_of(fmt::format("beds.in_use.is_{}", n)), weights.at(n) * 3 / 19, 5);
  BOOST_CHECK_CLOSE(value_of("beds.in_use.full"), 4.0 / 19, 5);
  BOOST_CHECK_CLOSE(value_of("beds.wait.unserved"), 4.0 / 19, 5);
}

BOOST_AUTO_TEST_CASE(a_value_over_time_is_cut_at_the_hours_and_starts_afresh_at_a_reset) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::minutes});
  hf::Pool crew{sim, "crew"};
  crew.add("Ann");
  hf::measure(sim, "crew.queue_length", {.by = {"hour"}, .within = {1}, .up_to = 1});
  hf::measure(sim, "crew.in_use");
  for (int i = 0; i < 3; ++i) at(30, "job", [&] { crew.use(60); });
  sim.pause_at(20);
  sim.reset_statistics();
  sim.pause_at(220);
  BOOST_CHECK_EQUAL(value_of("crew.queue_length.by_hour.00"), 1.5);
  BOOST_CHECK_EQUAL(value_of("crew.queue_length.by_hour.01"), 1.5);
  BOOST_CHECK_EQUAL(value_of("crew.queue_length.within_1.by_hour.01"), 0.5);
  BOOST_CHECK_EQUAL(value_of("crew.queue_length.is_0"), 0.4);
  BOOST_CHECK_EQUAL(value_of("crew.queue_length.over_1"), 0.3);
  BOOST_CHECK_EQUAL(value_of("crew.in_use.is_1"), 0.9);
}

BOOST_AUTO_TEST_CASE(a_measure_that_cannot_be_had_is_refused) {
  hf::Resource desk{sim, "desk", 1};
  const auto measuring = [&](const char* name, const hf::MeasureOptions& options) {
    return [=, this] { hf::measure(sim, name, options); };
  };
  BOOST_CHECK(refuses(measuring("desk.wiat", {}), {"desk.wait", "desk.in_use"}));
  BOOST_CHECK(refuses(measuring("till.wait", {}), {"make its object first"}));
  BOOST_CHECK(refuses(measuring("desk.wait", {.by = {"hour"}}), {"calendar"}));
  BOOST_CHECK(refuses(measuring("desk.wait", {.percentiles = {0.9}}), {"such as 90"}));
  BOOST_CHECK(refuses(measuring("desk.wait", {.within = {NAN}}), {"finite"}));
  BOOST_CHECK(refuses(measuring("desk.in_use", {.by = {"class"}}), {"hour"}));
  hf::measure(sim, "desk.wait", {.by = {"class"}, .classes = {"a"}});
  at(0, "a", visit(desk, 1));
  sim.run();
  BOOST_CHECK(refuses(measuring("desk.wait", {.within = {1}}), {"while the model is built"}));
  BOOST_CHECK(refused(visit(desk, 1), {"set_class", "desk.wait"}));
}

BOOST_AUTO_TEST_SUITE_END()
