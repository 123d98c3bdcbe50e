#include <cmath>
#include <holdfast/processes.hpp>
#include <random>
#include <string>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(timetables)

namespace hf = holdfast;
using testing::refuses;
using Rows = std::vector<hf::Timetable::Row>;

// Each value and the hour from which it holds, as in "0@0 3@9".
std::string steps_of(const hf::Timetable& timetable, double until, std::string_view start = "2026-12-21") {
  const hf::Calendar calendar{hf::TimeUnit::hours, start};  // by default a Monday
  std::string text;
  for (double time = 0; time < until; time = timetable.at(calendar, time).until) {
    text += fmt::format("{}{:g}@{:g}", text.empty() ? "" : " ", timetable.at(calendar, time).value, time);
  }
  return text;
}

std::string week_of(const Rows& rows, double until) { return steps_of(hf::Timetable::weekly(rows), until); }

BOOST_AUTO_TEST_CASE(rows_that_overlap_add_up_and_a_break_closes_all) {
  BOOST_CHECK_EQUAL(
      week_of({{"Mon", "12:00", "12:30", 0}, {"Mon", "6:00", "14:00", 3}, {"Mon", "10:00", "18:00"}}, 175),
      "0@0 3@6 4@10 0@12 4@12.5 1@14 0@18 3@174");
}

BOOST_AUTO_TEST_CASE(hours_may_pass_midnight_and_the_end_of_the_week) {
  BOOST_CHECK_EQUAL(week_of({{"Sun", "22:00", "6:00", 2}}, 175), "2@0 0@6 2@166 0@174");
  BOOST_CHECK_EQUAL(week_of({{"Mon", "8:00", "8:00"}, {"Tue", "8:00", "24:00"}, {"Wed", "", "", 1}}, 100),
                    "0@0 1@8 0@72");
  BOOST_CHECK_EQUAL(week_of({{"daily", "00:00", "24:00", 2}}, 1e9), "2@0");
}

BOOST_AUTO_TEST_CASE(days_are_read_as_people_write_them) {
  for (const char* days : {"Fri-Mon", "friday to MONDAY", "Fri, Sat, Sun, Mon", "Mon/weekend/Fri",
                           "Fri \xE2\x80\x93 Mon, Sat"}) {
    BOOST_CHECK_EQUAL(week_of({{days, "", "", 1}}, 200), "1@0 0@24 1@96 0@192");
  }
}

BOOST_AUTO_TEST_CASE(no_shift_begins_on_a_day_off_but_the_night_before_is_finished) {
  BOOST_CHECK_EQUAL(week_of({{"daily", "22:00", "6:00"}, {"2026-12-22..2026-12-23"}}, 100),
                    "1@0 0@6 1@22 0@30 1@94");
  BOOST_CHECK_EQUAL(week_of({{"daily", "9:00", "17:00"}, {"Tue"}}, 60), "0@0 1@9 0@17 1@57");
}

BOOST_AUTO_TEST_CASE(the_rows_of_a_date_take_the_place_of_its_weekday_unless_they_are_breaks) {
  const hf::Timetable::Row usual{"daily", "9:00", "17:00", 3};
  BOOST_CHECK_EQUAL(week_of({usual, {"2026-12-21", "8:00", "12:00", 1}}, 34), "0@0 1@8 0@12 3@33");
  BOOST_CHECK_EQUAL(week_of({usual, {"2026-12-21", "12:00", "24:00", 0}}, 34), "0@0 3@9 0@12 3@33");
  BOOST_CHECK_EQUAL(week_of({usual, {"2026-12-21"}, {"2026-12-21", "8:00", "9:00"}}, 34), "0@0 1@8 0@9 3@33");
  BOOST_CHECK_EQUAL(week_of({{"2027-12-21", "", "", 1}, {"1999-01-01", "", "", 1}}, 1e9),
                    "0@0 1@8760 0@8784");
}

BOOST_AUTO_TEST_CASE(the_week_lies_on_the_clock_as_its_start_says) {
  const auto office = hf::Timetable::weekly({{"Mon-Fri", "9:00", "17:00"}});
  for (const char* start : {"Fri 14:00", "2026-03-06 14:00", "1969-12-26 14:00"}) {
    BOOST_CHECK_EQUAL(steps_of(office, 80, start), "1@0 0@3 1@67 0@75");
  }
}

