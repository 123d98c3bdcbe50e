#include <cmath>
#include <holdfast/io/fit/fit.hpp>
#include <vector>

#include "../../support/check.hpp"

BOOST_AUTO_TEST_SUITE(fitting_with_shifts_and_zeros)

namespace hf = holdfast;

// A quarter are 0, and the others are the quantiles of 10 plus an exponential with mean 2.
BOOST_AUTO_TEST_CASE(a_fit_has_the_origin_and_the_zeros_of_its_data) {
  std::vector<double> values(15, 0.0);
  for (int i = 1; i <= 45; ++i) values.push_back(10 - 2 * std::log(i / 46.0));
  const hf::FitResults results = hf::fit_distributions(values);
  BOOST_REQUIRE(results.best() != nullptr);
  const hf::Fit& fit = *results.best();
  BOOST_CHECK_EQUAL(fit.family, "shifted_exponential");
  BOOST_CHECK_CLOSE(fit.parameters.at(0), 2, 2);
  BOOST_CHECK_CLOSE(fit.parameters.at(1), 10, 0.1);
  BOOST_CHECK_EQUAL(fit.zero_share, 0.25);
  BOOST_CHECK_CLOSE(fit.sd, std::sqrt(0.75 * (4 + 144) - 81), 1);
  BOOST_CHECK_CLOSE(fit.distribution.mean(), 9, 1);
  BOOST_CHECK_CLOSE(hf::Distribution::from_text(fit.text).mean(), fit.distribution.mean(), 0.01);
  BOOST_CHECK(
      testing::mentions(fit.code, {"hf::Distribution::exponential(", ").shifted(", ").with_zeros(0.25)"}));
}

BOOST_AUTO_TEST_SUITE_END()
