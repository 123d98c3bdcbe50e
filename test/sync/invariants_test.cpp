// What must hold in any plant, judged from what is seen to start and to stop.

#include <algorithm>
#include <cmath>
#include <vector>

#include "../support/check.hpp"
#include "plant_audit.hpp"

BOOST_AUTO_TEST_SUITE(invariants)

using testing::plant::Audit;
using testing::plant::Change;
using testing::plant::Plan;
using testing::plant::random_plan;
using testing::plant::Sight;

/// The audit of what happens before `time`.
Audit audited(const Plan& plan, double time = INFINITY) {
  Audit audit{plan};
  for (const Sight& sight : run(plan)) {
    if (sight.time < time) audit.see(sight);
  }
  audit.close_instant(time);
  return audit;
}

BOOST_AUTO_TEST_CASE(no_invariant_is_broken_where_most_things_tie) {
  for (const bool pool : {false, true}) {
    int displacements = 0;
    for (std::uint32_t seed = 0; seed < 500; ++seed) {
      const Plan plan = random_plan(seed, pool, true);
      const Audit audit = audited(plan);
      BOOST_REQUIRE_MESSAGE(audit.faults.empty(), "seed " << seed << ", pool " << pool << '\n'
                                                          << audit.faults);
      BOOST_REQUIRE_EQUAL(audit.ends.size(), plan.orders.size());
      displacements += audit.displacements;
    }
    BOOST_CHECK_GT(displacements, 500);
  }
}

/// Where each order stands just after a cause has struck at `time`: an urgent job, a failure or a shift.
std::vector<double> standing_after(Plan plan, std::uint32_t cause, double time, int unit) {
  if (cause % 3 == 0) {
    plan.orders.push_back({.arrival = time, .duration = 1.3, .priority = 3, .preempts = true});
  } else if (cause % 3 == 1) {
    plan.changes.push_back({time, Change::Kind::failure, unit});
    plan.changes.push_back({time + 1.3, Change::Kind::repair, unit});
  } else {
    plan.changes.push_back({time, Change::Kind::shift, unit, plan.pool ? 0 : 1});
  }
  return audited(plan, time + 1e-7).standing();
}

// In overtime, and where a waiter outranks a holder, both neighbors displace somebody whom rule 15 spares.
BOOST_AUTO_TEST_CASE(a_tie_gives_what_one_of_the_neighboring_instants_gives) {
  for (const bool pool : {false, true}) {
    int ties = 0;
    for (std::uint32_t seed = 1; seed < 300; ++seed) {
      const Plan plan = random_plan(seed, pool, false);
      std::vector<Sight> ends = run(plan);
      std::erase_if(ends, [](const Sight& sight) { return sight.kind != Sight::Kind::ends; });
      const Sight& end = ends[seed % 4];
      const Audit before = audited(plan, end.time);
      if (end.time > 80 || before.in_overtime() || before.waiter_outranks_holder()) continue;
      const auto at_tie = standing_after(plan, seed, end.time, end.unit);
      const auto agrees = [&](double offset) {
        return std::ranges::equal(at_tie, standing_after(plan, seed, end.time + offset, end.unit),
                                  [](double a, double b) { return std::abs(a - b) < 1e-6; });
      };
      BOOST_CHECK_MESSAGE(agrees(0x1p-30) || agrees(-0x1p-30), "seed " << seed << ", pool " << pool);
      ++ties;
    }
    BOOST_CHECK_GT(ties, 150);
  }
}

BOOST_AUTO_TEST_SUITE_END()
