#include <cmath>
#include <ctime>
#include <limits>

#include "scene.hpp"

BOOST_AUTO_TEST_SUITE(calendar)

using hf::TimeUnit;
using testing::refuses;

BOOST_AUTO_TEST_CASE(dates_and_weekdays_agree_with_the_c_library_over_centuries) {
  const hf::Calendar calendar{TimeUnit::hours, "2000-01-01 00:00"};
  constexpr std::int64_t start = 946'684'800;
  for (std::int64_t second = -4'000'000'000; second < 8'000'000'000; second += 3'333'331) {
    const std::time_t moment = start + second;
    std::tm parts{};
    gmtime_r(&moment, &parts);
    char expected[40];
    std::strftime(expected, sizeof expected, parts.tm_sec != 0 ? "%F %a %T" : "%F %a %R", &parts);
    const double time = static_cast<double>(second) / 3600;
    BOOST_REQUIRE_EQUAL(calendar.date(time) + ' ' + calendar.text(time), expected);
    BOOST_REQUIRE_EQUAL(static_cast<int>(calendar.weekday(time)), (parts.tm_wday + 6) % 7);
    std::strftime(expected, sizeof expected, "%FT%T", &parts);
    BOOST_REQUIRE_EQUAL(calendar.time_of(expected), time);
    BOOST_REQUIRE_EQUAL(calendar.time_at(calendar.day(time), calendar.hour_of_day(time)), time);
  }
}

BOOST_AUTO_TEST_CASE(a_start_without_a_date_counts_weeks_from_monday) {
  const hf::Calendar calendar{TimeUnit::minutes, "saturday 6:30"};
  BOOST_CHECK_EQUAL(calendar.start(), "Sat 06:30");
  BOOST_CHECK_EQUAL(calendar.day(1049), 0);
  BOOST_CHECK_EQUAL(calendar.day(1050), 1);
  BOOST_CHECK_EQUAL(calendar.date(2489), "week 1");
  BOOST_CHECK_EQUAL(calendar.date(2490), "week 2");
  BOOST_CHECK_EQUAL(hf::Calendar(TimeUnit::days, "Sun 24:00").start(), "Mon 00:00");
  BOOST_CHECK(hf::Calendar(TimeUnit::days, "Sun 24:00") == hf::Calendar{TimeUnit::days});
}

BOOST_AUTO_TEST_CASE(a_weekday_or_an_hour_is_the_first_such_from_the_time_given) {
  const hf::Calendar calendar{TimeUnit::hours, "Wed 06:00"};
  BOOST_CHECK_EQUAL(calendar.time_of("06:00"), 0);
  BOOST_CHECK_EQUAL(calendar.time_of("05:00"), 23);
  BOOST_CHECK_EQUAL(calendar.time_of("24:00"), 18);
  BOOST_CHECK_EQUAL(calendar.time_of("Wed"), 162);
  BOOST_CHECK_EQUAL(calendar.time_of("Mon 16:00"), 130);
  BOOST_CHECK_EQUAL(calendar.time_of("Mon 16:00", 131), 298);
  const double a_little_late = std::nextafter(130.0, 131.0);
  BOOST_CHECK_EQUAL(calendar.time_of("Mon 16:00", a_little_late), a_little_late);
}

BOOST_AUTO_TEST_CASE(a_sum_that_misses_midnight_by_its_last_bits_is_midnight) {
  const hf::Calendar calendar{TimeUnit::hours};
  const double time = std::nextafter(24.0, 0.0);
  BOOST_CHECK_EQUAL(calendar.text(time), "Tue 00:00");
  BOOST_CHECK_EQUAL(calendar.hour_of_day(time), 0);
}

BOOST_AUTO_TEST_CASE(what_is_no_moment_is_refused) {
  const auto starting = [](const char* start) {
    return [start] { (void)hf::Calendar{TimeUnit::hours, start}; };
  };
  for (const char* text :
       {"", "6", "03/04/2026", "2026-3-4", "Mo 06:00", "Mondays", "06:00 pm", "2026-03-04 6"}) {
    BOOST_CHECK(refuses(starting(text), {"is no date or time", "2026-03-02 06:00"}));
  }
  BOOST_CHECK(refuses(starting("2026-02-29"), {"not a day of the calendar"}));
  BOOST_CHECK(refuses(starting("24:01"), {"no time of day"}));
  BOOST_CHECK(refuses(starting("Tue 2026-03-02"), {"that date is a Monday"}));
  BOOST_CHECK(refuses([] { (void)hf::Calendar{TimeUnit::unknown}; }, {"unit of the clock"}));
  BOOST_CHECK(refuses([] { hf::Calendar{}.weekday(0); }, {"sim.set_calendar"}));
  const hf::Calendar undated{TimeUnit::days};
  BOOST_CHECK(refuses([&] { undated.time_of("2026-12-25"); }, {"start it on a date"}));
  BOOST_CHECK(refuses([&] { undated.day(std::numeric_limits<double>::quiet_NaN()); }, {"finite"}));
  BOOST_CHECK(refuses([] { hf::Calendar{TimeUnit::days, "2026-03-02"}.date(1e7); }, {"years 0 to 9999"}));
}

BOOST_AUTO_TEST_SUITE_END()
