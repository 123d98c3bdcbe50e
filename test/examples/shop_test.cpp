#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(shop)

using testing::agrees_with;
using testing::example_results;
using testing::rounds_to;

// The mean of the runs' greatest numbers is 1 only if none was above, since each is at least 1.
BOOST_AUTO_TEST_CASE(two_customers_never_have_the_clerk_at_once) {
  const auto study = example_results("shop", "--gap 2,1,0.8 --replications 30");
  for (const auto& crowd : study.scenarios) {
    BOOST_CHECK(rounds_to(crowd["most_at_clerk"], 1, 9));
    BOOST_CHECK_GT(crowd["wait"].mean.value(), 0);
  }
}

BOOST_AUTO_TEST_CASE(customers_browse_only_before_the_hour_of_hurry) {
  BOOST_CHECK(agrees_with(example_results("shop", "--hurry-from 9")["shopping"], 5));
  BOOST_CHECK(agrees_with(example_results("shop", "--hurry-from 19")["shopping"], 7.5));
  // Of the 540 minutes, those who enter in the first 415, on average, are done shopping by four.
  BOOST_CHECK(agrees_with(example_results("shop")["shopping"], 5 + 2.5 * 415 / 540));
}

// Shopping leaves the arrivals Poisson, so by Pollaczek and Khinchine the wait is 0.5 * (4/3) / (2 * 0.5).
BOOST_AUTO_TEST_CASE(on_a_long_day_the_clerk_is_the_queue_m_g_1) {
  const auto day = example_results(
      "shop", "--opens 0 --closes 24 --hurry-from 0 --warmup 60 --until 1440 --replications 400");
  BOOST_CHECK(agrees_with(day["wait"], 2.0 / 3, 0.03));
  BOOST_CHECK(agrees_with(day["at_clerk"], 0.5));
}

BOOST_AUTO_TEST_SUITE_END()
