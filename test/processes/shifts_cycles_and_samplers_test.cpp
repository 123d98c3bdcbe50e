#include <holdfast/processes.hpp>
#include <vector>

#include "../support/check.hpp"

// What goes by the clock: cycles, shifts and samplers.
BOOST_AUTO_TEST_SUITE(shifts_cycles_and_samplers)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

BOOST_AUTO_TEST_CASE(a_cycle_wakes_those_who_wait_for_it) {
  hf::Simulation sim;
  sim.audit_tracked_waits(true);
  const auto tide = hf::spawn_cycle(sim, "tide", {.on = 9, .off = 4, .first_change = 1});
  Times changes;
  sim.spawn("pilot", [&] {
    for (;;) {
      tide->on() ? tide->wait_until_off() : tide->wait_until_on();
      changes.push_back(sim.now());
    }
  });
  sim.run_until(28);
  BOOST_CHECK(changes == (Times{1, 5, 14, 18, 27}));
}

BOOST_AUTO_TEST_CASE(a_cycle_changes_before_one_who_was_scheduled_earlier) {
  hf::Simulation sim;
  hf::Ref<hf::Cycle> light;
  bool green = false;
  sim.schedule({.priority = 1000}, hf::at(7), [&] { green = light->on(); });
  light = hf::spawn_cycle(sim, "light", {.on = 1, .off = 7, .starts_on = false});
  sim.run_until(7.5);
  BOOST_CHECK(green);
}

BOOST_AUTO_TEST_CASE(a_random_cycle_is_on_for_its_share_of_the_mean_round) {
  hf::Simulation sim{3};
  hf::spawn_cycle(sim, "weather",
                  {.on = hf::Distribution::exponential(hf::mean(6)), .off = hf::Distribution::uniform(1, 3)});
  sim.run_until(400'000);
  const auto figure = hf::figures(sim).at(0);
  BOOST_CHECK_EQUAL(figure.name, "weather.on");
  BOOST_CHECK_CLOSE(figure.value.value(), 0.75, 0.5);
}

// When jobs that all come at 0 end, at a desk that is closed and open for 5 in turn.
Times ends_in_shifts(const Times& jobs, hf::ShiftOptions options) {
  hf::Simulation sim;
  hf::Resource desk{sim, "desk", 1, {.variable = true}};
  Times ends;
  for (const double duration : jobs) {
    sim.spawn("job", [&, duration] {
      desk.use(duration);
      ends.push_back(sim.now());
    });
  }
  hf::spawn_shifts(desk, {{5, 0}, {5, 1}}, options);
  sim.run_until(100);
  return ends;
}

BOOST_AUTO_TEST_CASE(a_shift_changes_before_anyone_else_moves) {
  BOOST_CHECK(ends_in_shifts({5, 5, 5}, {}) == (Times{10, 20, 30}));
  BOOST_CHECK(ends_in_shifts({5, 5, 5}, {.excess = hf::Excess::displace}) == (Times{10, 20, 30}));
}

BOOST_AUTO_TEST_CASE(a_job_is_finished_in_overtime_or_put_aside_until_the_next_shift) {
  BOOST_CHECK(ends_in_shifts({7, 1}, {}) == (Times{12, 16}));
  BOOST_CHECK(ends_in_shifts({7, 1}, {.excess = hf::Excess::displace}) == (Times{17, 18}));
}

BOOST_AUTO_TEST_CASE(without_repeating_the_last_shift_stays) {
  BOOST_CHECK(ends_in_shifts({5, 5, 5}, {.repeat = false}) == (Times{10, 15, 20}));
}

BOOST_AUTO_TEST_CASE(a_sampler_sees_the_model_after_the_others_have_moved) {
  hf::Simulation sim;
  int level = 0;
  const auto sampler =
      hf::spawn_sampler(sim, "level", {.every = 2, .first = 0, .keep = true}, [&] { return level; });
  hf::spawn_arrivals(sim, "drops", 1, {.priority = -5}, [&] { sim.spawn("drop", [&] { ++level; }); });
  sim.run_until(7);
  Times seen;
  for (const auto [time, value] : sampler->samples()) seen.insert(seen.end(), {time, value});
  BOOST_CHECK(seen == (Times{0, 0, 2, 2, 4, 4, 6, 6}));
  BOOST_CHECK_EQUAL(sampler->tally().mean().value(), 3);
}

BOOST_AUTO_TEST_CASE(a_sampler_does_not_drift) {
  hf::Simulation sim;
  double last = 0;
  const auto sampler = hf::spawn_sampler(sim, "clock", {.every = 0.1}, [&] { return last = sim.now(); });
  sim.run_until(10'000.05);
  BOOST_CHECK_CLOSE(last, 10'000, 1e-13);  // adding 0.1 each time is off by 2e-10 percent
  BOOST_CHECK(refuses([&] { sampler->samples(); }, {"clock", "keep"}));
}

BOOST_AUTO_TEST_CASE(bad_settings_are_refused) {
  hf::Simulation sim;
  hf::Resource fixed{sim, "fixed", 1};
  BOOST_CHECK(refuses([&] { hf::spawn_cycle(sim, "tide", {.on = 0, .off = 0}); }, {"tide", "above 0"}));
  BOOST_CHECK(refuses([&] { hf::spawn_cycle(sim, "tide", {.on = 2, .off = -1}); }, {"time off is -1"}));
  BOOST_CHECK(refuses([&] { hf::spawn_shifts(fixed, {{8, 1}}); }, {"fixed", "variable"}));
  BOOST_CHECK(refuses([&] { hf::spawn_shifts(fixed, {}); }, {"at least one"}));
  BOOST_CHECK(refuses([&] { hf::spawn_shifts(fixed, {{0, 1}}); }, {"duration is 0"}));
  BOOST_CHECK(refuses([&] { hf::spawn_shifts(fixed, {{8, 1}, {8, -1}}); }, {"capacity is -1"}));
  BOOST_CHECK(refuses([&] { hf::spawn_sampler(sim, "look", {}, [] { return 0; }); }, {"look", "every is 0"}));
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_SUITE_END()
