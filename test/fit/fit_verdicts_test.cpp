#include <algorithm>
#include <cmath>
#include <holdfast/io/fit/fit.hpp>
#include <numeric>

#include "../input/support.hpp"

BOOST_AUTO_TEST_SUITE(fit_verdicts)

namespace hf = holdfast;
using hf::Distribution;
using testing::mentions;
using testing::table::draws;

std::string joined(const std::vector<std::string>& lines) {
  return std::accumulate(lines.begin(), lines.end(), std::string{});
}

BOOST_AUTO_TEST_CASE(the_true_family_comes_first_and_a_wrong_one_is_rejected) {
  const auto results =
      hf::fit_distributions(draws(Distribution::lognormal(hf::log_mean(1), hf::log_sd(1)), 400));
  BOOST_REQUIRE(results.best() != nullptr);
  BOOST_CHECK_EQUAL(results.best()->family, "lognormal");
  BOOST_CHECK_CLOSE(results.best()->distribution.mean(), std::exp(1.5), 20);
  BOOST_CHECK_CLOSE(results.best()->bic, 2 * std::log(400) - 2 * results.best()->log_likelihood, 1e-9);
  BOOST_CHECK(results.fits.back().rejected());
  BOOST_CHECK(results.warnings.empty());
}

BOOST_AUTO_TEST_CASE(nothing_fits_two_humps) {
  auto values = draws(Distribution::normal(hf::mean(10), hf::sd(1)), 100);
  for (std::size_t i = 0; i < values.size(); i += 2) values[i] += 10;
  const auto results = hf::fit_distributions(values);
  BOOST_CHECK(results.best() == nullptr);
  BOOST_CHECK(mentions(joined(results.warnings), {"correlated"}));
}

BOOST_AUTO_TEST_CASE(rounding_and_its_zeros_do_not_reject_the_true_family) {
  auto values = draws(Distribution::exponential(hf::mean(5)), 2000);
  for (double& value : values) value = std::round(value);
  const auto results = hf::fit_distributions(values);
  BOOST_REQUIRE(results.best() != nullptr);
  BOOST_CHECK_EQUAL(results.best()->family, "exponential");
  BOOST_CHECK(mentions(joined(results.warnings), {"rounded to 1"}));
}

BOOST_AUTO_TEST_CASE(a_rounded_bound_does_not_fall_below_zero) {
  std::vector<double> values;
  values.reserve(42);
  for (int i = 0; i < 42; ++i) values.push_back(i % 6);  // as if uniform from -0.5 to 5.5
  const auto results = hf::fit_distributions(values);
  const auto uniform = std::ranges::find(results.fits, "uniform", &hf::Fit::family);
  BOOST_CHECK_EQUAL(uniform->parameters.at(0), 0);
  BOOST_CHECK_CLOSE(uniform->parameters.at(1), 5.5, 1);
}

BOOST_AUTO_TEST_CASE(a_shift_is_offered_only_where_it_helps) {
  const auto gamma = Distribution::gamma(hf::shape(1.5), hf::scale(4));
  const auto offers_shift = [](const Distribution& truth) {
    return std::ranges::count(hf::fit_distributions(draws(truth, 100)).fits, "shifted_gamma",
                              &hf::Fit::family) == 1;
  };
  BOOST_CHECK(offers_shift(gamma.shifted(30)) && !offers_shift(gamma));
}

BOOST_AUTO_TEST_CASE(families_that_cannot_hold_the_values_are_left_out_with_the_reason) {
  const auto results = hf::fit_distributions({-1, 3, 0.5, 2, 7});
  BOOST_CHECK_EQUAL(results.fits.size(), 4U);  // normal, uniform, triangular, PERT
  BOOST_CHECK(mentions(joined(results.left_out), {"gamma: a value is negative", "beta: not all"}));
  BOOST_CHECK(mentions(joined(results.warnings), {"only 5 values"}));
}

BOOST_AUTO_TEST_CASE(counts_and_times_of_arrival_get_a_warning) {
  BOOST_CHECK(mentions(joined(hf::fit_distributions({1, 2, 1, 3, 2, 1}).warnings), {"counts"}));
  BOOST_CHECK(mentions(joined(hf::fit_distributions({1, 2.5, 4.1, 4.3, 9}).warnings), {"fit the gaps"}));
}

BOOST_AUTO_TEST_CASE(a_fit_that_can_draw_a_negative_duration_gets_a_warning) {
  // A long tail to the left, which no family of positive values has, and one 0, which rules most of them out.
  auto values = draws(Distribution::triangular(-1, hf::mode(10), 10), 60);
  for (double& value : values) value = std::abs(value);
  values.push_back(0);
  const auto results = hf::fit_distributions(values);
  BOOST_CHECK(mentions(joined(results.warnings), {"negative time"}));
}

BOOST_AUTO_TEST_CASE(the_code_keeps_the_digits_that_tell_close_values_apart) {
  const auto results = hf::fit_distributions({1e6 + 0.125, 1e6 + 0.75, 1e6 + 0.5, 1e6 + 0.25, 1e6 + 0.875});
  const auto uniform = std::find_if(results.fits.begin(), results.fits.end(),
                                    [](const hf::Fit& fit) { return fit.family == "uniform"; });
  BOOST_CHECK_EQUAL(uniform->code, "hf::Distribution::uniform(1000000.125, 1000000.875)");
}

BOOST_AUTO_TEST_CASE(extreme_values_give_finite_fits_or_none) {
  const auto results = hf::fit_distributions({1e-300, 1e99, 1, 1e-50, 1e50, 3});
  BOOST_CHECK_EQUAL(results.fits.size() + results.left_out.size(), 11U);
  for (const auto& fit : results.fits) BOOST_CHECK(std::isfinite(fit.bic + fit.p_value));
}

BOOST_AUTO_TEST_CASE(observations_that_allow_no_fit_are_refused) {
  BOOST_CHECK(testing::refuses([] { hf::fit_distributions({1, 2}); }, {"at least 5", "not 2"}));
  BOOST_CHECK(testing::refuses([] { hf::fit_distributions({3, 3, 3, 3, 3}); }, {"are 3", "constant"}));
  BOOST_CHECK(testing::refuses([] { hf::fit_distributions({1, 2, NAN, 4, 5}); }, {"observation 3 is nan"}));
}

BOOST_AUTO_TEST_SUITE_END()
