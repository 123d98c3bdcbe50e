#include "input/table/zone/zone.hpp"
#include "reading.hpp"

BOOST_AUTO_TEST_SUITE(table_clocks)

namespace hf = holdfast;
using namespace testing::table;
using hf::TimeFormat;
using testing::mentions;
using testing::refuses;

// Without the option the rows must be refused with its value in the message; with it they give these times.
void check_settled(const std::string& text, std::string_view value, TimeFormat format,
                   const Values& expected) {
  BOOST_TEST_CONTEXT(text) {
    BOOST_CHECK(refuses([&] { times_of(read(text)); }, {"time_format", value}));
    BOOST_CHECK(are(times_of(read(text, {.time_format = format})), expected));
  }
}

BOOST_AUTO_TEST_CASE(digits_that_may_be_clock_times_are_asked_about) {
  check_settled("at\n750\n805\n830\n855\n1005\n", "clock", TimeFormat::clock, {470, 485, 510, 535, 605});
  check_settled("at\n075030\n080500\n", "clock", TimeFormat::clock, {470.5, 485});
  check_settled("at\n07.50\n08.05\n", "clock", TimeFormat::clock, {470, 485});
  check_settled("day,at\n20260314,2350\n20260315,0010\n", "clock", TimeFormat::clock, {0, 20});
  BOOST_CHECK(are(times_of(read("at\n0750\n0805\n", {.time_format = TimeFormat::number})), {750, 805}));
}

BOOST_AUTO_TEST_CASE(digits_that_may_be_dates_are_asked_about) {
  check_settled("at\n260314\n260315\n260401\n", "date", TimeFormat::date, {0, 1440, 18 * 1440});
  check_settled("at\n2603140750\n2603140805\n2603150000\n", "date", TimeFormat::date, {0, 15, 970});
  check_settled("at\n1773475260\n1773475380\n", "unix_seconds", TimeFormat::unix_seconds, {0, 2});
  check_settled("at\n1773475260000\n1773475290000\n", "unix_milliseconds", TimeFormat::unix_milliseconds,
                {0, 0.5});
  check_settled("at\n46095.25\n46096.5\n", "spreadsheet", TimeFormat::spreadsheet, {0, 1800});
  BOOST_CHECK(are(times_of(read("at\n20260331\n20260401\n")), {0, 1440}));
  BOOST_CHECK(are(times_of(read("at\n31032026\n01042026\n")), {0, 1440}));
}

BOOST_AUTO_TEST_CASE(plain_times_are_not_asked_about) {
  for (const auto* rows : {"100\n200\n300\n400\n500\n", "0\n5\n12\n31\n44\n58\n", "110\n125\n170\n233\n345\n",
                           "1.25\n2.50\n3.75\n"}) {
    BOOST_CHECK_NO_THROW(times_of(read(std::string{"at\n"} + rows)));
  }
}

BOOST_AUTO_TEST_CASE(a_clock_that_starts_again_is_asked_about) {
  check_settled("at\n11:30\n12:10\n1:15\n2:00\n", "twelve_hour", TimeFormat::twelve_hour,
                {690, 730, 795, 840});
  check_settled("at\n2026-03-16 9:00\n2026-03-16 1:00\n2026-03-17 9:30\n2026-03-18 2:00\n", "twelve_hour",
                TimeFormat::twelve_hour, {0, 240, 1470, 3180});
  check_settled("at\n23:50\n00:10\n12:00\n00:05\n", "twenty_four_hour", TimeFormat::twenty_four_hour,
                {1430, 1450, 2160, 2885});
  check_settled("shift,at\n2026-03-16,23:50\n2026-03-16,00:10\n", "twenty_four_hour",
                TimeFormat::twenty_four_hour, {0, 20});
  BOOST_CHECK(are(times_of(read("at\n11:30\n1:15\n", {.time_format = TimeFormat::clock})), {75, 690}));
}

BOOST_AUTO_TEST_CASE(a_step_back_when_summer_time_ends_is_seen_in_either_order_of_the_rows) {
  for (const auto* rows :
       {"2026-11-01 00:30\n2026-11-01 01:50\n2026-11-01 01:10\n2026-11-01 02:30\n",
        "2026-04-05 05:00\n2026-04-05 03:30\n2026-04-05 02:10\n2026-04-05 02:50\n2026-04-05 01:00\n"}) {
    BOOST_CHECK(refuses([&] { times_of(read(std::string{"at\n"} + rows)); }, {"steps back", "time_zone"}));
  }
  BOOST_CHECK(are(times_of(read("at\n2026-06-03 10:50\n2026-06-03 10:10\n")), {0, 40}));
}

BOOST_AUTO_TEST_CASE(each_clock_time_finds_its_own_dates) {
  const auto pairs =
      read("in day,in,out day,out\n2026-03-16,23:00,2026-03-18,01:00\n", {.map = {"stay=out - in"}});
  BOOST_CHECK(are(pairs.durations("stay"), {26 * 60}));
  BOOST_CHECK(
      are(times_of(read("at,id,Datum\n23:00,a,16.03.2026 00:00\n01:00,b,17.03.2026 00:00\n")), {0, 120}));
  BOOST_CHECK(are(times_of(read("day,at\n2026-03-16,09:00\n,10:00\n2026-03-17,09:00\n")), {0, 60, 1440}));
  BOOST_CHECK(are(times_of(read("born,at\n1950-03-16,09:00\n1987-01-02,10:00\n")), {540, 600}));
  const auto* two = "booked,seen,id,at\n2026-03-01,2026-03-16,a,09:00\n2026-03-01,2026-03-17,b,09:00\n";
  BOOST_CHECK(refuses([&] { times_of(read(two)); }, {"\"booked\", \"seen\"", "at=booked + at"}));
  BOOST_CHECK(are(times_of(read(two, {.map = {"at=seen + at"}})), {0, 1440}));
}

BOOST_AUTO_TEST_CASE(a_program_that_adds_date_and_time_itself_gets_each_alone) {
  const auto table = read("day,at\n2026-03-16,09:00\n2026-03-17,10:00\n");
  const auto row = table.in_order_of("day")[1];
  BOOST_CHECK(are({row.time("day"), row.time("at"), table[1].time("at")}, {1440, 600, 600}));
}

BOOST_AUTO_TEST_CASE(an_end_without_a_date_of_its_own_may_pass_midnight) {
  const auto table =
      read("day,from,to\n2026-03-16,23:30,00:15\n2026-03-17,14:00,13:50\n", {.map = {"stay=to-from"}});
  BOOST_CHECK_EQUAL(table[0].duration("stay"), 45);
  BOOST_CHECK(mentions(notes_of(table), {"next day"}));
  BOOST_CHECK(refuses([&] { table[1].duration("stay"); }, {"line 3", "is before"}));
}

// The instants are those that `zdump -v` lists for 2026.
BOOST_AUTO_TEST_CASE(a_zones_rule_gives_its_changes) {
  using hf::detail::table::period_by_rule;
  const auto berlin = period_by_rule("CET-1CEST,M3.5.0,M10.5.0/3", 1'780'000'000).value();
  BOOST_CHECK(berlin.begin == 1'774'746'000 && berlin.end == 1'792'890'000 && berlin.offset == 7200);
  const auto sydney = period_by_rule("AEST-10AEDT,M10.1.0,M4.1.0/3", 1'780'000'000).value();
  BOOST_CHECK(sydney.begin == 1'775'318'400 && sydney.end == 1'791'043'200 && sydney.abbreviation == "AEST");
  BOOST_CHECK(!period_by_rule("JST-9", 0));
}

BOOST_AUTO_TEST_SUITE_END()
