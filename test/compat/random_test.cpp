#include <numbers>

#include "common.hpp"

BOOST_AUTO_TEST_SUITE(random_draws)

BOOST_AUTO_TEST_CASE(parameters_say_what_they_are) {
  const hf::Mean mean = hf::mean(1);
  const hf::Rate rate = hf::rate(2);
  const hf::Sd sd = hf::sd(3);
  const hf::Mode mode = hf::mode(4);
  const hf::Shape shape = hf::shape(5);
  const hf::Scale scale = hf::scale(6);
  const hf::LogMean log_mean = hf::log_mean(7);
  const hf::LogSd log_sd = hf::log_sd(8);
  BOOST_CHECK((Numbers{mean.value, rate.value, sd.value, mode.value, shape.value, scale.value, log_mean.value,
                       log_sd.value} == Numbers{1, 2, 3, 4, 5, 6, 7, 8}));
}

BOOST_AUTO_TEST_CASE(a_distribution_has_its_mean_and_draws_as_a_stream_does) {
  using hf::Distribution, hf::mean, hf::sd, hf::mode, hf::shape;
  hf::Simulation sim{hf::Seed{.value = 5, .replication = 1, .scenario = 2, .antithetic = hf::Antithetic::no}};
  hf::Stream s{sim, "draws"};
  hf::Stream twin{sim.seed(), "draws"};
  const auto agree = [&](auto draw, const Distribution& law, double expected) {
    BOOST_CHECK_MESSAGE(static_cast<double>(draw) == law.draw(twin) && near(law.mean(), expected),
                        law.description());
  };
  agree(s.uniform(), Distribution::uniform(0, 1), 0.5);
  agree(s.uniform(2, 4), Distribution::uniform(2, 4), 3);
  agree(s.exponential(mean(4)), Distribution::exponential(mean(4)), 4);
  agree(s.exponential(hf::rate(4)), Distribution::exponential(hf::rate(4)), 0.25);
  agree(s.normal(mean(4), sd(1)), Distribution::normal(mean(4), sd(1)), 4);
  agree(s.truncated_normal(mean(4), sd(1), 3, 5), Distribution::truncated_normal(mean(4), sd(1), 3, 5), 4);
  agree(s.truncated_normal(mean(0), sd(1), 0), Distribution::truncated_normal(mean(0), sd(1), 0),
        std::sqrt(2 / std::numbers::pi));
  agree(s.lognormal(mean(4), sd(1)), Distribution::lognormal(mean(4), sd(1)), 4);
  agree(s.lognormal(hf::log_mean(0), hf::log_sd(2)), Distribution::lognormal(hf::log_mean(0), hf::log_sd(2)),
        std::exp(2));
  agree(s.triangular(0, mode(3), 9), Distribution::triangular(0, mode(3), 9), 4);
  agree(s.pert(0, mode(3), 9), Distribution::pert(0, mode(3), 9), 3.5);
  agree(s.beta(1, 3), Distribution::beta(1, 3), 0.25);
  agree(s.beta(1, 3, 2, 6), Distribution::beta(1, 3, 2, 6), 3);
  agree(s.gamma(shape(2), hf::scale(4)), Distribution::gamma(shape(2), hf::scale(4)), 8);
  agree(s.gamma(shape(2), hf::rate(4)), Distribution::gamma(shape(2), hf::rate(4)), 0.5);
  agree(s.gamma(shape(2), mean(4)), Distribution::gamma(shape(2), mean(4)), 4);
  agree(s.erlang(3, mean(4)), Distribution::erlang(3, mean(4)), 4);
  agree(s.weibull(shape(0.5), hf::scale(3)), Distribution::weibull(shape(0.5), hf::scale(3)), 6);
  agree(s.bernoulli(0.3), Distribution::bernoulli(0.3), 0.3);
  agree(s.integer(1, 6), Distribution::integer(1, 6), 3.5);
  agree(s.poisson(mean(4)), Distribution::poisson(mean(4)), 4);
  agree(s.binomial(8, 0.25), Distribution::binomial(8, 0.25), 2);
  agree(s.geometric(0.25), Distribution::geometric(0.25), 3);
  agree(s.discrete({1, 3}), Distribution::discrete({0, 1}, {1, 3}), 0.75);
  agree(s.discrete(Numbers{3, 1}), Distribution::discrete({0, 1}, {3, 1}), 0.25);
  agree(7, Distribution::constant(7), 7);
  agree(0, Distribution{}, 0);
  BOOST_CHECK(near(Distribution::resampled({0, 1, 5}).mean(), 2));
  BOOST_CHECK(near(Distribution::empirical({0, 1, 5}).mean(), 1.75));
}

struct Quarter : hf::Generator {
  double next() override { return 0.25; }
};

BOOST_AUTO_TEST_CASE(a_generator_of_ones_own_is_inverted) {
  Quarter quarter;
  hf::Stream plain{quarter};
  hf::Stream moved = std::move(plain);
  BOOST_CHECK(near(moved.exponential(hf::mean(1)), std::log(4)));
  BOOST_CHECK_EQUAL(hf::Stream(quarter, hf::Antithetic::first).uniform(), 0.25);
  BOOST_CHECK_EQUAL(hf::Stream(quarter, hf::Antithetic::second).uniform(), 0.75);
}

BOOST_AUTO_TEST_SUITE_END()
