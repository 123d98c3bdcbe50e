#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(results_of_0_2)

BOOST_AUTO_TEST_CASE(the_start_is_stored_and_the_page_says_what_a_parameter_means) {
  const hf::Results results{.study = "ward",
                            .scenarios = {{.parameters = {{"beds", "10"}}, .replications = 1}},
                            .parameter_help = {{"beds", "Beds that are staffed"}},
                            .start = "2026-03-02 06:00"};
  BOOST_CHECK_EQUAL(hf::from_json(hf::to_json(results)).start, "2026-03-02 06:00");
  BOOST_CHECK(mentions(hf::to_html(results), {"Beds that are staffed"}));
}

BOOST_AUTO_TEST_SUITE_END()
