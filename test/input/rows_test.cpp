#include <atomic>
#include <holdfast/io/table/table.hpp>
#include <thread>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(table_rows)

using holdfast::Table;
using testing::refuses;

BOOST_AUTO_TEST_CASE(the_harbor_replay_is_read_from_its_file) {
  const Table ships{testing::source_path("examples/data/harbor.csv"), {.columns = {"arrival", "unloading"}}};
  BOOST_CHECK_EQUAL(ships[1].time("arrival"), 26.573787);
  BOOST_CHECK_EQUAL(ships[1].duration("unloading"), 14.724140);
  BOOST_CHECK_EQUAL(ships[1].line(), 3U);
}

BOOST_AUTO_TEST_CASE(names_match_whatever_their_case_spaces_and_order) {
  const auto table = Table::from_text("Note,Unloading Time,ARRIVAL,GRÖSSE\nx,2,1,7\n");
  BOOST_CHECK_EQUAL(table[0].number("arrival"), 1);
  BOOST_CHECK_EQUAL(table[0].number("unloading_time"), 2);
  BOOST_CHECK_EQUAL(table[0].number("grösse"), 7);
  BOOST_CHECK(table.has("unloading-time"));
  BOOST_CHECK(!table.has("unloading"));
  BOOST_CHECK_EQUAL(table.columns()[1], "Unloading Time");
}

BOOST_AUTO_TEST_CASE(a_missing_column_is_reported_with_those_that_are_there) {
  BOOST_CHECK(refuses([] { Table::from_text("arival,size\n", "t.csv", {.columns = {"arrival"}}); },
                      {"t.csv, line 1", "no column \"arrival\"", "\"arival\", \"size\""}));
}

BOOST_AUTO_TEST_CASE(a_name_used_twice_is_refused_only_when_asked_for) {
  const auto table = Table::from_text("a,b,b\n1,2,3\n");
  BOOST_CHECK_EQUAL(table[0].number("a"), 1);
  BOOST_CHECK(refuses([&] { table[0].number("b"); }, {"line 1, column 3", "column 2 has the same name"}));
}

BOOST_AUTO_TEST_CASE(a_replay_is_sorted_and_ties_keep_their_order) {
  std::string text = "at,id\n";
  for (int id = 0; id < 99; ++id) text += std::to_string(10 - id % 3) + ',' + std::to_string(id) + '\n';
  const auto table = Table::from_text(text);
  int place = 0;
  for (const auto& row : table.in_order_of("at")) {
    BOOST_CHECK_EQUAL(row.integer("id"), place % 33 * 3 + 2 - place / 33);
    BOOST_CHECK_EQUAL(static_cast<long>(row.line()), row.integer("id") + 2);
    ++place;
  }
  BOOST_CHECK_EQUAL(place, 99);
  BOOST_CHECK_EQUAL(table[0].integer("id"), 0);
}

BOOST_AUTO_TEST_CASE(sorting_again_keeps_the_earlier_order_among_ties) {
  const auto table = Table::from_text("at,rank\n5,3\n1,4\n5,1\n1,2\n").in_order_of("rank").in_order_of("at");
  BOOST_CHECK((table.numbers("rank") == std::vector<double>{2, 4, 1, 3}));
}

BOOST_AUTO_TEST_CASE(a_replay_refuses_a_negative_time) {
  BOOST_CHECK(
      refuses([] { return Table::from_text("at\n1\n-2\n").in_order_of("at"); }, {"line 3", "before time 0"}));
}

BOOST_AUTO_TEST_CASE(callers_can_refuse_a_cell_or_a_column) {
  const auto table = Table::from_text("Fleet\n\nname,tugs\nA,9\n", "t.csv");
  BOOST_CHECK(refuses([&] { table[0].refuse("tugs", "too many"); },
                      {"t.csv, line 4, column 2 (\"tugs\"): too many"}));
  BOOST_CHECK(
      refuses([&] { table.refuse("tugs", "unknown"); }, {"t.csv, line 3, column 2 (\"tugs\"): unknown"}));
}

BOOST_AUTO_TEST_CASE(a_row_outlives_its_table) {
  const auto row = Table::from_text("name,size\nAda,\n")[0];
  BOOST_CHECK_EQUAL(row.text("name"), "Ada");
  BOOST_CHECK(row.blank("size"));
  BOOST_CHECK(!row.blank("name"));
}

BOOST_AUTO_TEST_CASE(a_header_alone_is_an_empty_table) {
  const auto table = Table::from_text("a,b\n").in_order_of("a");
  BOOST_CHECK(table.empty());
  BOOST_CHECK(table.begin() == table.end());
  BOOST_CHECK(refuses([&] { table[0]; }, {"no row 0"}));
}

BOOST_AUTO_TEST_CASE(a_row_of_totals_is_not_taken_for_an_observation) {
  BOOST_CHECK(refuses([] { Table::from_text("ship,hours\nA,1\nB,2\nTotal:,4\n").numbers("hours"); },
                      {"line 4", "delete the row"}));
}

BOOST_AUTO_TEST_CASE(many_threads_read_one_table) {
  const auto table = Table::from_text("at;size\n3;1,5\n1;2,5\n2;4\n");
  std::atomic<int> right = 0;
  std::vector<std::thread> threads(4);
  for (auto& thread : threads) {
    thread = std::thread{[&] {
      for (int i = 0; i < 200; ++i)
        right += table.in_order_of("AT").numbers("size") == std::vector{2.5, 4.0, 1.5} ? 1 : 0;
    }};
  }
  for (auto& thread : threads) thread.join();
  BOOST_CHECK_EQUAL(right, 800);
}

BOOST_AUTO_TEST_SUITE_END()
