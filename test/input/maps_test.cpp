#include "reading.hpp"

BOOST_AUTO_TEST_SUITE(table_maps)

using namespace testing::table;
using testing::mentions;
using testing::refuses;

constexpr std::string_view calls =
    "Calls of the port\n"
    "port;check-in;check-out;Dauer;berth\n"
    "Kiel;03/04/2026 09:00;03/04/2026 10:30;2;1\n"
    "Oslo;13/04/2026 11:00;;3;1\n"
    "kiel;04/04/2026 09:00;04/04/2026 09:20;7;2\n";

BOOST_AUTO_TEST_CASE(a_column_gets_a_new_name_or_a_unit) {
  const auto table =
      read(calls, {.columns = {"at", "x"}, .map = {"at=Check In", "x=Dauer in hours", "y=column 5"}});
  BOOST_CHECK((table.columns() == std::vector<std::string>{"port", "at", "check-out", "x", "y"}));
  BOOST_CHECK(are(times_of(table), {0, 1440, 14'520}));
  BOOST_CHECK(are(table.durations("x"), {120, 180, 420}));
  BOOST_CHECK(are(read("a,b\n1,2\n", {.map = {"a=b", "b=a"}}).numbers("b"), {1}));
}

BOOST_AUTO_TEST_CASE(a_difference_is_blank_where_either_column_is) {
  const auto table = read(calls, {.map = {"stay=check-out - check-in", "more=stay + berth"}});
  BOOST_CHECK(are(table.sample("stay"), {90, 20}));
  BOOST_CHECK(are(table.sample("more"), {91, 22}));
  BOOST_CHECK(table[1].blank("stay"));
  BOOST_CHECK(refuses([] { read(calls, {.map = {"stay=check-in - check-out"}}).sample("stay"); },
                      {"line 3", "negative"}));
}

BOOST_AUTO_TEST_CASE(conditions_choose_rows_and_the_others_still_show_the_order_of_dates) {
  const auto table = read(calls, {.where = {"port=KIEL"}});
  BOOST_CHECK(are(times_of(table, "check-in"), {0, 1440}));
  BOOST_CHECK(mentions(notes_of(table), {"2 of 3 rows"}));
  BOOST_CHECK(are(read(calls, {.where = {"port=Kiel", "port=Oslo", "berth!=2.0"}}).numbers("dauer"), {2, 3}));
  BOOST_CHECK(are(read(calls, {.where = {"check-out="}}).numbers("dauer"), {3}));
}

BOOST_AUTO_TEST_CASE(a_mistaken_map_or_condition_is_refused_with_what_there_is) {
  BOOST_CHECK(
      refuses([] { read(calls, {.map = {"x=etd - check-in"}}); }, {"no column \"etd\"", "\"Dauer\""}));
  BOOST_CHECK(refuses([] { read(calls, {.map = {"x"}}); }, {"NAME=COLUMN"}));
  BOOST_CHECK(refuses([] { read(calls, {.map = {"x=port", "X=berth"}}); }, {"second column"}));
  BOOST_CHECK(refuses([] { read(calls, {.where = {"port=Riga"}}); }, {"no row meets", "\"Kiel\", \"Oslo\""}));
  BOOST_CHECK(refuses([] { read(calls, {.where = {"ship=A"}}); }, {"no column \"ship\""}));
  BOOST_CHECK(refuses([] { read(calls, {.where = {"port=Oslo", "berth=2"}}); }, {"no row meets all"}));
}

BOOST_AUTO_TEST_CASE(a_condition_on_a_date_takes_the_rows_that_stand_under_it) {
  constexpr std::string_view days =
      "day;came;took\n16.03.2026;08:00;4\n;09:10;9\n17.03.2026;08:05;3\n;08:30;8\n;11:00;2\n18.03.2026;08:20;"
      "7\n";
  const auto tuesday = read(days, {.where = {"day=17.03.2026"}});
  BOOST_CHECK(are(tuesday.numbers("took"), {3, 8, 2}));
  BOOST_CHECK(mentions(notes_of(tuesday), {"for the date above it"}));
  BOOST_CHECK(are(read(days, {.where = {"day!=17.03.2026"}}).numbers("took"), {4, 9, 7}));
  BOOST_CHECK(are(read(days, {.where = {"day="}}).numbers("took"), {9, 8, 2}));

  constexpr std::string_view one_missing =
      "closed;came;took\n16.03.2026;08:00;4\n16.03.2026;09:10;9\n;09:15;3\n17.03.2026;08:30;8\n";
  BOOST_CHECK(are(read(one_missing, {.where = {"closed=16.03.2026"}}).numbers("took"), {4, 9}));
}

BOOST_AUTO_TEST_CASE(a_condition_that_leaves_out_nothing_is_noted_and_a_comparison_is_refused) {
  BOOST_CHECK(mentions(notes_of(read(calls, {.where = {"port!=Olso"}})), {"left out no row", "\"Oslo\""}));
  BOOST_CHECK(!mentions(notes_of(read(calls, {.where = {"port!=Oslo"}})), {"left out no row"}));
  for (const char* condition : {"berth>=2", "berth <= 1", "berth>1"})
    BOOST_CHECK(refuses([&] { read(calls, {.where = {condition}}); }, {"COLUMN=VALUE or COLUMN!=VALUE"}));
}

BOOST_AUTO_TEST_SUITE_END()
