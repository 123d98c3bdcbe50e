#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_times)

using holdfast::Table;
using holdfast::TableOptions;
using holdfast::TimeUnit;
using testing::refuses;
using Times = std::vector<double>;

Times replay(const std::string& rows, TableOptions options = {.time_unit = TimeUnit::hours}) {
  options.delimiter = ';';
  Times times;
  for (const auto& row : Table::from_text("at\n" + rows, "t.csv", options).in_order_of("at")) {
    times.push_back(row.time("at"));
  }
  return times;
}

auto refuses_replay(const std::string& rows, std::initializer_list<std::string_view> parts) {
  return refuses([&] { replay(rows); }, parts);
}

double minutes_in(const std::string& cell) {
  return Table::from_text("d;e\n" + cell + ";e", "t.csv", {.time_unit = TimeUnit::minutes})[0].duration("d");
}

BOOST_AUTO_TEST_CASE(a_date_and_time_is_read_in_each_common_form) {
  for (const auto* cell :
       {"2026-03-14 15:30", "2026-03-14T15:30:00", "2026/3/14 15:30:00.000", "14.03.2026 15:30",
        "14/03/2026 15:30", "3/14/26 3:30 PM", "14-Mar-26 15:30", "14 March 2026, 15:30",
        "Saturday, March 14, 2026 3:30:00\u202fpm", "14-03-2026 15:30"}) {
    const auto times = replay(cell, {.time_unit = TimeUnit::hours, .time_origin = "2026-03-13"});
    BOOST_CHECK_MESSAGE(times == Times{39.5}, cell);
  }
}

BOOST_AUTO_TEST_CASE(the_earliest_date_is_time_zero_in_the_unit_of_the_model) {
  const std::string rows = "2024-03-01 06:00\n2024-02-28 18:00\n";  // over a leap day
  BOOST_CHECK((replay(rows, {.time_unit = TimeUnit::days}) == Times{0, 1.5}));
  BOOST_CHECK((replay(rows, {.time_unit = TimeUnit::hours}) == Times{0, 36}));
  BOOST_CHECK((replay(rows, {.time_unit = TimeUnit::minutes}) == Times{0, 2160}));
  BOOST_CHECK((replay(rows, {.time_unit = TimeUnit::seconds}) == Times{0, 129600}));
  BOOST_CHECK(refuses([&] { replay(rows, {}); }, {"line 2", "time_unit"}));
}

BOOST_AUTO_TEST_CASE(fractions_of_a_second_are_not_lost_to_the_size_of_the_date) {
  const auto times =
      replay("2026-03-04 08:00:00\n2026-03-04 08:00:00.000001", {.time_unit = TimeUnit::seconds});
  BOOST_CHECK_EQUAL(times[1], 1e-6);
}

BOOST_AUTO_TEST_CASE(all_columns_share_one_time_zero) {
  const auto table =
      Table::from_text("in,out\n2026-03-04 08:00,2026-03-04 11:00\n", "t", {.time_unit = TimeUnit::hours});
  BOOST_CHECK_EQUAL(table.in_order_of("in")[0].time("out"), 3);
  BOOST_CHECK(refuses([&] { table[0].time("out"); }, {"in_order_of", "time_origin"}));
}

BOOST_AUTO_TEST_CASE(zones_are_allowed_for) {
  BOOST_CHECK((replay("2026-03-29T01:00+01:00\n2026-03-29T03:00+0200\n2026-03-29T02:00Z\n"
                      "2026-03-28 22:00 -05\n2026-03-29 04:00 UTC") == Times{0, 1, 2, 3, 4}));
  BOOST_CHECK(refuses_replay("2026-03-29 01:00Z\n2026-03-29 02:00", {"line 3", "time zone"}));
  BOOST_CHECK(refuses(
      [] { replay("2026-03-29 01:00Z", {.time_unit = TimeUnit::hours, .time_origin = "2026-03-29"}); },
      {"time 0 has none"}));
}

BOOST_AUTO_TEST_CASE(the_order_of_day_and_month_is_shown_or_asked_for) {
  BOOST_CHECK(
      refuses_replay("03/04/2026\n04/04/2026", {"t.csv, line 2, column 1", "03/04/2026", "date_order"}));
  BOOST_CHECK((replay("03/04/2026\n13/04/2026") == Times{0, 240}));
  BOOST_CHECK((replay("03/04/2026\n03/14/2026") == Times{0, 240}));
  BOOST_CHECK(
      refuses_replay("13/04/2026\n04/13/2026", {"line 2 has the day first", "line 3 has the month first"}));
  const TableOptions american{.time_unit = TimeUnit::days, .date_order = holdfast::DateOrder::month_first};
  BOOST_CHECK((replay("03/04/2026\n04/04/2026", american) == Times{0, 31}));
  BOOST_CHECK(refuses([&] { replay("13/04/2026", american); }, {"month first"}));
}

BOOST_AUTO_TEST_CASE(impossible_dates_and_times_are_refused) {
  BOOST_CHECK(refuses_replay("2026-02-29", {"not a day of the calendar"}));
  for (const auto* cell :
       {"2026-03-04 25:00", "2026-03-04 08:60", "13:00 PM", "8:5", "26-03-04", "2026-03-04 08:00 soon"}) {
    BOOST_CHECK(refuses_replay(cell, {"line 2", cell, "is not a time"}));
  }
}

BOOST_AUTO_TEST_CASE(clock_times_count_from_midnight) {
  BOOST_CHECK((replay("12:15 AM\n8:30\n12:00 PM\n7:00\n26:00") == Times{0.25, 7, 8.5, 12, 26}));
}

BOOST_AUTO_TEST_CASE(clock_times_that_may_pass_midnight_are_refused) {
  BOOST_CHECK(refuses_replay("23:50\n00:10", {"line 3", "next day"}));
}

BOOST_AUTO_TEST_CASE(dates_saved_as_day_counts_are_not_taken_for_times) {
  BOOST_CHECK(refuses_replay("46085.35\n46086.5", {"line 2", "time_format to spreadsheet"}));
  BOOST_CHECK((replay("46085.5\n3") == Times{3, 46085.5}));
  BOOST_CHECK((replay("46085", {.time_unit = TimeUnit::seconds}) == Times{46085}));
}

BOOST_AUTO_TEST_CASE(a_column_of_times_has_one_form) {
  BOOST_CHECK(refuses_replay("8.5\n9:30", {"line 2 has a plain number", "line 3"}));
  BOOST_CHECK(refuses_replay("2026-03-04 08:00\n9:30", {"line 3 has only a clock time"}));
}

BOOST_AUTO_TEST_CASE(a_duration_is_a_number_or_has_all_three_parts) {
  BOOST_CHECK_EQUAL(minutes_in("2,5"), 2.5);
  BOOST_CHECK_EQUAL(minutes_in("36:01:30"), 2161.5);
  BOOST_CHECK(refuses([] { minutes_in("1:30"); }, {"hours and minutes or minutes and seconds"}));
  BOOST_CHECK(refuses([] { minutes_in("-1"); }, {"line 2, column 1", "negative"}));
  BOOST_CHECK(refuses([] { minutes_in("1:30:00 AM"); }, {"not a duration"}));
}

BOOST_AUTO_TEST_SUITE_END()
