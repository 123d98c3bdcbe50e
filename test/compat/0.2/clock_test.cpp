#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(clock_and_own_calls)

BOOST_AUTO_TEST_CASE(a_calendar_turns_times_into_days_and_back) {
  hf::Simulation sim;
  BOOST_CHECK(!sim.calendar());
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "2026-03-02 06:00"});
  const hf::Calendar& calendar = sim.calendar();
  BOOST_CHECK(calendar.unit() == hf::TimeUnit::hours && calendar.has_date());
  BOOST_CHECK(calendar == hf::Calendar(calendar.unit(), calendar.start()));
  BOOST_CHECK((Numbers{calendar.seconds(900), calendar.minutes(30), calendar.hours(2), calendar.days(2)} ==
               Numbers{0.25, 0.5, 2, 48}));
  BOOST_CHECK_EQUAL(calendar.date(34.5) + ' ' + calendar.text(34.5), "2026-03-03 Tue 16:30");
  BOOST_CHECK_EQUAL(calendar.day(34.5), 1);
  BOOST_CHECK_EQUAL(calendar.hour_of_day(34.5), 16.5);
  BOOST_CHECK_EQUAL(calendar.time_at(1, 16.5), 34.5);
  BOOST_CHECK_EQUAL(calendar.time_of("Tue 16:30"), 34.5);
  double time = 0;
  for (const hf::Weekday day :
       {hf::Weekday::monday, hf::Weekday::tuesday, hf::Weekday::wednesday, hf::Weekday::thursday,
        hf::Weekday::friday, hf::Weekday::saturday, hf::Weekday::sunday}) {
    BOOST_CHECK(calendar.weekday(time) == day);
    time += 24;
  }
}

BOOST_AUTO_TEST_CASE(with_a_resolution_ten_tenths_are_one) {
  hf::Simulation sim;
  sim.set_resolution(0.1);
  BOOST_CHECK_EQUAL(sim.resolution(), 0.1);
  BOOST_CHECK_EQUAL(sim.rounded(0.26), 0.3);
  sim.spawn("walker", [] {
    for (int i = 0; i < 10; ++i) hf::hold(0.1);
  });
  BOOST_CHECK_EQUAL(sim.run().time, 1);
}

BOOST_AUTO_TEST_CASE(a_blocking_call_of_ones_own_can_behave_as_those_of_the_library) {
  hf::Simulation sim;
  const auto two_steps = [] {
    hf::check_not_in_predicate("two_steps");
    try {
      hf::hold(5);
    } catch (hf::Interrupted& interrupt) {
      interrupt.set_time_left(interrupt.time_left() + 3);
      throw;
    }
    hf::hold(3);
  };
  const auto worker = sim.spawn("worker", [&] {
    try {
      two_steps();
    } catch (const hf::Interrupted& interrupt) {
      sim.warn(fmt::format("{} left", interrupt.time_left()));
    }
    hf::wait_until([&] { return two_steps(), true; });
  });
  sim.schedule(hf::at(1), [&] { hf::interrupt(worker); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {"two_steps is not allowed in a predicate"}));
  BOOST_CHECK_EQUAL(sim.warnings().at(0), "worker at time 1: 7 left");
}

BOOST_AUTO_TEST_SUITE_END()
