#include <algorithm>

#include "stage.hpp"
#include "sync/cohort.hpp"

namespace {

/// Ten jobs come at 0, 1, ... 9, and each takes 2 on one server.
struct TenJobs {
  TenJobs(hf::Simulation& sim, bool timed)
      : server{sim, "server", 1}, stay{sim, "stay", hf::Dimension::time} {
    sim.spawn("source", [&sim, this, timed] {
      for (;; hf::hold(1)) {
        sim.spawn("job", [this, timed] {
          const double came = hf::now();
          std::optional<hf::Stay> timer;
          if (timed) timer.emplace(stay);
          server.use(2);
          timer ? (void)timer->finish() : stay.add(hf::now() - came);
        });
      }
    });
  }

  hf::Resource server;
  hf::Tally stay;
};

double followed_value(const hf::detail::Cohort& cohort, const std::string& name) {
  std::vector<hf::Figure> all;
  cohort.figures(all);
  const auto found = std::ranges::find(all, name, &hf::Figure::name);
  BOOST_REQUIRE_MESSAGE(found != all.end() && found->value, name);
  return *found->value;
}

void follow_to_the_end(hf::Simulation& sim, hf::detail::Cohort& cohort) {
  cohort.close();
  while (!cohort.done() && sim.now() < 100) sim.pause_at(sim.now() + 3);
  BOOST_CHECK(cohort.done());
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(the_unfinished, testing::Stage)

BOOST_AUTO_TEST_CASE(a_figure_knows_how_many_are_unfinished_and_for_how_long) {
  const TenJobs jobs{sim, false};
  sim.run_until(10);
  BOOST_CHECK_EQUAL(value_of("server.wait"), 2);
  BOOST_CHECK_EQUAL(figure("server.wait").unfinished, 5U);
  BOOST_CHECK_EQUAL(figure("server.wait").unfinished_time, 15);
  BOOST_CHECK_EQUAL(figure("stay").unfinished, 6U);
  BOOST_CHECK_EQUAL(figure("stay").unfinished_time, 21);
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(a_cohort_counts_all_who_came_and_dilutes_nothing) {
  for (const bool timed : {false, true}) {
    hf::Simulation own;
    hf::detail::Cohort cohort{own};
    const TenJobs jobs{own, timed};
    hf::measure(own, "stay", {.within = {4}});
    own.run_until(10);
    follow_to_the_end(own, cohort);
    BOOST_CHECK_EQUAL(followed_value(cohort, "server.wait"), 4.5);
    BOOST_CHECK_EQUAL(followed_value(cohort, "server.entries"), 10);
    BOOST_CHECK_EQUAL(followed_value(cohort, "server.queue_length"), 2.5);
    BOOST_CHECK_EQUAL(followed_value(cohort, "stay"), 6.5);
    BOOST_CHECK_EQUAL(followed_value(cohort, "stay.within_4"), 0.3);
    own.shutdown();
  }
}

BOOST_AUTO_TEST_CASE(a_cohort_leaves_out_those_who_came_in_the_warm_up) {
  hf::detail::Cohort cohort{sim};
  const TenJobs jobs{sim, false};
  sim.pause_at(4);
  sim.reset_statistics();
  sim.run_until(10);
  follow_to_the_end(sim, cohort);
  BOOST_CHECK_EQUAL(followed_value(cohort, "server.wait"), 6.5);  // of 4 to 9
  BOOST_CHECK_EQUAL(followed_value(cohort, "stay"), 8.5);
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(those_who_still_wait_do_not_improve_a_service_level) {
  const TenJobs jobs{sim, true};
  hf::measure(sim, "server.wait", {.within = {4}});
  hf::measure(sim, "stay", {.within = {4}});
  sim.run_until(10);
  BOOST_CHECK_EQUAL(value_of("server.wait.within_4"), 0.5);
  BOOST_CHECK_EQUAL(figure("server.wait.within_4").unfinished, 4U);
  BOOST_CHECK_EQUAL(value_of("stay.within_4"), 0.3);
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(after_a_warm_up_a_case_counts_when_it_is_decided) {
  const TenJobs jobs{sim, true};
  hf::measure(sim, "server.wait", {.within = {3}});
  sim.pause_at(5);
  sim.reset_statistics();
  sim.run_until(10);
  // Job 3 is served in time at 6, and the limits of jobs 4 to 6 pass.
  BOOST_CHECK_EQUAL(value_of("server.wait.within_3"), 0.25);
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(those_who_balk_or_give_up_miss_a_service_level) {
  hf::Resource desk{sim, "desk", 1, {.queue_limit = 1}};
  hf::Tally stay{sim, "stay", hf::Dimension::time};
  hf::measure(sim, "desk.wait", {.within = {5}});
  hf::measure(sim, "stay", {.within = {5}});
  for (int i = 0; i < 4; ++i) {
    at(0, "caller", [&] {
      hf::Stay call{stay};
      hf::Stay moved = std::move(call);
      if (desk.use(3, hf::within(1)) == hf::Verdict::granted) moved.finish();
    });
  }
  sim.run();
  BOOST_CHECK_EQUAL(value_of("desk.wait.within_5"), 0.25);
  BOOST_CHECK_EQUAL(value_of("desk.wait.unserved"), 0.75);
  BOOST_CHECK_EQUAL(value_of("stay.within_5"), 0.25);
  BOOST_CHECK_EQUAL(value_of("stay"), 3);
}

BOOST_AUTO_TEST_CASE(a_wait_of_exactly_the_limit_is_within_it) {
  hf::Resource desk{sim, "desk", 1};
  hf::measure(sim, "desk.wait", {.within = {0.2}});
  at(0.1, "first", visit(desk, 0.2));  // ends at 0.30000000000000004
  at(0.1, "second", visit(desk, 1));
  sim.run();
  BOOST_CHECK_EQUAL(value_of("desk.wait.within_0.2"), 1);
}

BOOST_AUTO_TEST_CASE(a_named_wait_has_a_queues_statistics_and_the_order_of_a_plain_one) {
  hf::NamedWait tide{sim, "tide"};
  hf::State<int> depth{sim};
  const auto deep = [&] { return depth.get() > 0; };
  at(0, "a", [&] { tide.wait_until(hf::tracked, deep), say(); });
  at(1, "b", [&] { hf::wait_until(deep), say(); });
  at(2, "c", [&] { tide.wait_until(deep), say(); }, 1);
  at(2, "d", [&] { say(tide.wait_until(deep, hf::within(1)) ? "+" : "-"); });
  event(4, [&] { depth.set(1); });
  at(5, "e", [&] { tide.wait_until(deep); });
  BOOST_CHECK_EQUAL(played(), "d-@3 c@4 a@4 b@4");
  BOOST_CHECK_EQUAL(value_of("tide.wait"), 2);
  BOOST_CHECK_EQUAL(value_of("tide.gave_up"), 1);
  BOOST_CHECK_EQUAL(value_of("tide.longest_queue"), 3);
}

BOOST_AUTO_TEST_SUITE_END()
