// Service levels and percentiles, which are taken over the observations of all replications together.
#include <cmath>
#include <holdfast/sync/measure.hpp>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(pooled_figures)
namespace hf = holdfast;

/// A tally "size" with a service level and a percentile, which `fill` gives its values.
template <class Fill>
auto sizes(Fill fill) {
  return [fill](hf::Run& run) {
    hf::Tally size{run.sim(), "size"};
    hf::measure(run.sim(), "size", {.within = {10}, .percentiles = {90}});
    fill(run, size);
    run.simulate();
  };
}

// The runs have 1 to 10, nothing, and 11 to 100.
void one_to_a_hundred(const hf::Run& run, hf::Tally& size) {
  if (run.replication() == 2) return;
  const bool first = run.replication() == 1;
  for (int i = first ? 1 : 11; i <= (first ? 10 : 100); ++i) size.add(i);
}

BOOST_AUTO_TEST_CASE(every_observation_has_the_same_weight_and_an_empty_run_counts) {
  const auto results = hf::Study{"s"}.run({.replications = 3}, sizes(one_to_a_hundred));
  BOOST_CHECK_CLOSE(*results["size.within_10"].mean, 0.1, 1e-9);
  BOOST_CHECK_CLOSE(*results["size.p90"].mean, 90, 1e-9);
  BOOST_CHECK_EQUAL(results["size.p90"].n, 3U);
  BOOST_CHECK(!results["size.p90"].histogram);
  BOOST_CHECK_CLOSE(*results["size"].mean, (5.5 + 55.5) / 2, 1e-9);
}

BOOST_AUTO_TEST_CASE(data_in_one_run_only_give_no_interval) {
  const auto results = hf::Study{"s"}.run({.replications = 2}, sizes(one_to_a_hundred));
  BOOST_CHECK(results["size.p90"].mean == 9 && !results["size.p90"].half_width);
  BOOST_CHECK(results["size.within_10"].mean == 1 && !results["size.within_10"].half_width);
}

BOOST_FIXTURE_TEST_CASE(they_come_whole_from_a_checkpoint, testing::Scratch) {
  const hf::StudyOptions options{.replications = 3, .checkpoint = path("saved")};
  const auto first = hf::Study{"s"}.run(options, sizes(one_to_a_hundred));
  const auto again = hf::Study{"s"}.run(options, [](hf::Run&) {});
  BOOST_CHECK_EQUAL(hf::to_json(again), hf::to_json(first));
}

BOOST_AUTO_TEST_CASE(a_percentile_of_small_runs_is_unbiased_and_can_be_compared_and_made_precise) {
  // The greatest of five exponential values, which is a run's own 90th percentile, is 2.28 on average.
  hf::Study study{"s"};
  const auto scale = study.parameter("scale", 1.0);
  study.metric("size.p90").minimize();
  const auto results = study.run({.grid = {{"scale", {1.0, 1.1}}}, .precision = 0.05},
                                 sizes([&](hf::Run& run, hf::Tally& size) {
                                   hf::Stream draws{run.sim(), "draws"};
                                   for (int i = 0; i < 5; ++i)
                                     size.add(draws.exponential(hf::mean(run[scale])));
                                 }));
  const auto& usual = results["size.p90"];
  BOOST_CHECK(testing::covers(usual, std::log(10)));
  BOOST_CHECK_LE(*usual.half_width, 0.05 * *usual.mean);
  BOOST_CHECK_CLOSE(*results.scenarios[1]["size.p90"].difference->mean, 0.1 * *usual.mean, 5);
  BOOST_CHECK(results.rankings.at(0).best == 0U);
}

BOOST_AUTO_TEST_CASE(intervals_of_400_studies_cover_the_service_level_and_the_percentile_of_an_mm1_queue,
                     *boost::unit_test::label("slow")) {
  // At load 0.6, with service at the rate 1, a wait is longer than t with probability 0.6 exp(-0.4 t).
  const auto model = [](hf::Run& run) {
    auto& sim = run.sim();
    hf::Resource server{sim, "server", 1};
    hf::measure(sim, "server.wait", {.within = {4}, .percentiles = {90}});
    hf::Stream draws{sim, "draws"};
    sim.spawn("door", [&] {
      for (;;) {
        hf::hold(draws.exponential(hf::rate(0.6)));
        sim.spawn("customer", [&] { server.use(draws.exponential(hf::mean(1))); });
      }
    });
    run.simulate();
  };
  int levels = 0;
  int percentiles = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const auto results =
        hf::Study{"s"}.run({.replications = 15, .until = 500, .warmup = 50, .seed = seed, .jobs = 1}, model);
    levels += testing::covers(results["server.wait.within_4"], 1 - 0.6 * std::exp(-1.6)) ? 1 : 0;
    percentiles += testing::covers(results["server.wait.p90"], std::log(6) / 0.4) ? 1 : 0;
  }
  BOOST_TEST_MESSAGE("service level " << levels / 4.0 << "%, percentile " << percentiles / 4.0 << '%');
  for (const int hits : {levels, percentiles}) BOOST_CHECK(hits >= 368 && hits <= 396);
}

BOOST_AUTO_TEST_SUITE_END()
