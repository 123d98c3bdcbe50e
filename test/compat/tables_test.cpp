#include <holdfast/io/fit/fit.hpp>
#include <type_traits>

#include "../support/scratch.hpp"
#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(tables, testing::Scratch)

BOOST_AUTO_TEST_CASE(a_file_is_read_by_its_options) {
  const hf::TableOptions options{.columns = {"came"},
                                 .time_unit = hf::TimeUnit::hours,
                                 .time_origin = "2026-04-03 00:00",
                                 .date_order = hf::DateOrder::day_first,
                                 .decimal_mark = ',',
                                 .delimiter = ';',
                                 .encoding = "UTF-8",
                                 .max_bytes = 1000};
  const hf::Table table{file("log.csv",
                             "ship;came;took;tons;note\nB;03/04/2026 05:00;1,5;7;\n"
                             "A;03/04/2026 02:00;2:00:00;9;late\n"),
                        options};
  BOOST_CHECK(table.name() == path("log.csv") && table.columns().size() == 5 && table.has("Ship"));
  BOOST_CHECK(table.size() == 2 && !table.empty());
  BOOST_CHECK((table.numbers("tons") == Numbers{7, 9}));
  BOOST_CHECK(refuses([&] { table.refuse("tons", "too heavy"); }, {"log.csv", "tons", "too heavy"}));

  const hf::Table::Row row = table.in_order_of("came")[0];
  BOOST_CHECK(row.text("ship") == "A" && row.time("came") == 2 && row.duration("took") == 2);
  BOOST_CHECK(row.number("tons") == 9 && row.integer("tons") == 9 && !row.blank("note") && row.line() == 3);
  BOOST_CHECK(refuses([&] { row.refuse("tons", "too heavy"); }, {"line 3", "too heavy"}));

  hf::Table::Iterator at = table.begin();
  BOOST_CHECK((*at++).line() == 2);
  BOOST_CHECK(++at == table.end());
  static_assert(std::is_same_v<hf::Table::Iterator::value_type, hf::Table::Row> &&
                std::is_signed_v<hf::Table::Iterator::difference_type>);
}

BOOST_AUTO_TEST_CASE(times_are_in_the_models_unit) {
  const auto half_a_day = [](hf::TimeUnit unit) {
    return hf::Table::from_text("took\n12:00:00\n", "log", {.time_unit = unit}).durations("took").at(0);
  };
  BOOST_CHECK(half_a_day(hf::TimeUnit::seconds) == 43'200 && half_a_day(hf::TimeUnit::minutes) == 720);
  BOOST_CHECK_EQUAL(half_a_day(hf::TimeUnit::days), 0.5);
  BOOST_CHECK_THROW(half_a_day(hf::TimeUnit::unknown), hf::Error);

  const auto second_day = [](hf::DateOrder order) {
    const auto table = hf::Table::from_text("day\n01/02/2026\n01/03/2026\n", "log",
                                            {.time_unit = hf::TimeUnit::days, .date_order = order});
    return table.in_order_of("day")[1].time("day");
  };
  BOOST_CHECK_EQUAL(second_day(hf::DateOrder::month_first), 1);
  BOOST_CHECK_THROW(second_day(hf::DateOrder::unknown), hf::Error);
}

BOOST_AUTO_TEST_CASE(exponential_quantiles_are_fitted_as_exponential) {
  Numbers gaps;
  for (int i = 0; i < 20; ++i) gaps.push_back(-3 * std::log((i * 7 % 20 + 0.5) / 20));
  double mean = 0;
  for (const double gap : gaps) mean += gap / 20;

  const hf::FitResults results = hf::fit_distributions(gaps);
  BOOST_REQUIRE(results.best() == &results.fits.at(0));
  BOOST_CHECK(!results.left_out.empty() && !results.warnings.empty());  // no beta, and few values
  const hf::Fit& fit = *results.best();
  BOOST_CHECK(fit.family == "exponential" && mentions(fit.code, {"hf::Distribution::exponential"}));
  BOOST_CHECK(near(fit.parameters.at(0), mean) && near(fit.distribution.mean(), mean));
  BOOST_CHECK(near(fit.log_likelihood, -20 * (std::log(mean) + 1)));
  BOOST_CHECK(near(fit.bic, std::log(20) - 2 * fit.log_likelihood));
  BOOST_CHECK(fit.kolmogorov_smirnov < 0.05 && fit.anderson_darling < 0.2 && fit.p_value > 0.5 &&
              !fit.rejected());
}

BOOST_AUTO_TEST_SUITE_END()
