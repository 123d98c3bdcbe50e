#include <holdfast/study.hpp>

#include "../../support/scratch.hpp"
#include "../common.hpp"

BOOST_FIXTURE_TEST_SUITE(logs_as_they_are_kept, testing::Scratch)

BOOST_AUTO_TEST_CASE(options_settle_what_a_log_leaves_open) {
  const hf::TableOptions options{.time_unit = hf::TimeUnit::minutes,
                                 .map = {"arrival=came"},
                                 .where = {"site=A"},
                                 .sheet = "Calls",
                                 .time_zone = "UTC",
                                 .time_format = hf::TimeFormat::clock,
                                 .duration_format = hf::DurationFormat::hours_minutes,
                                 .missing = {"open"},
                                 .header = 2,
                                 .totals = hf::Totals::keep};
  const auto table = hf::Table::from_text(
      "Calls\nsite,day,came,took\nA,16.03.2026,0730,1:30\nB,16.03.2026,0740,0:10\nA,17.03.2026,0800,open\n",
      "log", options);
  BOOST_CHECK((table.sample("took") == Numbers{90}));
  BOOST_CHECK_EQUAL(table.without_blanks({"took"}).size(), 1U);
  BOOST_CHECK_EQUAL(table.in_order_of("arrival")[1].time("arrival"), 1470);
  const hf::Table::Row first = table[0];
  BOOST_CHECK(first.hour_of_day("came") == 7.5 && first.date("day") == "2026-03-16");
  BOOST_CHECK(mentions(table.notes().at(0), {"2 of 3 rows"}));
}

BOOST_AUTO_TEST_CASE(each_format_reads_its_times) {
  const auto last = [](const std::string& rows, hf::TimeFormat format) {
    const auto table =
        hf::Table::from_text("at\n" + rows, "log", {.time_unit = hf::TimeUnit::hours, .time_format = format});
    return table.in_order_of("at")[1].time("at");
  };
  BOOST_CHECK_EQUAL(last("0700\n0800", hf::TimeFormat::number), 800);
  BOOST_CHECK_EQUAL(last("11:00\n1:00", hf::TimeFormat::twelve_hour), 13);
  BOOST_CHECK_EQUAL(last("23:00\n1:00", hf::TimeFormat::twenty_four_hour), 25);
  BOOST_CHECK_EQUAL(last("260331\n260401", hf::TimeFormat::date), 24);
  BOOST_CHECK_EQUAL(last("1773475200\n1773478800", hf::TimeFormat::unix_seconds), 1);
  BOOST_CHECK_EQUAL(last("1773475200000\n1773478800000", hf::TimeFormat::unix_milliseconds), 1);
  BOOST_CHECK_EQUAL(last("46095\n46095.5", hf::TimeFormat::spreadsheet), 12);
  BOOST_CHECK_THROW(last("0700\n0800", hf::TimeFormat::unknown), hf::Error);

  const auto sample = [](const char* text, hf::DurationFormat format, hf::Totals totals) {
    return hf::Table::from_text(
               text, "log", {.time_unit = hf::TimeUnit::seconds, .duration_format = format, .totals = totals})
        .sample("x");
  };
  const auto* text = "x\n0:10\n0:50\n0:20\n1:20\n";
  BOOST_CHECK((sample(text, hf::DurationFormat::minutes_seconds, hf::Totals::skip) == Numbers{10, 50, 20}));
  BOOST_CHECK_THROW(sample(text, hf::DurationFormat::unknown, hf::Totals::unknown), hf::Error);
}

BOOST_AUTO_TEST_CASE(a_study_reads_its_files_by_its_options) {
  hf::Study study{"tills"};
  const auto tills = study.parameter("tills", 1);
  const hf::Observed real{.metric = "open", .tolerance = 1, .file = file("real.csv", "open\n2\n4\n")};
  const auto results = study.run(hf::StudyOptions{.scenarios = file("plans.csv", "n,kind\n2,old\n3,new\n"),
                                                  .replications = 2,
                                                  .validate = {real},
                                                  .tables = {.map = {"tills=n"}},
                                                  .tables_for = {{"scenarios", {.where = {"kind=new"}}}}},
                                 [&](hf::Run& run) {
                                   run.simulate();
                                   run.record("open", run[tills]);
                                 });
  const auto& open = *results.scenarios.at(0).find("open");
  BOOST_CHECK(open.mean == 3 && open.validation.has_value());
}

BOOST_AUTO_TEST_SUITE_END()
