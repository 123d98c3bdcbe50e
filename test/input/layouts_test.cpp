#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_layouts)

using testing::table::cells;
using testing::table::refuses_text;

BOOST_AUTO_TEST_CASE(each_delimiter_and_line_end_gives_the_same_table) {
  for (const auto* text :
       {"a,b\n1,2\n3,4\n", "a;b\r\n1;2\r\n3;4", "a\tb\r1\t2\r3\t4\r", "a|b\n1|2\n3|4", "sep=:\na:b\n1:2\n3:4",
        "\"sep=;\"\r\na;b\n1;2\n3;4", " a , b \n 1 , \"2\" \n3,\u00a04\n", "a,b,\n1,2,\n3,4,\n",
        "a,b\n1,2,\n3,4,,\n", "\n\na,b\n\n1,2\n,\n  \n3,4\n\n", ",,\n,a,b\n,1,2\n,3,4",
        "a,b\n1,2\n\ufeffa,b\n3,4\n"}) {
    BOOST_CHECK_EQUAL(cells(text), "a|b/1|2/3|4");
  }
}

BOOST_AUTO_TEST_CASE(other_delimiters_inside_cells_stay_text) {
  BOOST_CHECK_EQUAL(cells("a;b\n1,5;2,5\n"), "a|b/1,5|2,5");
  BOOST_CHECK_EQUAL(cells("from;to\nKiel, Ost;Oslo\nRiga, Nord;Oslo"),
                    "from|to/Kiel, Ost|Oslo/Riga, Nord|Oslo");
  BOOST_CHECK_EQUAL(cells("ship,via\nAda,Kiel;Oslo\nBo,Riga;Oslo"), "ship|via/Ada|Kiel;Oslo/Bo|Riga;Oslo");
  BOOST_CHECK_EQUAL(cells("hours\n1,5\n2\n2,25\n"), "hours/1,5/2/2,25");
  BOOST_CHECK_EQUAL(cells("a,b;c\n1,2;3\n", {.delimiter = ','}), "a|b;c/1|2;3");
}

BOOST_AUTO_TEST_CASE(quotes_hold_delimiters_quotes_and_line_ends) {
  const auto* text = "a,b\r\n\"x, \"\"y\"\"\r\nz\",12\" pipe\r\nlast,\"\"\r\n";
  BOOST_CHECK_EQUAL(cells(text), "a|b/x, \"y\"\nz|12\" pipe/last|");
  BOOST_CHECK_EQUAL(holdfast::Table::from_text(text)[1].line(), 4U);
}

BOOST_AUTO_TEST_CASE(a_broken_quote_is_refused_where_it_opens) {
  BOOST_CHECK(refuses_text("a,b\n1,2\n3,\"4\n5,6\n", {"t.csv, line 3, column 2", "not closed"}));
  BOOST_CHECK(refuses_text("a,b\n1,2\n\"3,4\n\"5\",6\n", {"line 3, column 1", "text follows"}));
}

BOOST_AUTO_TEST_CASE(titles_above_the_header_are_skipped) {
  for (const std::string title :
       {"Harbor\n", "Harbor,,\n,,\n", "Harbor, March\n", "# made by us, today, here\n",
        "Log\nDate,2026-03-04\n\n", "2026 log\n", "Ships,,Hours\n", "\"Harbor\" log\n",
        "Harbor, north, east\n\n", "One; two\nThree\n"}) {
    BOOST_CHECK_EQUAL(cells(title + "a,b,c\n1,x,3\n4,y,6\n"), "a|b|c/1|x|3/4|y|6");
  }
  BOOST_CHECK_EQUAL(cells("Routes\nfrom,to\nA,B\n\nC,D\n"), "from|to/A|B/C|D");
  BOOST_CHECK_EQUAL(cells("Service times\nhours\n1.5\n"), "hours/1.5");
}

BOOST_AUTO_TEST_CASE(required_columns_mark_the_header_under_anything) {
  BOOST_CHECK_EQUAL(cells("tugs,berths\n3,2\nfrom,to\nA,B\n", {.columns = {"to", "from"}}), "from|to/A|B");
}

