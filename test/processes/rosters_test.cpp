#include <holdfast/processes.hpp>
#include <string>
#include <utility>
#include <vector>

#include "../support/check.hpp"

// What follows a timetable: rosters, planned stops and windows.
BOOST_AUTO_TEST_SUITE(rosters)

namespace hf = holdfast;
using hf::Timetable;
using testing::refuses;
using Times = std::vector<double>;

struct Office {
  // When jobs end, each given by the time at which it comes and its duration.
  template <class Staff>
  Times ends_of(Staff& staff, const std::vector<std::pair<double, double>>& jobs) {
    Times ends(jobs.size());
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      sim.spawn("job", [&, i] {
        hf::hold(jobs[i].first);
        staff.use(jobs[i].second);
        ends[i] = sim.now();
      });
    }
    sim.run_until(1000);
    return ends;
  }

  hf::Simulation sim;
  hf::Resource clerk{sim, "clerk", 1, {.variable = true}};
};

BOOST_AUTO_TEST_CASE(work_that_stops_on_friday_goes_on_on_the_next_working_day) {
  for (const bool holiday : {false, true}) {
    Office office;
    const hf::Calendar calendar{hf::TimeUnit::hours, "2026-04-03 14:00"};
    office.sim.set_calendar(calendar);
    const auto week =
        Timetable::weekly({{"Mon-Fri", "9:00", "17:00"}, {holiday ? "2026-04-06" : "2026-12-25"}});
    hf::spawn_roster(office.clerk, week, hf::Excess::displace);
    const Times ends = office.ends_of(office.clerk, {{0, 10}, {1, 2}});
    BOOST_CHECK_EQUAL(calendar.text(ends[0]), holiday ? "Tue 16:00" : "Mon 16:00");
    BOOST_CHECK_EQUAL(calendar.text(ends[1]), holiday ? "Wed 10:00" : "Tue 10:00");
  }
}

BOOST_FIXTURE_TEST_CASE(a_relief_starts_on_time_while_the_other_crew_works_overtime, Office) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours});
  hf::Pool crews{sim, "crews"};
  hf::spawn_roster(crews.add("early"), Timetable::weekly({{"daily", "0:00", "8:00"}}));
  hf::spawn_roster(crews.add("late"), Timetable::weekly({{"daily", "8:00", "16:00"}}));
  BOOST_CHECK(ends_of(crews, {{7, 4}, {7.5, 1}}) == (Times{11, 9}));
  BOOST_CHECK_EQUAL(crews.overtime(), 3);
}

BOOST_FIXTURE_TEST_CASE(thirds_of_an_hour_fill_each_day_on_a_clock_of_seconds, Office) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours});
  sim.set_resolution(1.0 / 3600);
  hf::spawn_roster(clerk, Timetable::weekly({{"daily", "8:20", "16:20"}}), hf::Excess::displace);
  int done = 0;
  sim.spawn("jobs", [&] {
    for (;; ++done) clerk.use({.duration = 1.0 / 3, .if_preempted = hf::IfPreempted::restart});
  });
  sim.run_until(2400);
  BOOST_CHECK_EQUAL(done, 2400);
}

BOOST_AUTO_TEST_CASE(a_stop_waits_for_the_job_in_hand_and_then_lasts_in_full) {
  for (const bool maintenance : {false, true}) {
    Office office;
    office.sim.set_calendar(hf::Calendar{hf::TimeUnit::minutes, "Mon 8:00"});
    hf::spawn_stops(office.clerk, "break", Timetable::weekly({{"Mon", "10:00", "10:15"}}),
                    {.maintenance = maintenance});
    BOOST_CHECK(office.ends_of(office.clerk, {{110, 30}, {115, 30}}) == (Times{140, 185}));
    BOOST_CHECK_CLOSE(office.clerk.time_share(maintenance ? "down" : "off_duty").value(), 0.015, 1e-9);
    const hf::Figure delay = hf::figures(office.sim).back();
    BOOST_CHECK(delay.name == "break.delay" && delay.value == 20);
  }
}