// Against a plain array of all the hours of a week.
BOOST_AUTO_TEST_CASE(random_weeks_have_the_sum_of_their_rows_also_after_years) {
  std::mt19937 random{1};
  const std::vector<std::string> names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  const hf::Calendar calendar{hf::TimeUnit::days};
  for (int trial = 0; trial < 20; ++trial) {
    Rows rows;
    std::vector<double> hours(168);
    for (int count = 0; count < 12; ++count) {
      const std::size_t day = random() % 7;
      const std::size_t from = random() % 24;
      const std::size_t to = from + 1 + random() % 11;
      rows.push_back({names[day], fmt::format("{}:00", from), fmt::format("{}:00", to % 24)});
      for (std::size_t hour = from; hour < to; ++hour) ++hours[(24 * day + hour) % 168];
    }
    const auto week = hf::Timetable::weekly(rows);
    for (std::size_t hour = 0; hour < 168; ++hour) {
      std::size_t change = hour;
      while (hours[change % 168] == hours[hour]) ++change;
      const auto step = week.at(calendar, static_cast<double>(168'000 + hour) / 24);
      BOOST_REQUIRE(step.value == hours[hour] && step.until == static_cast<double>(168'000 + change) / 24);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_series_holds_each_value_and_may_repeat) {
  const std::vector<hf::Timetable::Point> points{{2, 5}, {3, 5}, {4, -1}};
  BOOST_CHECK_EQUAL(steps_of(hf::Timetable::series(points), 1e9), "0@0 5@2 -1@4");
  BOOST_CHECK_EQUAL(steps_of(hf::Timetable::series(points, 10).scaled(2), 15), "-2@0 10@2 -2@4 10@12 -2@14");
  const auto blink = hf::Timetable::series({{0, 1}, {0.05, 0}}, 0.1);
  double time = 0;
  for (int count = 0; count < 20'000; ++count) time = blink.at({}, time).until;
  BOOST_CHECK_EQUAL(time, 1000);
}

BOOST_AUTO_TEST_CASE(windows_open_at_a_reading_or_where_the_line_between_two_crosses) {
  const std::vector<hf::Timetable::Point> tide{{1, 2}, {7, 8}};
  BOOST_CHECK_EQUAL(steps_of(hf::Timetable::series(tide, 12).windows({.at_least = 6}), 20),
                    "1@0 0@1 1@7 0@13 1@19");
  BOOST_CHECK_EQUAL(
      steps_of(hf::Timetable::series(tide, 12).windows({.at_least = 2.5, .interpolate = true}), 14),
      "1@0 0@0.5 1@1.5 0@12.5 1@13.5");
  BOOST_CHECK_EQUAL(steps_of(hf::Timetable::series(tide).windows({3, 5, true}), 1e9), "0@0 1@2 0@4");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_meant_is_refused) {
  const auto row = [](const hf::Timetable::Row& only) { return [only] { hf::Timetable::weekly({only}); }; };
  for (const char* days : {"", "Mo", "Montag", "Mon,", "Mon-", "25.12.2026", "Mon-Tue-Wed"}) {
    BOOST_CHECK(refuses(row({days}), {"names no days"}));
  }
  BOOST_CHECK(refuses(row({"2026-02-30"}), {"2026-02-30"}));
  BOOST_CHECK(refuses(row({"2026-03-02..2026-03-01"}), {"earlier first"}));
  BOOST_CHECK(refuses(row({"Mon", "9", "17"}), {"\"9\" is no time of day"}));
  BOOST_CHECK(refuses(row({"Mon", "9:00", "25:00"}), {"25:00"}));
  BOOST_CHECK(refuses(row({"Mon", "9:00"}), {"only one end"}));
  BOOST_CHECK(refuses(row({"Mon", "9:00", "5:00"}), {"next day", "afternoon"}));
  BOOST_CHECK(refuses(row({"Mon", "24:00", "6:00"}), {"begins at 24:00"}));
  BOOST_CHECK(refuses(row({"Mon", "9:00", "10:00", -1}), {"value is -1"}));
  BOOST_CHECK(refuses([] { hf::Timetable::weekly({}); }, {"at least one row"}));
  const auto holiday = hf::Timetable::weekly({{"2026-12-25"}});
  BOOST_CHECK(refuses([&] { holiday.at({}, 0); }, {"no calendar"}));
  BOOST_CHECK(refuses([&] { steps_of(holiday, 1, "Mon"); }, {"has dates", "start it on a date"}));
  BOOST_CHECK(refuses([&] { (void)holiday.scaled(-1); }, {"factor is -1"}));
  BOOST_CHECK(refuses([&] { (void)holiday.windows({2, 1}); }, {"no window"}));
  BOOST_CHECK(refuses([&] { (void)holiday.windows({.interpolate = true}); }, {"no points"}));
  BOOST_CHECK(refuses([] { hf::Timetable::series({}); }, {"at least one point"}));
  BOOST_CHECK(refuses([] { hf::Timetable::series({{1, 1}, {1, 2}}); }, {"time 1 after 1"}));
  BOOST_CHECK(refuses([] { hf::Timetable::series({{1, NAN}}); }, {"finite"}));
  BOOST_CHECK(refuses([] { hf::Timetable::series({{5, 1}}, 5); }, {"below 5"}));
}

BOOST_AUTO_TEST_SUITE_END()
