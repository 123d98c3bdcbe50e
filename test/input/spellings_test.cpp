#include <cstdlib>
#include <holdfast/random/stream.hpp>

#include <fmt/format.h>

#include "input/table/decimal.hpp"
#include "reading.hpp"

BOOST_AUTO_TEST_SUITE(table_spellings)

namespace hf = holdfast;
using namespace testing::table;
using testing::mentions;
using testing::refuses;

hf::Table::Row lone_cell(const std::string& cell, hf::TableOptions options = {}) {
  options.delimiter = ';';
  return read("x;y\n" + cell + ";y\n", options)[0];
}

BOOST_AUTO_TEST_CASE(a_double_is_read_exactly_and_strictly) {
  hf::Stream random{hf::Seed{1}, "doubles"};
  for (int i = 0; i < 3000; ++i) {
    const auto text =
        fmt::format("{}.{}e{}", random.integer(0, 1LL << random.integer(1, 60)), random.integer(0, 99'999),
                    i % 2 == 0 ? random.integer(-20, 20) : random.integer(-300, 280));
    BOOST_REQUIRE_MESSAGE(hf::detail::parse_double(text) == std::strtod(text.c_str(), nullptr), text);
  }
  BOOST_CHECK(hf::detail::parse_double("9007199254740993") == 0x1p53);  // a tie goes to the even neighbor
  BOOST_CHECK(hf::detail::parse_double("4.9e-324") == 0x1p-1074);
  for (const auto* text : {"", " 1", "+1", "1,5", "1e", ".", "inf", "nan", "0x10", "1e999", "1e-999"}) {
    BOOST_CHECK_MESSAGE(!hf::detail::parse_double(text), text);
  }
}

BOOST_AUTO_TEST_CASE(time_stamps_are_read_as_programs_and_countries_write_them) {
  for (const auto* cell : {"Sat Mar 14 20:01:00 2026",
                           "14MAR2026:20:01:00",
                           "14-MAR-26 08.01.00.000000 PM",
                           "14.03.2026 20.01",
                           "3/14/2026 8:01:00 p.m.",
                           "14/03/2026 8:01 p. m.",
                           "20260314T200100",
                           "20260314 2001",
                           "202603142001",
                           "20260314200100",
                           "2026-03-14-20.01.00",
                           "2026-03-14_20-01-00",
                           "Sa., 14. März 2026, 20:01 Uhr",
                           "samedi 14 mars 2026 à 20h01",
                           "14 de marzo de 2026 20:01",
                           "14 mrt 2026 20:01",
                           "March 14th, 2026 at 8:01 PM",
                           "2026年3月14日 20:01",
                           "2026. 03. 14. 20:01",
                           "20:01 14/03/2026",
                           "2026-03-14 20:01:00:000",
                           "14 Mar. 2026 20:01"}) {
    BOOST_TEST_CONTEXT(cell) {
      BOOST_CHECK_EQUAL(lone_cell(cell, {.time_origin = "2026-03-14"}).time("x"), 1201);
    }
  }
}

BOOST_AUTO_TEST_CASE(zones_are_read_as_programs_write_them) {
  for (const auto* cell :
       {"Sat Mar 14 21:01:00 CET 2026", "[14/Mar/2026:21:01:00 +0100]", "Sat, 14 Mar 2026 20:01:00 GMT",
        "Sat Mar 14 2026 21:01:00 GMT+0100 (Central European Standard Time)", "2026-03-14 04:01 PM EDT",
        "2026-03-14T21:01+01:00[Europe/Berlin]", "2026-03-14 22:01 MESZ", "2026-03-14 21:01 (CET)"}) {
    BOOST_TEST_CONTEXT(cell) {
      BOOST_CHECK_EQUAL(lone_cell(cell, {.time_origin = "2026-03-14 00:00Z"}).time("x"), 1201);
    }
  }
  BOOST_CHECK(are(times_of(read("at\n2026-10-25 02:50 CEST\n2026-10-25 02:05 CET\n")), {0, 15}));
  BOOST_CHECK(are(times_of(read("at\n2026-10-25 02:50 IST\n2026-10-25 03:05 IST\n")), {0, 15}));
  BOOST_CHECK(refuses([] { times_of(read("at\n2026-10-25 02:50 IST\n2026-10-25 03:05 GMT\n")); },
                      {"not known", "time_zone"}));
}

BOOST_AUTO_TEST_CASE(durations_are_read_with_their_units) {
  for (const auto* cell : {"90 min", "90min", "1,5 Std.", "1.5 h", "1h 30m", "1h30", "1 hour and 30 minutes",
                           "5400 s", "PT1H30M", "0 days 01:30:00", "90:00.0", "1 heure 30 minutes"}) {
    BOOST_TEST_CONTEXT(cell) { BOOST_CHECK_EQUAL(lone_cell(cell).duration("x"), 90); }
  }
  for (const auto* cell : {"3 months", "P1M", "5 min 1 h", "12 kg", "-5 min"}) {
    BOOST_CHECK(refuses([&] { lone_cell(cell).duration("x"); }, {cell, "not a duration"}));
  }
  BOOST_CHECK(refuses([] { read("x\n2 h\n45\n").sample("x"); }, {"line 3", "has no unit", "in minutes"}));
}

BOOST_AUTO_TEST_CASE(a_duration_of_two_parts_is_settled_by_an_option_or_the_heading) {
  BOOST_CHECK(refuses([] { lone_cell("1:30").duration("x"); }, {"duration_format"}));
  BOOST_CHECK_EQUAL(lone_cell("1:30", {.duration_format = hf::DurationFormat::hours_minutes}).duration("x"),
                    90);
  BOOST_CHECK(are(read("id,talk (mm:ss)\na,1:30\n").sample("talk"), {1.5}));
}

BOOST_AUTO_TEST_CASE(a_percentage_is_a_share_of_one) {
  BOOST_CHECK(read("x;y\n85%;a\n85,3 %;b\n0;c\n").numbers("x") == (Values{0.85, 0.853, 0}));
  BOOST_CHECK(are(read("busy (%)\n85\n").sample("busy"), {0.85}));
  BOOST_CHECK(refuses([] { read("x\n85%\n91\n").numbers("x"); }, {"line 3", "no % sign"}));
}

BOOST_AUTO_TEST_CASE(words_for_no_value_are_left_out_of_a_sample) {
  const auto table = read("id,x\na,1\nb,NA\nc,n/a\nd,#N/A\ne,NULL\nf,-\ng,NaN\nh,7\n");
  BOOST_CHECK(are(table.sample("x"), {1, 7}));
  BOOST_CHECK(mentions(notes_of(table), {"skipped 6 rows"}));
  BOOST_CHECK(refuses([&] { table.numbers("x"); }, {"line 3", "NA"}));
  const auto* text = "id,x\na,1\nb,offen\nc,-999\nd,7\n";
  BOOST_CHECK(refuses([&] { read(text).sample("x"); }, {"line 3", "missing to \"offen\""}));
  BOOST_CHECK(are(read(text, {.missing = {"offen", "-999"}}).sample("x"), {1, 7}));
}

BOOST_AUTO_TEST_CASE(a_roster_gets_hours_and_dates_whatever_the_unit) {
  const auto roster =
      hf::Table::from_text("day,from\nMon,5 PM\n25.12.2026,8:30\nTue,6\nWed,24:00\nThu,0830\n");
  BOOST_CHECK_EQUAL(roster[1].date("day"), "2026-12-25");
  BOOST_CHECK(are({roster[0].hour_of_day("from"), roster[1].hour_of_day("from"),
                   roster[2].hour_of_day("from"), roster[3].hour_of_day("from")},
                  {17, 8.5, 6, 24}));
  BOOST_CHECK(refuses([&] { roster[0].date("day"); }, {"not a date"}));
  BOOST_CHECK(refuses([&] { roster[4].hour_of_day("from"); }, {"time_format"}));
  BOOST_CHECK_EQUAL(lone_cell("0830", {.time_format = hf::TimeFormat::clock}).hour_of_day("x"), 8.5);
}

BOOST_AUTO_TEST_SUITE_END()
