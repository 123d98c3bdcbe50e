#include <algorithm>
#include <cmath>
#include <holdfast/processes.hpp>
#include <map>
#include <numbers>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(arrivals)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

template <class Gaps>
Times times_of(Gaps gaps, const hf::ArrivalOptions& options) {
  hf::Simulation sim{7};
  Times times;
  hf::spawn_arrivals(sim, "calls", std::move(gaps), options, [&] { times.push_back(sim.now()); });
  sim.run();
  return times;
}

// A Poisson count's variance is its mean.
bool near_poisson_mean(double count, double mean) { return std::abs(count - mean) <= 4 * std::sqrt(mean); }

BOOST_AUTO_TEST_CASE(the_first_comes_after_a_gap_unless_given_a_time) {
  BOOST_CHECK(times_of(3, {.limit = 3}) == (Times{3, 6, 9}));
  BOOST_CHECK(times_of(3, {.first = 0, .limit = 3}) == (Times{0, 3, 6}));
  BOOST_CHECK(times_of(3, {.first = 10, .limit = 2}) == (Times{10, 13}));
}

BOOST_AUTO_TEST_CASE(none_comes_after_the_end_or_past_the_limit) {
  BOOST_CHECK(times_of(3, {.until = 9}) == (Times{3, 6, 9}));
  BOOST_CHECK(times_of(3, {.first = 10, .until = 9}).empty());
  BOOST_CHECK(times_of(3, {.first = 0, .limit = 0}).empty());
  BOOST_CHECK(times_of(0, {.limit = 2}) == (Times{0, 0}));
}

