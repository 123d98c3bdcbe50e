#include <algorithm>
#include <cmath>
#include <numbers>
#include "input/fit/goodness.hpp"
#include "input/fit/spacing.hpp"

#include "../input/support.hpp"
#include "rejections.hpp"

BOOST_AUTO_TEST_SUITE(fit_estimates)

namespace hf = holdfast;
namespace fit = holdfast::detail::fit;
namespace rejections = testing::rejections;
using testing::table::draws;

fit::Readings exact(const fit::Sample& sample) { return {sample, {}, false}; }

// One member of each family, both as compiled code and as the text of that code.
struct Known {
  std::string_view family;
  fit::Parameters parameters;
  hf::Distribution distribution;
  std::string_view code;
};

#define CODE(expression) expression, #expression
std::vector<Known> known_members() {
  return {{"exponential", {2.5}, CODE(hf::Distribution::exponential(hf::mean(2.5)))},
          {"erlang", {3, 12}, CODE(hf::Distribution::erlang(3, hf::mean(12)))},
          {"gamma", {0.6, 4}, CODE(hf::Distribution::gamma(hf::shape(0.6), hf::scale(4)))},
          {"weibull", {1.7, 30}, CODE(hf::Distribution::weibull(hf::shape(1.7), hf::scale(30)))},
          {"lognormal", {-2, 0.8}, CODE(hf::Distribution::lognormal(hf::log_mean(-2), hf::log_sd(0.8)))},
          {"truncated_normal", {4, 3}, CODE(hf::Distribution::truncated_normal(hf::mean(4), hf::sd(3), 0))},
          {"normal", {-14, 3}, CODE(hf::Distribution::normal(hf::mean(-14), hf::sd(3)))},
          {"uniform", {2, 9}, CODE(hf::Distribution::uniform(2, 9))},
          {"triangular", {5, 7, 15}, CODE(hf::Distribution::triangular(5, hf::mode(7), 15))},
          {"pert", {5, 8, 20}, CODE(hf::Distribution::pert(5, hf::mode(8), 20))},
          {"beta", {2, 0.7}, CODE(hf::Distribution::beta(2, 0.7))}};
}
#undef CODE

