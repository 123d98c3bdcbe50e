#include <holdfast/io/table/table.hpp>
#include <holdfast/stats/summary.hpp>

#include "command.hpp"

// Logs as people keep them, through the command.
BOOST_AUTO_TEST_SUITE(kept_logs)

using testing::mentions;
using testing::command::figures;
using testing::command::said;

std::string own_log(const std::string& name) {
  return testing::command::source_file("test/fit/logs/" + name);
}
std::string table_log(const std::string& name) {
  return testing::command::source_file("test/input/logs/" + name) + " --time-unit minutes";
}

BOOST_AUTO_TEST_CASE(one_zero_does_not_reject_the_lognormal) {
  BOOST_CHECK(mentions(said(own_log("one_zero.csv")),
                       {"= hf::Distribution::lognormal(", "1 of the 200 values is 0"}));
}

BOOST_AUTO_TEST_CASE(one_exact_value_does_not_hide_the_rounding) {
  BOOST_CHECK(mentions(said(own_log("round5_one_exact.csv")), {"The gamma fits best", "rounded to 5."}));
}

BOOST_AUTO_TEST_CASE(stamps_to_the_minute_have_exponential_gaps) {
  const auto best = figures(own_log("minute_stamps.csv") + " --gaps --time-unit minutes").at("best");
  BOOST_CHECK(best.at("family") == "exponential" && best.at("zero_share") == 0);
  BOOST_CHECK_CLOSE(best.at("mean").get<double>(), 1.5, 10);  // 199 gaps have a standard error of 7%
}

BOOST_AUTO_TEST_CASE(nights_are_pointed_out_and_kept_from_the_fit) {
  BOOST_CHECK(mentions(
      said(own_log("overnight_gaps.csv") + " --gaps --time-unit minutes"),
      {"from 16:00 to 08:00", "closed hours", "The data have mean 24.06, and the lognormal fit has mean 15.6",
       "= hf::Distribution::exponential(hf::mean(9.5"}));
}

BOOST_AUTO_TEST_CASE(each_log_gives_its_right_mean_and_says_what_was_skipped) {
  struct Case {
    const char* file;
    const char* flags;
    const char* figure;
    const char* remark = "";
  };
  for (const auto& [file, flags, figure, remark] : std::initializer_list<Case>{
           {"date_and_time_columns.csv", "--column arrival --gaps", "mean 481.667"},
           {"hhmm_times.csv", "--column arrival --gaps --time-format clock", "mean 22.5 "},
           {"dst_local.csv", "--gaps --time-zone Europe/Berlin", "mean 36 "},
           {"sum_row_unlabeled.csv", "", "mean 5.08333", "line 8"},
           {"no_header_with_id.csv", "", "mean 9.07143", "7 values"},
           {"space_separated.txt", "--column secs", "mean 256.667"},
           {"ditto_marks.csv", "", "mean 4.875", "8 values"},
           {"blank_durations.csv", "--column talk", "mean 2.57778", "blank"},
           {"durations_with_units.csv", "", "mean 23.4 "},
           {"workbook.xlsx", "", "mean 23.4 "},
           {"zone_names.csv", "--gaps", "mean 7.8 "}}) {
    BOOST_CHECK(mentions(said(table_log(file) + ' ' + flags), {figure, remark, "exit 0"}));
  }
}

BOOST_AUTO_TEST_CASE(too_few_values_for_a_fit_are_shown_in_the_refusal) {
  BOOST_CHECK(
      mentions(said(table_log("observed_durations.csv") + " --time-unit hours"), {"mean 6.25", "exit 2"}));
  BOOST_CHECK(
      mentions(said(table_log("port_calls_eta_etd.csv") + " --time-unit hours --map 'stay=etd - eta'"),
               {"21.5, 32.5, 5.58333", "exit 2"}));
}

BOOST_AUTO_TEST_CASE(an_ambiguous_log_is_refused_with_the_flag_that_settles_it) {
  BOOST_CHECK(
      mentions(said(table_log("hhmm_times.csv") + " --column arrival --gaps"), {"--time-format", "exit 2"}));
  BOOST_CHECK(mentions(said(table_log("dst_local.csv") + " --gaps"), {"--time-zone", "exit 2"}));
  BOOST_CHECK(mentions(said(own_log("overnight_gaps.csv") + " --gaps"), {"--time-unit", "exit 2"}));
}

BOOST_AUTO_TEST_CASE(the_tutorials_fortnights_are_the_means_of_its_log) {
  holdfast::TableOptions options{.time_unit = holdfast::TimeUnit::hours, .time_origin = "2026-01-05 00:00"};
  options.where = {"Status=sailed"};
  std::vector<holdfast::Summary> stays(13);
  for (const auto& row : holdfast::Table{testing::source_path("examples/data/port_log.csv"), options}) {
    stays.at(static_cast<std::size_t>(row.time("Roads") / (14 * 24)))
        .add(row.time("Sailed") - row.time("Roads"));
  }
  const auto means =
      holdfast::Table{testing::source_path("examples/data/port_fortnights.csv")}.numbers("Mean stay");
  for (std::size_t i = 0; i < stays.size(); ++i)
    BOOST_CHECK_SMALL(stays[i].mean().value_or(0) - means.at(i), 0.0501);
}

BOOST_AUTO_TEST_SUITE_END()