BOOST_AUTO_TEST_CASE(a_fixed_gap_reaches_the_end_whatever_its_rounding) {
  const Times booked = times_of(1.0 / 3, {.first = 8, .until = 16});
  BOOST_CHECK(booked.size() == 25 && booked[12] == 12 && booked.back() == 16);
  for (const int parts : {3, 7, 10, 60}) {
    const double gap = 1.0 / parts;
    for (const std::size_t count : {3U, 23U, 24'000U}) {
      const hf::ArrivalOptions options{.until = static_cast<double>(count) / parts};
      for (const Times& times : {times_of(gap, options), times_of(hf::Distribution::constant(gap), options),
                                 times_of([gap] { return gap; }, options)}) {
        BOOST_CHECK(times.size() == count && times.back() <= options.until);
      }
    }
  }
  BOOST_CHECK_EQUAL(times_of([gap = 0.2]() mutable { return gap = 0.3 - gap; }, {.until = 30}).size(), 200U);
  BOOST_CHECK_EQUAL(times_of(0.1, {.until = 0.3 - 1e-9}).size(), 2U);
}

BOOST_AUTO_TEST_CASE(a_coarse_clock_rounds_the_times_and_not_the_gaps) {
  hf::Simulation sim;
  sim.set_resolution(1);
  Times times;
  hf::spawn_arrivals(sim, "calls", 1.4, {.until = 7}, [&] { times.push_back(sim.now()); });
  sim.run();
  BOOST_CHECK(times == (Times{1, 3, 4, 6, 7}));
}

BOOST_AUTO_TEST_CASE(a_source_that_is_paused_counts_its_gaps_from_where_it_goes_on) {
  hf::Simulation sim;
  Times times;
  const auto source = hf::spawn_arrivals(sim, "calls", 2, {.limit = 3}, [&] { times.push_back(sim.now()); });
  sim.schedule(hf::at(3), [&] { hf::reactivate(source, hf::at(9)); });
  sim.run();
  BOOST_CHECK(times == (Times{2, 9, 11}));
}

BOOST_AUTO_TEST_CASE(a_timetable_gives_arrivals_an_hour_whatever_the_unit_of_the_clock) {
  const auto rates = hf::Timetable::weekly({{"Mon-Fri", "8:00", "12:00", 30}, {"Mon", "11:00", "12:00", 60}});
  for (const auto unit : {hf::TimeUnit::seconds, hf::TimeUnit::days}) {
    hf::Simulation sim{4};
    const hf::Calendar calendar{unit, "Wed 09:30"};
    sim.set_calendar(calendar);
    std::map<double, double> by_rate;
    hf::spawn_arrivals(sim, "calls", rates, {.until = calendar.days(7 * 20)}, [&] {
      const double hour = calendar.hour_of_day(sim.now());
      const hf::Weekday day = calendar.weekday(sim.now());
      const bool closed = day > hf::Weekday::friday || hour < 8 || hour > 12;
      ++by_rate[closed ? 0 : day == hf::Weekday::monday && hour >= 11 ? 90 : 30];
    });
    sim.run();
    BOOST_CHECK(by_rate[0] == 0 && near_poisson_mean(by_rate[30], 20 * 19 * 30) &&
                near_poisson_mean(by_rate[90], 20 * 90));
  }
  BOOST_CHECK(refuses([&] { times_of(rates, {}); }, {"no calendar"}));
}

BOOST_AUTO_TEST_CASE(arrivals_end_with_a_series_that_falls_to_zero) {
  hf::Simulation sim{4};
  sim.set_calendar(hf::Calendar{hf::TimeUnit::minutes});
  double count = 0;
  hf::spawn_arrivals(sim, "calls", hf::Timetable::series({{60, 1000}, {180, 0}}), [&] { ++count; });
  BOOST_CHECK(sim.run().time == 180 && near_poisson_mean(count, 2000));
  BOOST_CHECK(refuses([&] { hf::spawn_arrivals(sim, "more", hf::Timetable::series({{0, -1}}), [] {}); },
                      {"rate is -1"}));
}

BOOST_AUTO_TEST_CASE(the_last_batch_is_cut_to_the_limit) {
  BOOST_CHECK(times_of(1, {.limit = 5, .batch = hf::Distribution::constant(2)}) == (Times{1, 1, 2, 2, 3}));
}

BOOST_AUTO_TEST_CASE(batches_leave_the_times_of_arrival_as_they_were) {
  const auto gaps = hf::Distribution::exponential(hf::mean(2));
  const Times single = times_of(gaps, {.until = 20'000});
  Times batched = times_of(gaps, {.until = 20'000, .batch = hf::Distribution::integer(1, 5)});
  BOOST_CHECK(near_poisson_mean(static_cast<double>(single.size()), 10'000));
  BOOST_CHECK_CLOSE(static_cast<double>(batched.size()) / static_cast<double>(single.size()), 3, 2);
  batched.erase(std::unique(batched.begin(), batched.end()), batched.end());
  BOOST_CHECK(batched == single);
}

BOOST_AUTO_TEST_CASE(a_callable_gives_the_gaps_and_infinity_ends_them) {
  const Times gaps{1, 0, 4, INFINITY};
  BOOST_CHECK(times_of([&, next = std::size_t{0}]() mutable { return gaps.at(next++); }, {}) ==
              (Times{1, 1, 5}));
}

BOOST_AUTO_TEST_CASE(each_period_of_a_schedule_gets_its_own_rate) {
  // The second schedule is so slow that most gaps span whole rounds.
  for (const double scale : {1.0, 0.01}) {
    const hf::RateSchedule day{{{6, 0}, {2, 5 * scale}, {12, 1 * scale}, {4, 0}}};
    const double days = 1000 / scale;
    double by_hour[24] = {};
    for (const double time : times_of(day, {.until = 24 * days}))
      ++by_hour[static_cast<int>(std::fmod(time, 24))];
    for (int hour = 0; hour < 24; ++hour) {
      const double rate = hour < 6 || hour >= 20 ? 0 : hour < 8 ? 5 : 1;
      BOOST_CHECK_MESSAGE(near_poisson_mean(by_hour[hour], 1000 * rate), hour << ": " << by_hour[hour]);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_curve_gives_its_integral_in_each_half_wave) {
  constexpr double pi = std::numbers::pi;
  const hf::RateCurve wave{[](double time) { return 1 + std::sin(time); }, 2};
  double by_half[2] = {};
  for (const double time : times_of(wave, {.until = 2000 * 2 * pi})) ++by_half[std::sin(time) < 0 ? 1 : 0];
  BOOST_CHECK(near_poisson_mean(by_half[0], 2000 * (pi + 2)));
  BOOST_CHECK(near_poisson_mean(by_half[1], 2000 * (pi - 2)));
}

BOOST_AUTO_TEST_CASE(the_next_arrival_is_scheduled_before_the_entity_moves) {
  hf::Simulation sim;
  std::string order;
  hf::spawn_arrivals(sim, "parts", 2, {.limit = 2}, [&] {
    order += 'a';
    sim.spawn("part", [&] {
      hf::hold(2);
      order += 'd';
    });
  });
  sim.run();
  BOOST_CHECK_EQUAL(order, "aadd");
}

BOOST_AUTO_TEST_CASE(killing_the_source_ends_the_arrivals) {
  hf::Simulation sim;
  int count = 0;
  const auto source = hf::spawn_arrivals(sim, "calls", 1, [&] { ++count; });
  sim.schedule(hf::at(3.5), [&] { hf::kill(source); });
  sim.run();
  BOOST_CHECK_EQUAL(count, 3);
}

BOOST_AUTO_TEST_CASE(a_table_is_replayed_in_order_of_time) {
  hf::Simulation sim;
  Times seen;
  const auto table = hf::Table::from_text("came,took\n5,1\n0,2\n5,3\n");
  hf::spawn_replay(sim, "calls", hf::read_arrivals(table, "came", "took"),
                   [&](const hf::Arrival& row) { seen.insert(seen.end(), {sim.now(), row.service}); });
  sim.run();
  BOOST_CHECK(seen == (Times{0, 2, 5, 1, 5, 3}));
}

BOOST_AUTO_TEST_CASE(an_action_that_takes_time_is_refused) {
  hf::Simulation sim;
  hf::spawn_arrivals(sim, "calls", 1, [] { hf::hold(1); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {"calls", "spawn a process"}));
  hf::spawn_replay(sim, "log", std::vector<hf::Arrival>{{5, 1}},
                   [](const auto& row) { hf::hold(row.service); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {"log", "spawn a process"}));
}

BOOST_AUTO_TEST_CASE(bad_settings_and_draws_are_refused) {
  BOOST_CHECK(refuses([] { times_of(-1, {}); }, {"calls", "gap of -1"}));
  BOOST_CHECK(refuses([] { times_of(0, {.until = 5}); }, {"calls", "gaps of 0", "limit"}));
  BOOST_CHECK(refuses([] { times_of(1, {.first = -2}); }, {"calls", "first arrival is -2"}));
  BOOST_CHECK(refuses([] { times_of(1, {.until = NAN}); }, {"until"}));
  BOOST_CHECK(refuses([] { times_of(1, {.batch = hf::Distribution::constant(1.5)}); }, {"batch of 1.5"}));
  BOOST_CHECK(refuses([] { times_of(hf::RateCurve{[](double) { return 3; }, 2}, {}); }, {"rate is 3", "2"}));
  BOOST_CHECK(refuses([] { hf::RateSchedule({{1, 0}}); }, {"above 0"}));
  BOOST_CHECK(refuses([] { hf::RateSchedule({{0, 1}}); }, {"duration is 0"}));
  BOOST_CHECK(refuses([] { hf::RateSchedule({{1, -1}}); }, {"rate is -1"}));
  BOOST_CHECK(refuses([] { hf::read_arrivals(hf::Table::from_text("a,b\n"), "a", "b"); }, {"no rows"}));
  hf::Simulation sim;
  BOOST_CHECK(refuses([&] { hf::spawn_replay(sim, "log", std::vector<hf::Arrival>{{2}, {1}}, [](auto) {}); },
                      {"log", "row 2", "in order"}));
}

BOOST_AUTO_TEST_SUITE_END()