BOOST_FIXTURE_TEST_CASE(each_unit_begins_its_stop_when_its_own_job_is_done, Office) {
  clerk.set_capacity(2);
  hf::spawn_stops(clerk, "lunch", Timetable::series({{5, 2}, {15, 0}}));
  BOOST_CHECK(ends_of(clerk, {{0, 7}, {0, 9}, {6, 5}, {6, 5}}) == (Times{7, 9, 22, 24}));
}

BOOST_FIXTURE_TEST_CASE(stops_that_a_long_job_has_put_off_follow_each_other, Office) {
  hf::spawn_stops(clerk, "break", Timetable::series({{2, 1}, {3, 0}, {5, 1}, {7, 0}}));
  BOOST_CHECK(ends_of(clerk, {{0, 10}, {1, 1}}) == (Times{10, 14}));
}

BOOST_FIXTURE_TEST_CASE(a_job_that_ends_as_a_stop_is_due_is_the_last_before_it, Office) {
  hf::spawn_stops(clerk, "break", Timetable::series({{5, 1}, {7, 0}}));
  BOOST_CHECK(ends_of(clerk, {{0, 5}, {1, 1}}) == (Times{5, 8}));
}

// One of two places is staffed. A break takes the person; maintenance takes a machine, and the other is up.
BOOST_AUTO_TEST_CASE(a_break_comes_off_the_shift_and_maintenance_off_the_machines) {
  for (const bool maintenance : {false, true}) {
    Office office;
    hf::spawn_shifts(office.clerk, {{500, 1}, {500, 2}});
    hf::spawn_stops(office.clerk, "stop", Timetable::series({{1, 1}, {5, 0}}), {.maintenance = maintenance});
    BOOST_CHECK_EQUAL(office.ends_of(office.clerk, {{2, 1}}).front(), maintenance ? 3 : 6);
  }
}

BOOST_FIXTURE_TEST_CASE(once_killed_the_stop_in_hand_ends_and_no_other_begins, Office) {
  const auto stops = hf::spawn_stops(clerk, "break", Timetable::series({{0, 1}, {2, 0}}, 4),
                                     {.excess = hf::Excess::displace});
  sim.schedule(hf::at(5), [&] { hf::kill(stops); });
  BOOST_CHECK_EQUAL(ends_of(clerk, {{0, 10}}).front(), 14);
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_CASE(a_ship_docks_in_the_window_of_a_measured_tide_and_its_end_draws_a_warning) {
  hf::Simulation sim;
  const auto depth = Timetable::series({{0, 6}, {6, 12}, {12, 6}});
  hf::Port port{
      sim, {.tide = hf::spawn_windows(sim, "tide", depth.windows({.at_least = 10, .interpolate = true}))}};
  sim.spawn<hf::Ship>(port, 1);
  sim.run_until(12);
  BOOST_CHECK(port.docking_wait.mean() == 4 && sim.warnings().empty());
  BOOST_CHECK_CLOSE(hf::figures(sim).front().value.value(), 1.0 / 3, 1e-9);
  sim.run_until(13);
  BOOST_CHECK(testing::mentions(sim.warnings().at(0), {"tide", "series ends", "stays off"}));
}

BOOST_FIXTURE_TEST_CASE(bad_settings_are_refused, Office) {
  const auto week = Timetable::weekly({{"Mon", "9:00", "17:00", 2}});
  BOOST_CHECK(refuses([&] { hf::spawn_roster(clerk, week); }, {"no calendar"}));
  BOOST_CHECK(refuses([&] { hf::spawn_stops(clerk, "lunch", week); }, {"no calendar"}));
  BOOST_CHECK(refuses([&] { hf::spawn_windows(sim, "gate", week); }, {"no calendar"}));
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours});
  hf::Resource fixed{sim, "fixed", 2};
  hf::Pool crew{sim, "crew"};
  BOOST_CHECK(refuses([&] { hf::spawn_roster(fixed, week); }, {"fixed", "variable"}));
  BOOST_CHECK(refuses([&] { hf::spawn_roster(crew.add("Ann"), week); }, {"crew.Ann", "one unit"}));
  BOOST_CHECK(refuses([&] { hf::spawn_roster(clerk, week.scaled(0.75)); }, {"clerk", "1.5", "whole"}));
  BOOST_CHECK(refuses([&] { hf::spawn_roster(clerk, week, hf::Excess::wait); }, {"cannot wait"}));
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
  hf::spawn_stops(clerk, "lunch", week);
  BOOST_CHECK(refuses([&] { sim.run(); }, {"lunch", "stop 2 units of clerk, which has 1"}));
}

