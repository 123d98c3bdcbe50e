#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(epidemic)

// With R0 = 2 and 1% infected at the start, 1 - z = 0.99 exp(-2 z) has the root 0.8002. Among 5,000 people
// one run has a standard deviation of about 0.013.
BOOST_AUTO_TEST_CASE(the_share_ever_infected_is_that_of_the_final_size_equation) {
  const auto study = testing::example_results("epidemic", "--people 5000 --first 50");
  BOOST_CHECK_SMALL(study["final_size"].mean.value() - 0.8002, 0.025);
  BOOST_CHECK_SMALL(study["final_size"].theory.value() - 0.8002, 1e-4);
}

BOOST_AUTO_TEST_SUITE_END()