BOOST_AUTO_TEST_CASE(the_printed_line_is_code_that_makes_the_same_distribution) {
  BOOST_CHECK_EQUAL(std::ssize(known_members()),
                    std::ranges::count(fit::families(), false, &fit::Family::is_shifted));
  for (const auto& known : known_members()) {
    const auto& family = fit::family_named(known.family);
    BOOST_CHECK_EQUAL(family.code(known.parameters, 5), known.code);
    BOOST_CHECK(draws(family.make(known.parameters), 20) == draws(known.distribution, 20));
    BOOST_CHECK(draws(hf::Distribution::from_text(family.text(known.parameters, 5)), 20) ==
                draws(known.distribution, 20));
  }
  BOOST_CHECK(testing::mentions(fit::family_named("erlang").code({250'000, 1}, 5), {"(250000,"}));
}

BOOST_AUTO_TEST_CASE(known_parameters_are_recovered) {
  for (const auto& known : known_members()) {
    BOOST_TEST_CONTEXT(known.family) {
      const auto& family = fit::family_named(known.family);
      const fit::Sample sample{draws(known.distribution, 20'000)};
      const auto estimates = family.estimate(sample).parameters;
      for (int i = 0; i < family.parameter_count(); ++i)
        BOOST_CHECK_CLOSE(estimates[i], known.parameters[i], 4);
      // Kolmogorov's 0.1% point.
      BOOST_CHECK_LT(fit::distances(family, known.parameters, exact(sample)).kolmogorov_smirnov,
                     1.95 / std::sqrt(20'000));
      BOOST_CHECK_CLOSE(family.law->sd(known.parameters), sample.sd, 4);
    }
  }
}

// From the slope of the distribution function, so it shares no formula with the estimates.
double log_likelihood(const fit::Family& family, const fit::Parameters& parameters,
                      const fit::Sample& sample) {
  return sample.size * sample.mean_of([&](double x) {
    const double step = 1e-7 * std::abs(x);
    const double here = family.cdf(parameters, x);
    // The greater side, since an observation can lie on a bound.
    const double rise =
        std::max(family.cdf(parameters, x + step) - here, here - family.cdf(parameters, x - step));
    return std::log(rise / step);
  });
}

BOOST_AUTO_TEST_CASE(no_nearby_parameters_are_more_likely) {
  for (const auto& known : known_members()) {
    BOOST_TEST_CONTEXT(known.family) {
      const auto& family = fit::family_named(known.family);
      const fit::Sample sample{draws(known.distribution, 200)};
      const auto estimate = family.estimate(sample);
      BOOST_CHECK_SMALL(estimate.log_likelihood - log_likelihood(family, estimate.parameters, sample), 0.01);
      BOOST_CHECK_SMALL(estimate.log_likelihood - exact(sample).log_likelihood(family, estimate.parameters),
                        1e-6);
      for (int i = 0; i < family.parameter_count() * 2; ++i) {
        auto moved = estimate.parameters;
        moved[i / 2] += (i % 2 == 0 ? 1 : -1) * (known.family == "erlang" && i < 2 ? 1 : 0.02 * moved[i / 2]);
        BOOST_CHECK(!(log_likelihood(family, moved, sample) > estimate.log_likelihood));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_small_sample_is_fitted_at_least_as_well_as_by_any_triangle_of_a_grid) {
  const auto& family = fit::family_named("triangular");
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const fit::Sample sample{draws(family.make({5, 7, 15}), 30, seed)};
    double best = -HUGE_VAL;
    for (const double below : {1e-4, 0.1, 0.2, 0.4, 0.8, 1.6}) {
      for (const double above : {1e-4, 0.1, 0.2, 0.4, 0.8, 1.6}) {
        for (const double mode : sample.values) {
          best =
              std::max(best, log_likelihood(family, {sample.min - below, mode, sample.max + above}, sample));
        }
      }
    }
    BOOST_CHECK_GT(family.estimate(sample).log_likelihood, best - 0.01);
  }
}

BOOST_AUTO_TEST_CASE(closed_forms_are_met) {
  const fit::Sample sample{{1, 2, 4, 8, 16}};
  BOOST_CHECK_CLOSE(fit::estimate_exponential(sample).parameters[0], 6.2, 1e-12);
  BOOST_CHECK_CLOSE(fit::estimate_normal(sample).parameters[1], std::sqrt(341.0 / 5 - 6.2 * 6.2), 1e-12);
  BOOST_CHECK_CLOSE(fit::estimate_lognormal(sample).parameters[0], std::log(4), 1e-12);
  BOOST_CHECK_CLOSE(fit::estimate_lognormal(sample).parameters[1], std::numbers::sqrt2 * std::log(2), 1e-12);
  BOOST_CHECK_CLOSE(fit::estimate_uniform(sample).log_likelihood, -5 * std::log(15), 1e-12);
}

BOOST_AUTO_TEST_CASE(distances_match_their_definitions) {
  const auto found = fit::distances(fit::family_named("uniform"), {0, 1}, exact(fit::Sample{{0.1, 0.5}}));
  BOOST_CHECK_CLOSE(found.kolmogorov_smirnov, 0.5, 1e-12);
  BOOST_CHECK_CLOSE(found.anderson_darling, -2 - (std::log(0.1 * 0.5) + 3 * std::log(0.5 * 0.9)) / 2, 1e-10);
}

// Stephens's 5% points for estimated parameters are 0.752 (normal) and 1.321 (exponential). With known
// parameters the point is 2.492, and these two values would have p near 0.5 and 0.2.
BOOST_AUTO_TEST_CASE(p_values_allow_for_estimated_parameters) {
  const auto thousand = exact(fit::Sample{draws(hf::Distribution::uniform(0, 1), 1000)});
  BOOST_CHECK_SMALL(fit::bootstrap_p_value(fit::family_named("normal"), {0, 1}, thousand, 0.752) - 0.05,
                    0.02);
  BOOST_CHECK_SMALL(fit::bootstrap_p_value(fit::family_named("exponential"), {1}, thousand, 1.321) - 0.05,
                    0.02);
}

BOOST_AUTO_TEST_CASE(a_true_family_is_rejected_about_one_time_in_twenty) {
  const int rejected = rejections::count({"weibull", {1.7, 30}, 0}, rejections::Reading::exact, 20, 200);
  BOOST_CHECK_GE(rejected, 2);
  BOOST_CHECK_LE(rejected, 22);
}

// The p-values of a true family are uniform, so their mean says more than a few rejections could. That of 90
// has a standard error of 0.03.
BOOST_AUTO_TEST_CASE(every_family_has_fair_p_values_however_it_is_read, *boost::unit_test::label("slow")) {
  using rejections::Reading;
  double sum = 0;
  int rejected = 0;
  std::uint64_t seed = 0;
  for (const auto& member : rejections::members) {
    for (const auto reading : {Reading::exact, Reading::exact, Reading::rounded, Reading::rounded,
                               Reading::between_stamps, Reading::between_stamps}) {
      const double p_value = rejections::p_value(member, reading, 25, ++seed);
      sum += p_value;
      rejected += p_value <= 0.05 ? 1 : 0;
    }
  }
  BOOST_CHECK_SMALL(sum / 90 - 0.5, 0.09);
  BOOST_CHECK_LE(rejected, 11);
}

BOOST_AUTO_TEST_CASE(rounding_does_not_bias_the_estimates) {
  for (const auto& member : rejections::members) {
    for (const auto reading : {rejections::Reading::rounded, rejections::Reading::between_stamps}) {
      BOOST_TEST_CONTEXT(member.family) {
        const auto readings = rejections::readings(member, reading, 20'000, 1);
        BOOST_CHECK_CLOSE(readings.rounding.step, member.step, 1e-6);
        const auto estimates = fit::estimate_by_spacings(fit::family_named(member.family), readings);
        for (std::size_t i = 0; i < 3; ++i) BOOST_CHECK_CLOSE(estimates[i], member.parameters[i], 5);
      }
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