BOOST_AUTO_TEST_CASE(the_night_before_a_date_of_its_own_keeps_its_break) {
  const std::vector<Timetable::Row> tuesdays{{"2026-03-03"}, {"Tue"}, {"2026-03-03", "9:00", "13:00"}};
  for (const Timetable::Row& tuesday : tuesdays) {
    Office office;
    office.sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "2026-03-02 00:00"});
    const auto week =
        Timetable::weekly({{"Mon-Fri", "22:00", "6:00"}, {"daily", "2:00", "2:30", 0}, tuesday});
    hf::spawn_roster(office.clerk, week, hf::Excess::displace);
    BOOST_CHECK_EQUAL(office.ends_of(office.clerk, {{0, 7}})[0], 22 + 7 + 0.5);
  }
}

BOOST_AUTO_TEST_CASE(a_second_roster_is_refused_unless_the_first_was_killed) {
  const auto early = Timetable::series({{6, 1}, {14, 0}}, 24);
  const auto late = Timetable::series({{14, 1}, {22, 0}}, 24);
  for (const bool with_shifts : {false, true}) {
    Office office;
    with_shifts ? hf::spawn_shifts(office.clerk, {{6, 0}, {8, 1}, {10, 0}})
                : hf::spawn_roster(office.clerk, early);
    hf::spawn_roster(office.clerk, late);
    BOOST_CHECK(refuses([&] { office.sim.run_until(24); }, {"clerk follows two rosters", "put all in one"}));
  }
  Office office;
  hf::Resource other{office.sim, "clerk", 1, {.variable = true}};
  hf::spawn_roster(other, early);
  hf::kill(hf::spawn_roster(office.clerk, early));
  hf::spawn_roster(office.clerk, late);
  office.sim.schedule(hf::at(10), [&] { office.clerk.set_capacity(1); });
  BOOST_CHECK(office.ends_of(office.clerk, {{7, 1}, {23, 1}}) == (Times{11, 39}));
}

BOOST_FIXTURE_TEST_CASE(two_lists_of_shifts_draw_a_warning, Office) {
  hf::spawn_shifts(clerk, {{6, 0}, {8, 1}, {10, 0}});
  hf::spawn_shifts(clerk, {{14, 0}, {8, 1}, {2, 0}});
  sim.run_until(15);
  BOOST_CHECK(testing::mentions(sim.warnings().at(0), {"clerk follows two"}));
}

BOOST_FIXTURE_TEST_CASE(rows_of_one_person_that_overlap_are_refused_as_such, Office) {
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "Mon 00:00"});
  hf::Pool crew{sim, "crew"};
  const auto week = Timetable::weekly({{"Mon-Fri", "8:00", "16:00"}, {"Wed", "14:00", "18:00"}});
  BOOST_CHECK(refuses([&] { hf::spawn_roster(crew.add("Ann"), week); }, {"roster of crew.Ann", "overlap"}));
}

BOOST_AUTO_TEST_SUITE_END()
