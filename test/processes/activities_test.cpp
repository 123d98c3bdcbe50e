#include <cmath>
#include <holdfast/holdfast.hpp>
#include <holdfast/processes/activities.hpp>
#include <string>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(activities)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

/// An activity that starts once for each of `jobs`.
hf::Activity<> counting_down(int& jobs, double duration, hf::Callback<void()> finish = {}) {
  return {"job", [&] { return jobs > 0; }, [&] { --jobs; }, duration, std::move(finish)};
}

BOOST_AUTO_TEST_CASE(all_that_is_due_finishes_before_the_first_added_starts) {
  hf::Simulation sim;
  hf::Activities work{sim, "work"};
  bool crane = false;
  bool urgent = false;
  std::string order;
  const auto lift = [&](char letter) {
    crane = false;
    order += letter;
  };
  work.add({"urgent", [&] { return crane && urgent; }, [&] { lift('u'), urgent = false; }, 1,
            [&] { crane = true; }});
  work.add({"routine", [&] { return crane; }, [&] { lift('r'); }, 1});
  sim.schedule(hf::at(5), [&] { crane = true; });
  sim.spawn({.name = "caller", .priority = -9}, [&] {
    hf::hold(5);
    urgent = true;
  });
  BOOST_CHECK_EQUAL(sim.run().time, 7);
  BOOST_CHECK_EQUAL(order, "ur");
}

BOOST_AUTO_TEST_CASE(an_activity_shares_a_resource_with_processes_and_carries_its_claim) {
  hf::Simulation sim;
  hf::Resource crane{sim, "crane", 1};
  hf::Activities work{sim, "work"};
  Times ends;
  work.add<hf::Claim>({.name = "lift",
                       .condition = [&] { return ends.size() < 3 && crane.available() > 0; },
                       .start = [&] { return *crane.try_acquire(); },
                       .duration = 3,
                       .finish = [&](hf::Claim&) { ends.push_back(sim.now()); }});
  sim.spawn("ship", [&] {
    hf::hold(1);
    crane.use(10);
    ends.push_back(-hf::now());
  });
  sim.run();
  BOOST_CHECK((ends == Times{3, -13, 16}));
  BOOST_CHECK_EQUAL(crane.in_use(), 0);
}

BOOST_AUTO_TEST_CASE(several_are_under_way_at_once_and_are_counted) {
  hf::Simulation sim;
  hf::Activities work{sim, "work"};
  int jobs = 3;
  work.add(counting_down(jobs, 2));
  sim.schedule(hf::at(1), [&] { jobs = 2; });
  sim.run_until(2.5);
  const auto figures = hf::figures(sim);
  BOOST_REQUIRE_EQUAL(figures.size(), 2U);
  BOOST_CHECK_EQUAL(figures[0].name, "work.job.finished");
  BOOST_CHECK_EQUAL(*figures[0].value, 3);
  BOOST_CHECK_EQUAL(*figures[1].value, 2);
  sim.reset_statistics();
  sim.run();
  BOOST_CHECK_EQUAL(*hf::figures(sim)[0].value, 2);
}

BOOST_AUTO_TEST_CASE(a_scan_sees_a_change_at_the_next_step_and_keeps_exact_due_times) {
  hf::Simulation sim;
  hf::Activities work{sim, "work", {.scan_step = 2, .scan_until = 10}};
  int jobs = 0;
  Times seen;
  work.add(counting_down(jobs, 2.5, [&] { seen = {work.now(), sim.now()}; }));
  sim.schedule(hf::at(0.5), [&] { jobs = 1; });
  BOOST_CHECK_EQUAL(sim.run().time, 10);
  BOOST_CHECK((seen == Times{4.5, 6}));
}

BOOST_AUTO_TEST_CASE(a_scan_tests_conditions_on_time_up_to_its_last_step) {
  hf::Simulation sim;
  hf::Activities work{sim, "work", {.scan_step = 0.1, .scan_until = 0.3}};
  double started = 0;
  work.add({"late", [&] { return work.now() > 0.25 && started == 0; }, [&] { started = work.now(); }, 0});
  sim.run();
  BOOST_CHECK_CLOSE(started, 0.3, 1e-12);
}

BOOST_AUTO_TEST_CASE(destroyed_activities_leave_nothing_to_happen) {
  hf::Simulation sim;
  int jobs = 1;
  {
    hf::Activities work{sim, "work"};
    work.add(counting_down(jobs, 5));
    sim.run_until(1);
  }
  BOOST_CHECK_EQUAL(sim.run().time, 1);
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_CASE(a_condition_that_stays_true_is_an_error) {
  for (const auto& method : {hf::ActivityOptions{.start_limit = 50}, {.scan_step = 1, .start_limit = 50}}) {
    for (const double duration : {0, 1}) {
      hf::Simulation sim;
      hf::Activities work{sim, "work", method};
      work.add({"greedy", [] { return true; }, [] {}, duration});
      BOOST_CHECK(refuses([&] { sim.run(); }, {"greedy", "50 activities", "start_limit"}));
    }
  }
}

BOOST_AUTO_TEST_CASE(an_action_cannot_block_nor_a_duration_be_negative) {
  for (const double duration : {-1.0, std::nan(""), HUGE_VAL}) {
    hf::Simulation sim;
    hf::Activities work{sim, "work"};
    int jobs = 1;
    work.add(counting_down(jobs, duration));
    BOOST_CHECK(refuses([&] { sim.run(); }, {"job has a duration of"}));
  }
  hf::Simulation sim;
  hf::Activities work{sim, "work"};
  work.add({"nap", [] { return true; }, [] { hf::hold(1); }, 1});
  BOOST_CHECK(refuses([&] { sim.run(); }, {"nap starts at time 0", "outside a process"}));
}

BOOST_AUTO_TEST_CASE(bad_declarations_are_refused) {
  hf::Simulation sim;
  BOOST_CHECK(refuses([&] { hf::Activities(sim, "a", {.scan_step = 0}); }, {"scan_step"}));
  BOOST_CHECK(refuses([&] { hf::Activities(sim, "a", {.scan_step = 1, .scan_until = -1}); }, {"past"}));
  BOOST_CHECK(refuses([&] { hf::Activities(sim, "a", {.scan_until = 5}); }, {"scan_step too"}));
  hf::Activities work{sim, "work"};
  int jobs = 0;
  work.add(counting_down(jobs, 1));
  BOOST_CHECK(refuses([&] { work.add(counting_down(jobs, 1)); }, {"already", "job"}));
  BOOST_CHECK(refuses([&] { work.add({"idle", {}, [] {}, 1}); }, {"idle needs a condition"}));
}

BOOST_AUTO_TEST_SUITE_END()
