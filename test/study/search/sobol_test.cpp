#include "study/search/sobol.hpp"

#include <boost/test/unit_test.hpp>

#include "known_problems.hpp"

using namespace known;

BOOST_AUTO_TEST_SUITE(sensitivity)

BOOST_AUTO_TEST_CASE(the_indices_are_ishigamis_with_or_without_noise) {
  const Numbers first{0.3139, 0.4424, 0};
  const Numbers total{0.5576, 0.4424, 0.2437};
  for (const double noise : {0.0, 1.0}) {
    const Case known = ishigami(noise);
    const auto result = search::sobol_indices(known.problem.space, known.runner(1), 20'000, 1, 0.95);
    BOOST_TEST(result.runs <= 20'000);
    const search::Influence& influence = result.responses.at(0);
    for (std::size_t i = 0; i < 3; ++i) {
      BOOST_TEST(std::abs(influence.indices.at(i).first.mean - first[i]) < 0.03);
      BOOST_TEST(std::abs(influence.indices.at(i).total.mean - total[i]) < 0.03);
      BOOST_TEST(influence.indices.at(i).total.contains(total[i]));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_response_that_is_all_noise_has_no_indices) {
  Case known = ishigami(1);
  known.exact = [](const Numbers&) { return Numbers{7}; };
  const auto result = search::sobol_indices(known.problem.space, known.runner(1), 2000, 1, 0.95);
  BOOST_TEST(result.responses.at(0).indices.empty());
}

BOOST_AUTO_TEST_SUITE_END()
