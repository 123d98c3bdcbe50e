#include <array>
#include <holdfast/random/stream.hpp>

#include "reading.hpp"
#include "workbook_maker.hpp"

BOOST_AUTO_TEST_SUITE(table_workbooks)

namespace hf = holdfast;
using namespace testing::table;
using testing::mentions;
using testing::refuses;

hf::Table read_sheet(const std::string& rows, const hf::TableOptions& options = {}, bool from_1904 = false) {
  return read(zipped(workbook_parts({{"Log", rows}}, from_1904)), options);
}

std::string text_of_cell(const std::string& cell, bool from_1904 = false) {
  return read_sheet(sheet_rows({shared_x, cell}), {}, from_1904)[0].text("x");
}

BOOST_AUTO_TEST_CASE(a_workbook_of_another_program_is_read) {
  BOOST_CHECK(are(hf::Table{log_path("workbook.xlsx")}.sample("repair"), {12, 45, 8, 30, 22}));
}

// Microsoft's own example of the two systems: 5 July 2011 is 40729 in one and 39267 in the other.
BOOST_AUTO_TEST_CASE(a_number_means_what_its_format_says) {
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("40729", short_date)), "2011-07-05");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("39267", short_date), true), "2011-07-05");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("40729.334027777775", own_date)), "2011-07-05 08:01:00");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("0.0625", Style::clock)), "01:30:00");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("1.5", elapsed), true), "36:00:00");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("0.85", percent)), "85%");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("750", four_digits)), "0750");
  BOOST_CHECK_EQUAL(text_of_cell(number_cell("2.5", with_unit)), "2.5 hrs");
}

BOOST_AUTO_TEST_CASE(a_sheet_is_read_by_the_rules_of_any_table) {
  const auto table = read_sheet(
      sheet_rows({text_cell("Calls, by &quot;day&quot;"), "", text_cell("day") + shared_at + shared_x,
                  number_cell("46097", short_date) + number_cell("0.5", Style::clock) + number_cell("1.234"),
                  number_cell("46098", short_date) + number_cell("0.25", Style::clock) + number_cell("4") +
                      R"(<c r="H5" t="str"><v>a note</v></c>)",
                  text_cell("Summe") + R"(<c r="C6"><f>SUM(C4:C5)</f><v>5.234</v></c>)"}));
  BOOST_CHECK(are(times_of(table), {0, 1080}));
  BOOST_CHECK(are(table.numbers("x"), {1.234, 4}));
  BOOST_CHECK_EQUAL(table[1].line(), 5U);
}

BOOST_AUTO_TEST_CASE(an_error_or_a_formula_without_a_value_is_no_blank) {
  for (const auto* cell : {R"(<c t="e"><v>#DIV/0!</v></c>)", "<c><f>A1*2</f></c>"}) {
    BOOST_CHECK(refuses([&] { read_sheet(sheet_rows({shared_x, number_cell("1"), cell})).sample("x"); },
                        {"line 3", "not a number"}));
  }
}

BOOST_AUTO_TEST_CASE(a_sheet_is_chosen_by_name_number_or_columns) {
  const auto bytes = zipped(workbook_parts({{"Notes", sheet_rows({text_cell("by"), text_cell("us")})},
                                            {"Empty", ""},
                                            {"Log", sheet_rows({shared_x, number_cell("7")})}}));
  BOOST_CHECK(refuses([&] { read(bytes); }, {"\"Notes\", \"Log\"", "option sheet"}));
  BOOST_CHECK(refuses([&] { read(bytes, {.sheet = "May"}); }, {"no sheet \"May\"", "\"Empty\""}));
  BOOST_CHECK(read(bytes, {.sheet = "log"}).has("x") && read(bytes, {.sheet = "1"}).has("by"));
  BOOST_CHECK(mentions(notes_of(read(bytes, {.columns = {"x"}})), {"took the sheet \"Log\""}));
}

BOOST_AUTO_TEST_CASE(a_long_sheet_is_read_piece_by_piece_whatever_its_prefix) {
  std::string rows;
  for (int i = 1; i <= 5000; ++i)
    rows += fmt::format(R"(<x:row r="{0}"><x:c r="B{0}"><x:v>{0}</x:v></x:c></x:row>)", i);
  const auto table = read_sheet(rows);
  BOOST_CHECK(table.size() == 5000 && table[4999].integer("column 2") == 5000);
}

BOOST_AUTO_TEST_CASE(a_workbook_beyond_the_limits_is_refused) {
  const auto parts = workbook_parts({{"Log", sheet_rows({shared_x})}});
  BOOST_CHECK(refuses([&] { read(zipped(parts, 1U << 30)); },
                      {"unpacks to more than the limit of 1073741824", "max_bytes"}));
  BOOST_CHECK(refuses([&] { read(zipped(parts, ~0U - 19)); }, {"workbook"}));  // 20 bytes less than there are
  const auto far_cells = sheet_rows(std::vector<std::string>(100, R"(<c r="XFD1"><v>1</v></c>)"));
  BOOST_CHECK(
      refuses([&] { read_sheet(far_cells, {.max_bytes = 100'000}); }, {"the sheet is over the limit"}));
  BOOST_CHECK(refuses([] { read(zipped({{"content.xml", "<a/>"}})); }, {".ods", "as CSV"}));
}

BOOST_AUTO_TEST_CASE(a_damaged_workbook_is_read_or_refused_and_nothing_else) {
  const std::array pieces{"<", ">",  "\"", "</row>", "<row r=\"9\">", "<c>", "99999999999",
                          "-", "e9", "[",  "\\",     "&#0;",          ""};
  const auto whole =
      workbook_parts({{"Log", sheet_rows({shared_at + shared_x,
                                          number_cell("46097.5", own_date) + number_cell("2.5", with_unit),
                                          number_cell("46098", short_date) + number_cell("0.1", elapsed)})}});
  hf::Stream random{hf::Seed{3}, "damage"};
  const char* given = std::getenv("HOLDFAST_FUZZ_ROUNDS");
  const int rounds = given != nullptr ? std::atoi(given) : 500;
  int readable = 0;
  for (int round = 0; round < rounds; ++round) {
    auto parts = whole;
    auto& text = std::next(parts.begin(), random.integer(0, std::ssize(parts) - 1))->second;
    text.replace(random.integer(0, std::ssize(text)), random.integer(0, 2),
                 pieces.at(random.integer(0, std::ssize(pieces) - 1)));
    try {
      const auto table = read(zipped(parts));
      for (const double time : times_of(table)) BOOST_REQUIRE_GE(time, 0);
      for (const double value : table.sample("x")) BOOST_REQUIRE(std::isfinite(value));
      ++readable;
    } catch (const hf::Error& error) {
      BOOST_REQUIRE(std::string_view{error.what()}.starts_with("t.csv"));
    }
  }
  BOOST_CHECK(readable > rounds / 10 && readable < rounds * 9 / 10);
}

BOOST_AUTO_TEST_SUITE_END()
