#include <holdfast/processes/timetable_input.hpp>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(timetable_input)

namespace hf = holdfast;
using hf::Table;
using testing::refuses;

double value_at(const hf::Timetable& timetable, std::string_view moment) {
  const hf::Calendar calendar{hf::TimeUnit::minutes, "2026-12-21"};
  return timetable.at(calendar, calendar.time_of(moment)).value;
}

BOOST_AUTO_TEST_CASE(a_roster_is_read_in_the_forms_that_spreadsheets_save) {
  for (const char* text : {
           "day,from,to,staff\nMon-Fri,09:00,17:30,3\n2026-12-25,,,\nSat,22:00,24:00,1\n",
           "Roster;;;;\nDay;From;To;Staff;Note\nMon-Fri;9;17,5;3;x\n25.12.2026;;;0;\nSaturday;22;24;1;\n",
           "day,from,to,staff\nweekdays,9:00 AM,5:30 PM,3\n12/25/2026,,,\nsat,10:00 PM,12:00 AM,1\n",
       }) {
    BOOST_TEST_CONTEXT(text) {
      const auto roster = hf::read_timetable(Table::from_text(text), "staff");
      BOOST_CHECK(value_at(roster, "Thu 17:29") == 3 && value_at(roster, "Thu 17:30") == 0);
      BOOST_CHECK(value_at(roster, "2026-12-25 12:00") == 0 && value_at(roster, "2027-01-01 12:00") == 3);
      BOOST_CHECK(value_at(roster, "Sat 23:59") == 1 && value_at(roster, "Sun 00:00") == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_name_has_its_own_rows_and_the_holidays_of_all) {
  const auto rosters = hf::read_timetables(
      Table::from_text("name,day,from,to\nAnn,daily,6:00,14:00\nBo,daily,14:00,22:00\n,2026-12-25,,\n"
                       "Bo,2026-12-22..2026-12-23,,\n"),
      "name");
  BOOST_REQUIRE_EQUAL(rosters.size(), 2U);
  BOOST_CHECK(value_at(rosters.at("Ann"), "Tue 7:00") == 1 && value_at(rosters.at("Ann"), "Fri 7:00") == 0);
  BOOST_CHECK(value_at(rosters.at("Bo"), "Wed 15:00") == 0 && value_at(rosters.at("Bo"), "Thu 15:00") == 1);
}

BOOST_AUTO_TEST_CASE(a_series_is_put_in_order_and_on_the_clock) {
  const auto table =
      Table::from_text("at,height\n2026-12-21 21:00,4.5\n2026-12-21 03:00,-0.5\n2026-12-21 22:00,NA\n",
                       "tide", {.time_unit = hf::TimeUnit::minutes, .time_origin = "2026-12-21"});
  const auto tide = hf::read_series(table, "at", "height");
  BOOST_CHECK(value_at(tide, "20:59") == -0.5 && value_at(tide, "21:00") == 4.5);
}

BOOST_AUTO_TEST_CASE(a_bad_cell_is_refused_with_its_place) {
  const auto roster = [](const std::string& rows) {
    return [rows] { hf::read_timetable(Table::from_text("day,from,to,staff\n" + rows), "staff"); };
  };
  BOOST_CHECK(refuses(roster(""), {"no rows"}));
  BOOST_CHECK(refuses(roster("Mon,8:00,9:00,1\nMno,8:00,9:00,1\n"), {"line 3", "\"day\"", "Mno"}));
  BOOST_CHECK(refuses(roster("Mon,8:00,9:00,\n"), {"line 2", "\"staff\""}));
  BOOST_CHECK(refuses(roster("Mon,8:00,9:00,-2\n"), {"line 2", "negative"}));
  BOOST_CHECK(refuses(roster("Mon,8:00,,1\n"), {"line 2", "only one end"}));
  BOOST_CHECK(refuses(roster("Mon,9,5,1\n"), {"line 2", "afternoon"}));
  BOOST_CHECK(refuses(
      [] { hf::read_timetables(Table::from_text("name,day,from,to\nAnn,Mon,8,16\n,Tue,8,16\n"), "name"); },
      {"line 3", "give a name"}));
  BOOST_CHECK(refuses([] { hf::read_series(Table::from_text("at,wind\n1,5\n1,6\n"), "at", "wind"); },
                      {"line 3", "different value"}));
}

BOOST_AUTO_TEST_CASE(a_slip_in_a_name_does_not_make_another_person) {
  const auto with = [](const std::string& row) {
    return [row] { hf::read_timetables(Table::from_text("name,day,from,to\nAnn,Mon,8,16\n" + row), "name"); };
  };
  BOOST_CHECK(refuses(with("ANN.,Tue,8,16\n"), {"line 3", "earlier row has \"Ann\""}));
  BOOST_CHECK(refuses(with("Anne,2026-12-21,,\n"), {"\"Anne\" is never on duty"}));
}

BOOST_AUTO_TEST_SUITE_END()
