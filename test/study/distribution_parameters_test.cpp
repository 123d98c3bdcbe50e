#include <array>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(distribution_parameters)
namespace hf = holdfast;
using testing::mentions;

struct Service : testing::Scratch {
  void operator()(hf::Run& run) const {
    run.simulate();
    run.record("mean", run[service].mean());
    if (run[service].mean() < 0) throw hf::Error{"too quick"};
  }
  hf::Results run(const hf::StudyOptions& options) const { return study.run(options, *this); }

  hf::Study study{"s"};
  hf::Parameter<hf::Distribution> service = study.distribution("service", "exponential(mean=4)");
};

BOOST_FIXTURE_TEST_CASE(a_list_of_them_splits_only_outside_parentheses, Service) {
  const auto json = path("out.json");
  const std::array argv{"s", "--service", "Lognormal( mean = 5,sd=2 ),3, triangular(1, 2, 6)", "--json",
                        json.c_str()};
  BOOST_REQUIRE_EQUAL(study.main(argv.size(), argv.data(), *this), 0);
  const auto scenarios = hf::from_json(testing::contents_of(json)).scenarios;
  BOOST_REQUIRE_EQUAL(scenarios.size(), 3U);
  BOOST_CHECK_EQUAL(scenarios[0].name, "service=lognormal(mean=5, sd=2)");
  BOOST_CHECK_EQUAL(scenarios[2].parameters.at(0).text, "triangular(1, 2, 6)");
  BOOST_CHECK(scenarios[0]["mean"].mean == 5 && scenarios[1]["mean"].mean == 3 &&
              scenarios[2]["mean"].mean == 3);
}

BOOST_FIXTURE_TEST_CASE(a_table_of_scenarios_can_give_them, Service) {
  const auto results =
      run({.scenarios = file("plans.csv", "name,service\nnow,\nnew,\"gamma(shape=2, scale=3)\"\n")});
  BOOST_CHECK(results["mean"].mean == 4 && results.scenarios.at(1)["mean"].mean == 6);
}

BOOST_FIXTURE_TEST_CASE(a_checkpoint_knows_them_however_they_are_spaced, Service) {
  const auto with = [&](const char* text) {
    return run({.grid = {{"service", {text}}}, .checkpoint = path("saved")});
  };
  const auto first = hf::to_json(with("lognormal(log_mean=1, log_sd=2)"));
  BOOST_CHECK_EQUAL(hf::to_json(with("lognormal(log mean = 1,log sd = 2)")), first);
  BOOST_CHECK(testing::refuses([&] { with("lognormal(log_mean=1, log_sd=3)"); }, {"different study"}));
}

BOOST_FIXTURE_TEST_CASE(a_bad_one_is_refused_and_a_failure_names_its_own, Service) {
  BOOST_CHECK(
      testing::refuses([&] { run({.grid = {{"service", {"normal(5, 2)"}}}}); }, {"--service", "mean=..."}));
  const auto failed = run({.grid = {{"service", {"normal(mean=-1,sd=2)"}}}});
  BOOST_CHECK(mentions(failed.scenarios[0].failures.at(0).arguments, {"--service 'normal(mean=-1, sd=2)'"}));
}

BOOST_AUTO_TEST_SUITE_END()
