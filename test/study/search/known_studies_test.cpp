#include "known_studies.hpp"

#include <boost/test/unit_test.hpp>

// Short forms of the trials in benchmarks/claims/decisions.cpp.
BOOST_AUTO_TEST_SUITE(known_studies, *boost::unit_test::label("slow"))

BOOST_AUTO_TEST_CASE(the_chain_of_the_line_gives_the_published_throughputs) {
  BOOST_TEST(std::abs(known::line_throughput({6, 7, 7}, 12, 8) - 5.776122) < 1e-5);
  BOOST_TEST(std::abs(known::line_throughput({6, 7, 7}, 13, 7) - 5.771488) < 1e-5);
}

BOOST_AUTO_TEST_CASE(simulated_models_lead_to_the_known_answers) {
  BOOST_TEST(known::normal_systems_trial(10, 0, 1).miss == 0);
  BOOST_TEST(known::periodic_review_trial(10, 35.0216, 100, 2000, 1).miss < 0.01);
  BOOST_TEST(known::line_trial(300, 2000, 1).miss < 0.01);
  BOOST_TEST(known::ishigami_trial(5120, 1).miss < 0.05);
}

BOOST_AUTO_TEST_SUITE_END()
