#include "report/html/draw_page.hpp"
#include "report/text/draw_text.hpp"

#include "../support/check.hpp"
#include "counting.hpp"
#include "gallery.hpp"

BOOST_AUTO_TEST_SUITE(charts)

using namespace holdfast::detail::report;
using testing::count_in;
using testing::mentions;

Document document_of(Block::Content content) {
  Document document;
  document.add_section("", "").add(std::move(content));
  return document;
}

std::string page_of_plot(const Plot& plot) { return draw_page(document_of(Plots{.plots = {plot}})); }

BOOST_AUTO_TEST_CASE(no_text_of_any_chart_adds_markup) {
  const std::string plain = draw_page(testing::gallery("x"));
  const std::string page = draw_page(testing::gallery("</svg><b>\"{{title}}\x1b\xe9"));
  for (const char* mark : {"<", ">", "\"", "\x1b", "\xe9"})
    BOOST_CHECK_EQUAL(count_in(page, mark), count_in(plain, mark));
  BOOST_CHECK_EQUAL(draw_text(testing::gallery("\x1b\xe9")).find_first_of("\x1b\xe9"), std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_line_is_drawn_to_scale_and_breaks_at_a_missing_value) {
  const Series line{.points = {{0, 0}, {2, 10}, {4, std::nan("")}, {6, 5}, {10, 5}}};
  BOOST_CHECK(mentions(page_of_plot({.series = {line}}), {R"(d="M 0,1000 200,0h0M 600,500 1000,500h0")"}));
}

BOOST_AUTO_TEST_CASE(a_logarithmic_axis_spaces_powers_evenly_and_leaves_out_zero) {
  const Series points{.shape = Shape::points, .points = {{0, 1}, {1, 10}, {2, 1000}, {2, 0}}};
  const std::string page = page_of_plot({.y = {.logarithmic = true}, .series = {points}});
  BOOST_CHECK(mentions(page, {"left:50.00%;bottom:33.33%", R"(bottom:66.67%"><span>100<)"}));
  BOOST_CHECK_EQUAL(count_in(page, R"(class="point")"), 3);
}

BOOST_AUTO_TEST_CASE(close_ticks_differ_and_large_ones_are_short) {
  const Series line{.points = {{10'000.1, 0}, {10'000.6, 3e6}}};
  BOOST_CHECK(mentions(page_of_plot({.series = {line}}), {">10,000.2<", ">10,000.3<", ">500k<", ">2.5M<"}));
}

BOOST_AUTO_TEST_CASE(a_dense_series_is_thinned_and_keeps_its_peak) {
  Series line;
  for (int i = 0; i <= 20'000; ++i) line.points.push_back({i / 200.0, i == 10'001 ? 10.0 : i % 2});
  Series cloud = line;
  cloud.shape = Shape::points;
  const std::string page = page_of_plot({.series = {line, cloud}});
  BOOST_CHECK(mentions(page, {" 500,0 ", "M500,0h0"}));
  BOOST_CHECK_LT(page.size(), 50'000);
}

BOOST_AUTO_TEST_CASE(bars_go_both_ways_from_their_origin) {
  const Bars tornado{.bars = {{"gap", {{0}, {10}}}}, .origin = 4};
  BOOST_CHECK(mentions(draw_page(document_of(tornado)), {R"("stem" style="left:0.00%;width:40.00%")",
                                                         R"("stem" style="left:40.00%;width:60.00%")"}));
}

BOOST_AUTO_TEST_CASE(the_text_has_tables_for_stacks_and_heat_maps_and_no_plots) {
  const Stacks stacks{
      "Time", {{"busy"}, {"down"}, {"idle"}}, {{"Ann", {0.75, 0, 0.25}}, {"Bo", {0.9999, 0, 0.0001}}}};
  BOOST_CHECK_EQUAL(draw_text(document_of(stacks)),
                    "Time\n          busy    idle\n  Ann    75.0%   25.0%\n  Bo    100.0%   <0.1%\n");
  const HeatMap map{"Wait", "tugs", "berths", {"1", "2"}, {"3"}, {{{4.5}, {2, "", true}}}};
  BOOST_CHECK_EQUAL(draw_text(document_of(map)),
                    "Wait\n  berths \\ tugs     1         2\n  3               4.5   best: 2\n");
  BOOST_CHECK(mentions(draw_page(document_of(map)),
                       {R"(--heat:1.00" title="1, 3: 4.5")", R"(shaded best" style="--heat:0.00)"}));
  BOOST_CHECK_EQUAL(draw_text(document_of(Plots{"Curve", {Plot{}}})), "");
}

BOOST_AUTO_TEST_CASE(any_document_leaves_room_for_a_recording_and_for_its_last_section) {
  Document document;
  const Table table{.rows = std::vector(300, std::vector<Cell>(2, std::string(100, '<')))};
  for (int i = 0; i < 15; ++i) document.add_section("", "Table").add(table);
  document.add_section("", "").add(Prose{.paragraphs = {"The last word."}});
  const std::string page = draw_page(document);
  BOOST_CHECK_LT(page.size(), 1'400'000);
  BOOST_CHECK(mentions(page, {"more rows had no room", "The last word."}));
}

BOOST_AUTO_TEST_SUITE_END()
