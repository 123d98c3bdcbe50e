#include "reading.hpp"

// The files of logs/ are as people keep them. The expected values were read off them.
BOOST_AUTO_TEST_SUITE(kept_logs)

namespace hf = holdfast;
using namespace testing::table;
using testing::mentions;
using testing::refuses;

hf::Table open_log(const std::string& name, const hf::TableOptions& options = {}) {
  return hf::Table{log_path(name), in_minutes(options)};
}

BOOST_AUTO_TEST_CASE(clock_times_take_the_dates_beside_them) {
  const auto log = open_log("date_and_time_columns.csv");
  BOOST_CHECK(are(times_of(log, "arrival"), {0, 155, 375, 1445, 1600, 1820, 2890}));
  BOOST_CHECK(mentions(notes_of(log), {"dates for \"arrival\" from the column \"date\""}));
}

BOOST_AUTO_TEST_CASE(clock_times_in_digits_are_asked_about) {
  BOOST_CHECK(refuses([] { times_of(open_log("hhmm_times.csv"), "arrival"); },
                      {"0750", "time_format to clock or number"}));
  const auto log = open_log("hhmm_times.csv", {.time_format = hf::TimeFormat::clock});
  BOOST_CHECK(are(times_of(log, "arrival"), {470, 485, 510, 535, 545, 585, 605}));
}

BOOST_AUTO_TEST_CASE(the_end_of_summer_time_is_asked_about) {
  BOOST_CHECK(
      refuses([] { times_of(open_log("dst_local.csv"), "arrival"); }, {"line 5", "steps back", "time_zone"}));
  BOOST_CHECK(
      are(times_of(open_log("dst_local.csv", {.time_zone = "UTC"}), "arrival"), {0, 35, 40, 70, 80, 120}));
}

BOOST_AUTO_TEST_CASE(a_sum_without_a_label_is_skipped) {
  const auto log = open_log("sum_row_unlabeled.csv");
  BOOST_CHECK(are(log.sample("repair"), {3, 5.5, 4, 9, 2, 7}));
  BOOST_CHECK(mentions(notes_of(log), {"skipped line 8", "sum"}));
}

BOOST_AUTO_TEST_CASE(a_first_row_with_an_id_is_no_header) {
  BOOST_CHECK(are(open_log("no_header_with_id.csv").sample("column 2"), {30, 5.5, 4, 9, 2, 7, 6}));
}

BOOST_AUTO_TEST_CASE(spaces_part_cells_once_a_name_or_an_option_says_so) {
  const Values seconds{120, 340, 215, 180, 410, 275};
  BOOST_CHECK(refuses([] { open_log("space_separated.txt"); }, {"one number or several cells", "delimiter"}));
  BOOST_CHECK(are(open_log("space_separated.txt", {.columns = {"secs"}}).sample("secs"), seconds));
  BOOST_CHECK(are(open_log("space_separated.txt", {.delimiter = ' '}).sample("secs"), seconds));
}

BOOST_AUTO_TEST_CASE(ditto_marks_repeat_the_cell_above) {
  const auto log = open_log("ditto_marks.csv");
  BOOST_CHECK(are(log.sample("hours"), {3, 5, 4, 9, 2, 7, 8, 1}));
  BOOST_CHECK(log[2].text("cargo") == "coal" && log[5].text("cargo") == "ore");
  BOOST_CHECK(mentions(notes_of(log), {"ditto", "lines 3, 4, 6, 7"}));
}

BOOST_AUTO_TEST_CASE(blank_durations_are_left_out_and_counted) {
  const auto log = open_log("blank_durations.csv");
  BOOST_CHECK(are(log.sample("talk"), {143 / 60.0, 242 / 60.0, 131 / 60.0, 37 / 60.0, 1, 5.25}));
  BOOST_CHECK(mentions(notes_of(log), {"skipped 2 rows (lines 4, 7)", "blank"}));
}

BOOST_AUTO_TEST_CASE(durations_may_have_units) {
  BOOST_CHECK(are(open_log("durations_with_units.csv").sample("repair"), {12, 45, 8, 30, 22}));
}

BOOST_AUTO_TEST_CASE(times_may_name_their_zone) {
  BOOST_CHECK(are(times_of(open_log("zone_names.csv"), "arrival"), {0, 4, 11, 13, 24, 39}));
}

BOOST_AUTO_TEST_CASE(a_stay_is_the_difference_of_two_columns) {
  const auto log = open_log("port_calls_eta_etd.csv", {.map = {"stay=etd - eta"}});
  BOOST_CHECK(are(log.durations("stay"), {21.5 * 60, 32.5 * 60, 335}));
}

BOOST_AUTO_TEST_SUITE_END()
