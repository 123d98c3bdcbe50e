// What becomes of work and claims that lose their units, and how they count.

#include <memory>

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(displaced_jobs, testing::Stage)

BOOST_AUTO_TEST_CASE(a_displaced_job_counts_once_with_its_whole_wait) {
  sim.keep_histograms(true);
  hf::Resource m{sim, "m", 1};
  at(0, "J", [&] { m.use(10); });
  for (const double time : {2, 8}) at(time, "U", [&] { m.use({.duration = 3, .preempt = true}); }, 1);
  sim.run();
  const hf::QueueStatistics queue = m.queue();
  BOOST_CHECK(queue.requests == 3 && queue.entries == 3 && queue.zero_waits == 2 && queue.gave_up == 0);
  BOOST_CHECK(queue.mean_wait == 2 && queue.longest_wait == 6);
  const hf::Histogram& waits = *figure("m.wait").histogram;
  BOOST_CHECK(waits.count() == 3 && waits.quantile(0.6) == 0 && waits.quantile(0.7) == 6);
}

BOOST_AUTO_TEST_CASE(one_that_came_before_a_reset_is_no_entry_after_it) {
  sim.keep_histograms(true);
  hf::Resource m{sim, "m", 1};
  at(0, "J", [&] { m.use(10); });
  event(1, [&] { sim.reset_statistics(); });
  at(2, "U", [&] { m.use({.duration = 3, .preempt = true}); }, 1);
  sim.run();
  BOOST_CHECK(m.queue().entries == 1 && m.queue().zero_waits == 1);
  BOOST_CHECK_EQUAL(figure("m.wait").histogram->count(), 1U);
}

