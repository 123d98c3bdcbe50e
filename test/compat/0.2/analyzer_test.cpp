#include "../../support/example.hpp"
#include "../common.hpp"

// The example `fit` is the installed command holdfast-fit.
BOOST_AUTO_TEST_SUITE(analyzer_of_0_2)

/// Two days with an arrival at each full hour, by turns in the north and in the south.
struct HourlyLog : testing::Scratch {
  testing::Printed fit(const std::string& flags) const {
    std::string log = "came,site\n";
    for (int hour = 0; hour < 48; ++hour) {
      log += fmt::format("2026-03-0{} {:02}:00,{}\n", 2 + hour / 24, hour % 24,
                         hour % 2 == 0 ? "north" : "south");
    }
    return testing::run_example("fit", file("log.csv", log) + ' ' + flags);
  }
};

BOOST_FIXTURE_TEST_CASE(its_flags_and_the_keys_of_its_json_stay, HourlyLog) {
  const auto printed = fit("--column came --gaps --time-unit minutes --by site --json -");
  BOOST_CHECK_EQUAL(printed.status, 0);
  BOOST_CHECK(mentions(
      printed.out, {R"("format": 1)", R"("count": 47)", R"("mean": 60)", R"("sd": 0)", R"("rounded_to")",
                    R"("best")", R"("fits")", R"("rate")", R"("constant")", R"("by_hour")", R"("by_weekday")",
                    R"("schedule")", R"("groups")", R"("group": "south")", R"("mean": 120)"}));
  BOOST_CHECK(mentions(fit("--column came --gaps --time-unit hours --html -").out, {"</html>"}));
  BOOST_CHECK_EQUAL(fit("--column went").status, 2);
}

BOOST_FIXTURE_TEST_CASE(its_rates_are_a_table_that_a_model_reads, HourlyLog) {
  const std::string rates = fit("--column came --time-unit hours --rates - --cycle day").out;
  BOOST_CHECK(rates.starts_with("day,from,to,arrivals_per_hour,arrivals,hours_observed"));
  const auto table = hf::Table::from_text(rates, "rates.csv");
  BOOST_CHECK_EQUAL(table.size(), 24U);
  BOOST_CHECK_EQUAL(table[12].number("arrivals_per_hour"), 1);
  BOOST_CHECK_NO_THROW(hf::read_timetable(table, "arrivals_per_hour"));
}

BOOST_AUTO_TEST_SUITE_END()
