#include <algorithm>
#include <holdfast/random/distribution.hpp>
#include <vector>

#include "../../support/check.hpp"

BOOST_AUTO_TEST_SUITE(distribution_text)

namespace hf = holdfast;
using hf::Distribution;

std::vector<double> draws_of(const Distribution& distribution, std::size_t count = 20) {
  hf::Stream stream{hf::Seed{}, "draws"};
  std::vector<double> values(count);
  for (double& value : values) value = distribution.draw(stream);
  return values;
}

bool reads_as(const char* text, const Distribution& distribution) {
  return draws_of(Distribution::from_text(text)) == draws_of(distribution);
}

BOOST_AUTO_TEST_CASE(a_text_gives_the_draws_of_its_maker) {
  BOOST_CHECK(reads_as("lognormal(mean=5, sd=2)", Distribution::lognormal(hf::mean(5), hf::sd(2))));
  BOOST_CHECK(reads_as(" Gamma ( rate = 2,shape=3 ) ", Distribution::gamma(hf::shape(3), hf::rate(2))));
  BOOST_CHECK(reads_as("triangular(2, mode=3, 7)", Distribution::triangular(2, hf::mode(3), 7)));
  BOOST_CHECK(reads_as("beta(2, 3, 10, 20)", Distribution::beta(2, 3, 10, 20)));
  BOOST_CHECK(reads_as("integer(1, 6)", Distribution::integer(1, 6)));
  BOOST_CHECK(reads_as("-1.5e1", Distribution::constant(-15)));
  BOOST_CHECK(reads_as("exponential(zeros=0.5, mean=2, shift=1)",
                       Distribution::exponential(hf::mean(2)).shifted(1).with_zeros(0.5)));
}

BOOST_AUTO_TEST_CASE(a_bad_text_is_refused_with_what_to_write) {
  const auto refused = [](const char* text, const char* part) {
    return testing::refuses([&] { Distribution::from_text(text); }, {text, part});
  };
  BOOST_CHECK(refused("exponential(10)", "exponential(mean=...) or exponential(rate=...)"));
  BOOST_CHECK(refused("normal(mean=1, sd=2, sd=3)", "normal(mean=..., sd=...)"));
  BOOST_CHECK(refused("gauss(mean=1, sd=2)", "one of constant, uniform"));
  BOOST_CHECK(refused("uniform(1, 2x)", "\"2x\" is not a number"));
  BOOST_CHECK(refused("erlang(stages=2.5, mean=1)", "whole"));
  BOOST_CHECK(refused("uniform(1, 2", "as in"));
  BOOST_CHECK(refused("uniform(1, 2, zeros=2)", "the share"));
}

BOOST_AUTO_TEST_CASE(a_shift_moves_every_draw_and_zeros_replace_their_share) {
  const auto plain = Distribution::uniform(1, 3);
  BOOST_CHECK_EQUAL(draws_of(plain.shifted(5))[7], draws_of(plain)[7] + 5);
  const auto both = plain.shifted(5).with_zeros(0.25);
  BOOST_CHECK_EQUAL(both.mean(), 5.25);
  BOOST_CHECK_EQUAL(both.description(), "uniform(1 to 3), shifted by 5, or 0 with probability 0.25");
  const auto zeros = std::ranges::count(draws_of(both, 4000), 0.0);
  BOOST_CHECK(zeros > 900 && zeros < 1100);  // 3.6 standard deviations
}

BOOST_AUTO_TEST_SUITE_END()