// With equal service times, no order of service changes the mean wait of M/M/1: 0.6 / (1 - 0.6).
BOOST_AUTO_TEST_CASE(preemption_leaves_the_mean_wait_of_a_single_server_as_it_is) {
  hf::Resource server{sim, "server", 1};
  hf::Stream draws{sim, "draws"};
  at(0, "source", [&] {
    for (int i = 0; i < 100'000; ++i) {
      hf::hold(draws.exponential(hf::mean(1 / 0.6)));
      sim.spawn({.priority = draws.uniform() < 0.5 ? 1 : 0},
                [&] { server.use({.duration = draws.exponential(hf::mean(1)), .preempt = true}); });
    }
  });
  sim.run();
  BOOST_CHECK_CLOSE(*server.queue().mean_wait, 1.5, 6);
  BOOST_CHECK_EQUAL(server.queue().entries, 100'000U);
}

BOOST_AUTO_TEST_CASE(a_job_whose_unit_fails_takes_no_place_in_the_waiting_room) {
  for (const bool failure : {true, false}) {
    Stage s;
    hf::Resource dock{s.sim, "dock", 1, {.queue_limit = 1}};
    s.at(0, "first", [&] { dock.use(10); });
    s.at(1, "cause", [&] { failure ? dock.take_down() : dock.use({.duration = 5, .preempt = true}); }, 1);
    for (int i = 0; i < 2; ++i) s.at(2, "later", [&] { (void)dock.use(1, hf::or_balk); });
    s.sim.run_until(3);
    BOOST_CHECK_EQUAL(dock.queue().balked, failure ? 1U : 2U);  // either way, two are inside
    s.sim.shutdown();
  }
}

BOOST_AUTO_TEST_CASE(work_on_a_claim_resumes_and_returns_with_the_claim_held) {
  hf::Resource berth{sim, "berth", 1};
  at(0, "ship", [&] {
    auto claim = berth.acquire();
    claim.work(10);
    BOOST_CHECK(claim.held());
    say();
    bear([] { hf::hold(5); });
    claim.work(0);
    say();
  });
  at(1, "next", work(berth, {.duration = 1}));
  for (const double time : {8, 14}) {
    event(time, [&] { berth.take_down(); });
    event(time + 3, [&] { berth.restore(); });
  }
  BOOST_CHECK_EQUAL(played(), "ship@13 ship!preemption from berth@14 ship@17 next@18");
  BOOST_CHECK_EQUAL(berth.queue().entries, 2U);
}

BOOST_AUTO_TEST_CASE(work_whose_time_is_up_waits_for_its_units_unless_the_claim_is_quiet) {
  for (const bool quiet : {false, true}) {
    Stage s;
    hf::Resource berth{s.sim, "berth", 1};
    s.at(0, "ship", [&] {
      auto claim = berth.acquire({.quiet = quiet});
      claim.work(5, hf::IfPreempted::restart);
      s.say();
      claim.work(1);
      s.say();
    });
    s.at(5, "failure", [&] { berth.take_down(); }, 1);
    s.event(8, [&] { berth.restore(); });
    BOOST_CHECK_EQUAL(s.played(), quiet ? "ship@5 ship@9" : "ship@8 ship@9");
  }
}

BOOST_AUTO_TEST_CASE(a_claim_that_another_releases_ends_the_work_with_an_error) {
  hf::Resource m{sim, "m", 1};
  hf::Claim shared;
  event(1, [&] { m.take_down(); });
  event(2, [&] { shared.release(); });
  event(3, [&] { m.restore(); });
  const auto body = [&] {
    shared = m.acquire();
    shared.work(5);
  };
  BOOST_CHECK(refused(body, {"released by another"}));
  BOOST_CHECK(m.available() == 1 && m.queue_length() == 0);
  BOOST_CHECK(refused([&] { shared.work(1); }, {"holds nothing"}));
}

BOOST_AUTO_TEST_CASE(part_of_a_claim_goes_to_the_next) {
  hf::Resource cores{sim, "cores", 100};
  at(0, "large", [&] {
    auto claim = cores.acquire(100);
    for (const int part : {30, 68}) {
      hf::hold(1);
      claim.release_part(part);
    }
    BOOST_CHECK(claim.units() == (std::vector{1, 2}));
    BOOST_CHECK(testing::refuses([&] { claim.release_part(3); }, {"3 units", "give 1 to 2"}));
    hf::hold(1);
  });
  at(0, "small", [&] {
    const auto claim = cores.acquire(30);
    BOOST_CHECK(hf::now() == 1 && claim.unit() == 71 && claim.units().back() == 100);
  });
  sim.run();
  BOOST_CHECK_EQUAL(*cores.utilization(), (100 + 70 + 2) / 300.0);
  BOOST_CHECK_EQUAL(cores.try_acquire(100)->units().back(), 100);
}

struct Part {
  hf::Claim pallet;
};

BOOST_AUTO_TEST_CASE(a_claim_that_outlives_its_process_behind_a_pointer_draws_one_warning) {
  for (const bool consumed : {true, false}) {
    Stage s;
    hf::Resource pallets{s.sim, "pallets", 1};
    hf::Store<std::unique_ptr<Part>> belt{s.sim, "belt"};
    for (int i = 0; i < (consumed ? 1 : 5); ++i) {
      s.sim.spawn("loader", [&] { belt.put(std::make_unique<Part>(Part{pallets.acquire()})); });
    }
    if (consumed) s.at(10, "machine", [&] { belt.get(); });
    s.sim.run();
    BOOST_REQUIRE_EQUAL(s.sim.warnings().size(), 1U);
    BOOST_CHECK(testing::mentions(s.sim.warnings()[0], {"pallets", "hand_to"}));
  }
}

BOOST_AUTO_TEST_CASE(claims_in_a_container_of_their_own_process_draw_none) {
  struct Collector : hf::Process {
    explicit Collector(hf::Resource& of) : resource{of} {}
    void body() override { claims.push_back(resource.acquire()); }
    hf::Resource& resource;
    std::vector<hf::Claim> claims;
  };
  hf::Resource pallets{sim, "pallets", 1};
  const auto kept = sim.spawn<Collector>(pallets);
  for (int i = 0; i < 3; ++i) sim.spawn<Collector>(pallets);
  sim.run();
  BOOST_CHECK(pallets.queue().entries == 4 && sim.warnings().empty());
}

BOOST_AUTO_TEST_SUITE_END()
