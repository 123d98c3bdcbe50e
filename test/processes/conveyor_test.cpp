#include <cmath>
#include <holdfast/processes.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(conveyor)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

std::map<std::string, double> figures_of(const hf::Simulation& sim) {
  std::map<std::string, double> all;
  for (const hf::Figure& figure : hf::figures(sim)) all[figure.name] = figure.value.value_or(NAN);
  return all;
}

/// Offers `count` items at once, none of which is taken off before `opens`. Notes when each is.
void offer(hf::Conveyor& belt, int count, double length, double opens, Times& left) {
  for (int item = 0; item < count; ++item) {
    belt.simulation().spawn("box", [&, length, opens] {
      const hf::Ride ride = belt.ride(length);
      if (hf::now() < opens) hf::hold_until(opens);
      left.push_back(hf::now());
    });
  }
}

BOOST_AUTO_TEST_CASE(a_closed_belt_of_10_holds_10_and_from_30_one_leaves_each_unit_of_time) {
  for (const bool accumulating : {true, false}) {
    for (const double unit : {1.0, 0.1, 0.3, 1.0 / 3, 1e-7, 7e6}) {
      hf::Simulation sim;
      hf::Conveyor belt{sim, "belt", {.length = 10 * unit, .speed = unit, .accumulating = accumulating}};
      Times left;
      offer(belt, 25, unit, 30, left);
      sim.run_until(29);
      BOOST_CHECK_EQUAL(belt.size(), 10U);
      BOOST_CHECK_EQUAL(belt.entry().queue_length(), 15U);
      sim.run();
      BOOST_REQUIRE_EQUAL(left.size(), 25U);
      for (std::size_t item = 0; item < 25; ++item)
        BOOST_CHECK_CLOSE(left[item], 30 + static_cast<double>(item), 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_belt_holds_as_many_as_add_up_to_its_length_and_the_last_may_stick_out) {
  struct Case {
    double belt, item;
    std::size_t holds;
  };
  for (const auto& [length, item, holds] :
       {Case{1, 0.1, 10}, {0.3, 0.1, 3}, {2.1, 0.7, 3}, {100, 0.1, 1000}, {10, 3, 4}, {10, 10, 1}}) {
    hf::Simulation sim;
    hf::Conveyor belt{sim, "belt", {.length = length, .speed = 0.7}};
    Times left;
    offer(belt, static_cast<int>(holds) + 2, item, 1e4, left);
    sim.run_until(9e3);
    BOOST_CHECK_EQUAL(belt.size(), holds);
  }
}

BOOST_AUTO_TEST_CASE(a_flowing_belt_neither_drifts_nor_is_blocked_even_late_on_the_clock) {
  for (const double start : {0.0, 1e8}) {
    hf::Simulation sim;
    sim.run_until(start);
    hf::Conveyor belt{sim, "belt", {.length = 1, .speed = 0.3, .accumulating = false}};
    Times left;
    offer(belt, 1000, 0.07, 0, left);
    sim.run();
    BOOST_CHECK_CLOSE(left.back() - start, (1 + 999 * 0.07) / 0.3, 1e-4);
    BOOST_CHECK_EQUAL(belt.blocked().value(), 0);
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_clock_rounds_the_arrival_and_not_each_step) {
  hf::Simulation sim;
  sim.set_resolution(1);
  hf::Conveyor belt{sim, "belt", {.length = 100, .speed = 10}};
  Times left;
  offer(belt, 100, 3, 0, left);
  sim.run();
  BOOST_REQUIRE_EQUAL(left.size(), 100U);
  BOOST_CHECK_EQUAL(left.front(), 10);
  BOOST_CHECK_GE(left.back(), 39);  // 10 + 99 * 0.3, which no rounding may beat by more than a step
}

// Boxes get on at 0 to 9, and the first stands at the end from 10 to 30. The others are on for 30 each too.
BOOST_AUTO_TEST_CASE(its_figures_are_those_worked_by_hand_and_start_afresh_at_a_reset) {
  hf::Simulation sim;
  hf::Conveyor belt{sim, "belt", {.length = 10, .speed = 1}};
  Times left;
  offer(belt, 10, 1, 30, left);
  hf::measure(sim, "belt.items");
  sim.run_until(20);
  BOOST_CHECK_CLOSE(belt.blocked().value(), 0.5, 1e-9);
  auto figures = figures_of(sim);
  BOOST_CHECK_CLOSE(figures.at("belt.items"), 155.0 / 20, 1e-9);
  BOOST_CHECK_CLOSE(figures.at("belt.entry.wait"), 4.5, 1e-9);
  BOOST_CHECK_CLOSE(figures.at("belt.items.is_10"), 11.0 / 20, 1e-9);
  BOOST_CHECK(!figures.contains("belt.end.wait"));
  sim.reset_statistics();
  sim.run_until(40);
  figures = figures_of(sim);
  BOOST_CHECK_CLOSE(figures.at("belt.blocked"), 0.5, 1e-9);
  BOOST_CHECK_CLOSE(figures.at("belt.occupancy"), 14.5 / 20, 1e-9);
  BOOST_CHECK_CLOSE(figures.at("belt.stay"), 30, 1e-9);
  BOOST_CHECK_EQUAL(figures.at("belt.entry.entries"), 0);
  belt.leave_out_of_report();
  BOOST_CHECK(hf::figures(sim).empty());
}

// Each item is kept at the end for twice the time that the next needs to close up, so the belt is always
// full.
BOOST_AUTO_TEST_CASE(the_steps_of_an_item_do_not_grow_with_the_length_or_the_items_on_it) {
  for (const bool accumulating : {true, false}) {
    for (const double length : {10, 1000, 1'000'000}) {
      hf::Simulation sim;
      hf::Conveyor belt{sim, "belt", {.length = length, .speed = 1, .accumulating = accumulating}};
      hf::spawn_arrivals(sim, "feed", 2, {.limit = 1500}, [&] {
        sim.spawn("box", [&] {
          const hf::Ride ride = belt.ride();
          hf::hold(2);
        });
      });
      sim.run();
      BOOST_CHECK_EQUAL(belt.stay().count(), 1500U);
      // The source, the start, the entry's clearing and its grant, the ride, the arrival and its grant, the
      // hold.
      BOOST_CHECK_LE(sim.steps(), 8U * 1500 + 1);
    }
  }
}

/// The mean stay in the KSL book's line of two stations and three belts, or with plain delays.
double stay_in_tandem(std::uint64_t seed, std::optional<bool> accumulating, double end = 1500) {
  hf::Simulation sim{seed};
  const auto belt = [&](const char* name, double length) {
    return hf::Conveyor{
        sim, name, {.length = length, .speed = 30, .accumulating = accumulating.value_or(true)}};
  };
  hf::Conveyor in = belt("in", 70);
  hf::Conveyor between = belt("between", 40);
  hf::Conveyor out = belt("out", 60);
  const auto go = [&](hf::Conveyor& by, double length) {
    accumulating ? static_cast<void>(by.ride(1)) : hf::hold(length / 30);
  };
  hf::Resource first{sim, "first", 1};
  hf::Resource second{sim, "second", 1};
  hf::Tally stays{sim, "stay"};
  hf::Stream work{sim, "work"};
  hf::spawn_arrivals(sim, "parts", hf::Distribution::exponential(hf::mean(1)), [&] {
    sim.spawn("part", [&, one = work.exponential(hf::mean(0.7)), two = work.exponential(hf::mean(0.9))] {
      hf::Stay stay{stays};
      go(in, 70);
      first.use(one);
      go(between, 40);
      second.use(two);
      go(out, 60);
      stay.finish();
    });
  });
  sim.run_until(end / 5);
  sim.reset_statistics();
  sim.run_until(end);
  return stays.mean().value();
}

BOOST_AUTO_TEST_CASE(with_the_same_draws_belts_add_only_the_waits_at_their_entries) {
  const double plain = stay_in_tandem(1, {});
  for (const bool accumulating : {true, false}) {
    const double added = stay_in_tandem(1, accumulating) - plain;
    BOOST_CHECK(added > 0 && added < 0.01);  // three entries, each busy for a thirtieth of the time
  }
}

// Theory gives 17.0 with plain delays. KSL has 16.66 for those, and 16.71 and 17.06 with belts, each +- 0.44.
BOOST_AUTO_TEST_CASE(the_tandem_line_agrees_with_theory_and_with_the_ksl_book,
                     *boost::unit_test::label("slow")) {
  for (const auto& [accumulating, published] : {std::pair{true, 16.71}, {false, 17.06}}) {
    hf::Summary stays;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) stays.add(stay_in_tandem(seed, accumulating, 20'000));
    const hf::Interval stay = hf::confidence_interval(stays).value();
    BOOST_CHECK_LT(stay.half_width, 0.6);
    BOOST_CHECK_SMALL(stay.mean - 17.0, stay.half_width);
    BOOST_CHECK_SMALL(stay.mean - published, std::hypot(stay.half_width, 0.44));
  }
}

BOOST_AUTO_TEST_CASE(bad_settings_and_calls_are_refused) {
  hf::Simulation sim;
  hf::Simulation other;
  hf::Resource foreign{other, "motor", 1};
  const auto make = [&](const hf::ConveyorOptions& options) {
    return [&sim, options] { const hf::Conveyor belt{sim, "belt", options}; };
  };
  BOOST_CHECK(refuses(make({.speed = 1}), {"belt", "length"}));
  BOOST_CHECK(refuses(make({.length = 1, .speed = NAN}), {"belt", "speed"}));
  BOOST_CHECK(refuses(make({.length = 1, .speed = 1, .from = "a"}), {"both"}));
  BOOST_CHECK(refuses(make({.length = 1, .speed = 1, .motor = &foreign}), {"another simulation"}));
  hf::Conveyor belt{sim, "belt", {.length = 2, .speed = 1}};
  BOOST_CHECK(refuses([&] { belt.ride(); }, {"belt", "only a process"}));
  hf::Ride shared;
  sim.spawn("rider", [&] {
    BOOST_CHECK(refuses([&] { belt.ride(3); }, {"belt", "does not fit"}));
    BOOST_CHECK(refuses([&] { belt.ride(0); }, {"belt", "length of an item"}));
    BOOST_CHECK(refuses([&] { static_cast<void>(belt.ride(1, hf::within(-1))); }, {"-1"}));
    BOOST_CHECK(refuses([&] { shared.reach_end(); }, {"reach_end", "left or moved"}));
    shared = belt.board();
    shared.reach_end();
  });
  sim.spawn("meddler", [&] {
    BOOST_CHECK(refuses([&] { shared.reach_end(); }, {"rider", "already waits"}));
    BOOST_CHECK(refuses([&] { shared.leave(); }, {"rider", "interrupt"}));
  });
  other.spawn("stranger", [&] {
    BOOST_CHECK(refuses([&] { belt.ride(); }, {"another simulation"}));
    BOOST_CHECK(refuses([&] { shared.reach_end(); }, {"another simulation"}));
  });
  sim.run();
  other.run();
  BOOST_CHECK(sim.now() == 2 && belt.size() == 1);
}

BOOST_AUTO_TEST_SUITE_END()
