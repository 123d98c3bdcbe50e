#include <fmt/format.h>

#include <holdfast/random/stream.hpp>

#include "reading.hpp"

BOOST_AUTO_TEST_SUITE(table_odd_rows)

namespace hf = holdfast;
using namespace testing::table;
using testing::mentions;
using testing::refuses;

const Values repairs{3, 5.5, 4, 9, 2, 7};
const std::string jobs = "job;x\nJ1;3\nJ2;5.5\nJ3;4\nJ4;9\nJ5;2\nJ6;7\n";
const std::string ships = "ship;x\nAda;3\nBo;5.5\nCy;4\nDee;9\nEd;2\nFay;7\n";

BOOST_AUTO_TEST_CASE(summaries_are_skipped_whatever_their_labels) {
  for (const auto* rows :
       {"Yhteensä;30.5\n", "合计;30.5\n", "\n;30.5\n", "Keskiarvo;5.08\n", ";5.0833\n",
        "Σ;30.5\nØ;5.1\nSD;2.6\n", "Least;2\nMost;9\nAll;30.5\n", "Total;30.5\nSource: the shop;\n"}) {
    const auto table = read(jobs + rows);
    BOOST_TEST_CONTEXT(rows) {
      BOOST_CHECK(are(table.sample("x"), repairs));
      BOOST_CHECK(mentions(notes_of(table), {"skipped", "totals to keep"}));
    }
  }
  BOOST_CHECK(are(read("job;x\nAlle;30.5\n" + jobs.substr(6)).sample("x"), repairs));
  BOOST_CHECK(are(
      read("job;x\nJ1;3\nJ2;5.5\nJ3;4\nMo;12.5\nJ4;9\nJ5;2\nJ6;7\nDi;18\nAlle;30.5\n").sample("x"), repairs));
  BOOST_CHECK(are(read("id,x\n1,0:02:00\n2,0:05:00\n3,0:04:00\n,0:11:00\n").sample("x"), {2, 5, 4}));
}

BOOST_AUTO_TEST_CASE(a_sum_that_looks_like_any_row_is_asked_about) {
  for (const auto& text :
       {ships + "Razem;30.5\n", ships + "Snitt;5.083\n", std::string{"x\n3\n5.5\n4\n9\n2\n7\n30.5\n"}}) {
    BOOST_CHECK(
        refuses([&] { read(text).sample("x"); }, {"line 8", "of the rows above", "totals to skip or keep"}));
    BOOST_CHECK(are(read(text, {.totals = hf::Totals::skip}).sample("x"), repairs));
    BOOST_CHECK_EQUAL(read(text, {.totals = hf::Totals::keep}).sample("x").size(), 7U);
  }
}

BOOST_AUTO_TEST_CASE(clean_logs_lose_no_row_and_are_hardly_ever_asked_about) {
  BOOST_CHECK(are(read("x\n0\n10\n20\n30\n").sample("x"), {0, 10, 20, 30}));
  hf::Stream random{hf::Seed{1}, "clean"};
  int asked = 0;
  for (int round = 0; round < 300; ++round) {
    const auto rows = random.integer(5, 15);
    std::string text = "job,x,note\n";
    for (int i = 0; i < rows; ++i)
      text += fmt::format("J{},{},{}\n", i, random.integer(1, 30), random.bernoulli(0.5) ? "late" : "");
    const auto table = read(text);
    BOOST_REQUIRE_MESSAGE(std::ssize(table) == rows, text);
    asked += table.notes().empty() ? 0 : 1;
  }
  BOOST_CHECK_LE(asked, 3);
}

BOOST_AUTO_TEST_CASE(a_row_of_units_is_skipped_and_heeded) {
  for (const auto* units : {",h", "-,[h]", "text,Stunden", ",in hours"}) {
    const auto table = read(fmt::format("job,x\n{}\nJ1,2\nJ2,0.5\n", units));
    BOOST_CHECK(are(table.durations("x"), {120, 30}));
    BOOST_CHECK(mentions(notes_of(table), {"line 2 for the units"}));
  }
  const auto strange = read("job,x\n,tuntia\nJ1,2\nJ2,0.5\n");
  BOOST_CHECK(are(strange.numbers("x"), {2, 0.5}));
  BOOST_CHECK(refuses([&] { strange.durations("x"); }, {"\"tuntia\"", "in minutes"}));
}

BOOST_AUTO_TEST_CASE(names_of_groups_above_the_header_and_dashes_under_it_are_skipped) {
  BOOST_CHECK(are(read("Details,Values\nweek,x\n1,5\n2,7\n").numbers("x"), {5, 7}));
  BOOST_CHECK(are(read("job,x\n-,-\nJ1,5\nJ2,7\n").numbers("x"), {5, 7}));
}

BOOST_AUTO_TEST_CASE(a_unit_in_a_name_is_heeded_unless_the_program_asks_by_that_name) {
  const auto table = read("job,Repair (h)\nJ1,2\n");
  BOOST_CHECK(are({table[0].duration("repair"), table[0].duration("repair (h)")}, {120, 2}));
}

BOOST_AUTO_TEST_CASE(a_first_row_like_the_others_is_no_header) {
  for (const auto* text :
       {"Ada,30\nBo,5\n", "2026-03-14 08:00,30,open\n2026-03-14 09:00,5,shut\n", "A7 30\nB2 5\n"}) {
    BOOST_CHECK(are(read(text).sample("column 2"), {30, 5}));
  }
  BOOST_CHECK(read("port,2025,2026\nKiel,30,5\n").has("2026"));
  BOOST_CHECK(read("port,20,40\nKiel,30,5\n", {.header = 1}).has("40"));
  BOOST_CHECK_EQUAL(read("a,b\nc,d\n", {.header = 0}).size(), 2U);
}

BOOST_AUTO_TEST_CASE(spaces_part_cells_only_where_no_value_is_broken) {
  BOOST_CHECK(are(read("job   x\nJ1    3.5\nJ22  \t4\n").sample("x"), {3.5, 4}));
  BOOST_CHECK(are(read("repair time\n12 min\n2 h\n").sample("repair time"), {12, 120}));
  BOOST_CHECK(are(times_of(read("came at\n2026-03-14 08:00\n2026-03-14 08:05\n"), "came at"), {0, 5}));
  BOOST_CHECK(are(read("x\n1 120\n2 340\n").sample("x"), {1120, 2340}));
}

BOOST_AUTO_TEST_CASE(quotes_swallow_no_rows) {
  BOOST_CHECK(are(times_of(read("day,at\n2026-03-16,09:00\n\",10:00\n\",11:00\n")), {0, 60, 120}));
  BOOST_CHECK_EQUAL(read("a,b\nx,1\n\",\",2\n")[1].text("a"), ",");
  BOOST_CHECK(refuses([] { read("ship,x,cargo\na,3,\"coal\nb,5,ore\nc,4,pipe 12\"\n"); },
                      {"line 2, column 3", "quote"}));
}

BOOST_AUTO_TEST_CASE(comments_and_drawn_lines_are_skipped) {
  BOOST_CHECK(are(read(" id | x\n----+---\n 1 | 3\n# checked\n 2 | 8\n(2 rows)\n").sample("x"), {3, 8}));
  BOOST_CHECK(are(read("```csv\nid,x\n1,3\n2,8\n```\n").sample("x"), {3, 8}));
}

BOOST_AUTO_TEST_SUITE_END()
