#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_numbers)

using holdfast::Table;
using testing::refuses;

Table::Row row_of(const std::string& cell) { return Table::from_text("x;y\n" + cell + ";y\n", "t.csv")[0]; }

double first(std::string_view text, const holdfast::TableOptions& options = {}) {
  return Table::from_text(text, "t.csv", options)[0].number("x");
}

BOOST_AUTO_TEST_CASE(numbers_are_read_as_each_country_writes_them) {
  for (const auto* cell : {"1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u202f234,50", "1'234.5",
                           "+1234.5", "1.2345e3", "1,2345E+03", "12345e-1"}) {
    BOOST_CHECK_EQUAL(row_of(cell).number("x"), 1234.5);
  }
  BOOST_CHECK_EQUAL(row_of("\u2212.5").number("x"), -0.5);
  BOOST_CHECK_EQUAL(row_of("0,125").number("x"), 0.125);
  BOOST_CHECK_EQUAL(row_of("1.234.567").number("x"), 1234567);
}

BOOST_AUTO_TEST_CASE(what_is_not_wholly_a_number_is_refused) {
  for (const auto* cell : {"12 h", "5%%", "$5", "nan", "inf", "0x10", "1e", "1.2.3", "1,23,456", "1 2", "-",
                           ".", "--1", "#DIV/0!", "1,234.567,8"}) {
    BOOST_CHECK(refuses([&] { row_of(cell).number("x"); },
                        {"t.csv, line 2, column 1 (\"x\")", cell, "not a number"}));
  }
  BOOST_CHECK(refuses([] { row_of("").number("x"); }, {"blank"}));
  BOOST_CHECK(refuses([] { row_of("1e999").number("x"); }, {"too large"}));
}

BOOST_AUTO_TEST_CASE(three_digits_after_a_mark_are_ambiguous_without_other_evidence) {
  for (const auto* text : {"x;y\n1,234;2\n", "x;y\n1.234;2\n", "x,y\n\"1,234\",2\n", "x\n1,234\n",
                           "x\ty\n1.234\t2\n", "x;note\n1,234;1,5\n2;late\n", "x;y;z\n1,234;1,5;1.5\n"}) {
    BOOST_CHECK(refuses([&] { first(text); }, {"line 2", "1.234", "1234", "decimal_mark"}));
  }
}

BOOST_AUTO_TEST_CASE(other_cells_or_an_option_settle_the_mark) {
  BOOST_CHECK_EQUAL(first("x;y\n1,234;a\n2,5;b\n"), 1.234);
  BOOST_CHECK_EQUAL(first("x;y\n1,234;a\n2.5;b\n"), 1234);
  BOOST_CHECK_EQUAL(first("x;y\n1.234;0,5\n"), 1234);
  BOOST_CHECK_EQUAL(first("x,y\n1.234,2\n"), 1.234);
  BOOST_CHECK_EQUAL(first("x;y\n1,234;2\n", {.decimal_mark = ','}), 1.234);
  BOOST_CHECK_EQUAL(first("x;y\n1,234;2\n", {.decimal_mark = '.'}), 1234);
}

BOOST_AUTO_TEST_CASE(two_marks_in_a_column_are_refused) {
  BOOST_CHECK(
      refuses([] { first("x;y\n1.5;a\n2,5;b\n"); }, {"line 3, column 1", "line 2 has a decimal point"}));
  BOOST_CHECK(refuses([] { first("x;y\n1,5;a\n", {.decimal_mark = '.'}); }, {"decimal mark '.'"}));
}

BOOST_AUTO_TEST_CASE(whole_numbers_are_exact_or_refused) {
  BOOST_CHECK_EQUAL(row_of("9007199254740993").integer("x"), 9'007'199'254'740'993);
  BOOST_CHECK_EQUAL(row_of("-3,00").integer("x"), -3);
  BOOST_CHECK_EQUAL(row_of("1.5e3").integer("x"), 1500);
  for (const auto* cell : {"2.5", ".5", "15e-1", "1.00000000000000000001"}) {
    BOOST_CHECK(refuses([&] { row_of(cell).integer("x"); }, {"not a whole number"}));
  }
  BOOST_CHECK(refuses([] { row_of("9223372036854775808").integer("x"); }, {"too large"}));
}

BOOST_AUTO_TEST_SUITE_END()
