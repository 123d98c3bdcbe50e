#include <cmath>
#include <functional>
#include <holdfast/processes.hpp>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "../support/check.hpp"

// Each ready-made place of work under shifts, failures, stops and urgent work, alone and together.
BOOST_AUTO_TEST_SUITE(combinations)

namespace hf = holdfast;
using Times = std::vector<double>;

/// A place with `units`, of which one resource is under test. `send` starts a job there.
struct Place {
  Place(const std::string& kind, int units) {
    if (kind == "dock") {
      const auto yard = std::make_shared<hf::Yard>(sim, hf::YardOptions{.docks = units, .preempt = true});
      resource = &yard->dock;
      send = [this, yard](double work, int rank) {
        return sim.spawn<hf::Truck>({.priority = rank}, *yard, work);
      };
    } else if (kind == "berth") {
      const auto port =
          std::make_shared<hf::Port>(sim, hf::PortOptions{.berths = units, .tugs = 99, .preempt = true});
      resource = &port->berths;
      send = [this, port](double work, int rank) {
        return sim.spawn<hf::Ship>({.priority = rank}, *port, work);
      };
    } else if (kind == "server") {
      const auto pool =
          std::make_shared<hf::ServerPool>(sim, "desk", units, hf::ServerPoolOptions{.preempt = true});
      resource = &pool->resource();
      send = [this, pool](double work, int rank) {
        return sim.spawn<hf::Customer>({.priority = rank}, *pool, work);
      };
    } else if (kind == "unit") {
      const auto crew = std::make_shared<hf::Pool>(sim, "crew");
      resource = &crew->add("Ann");
      send = [this, crew](double work, int rank) {
        return sim.spawn({.priority = rank}, [&pool = *crew, work] { pool.use(work, {.preempt = true}); });
      };
    } else {
      const auto plain =
          std::make_shared<hf::Resource>(sim, "plain", units, hf::ResourceOptions{.variable = true});
      const auto shared = kind == "shared" ? std::make_shared<hf::ProcessorSharing>(*plain) : nullptr;
      resource = plain.get();
      send = [this, plain, shared](double work, int rank) {
        return sim.spawn({.priority = rank}, [this, cpu = shared.get(), work, rank] {
          cpu != nullptr&& rank == 0 ? cpu->use(work) : resource->use({.duration = work, .preempt = true});
        });
      };
    }
  }

  void job_at(double time, double work, int rank) {
    sim.spawn("dispatch", [this, time, work, rank, place = ends.size()] {
      hf::hold(time);
      hf::join(send(work, rank));
      ends[place] = sim.now();
    });
    ends.push_back(-1);
  }

  hf::Simulation sim;
  hf::Resource* resource = nullptr;
  std::function<hf::Ref<>(double, int)> send;
  Times ends;
};

enum Cause { shifts = 1, failures = 2, stops = 4, urgent_work = 8 };

// Hour by hour: off shift over 4-6, down over 8-11, stopped over 5-7, each again and again; urgent work of 2
// at 3.
double end_by_counting(int causes, int work) {
  int urgent = (causes & urgent_work) != 0 ? 2 : 0;
  int hour = 0;
  for (; work > 0; ++hour) {
    if ((causes & shifts) != 0 && hour % 6 >= 4) continue;
    if ((causes & failures) != 0 && hour % 11 >= 8) continue;
    if ((causes & stops) != 0 && hour % 7 >= 5) continue;
    --(hour >= 3 && urgent > 0 ? urgent : work);
  }
  return hour;
}

void impose(int causes, hf::Resource& resource, int units = 1) {
  if ((causes & shifts) != 0)
    hf::spawn_shifts(resource, {{4, units}, {2, units / 2}}, {.excess = hf::Excess::displace});
  if ((causes & failures) != 0)
    hf::spawn_breakdowns(resource, {.time_to_failure = 8, .time_to_repair = 3, .units = 1});
  if ((causes & stops) == 0) return;
  hf::spawn_stops(resource, "break", hf::Timetable::series({{0, 0}, {5, 1}}, 7),
                  {.excess = hf::Excess::displace});
}