BOOST_AUTO_TEST_CASE(a_bad_value_is_not_taken_for_the_header) {
  BOOST_CHECK_EQUAL(cells("hours\nmissing\n1.5\n"), "hours/missing/1.5");
  BOOST_CHECK_EQUAL(cells("time in port\nabout 12\n1.5\n"), "time in port/about 12/1.5");
  BOOST_CHECK_EQUAL(cells("time in port\n1\n\nlost\n2\n"), "time in port/1/lost/2");
  BOOST_CHECK_EQUAL(cells("name,tugs\nbase,two\nmore,3\n"), "name|tugs/base|two/more|3");
  BOOST_CHECK_EQUAL(cells("a,b\n1,2\n\nx,y\n3,4\n"), "a|b/1|2/x|y/3|4");
}

BOOST_AUTO_TEST_CASE(columns_without_names_are_numbered) {
  BOOST_CHECK_EQUAL(cells(",a\n0,5\n"), "column 1|a/0|5");
  BOOST_CHECK_EQUAL(cells("1.5\n2\n"), "column 1/1.5/2");
  BOOST_CHECK(refuses_text("1.5,2\n", {"no header"}, {.columns = {"arrival"}}));
}

BOOST_AUTO_TEST_CASE(a_lone_comma_without_a_header_is_ambiguous) {
  BOOST_CHECK(refuses_text("1,5\n2,25\n", {"line 1", "decimal comma", "add a header"}));
  BOOST_CHECK_EQUAL(cells("1,5\n2,25\n", {.decimal_mark = ','}), "column 1/1,5/2,25");
  BOOST_CHECK_EQUAL(cells("1,5\n", {.delimiter = ','}), "column 1|column 2/1|5");
}

BOOST_AUTO_TEST_CASE(a_row_with_too_many_cells_is_refused) {
  BOOST_CHECK(refuses_text("a,b\n1,2\n3,4,5\n", {"line 3, column 3", "3 cells", "line 1 has 2"}));
  BOOST_CHECK(refuses_text("a,b,\n1,2,\n3,4,5,\n", {"line 3, column 3"}));
}

BOOST_AUTO_TEST_CASE(a_short_row_ends_in_blanks) { BOOST_CHECK_EQUAL(cells("a,b,c\n1,2\n"), "a|b|c/1|2|"); }

BOOST_AUTO_TEST_CASE(a_footnote_or_a_sum_is_not_taken_for_a_row) {
  BOOST_CHECK_EQUAL(cells("from,to\nA,B\nSource: the port\n"), "from|to/A|B");
  BOOST_CHECK_EQUAL(cells("from,to,km\nA,B,1\nB,C,2\nTOTAL,,3\n"), "from|to|km/A|B|1/B|C|2");
  BOOST_CHECK(refuses_text("from,to,km\nA,B,1\nB,C,2\nTOTAL,,7\n", {"line 4, column 1", "delete the row"}));
  BOOST_CHECK(refuses_text("from,to\nA,B\nKiel\n", {"line 3", "stands alone"}));
}

BOOST_AUTO_TEST_CASE(a_file_without_cells_is_refused) {
  for (const auto* text : {"", "\n \n", ",,\n,,\n", "\ufeff", "sep=;\n"})
    BOOST_CHECK(refuses_text(text, {"empty"}));
}

BOOST_AUTO_TEST_CASE(bad_options_are_refused) {
  BOOST_CHECK(refuses_text("a", {"decimal_mark"}, {.decimal_mark = ';'}));
  BOOST_CHECK(refuses_text("a", {"delimiter"}, {.delimiter = '"'}));
  BOOST_CHECK(refuses_text("a", {"time_origin"}, {.time_origin = "03/04/2026"}));
  BOOST_CHECK(refuses_text("a", {"1 GiB"}, {.max_bytes = std::size_t{1} << 31}));
}

BOOST_AUTO_TEST_SUITE_END()
