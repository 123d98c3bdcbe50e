#include <cmath>
#include <deque>
#include <holdfast/processes.hpp>

#include "../support/check.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(over_time)
namespace hf = holdfast;
namespace theory = testing::queue_theory;
using testing::mentions;

// Through hour h, the level is `formula(h)`; that is also observed once, at the half hour.
template <class Formula>
auto following(Formula formula) {
  return [formula](hf::Run& run) {
    hf::TimeWeighted level{run.sim(), "level"};
    hf::Tally seen{run.sim(), "seen"};
    run.sim().spawn("driver", [&] {
      for (double hour = 0;; ++hour) {
        level.set(formula(hour));
        hf::hold(0.5);
        seen.add(formula(hour));
        hf::hold(0.5);
      }
    });
    run.simulate();
  };
}

BOOST_AUTO_TEST_CASE(a_series_has_each_windows_mean_also_across_the_warmup) {
  const auto results = hf::Study{"s"}.run({.replications = 7, .until = 12, .warmup = 5, .series = 3},
                                          following([](double hour) { return hour; }));
  for (const char* name : {"level", "seen"}) {
    const auto& series = results[name].series.value();
    BOOST_CHECK_EQUAL(series.step, 4);
    BOOST_REQUIRE_EQUAL(series.means.size(), 3U);
    for (int i = 0; i < 3; ++i) BOOST_CHECK_CLOSE(*series.means[i], 1.5 + 4 * i, 1e-9);
    BOOST_CHECK_CLOSE(*results[name].mean, 8, 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_window_with_no_observation_has_no_mean) {
  const auto results = hf::Study{"s"}.run({.until = 1, .series = 4}, following([](double) { return 3; }));
  BOOST_CHECK(results["seen"].series->means == (std::vector<std::optional<double>>{{}, {}, 3, {}}));
}

BOOST_AUTO_TEST_CASE(following_a_run_changes_none_of_its_figures) {
  const testing::QueueStudy queue;
  const auto plain = queue.run({.replications = 8, .warmup = 70});
  const auto followed =
      queue.run({.replications = 8, .warmup = 70, .histograms = true, .series = 99, .suggest_warmup = true});
  BOOST_CHECK(hf::to_csv(plain) == hf::to_csv(followed));
}

BOOST_AUTO_TEST_CASE(an_overloaded_queue_is_said_never_to_settle) {
  const auto results = testing::QueueStudy{}.run({.grid = {{"room", {2, "unlimited"}}}, .until = 60'000});
  BOOST_CHECK(results.scenarios[0].warnings.empty());
  BOOST_CHECK(mentions(results.scenarios[1].warnings.at(0), {"dock.queue_length never settles"}));
}

BOOST_AUTO_TEST_CASE(the_suggested_warmup_is_where_the_start_has_worn_off) {
  const hf::StudyOptions options{.until = 1000, .suggest_warmup = true};
  const auto step = hf::Study{"s"}.run(options, following([](double hour) { return hour < 200 ? 50 : 3; }));
  BOOST_CHECK_EQUAL(step.scenarios[0].suggested_warmup.value(), 200);
  const auto ramp = hf::Study{"s"}.run(options, following([](double hour) { return -hour; }));
  BOOST_CHECK(!ramp.scenarios[0].suggested_warmup);
  BOOST_CHECK(mentions(ramp.scenarios[0].warnings.at(0), {"too short"}));
}

BOOST_AUTO_TEST_CASE(a_weekly_roster_gets_a_warmup_of_whole_weeks) {
  // Work comes all week to a desk that is open for 40 hours, so it is busy 168 * 0.15 / 40 = 63% of those.
  const auto desk = [](hf::Run& run) {
    auto& sim = run.sim();
    hf::Resource clerk{sim, "desk", 1, {.variable = true}};
    std::vector<hf::Shift> week;
    for (int day = 0; day < 5; ++day) week.insert(week.end(), {{9, 0}, {8, 1}, {7, 0}});
    week.push_back({48, 0});
    hf::spawn_shifts(clerk, week);
    hf::spawn_arrivals(sim, "in", hf::Distribution::exponential(hf::rate(1)),
                       [&] { sim.spawn("referral", [&] { clerk.use(0.15); }); });
    run.simulate();
  };
  hf::Study study{"desk"};
  study.time_unit("hours").replications(40).metric("desk.utilization").headline();
  for (const double weeks : {3.0, 4.0, 7.0}) {
    const auto found = study.run({.until = weeks * 168, .suggest_warmup = true}, desk).scenarios[0];
    const double weeks_left_out = found.suggested_warmup.value() / 168;
    BOOST_CHECK(std::abs(weeks_left_out - 1) < 0.01 || std::abs(weeks_left_out - 2) < 0.01);
    BOOST_CHECK(mentions(found.warnings.at(0), {"repeat about every"}));
  }
  BOOST_CHECK(testing::covers(study.run({.until = 4 * 168, .warmup = 168}, desk)["desk.utilization"], 0.63));
}

BOOST_AUTO_TEST_CASE(a_queue_that_only_wanders_is_not_said_to_have_a_cycle) {
  const testing::QueueStudy queue;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    const auto results = queue.run({.replications = 3, .seed = seed, .suggest_warmup = true});
    BOOST_CHECK(!mentions(hf::to_json(results), {"repeat about"}));
  }
}

/// Counts how often it is read.
struct ReadCounter : hf::TimeWeighted {
  ReadCounter(hf::Simulation& sim, int number, int& reads)
      : TimeWeighted{sim, fmt::format("level{}", number), 50}, reads{reads} {}
  void report(hf::FigureWriter& writer) const override {
    ++reads;
    TimeWeighted::report(writer);
  }
  int& reads;
};

BOOST_AUTO_TEST_CASE(the_warmup_of_a_large_model_is_found_without_reading_it_all_each_time) {
  int reads = 0;
  const auto model = [&](hf::Run& run) {
    std::deque<ReadCounter> levels;
    for (int i = 0; i < 1000; ++i) levels.emplace_back(run.sim(), i, reads);
    run.sim().schedule(hf::at(100), [&] { levels.back().set(3); });
    run.sim().schedule(hf::at(200), [&] { levels[7].set(3); });
    run.simulate();
  };
  hf::Study study{"s"};
  (void)study.until(1000).run({}, model);
  const int usual = std::exchange(reads, 0);
  const auto sampled = study.run({.suggest_warmup = true}, model).scenarios[0];
  BOOST_CHECK_LT(std::exchange(reads, 0), 1.5 * usual);
  BOOST_CHECK(sampled.suggested_warmup == 100 && mentions(sampled.warnings.at(0), {"a few of the model's"}));
  study.metric("level7").headline();
  const auto chosen = study.run({.suggest_warmup = true}, model).scenarios[0];
  BOOST_CHECK_LT(reads, 1.1 * usual);
  BOOST_CHECK(chosen.suggested_warmup == 200 && chosen.warnings.empty());
}

BOOST_AUTO_TEST_CASE(batches_after_the_warmup_are_the_observations) {
  // The batches' means are 2 to 6.
  const auto results = hf::Study{"s"}.run({.until = 7, .warmup = 2, .batches = 5},
                                          following([](double hour) { return hour; }));
  for (const char* name : {"level", "seen"}) {
    BOOST_CHECK_CLOSE(*results[name].mean, 4, 1e-9);
    BOOST_CHECK_CLOSE(*results[name].half_width, 2.776 * std::sqrt(0.5), 0.02);
    BOOST_CHECK_EQUAL(results[name].n, 1U);
  }
  BOOST_CHECK(!results["processes.alive"].half_width);
}

BOOST_AUTO_TEST_CASE(a_whole_run_is_not_paired_with_one_batch_of_another) {
  hf::Study study{"s"};
  const auto hours = study.parameter("hours", 4);
  const auto results = study.run({.grid = {{"hours", {4, 1}}}, .until = 4, .batches = 4}, [&](hf::Run& run) {
    hf::Tally seen{run.sim(), "seen"};
    for (int hour = 0; hour < run[hours]; ++hour) {
      run.sim().schedule(hf::at(hour + 0.5), [&seen, hour] { seen.add(hour); });
    }
    run.simulate();
  });
  const auto change = results.scenarios[1]["seen"].difference.value();
  BOOST_CHECK_CLOSE(change.mean.value(), 0 - 1.5, 1e-9);
  BOOST_CHECK(!change.half_width);
}

BOOST_AUTO_TEST_CASE(batches_that_are_alike_are_warned_of) {
  const auto results = hf::Study{"s"}.run({.until = 40, .batches = 40},
                                          following([](double hour) { return std::sin(hour / 6); }));
  BOOST_CHECK(mentions(results.scenarios[0].warnings.at(0), {"too narrow"}));
}

BOOST_AUTO_TEST_CASE(intervals_from_batches_cover_the_theory, *boost::unit_test::label("slow")) {
  const testing::QueueStudy queue;
  int waits = 0;
  int entries = 0;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const auto results = queue.run({.until = 60'000, .warmup = 2000, .seed = seed, .batches = 10});
    waits += testing::covers(results["dock.wait"], theory::wait) ? 1 : 0;
    entries += testing::covers(results["dock.entries"], 58'000 / 30.0 * (1 - theory::turned_away)) ? 1 : 0;
  }
  for (const int hits : {waits, entries}) {
    BOOST_CHECK_GE(hits, 368);
    BOOST_CHECK_LE(hits, 392);
  }
}

BOOST_AUTO_TEST_CASE(histograms_pool_the_replications) {
  const auto model = [](hf::Run& run) {
    hf::Tally size{run.sim(), "size"};
    for (int i = 1; i <= 25; ++i) size.add(25 * (testing::number_of(run) - 1) + i);
    run.simulate();
  };
  const hf::Study study{"s"};
  BOOST_CHECK(!study.run({}, model)["size"].histogram);
  const auto spread = study.run({.replications = 4, .histograms = true}, model)["size"].histogram.value();
  BOOST_CHECK_EQUAL(spread.min, 1);
  BOOST_CHECK_EQUAL(spread.max, 100);
  BOOST_CHECK_EQUAL(spread.quantiles.size(), 4U);
  for (const auto& quantile : spread.quantiles)
    BOOST_CHECK_CLOSE(quantile.value, 100 * quantile.probability, 1e-9);
  BOOST_CHECK_EQUAL(spread.bins.at(0).share, 0.01);
}

BOOST_AUTO_TEST_SUITE_END()