BOOST_AUTO_TEST_CASE(a_job_ends_when_its_unit_has_had_enough_hours_for_it_and_counts_once) {
  for (const char* kind : {"dock", "berth", "server", "unit", "shared"}) {
    for (int causes = 0; causes < 16; ++causes) {
      for (const int work : {4, 5, 8, 10, 23}) {
        BOOST_TEST_CONTEXT(kind << ", causes " << causes << ", work " << work) {
          Place place{kind, 1};
          impose(causes, *place.resource);
          place.job_at(0, work, 0);
          if ((causes & urgent_work) != 0) place.job_at(3, 2, 1);
          place.sim.run_until(150);
          BOOST_CHECK_EQUAL(place.ends.front(), end_by_counting(causes, work));
          BOOST_CHECK(place.sim.warnings().empty());
          if (kind != std::string{"unit"})
            BOOST_CHECK_EQUAL(place.resource->queue().requests, place.ends.size());
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_tow_stands_still_while_its_tug_is_away) {
  for (int causes = 0; causes < 16; ++causes) {
    for (const bool docking : {true, false}) {
      hf::Simulation sim;
      hf::Port port{sim, {.docking_time = docking ? 10.0 : 0.0, .leaving_time = docking ? 1.0 : 10.0}};
      impose(causes, port.tugs);
      sim.spawn<hf::Ship>(port, 0);
      sim.spawn({.priority = 1}, [&] {
        hf::hold(3);
        if ((causes & urgent_work) != 0) port.tugs.use({.duration = 2, .preempt = true});
      });
      sim.run_until(150);
      BOOST_CHECK_EQUAL(port.time_in_port.mean().value(), end_by_counting(causes, docking ? 11 : 10));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_crowd_at_several_units_is_served_as_by_a_plain_resource) {
  const auto play = [](const char* kind, int causes, int units) {
    Place place{kind, units};
    impose(causes, *place.resource, units);
    std::mt19937 random{static_cast<unsigned>(causes)};
    const auto up_to = [&](double most) { return most * static_cast<double>(random()) / 4294967296.0; };
    for (int count = 0; count < 15 * units; ++count) {
      const double time = up_to(60);
      const double work = up_to(8);
      place.job_at(time, work, static_cast<int>(up_to(3)));
    }
    place.sim.run_until(400);
    const hf::QueueStatistics queue = place.resource->queue();
    BOOST_CHECK(queue.requests == place.ends.size() && queue.entries == queue.requests);
    place.ends.insert(place.ends.end(), {queue.mean_wait.value(), place.resource->utilization().value()});
    return place.ends;
  };
  for (int causes = 0; causes < 8; ++causes) {
    const int units = causes == 7 ? 30 : 3;
    const Times expected = play("plain", causes, units);
    for (const char* kind : {"dock", "berth", "server"}) {
      const Times ends = play(kind, causes, units);
      for (std::size_t i = 0; i < ends.size(); ++i) {
        BOOST_REQUIRE_MESSAGE(std::abs(ends[i] - expected[i]) < 1e-9, kind << ", causes " << causes
                                                                           << ", job " << i << ": " << ends[i]
                                                                           << " for " << expected[i]);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_displaced_truck_is_not_turned_away_and_turns_no_other_away) {
  hf::Simulation sim;
  hf::Yard yard{sim, {.room = 1}};
  impose(failures, yard.dock);
  sim.spawn<hf::Truck>(yard, 10);
  for (const double time : {9.0, 9.5}) sim.schedule(hf::at(time), [&] { sim.spawn<hf::Truck>(yard, 1); });
  sim.run_until(18);
  BOOST_CHECK_EQUAL(yard.time_in_yard.mean().value(), (13 + 5) / 2.0);
  BOOST_CHECK_EQUAL(yard.turned_away.value().value(), 1.0 / 3);
}

// The berth is down over 8-11. The second ship waits from 0.
BOOST_AUTO_TEST_CASE(a_ship_keeps_its_turn_when_its_berth_fails_in_any_step) {
  const auto first_stay = [](hf::PortOptions options, double high_water, double unloading) {
    hf::Simulation sim;
    options.tide = hf::spawn_cycle(sim, "tide", {.on = 99, .off = high_water, .starts_on = false});
    hf::Port port{sim, options};
    impose(failures, port.berths);
    for (int count = 0; count < 2; ++count) sim.spawn<hf::Ship>(port, unloading);
    sim.spawn("watch", [&] {
      hf::wait_until([&] { return port.ships_served.value() > 0; });
      sim.stop();
    });
    sim.run();
    BOOST_CHECK(port.berths.queue().requests == 2 && port.tugs.queue().gave_up == 0);
    return port.time_in_port.mean().value();
  };
  BOOST_CHECK_EQUAL(first_stay({}, 13, 1), 14);                   // waiting for the tide
  BOOST_CHECK_EQUAL(first_stay({}, 9, 1), 12);                    // which rises meanwhile
  BOOST_CHECK_EQUAL(first_stay({.docking_time = 9}, 0, 1), 13);   // under tow
  BOOST_CHECK_EQUAL(first_stay({.docking_time = 12}, 0, 1), 16);  // under a tow that would outlast the repair
  BOOST_CHECK_EQUAL(first_stay({.leaving_time = 5}, 0, 5), 10);   // on its way out
}

// The first is towed over 0-1 and 7-8, and the urgent one has the berth and the only tug in between.
BOOST_AUTO_TEST_CASE(a_ship_that_is_displaced_under_tow_leaves_its_tug_to_the_urgent_one) {
  hf::Simulation sim;
  hf::Port port{sim, {.docking_time = 2, .leaving_time = 1, .preempt = true}};
  sim.spawn<hf::Ship>(port, 1);
  sim.schedule(hf::at(1), [&] { sim.spawn<hf::Ship>({.priority = 1}, port, 3); });
  BOOST_CHECK(sim.run().time == 10 && port.time_in_port.mean() == 8);
}

struct TugsFirst : hf::Ship {
  using Ship::Ship;
  void body() override {
    take_tugs();
    Ship::body();
  }
};

// It loses its tug over 8-11, while it waits until 9 for the berth.
BOOST_AUTO_TEST_CASE(a_ship_that_loses_its_tugs_in_the_queue_for_a_berth_stays_there) {
  hf::Simulation sim;
  hf::Port port{sim, {.docking_time = 2}};
  impose(failures, port.tugs);
  hf::spawn_shifts(port.berths, {{9, 0}, {99, 1}});
  sim.spawn<TugsFirst>(port, 1);
  sim.run_until(18);
  BOOST_CHECK(port.time_in_port.mean() == 14 && port.berths.queue().requests == 1);
}

struct TwoStepServer : hf::Server {
  void serve(hf::Customer& customer) override {
    hold(customer.service_time());
    hold(customer.service_time());
  }
  void after_service() override { hold(1); }
};

BOOST_AUTO_TEST_CASE(a_server_puts_its_story_aside_for_an_urgent_customer_and_serves_that_in_its_own_way) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 0, {.preempt = true}};
  const auto server = desk.add<TwoStepServer>();
  sim.spawn<hf::Customer>(desk, 3);
  sim.schedule(hf::at(3), [&] { sim.spawn<hf::Customer>({.priority = 1}, desk, 2); });
  sim.schedule(hf::at(4), [&] { sim.spawn<hf::Customer>({.priority = 2}, desk, 1); });
  BOOST_CHECK_EQUAL(sim.run().time, 15);
  BOOST_CHECK(server->served() == 3 && desk.time_in_system().summary().sum() == 2 + 7 + 14);
}

struct BlindServer : hf::Server {
  void serve(hf::Customer& customer) override { hf::hold(customer.service_time()); }
};

BOOST_AUTO_TEST_CASE(a_service_that_cannot_stand_still_draws_a_warning_and_a_shift_needs_its_servers) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 0};
  impose(failures, desk.resource());
  desk.add<BlindServer>();
  sim.spawn<hf::Customer>(desk, 10);
  sim.run_until(12);
  BOOST_CHECK(desk.time_in_system().mean() == 11 &&
              testing::mentions(sim.warnings().at(0), {"not hf::hold"}));
  hf::spawn_shifts(desk.resource(), {{8, 2}});
  sim.spawn<hf::Customer>(desk, 1);
  BOOST_CHECK(testing::refuses([&] { sim.run(); }, {"desk has a shift of 2 but 1 servers"}));
}

BOOST_AUTO_TEST_SUITE_END()
