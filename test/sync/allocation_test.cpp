// Once a model has reached its size, resources, stores and meetings take no more memory.

#include "../support/allocations.hpp"
#include "stage.hpp"

#ifndef SANITIZED

BOOST_FIXTURE_TEST_SUITE(steady_state, testing::Stage)

/// Repeats `turn` in 12 processes of three priorities, and checks that nothing is allocated after a warm-up.
void check_steady(hf::Simulation& sim, const std::function<void(int)>& turn) {
  long turns = 0;
  for (int i = 0; i < 12; ++i) {
    sim.spawn({.priority = i % 3}, [&, i] {
      for (;; ++turns) {
        turn(i);
        hf::hold(1 + i / 4.0);
      }
    });
  }
  sim.run_until(1000);
  const long before = testing::allocations;
  turns = 0;
  sim.run_until(2000);
  const long allocated = testing::allocations - before;
  BOOST_CHECK_EQUAL(allocated, 0);
  BOOST_CHECK_GT(turns, 500);
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(resources_allocate_nothing_under_any_discipline_or_preemption) {
  using enum hf::Discipline;
  for (const auto discipline : {fifo, lifo, by_key, random, first_fit}) {
    hf::Simulation own;
    hf::Resource cores{own, "cores", 200, {.discipline = discipline}};
    check_steady(own, [&](int i) { cores.use({.duration = 1, .units = 40 + i, .preempt = i % 2 == 0}); });
    BOOST_CHECK_GT(cores.preemptions(), 0U);
  }
}

BOOST_AUTO_TEST_CASE(joint_requests_allocate_nothing) {
  hf::Resource a{sim, "A", 2};
  hf::Resource b{sim, "B", 2};
  check_steady(sim, [&](int) {
    {
      const auto both = hf::acquire_all({a, b}, hf::within(1));
      hf::hold(1);
    }
    const auto either = hf::acquire_any({a, b});
    hf::hold(0.5);
  });
}

BOOST_AUTO_TEST_CASE(stores_levels_and_measures_allocate_nothing) {
  hf::Store<int, std::less<>> box{sim, "box", 2};
  hf::Level tank{sim, "tank", {.capacity = 3}};
  hf::Tally tally{sim, "tally"};
  check_steady(sim, [&](int i) {
    i % 2 == 0 ? box.put(i) : tally.add(box.get([](int item) { return item >= 0; }));
    i % 2 == 0 ? tank.put(1) : tank.get(1);
  });
}

BOOST_AUTO_TEST_CASE(signals_and_meetings_allocate_nothing) {
  hf::Signal bell{sim, "bell"};
  hf::Signal horn{sim, "horn"};
  hf::Gather gather{sim, "gather", 3};
  hf::Match match{sim, "match"};
  hf::Rendezvous<> quay{sim, "quay"};
  check_steady(sim, [&](int i) {
    bell.fire();
    hf::wait_any({horn, bell}, hf::within(1));
    gather.wait(i % 2);
    match.wait(i % 2 == 0 ? hf::Match::Side::left : hf::Match::Side::right, hf::within(1));
    i % 2 == 0 ? quay.wait() : quay.coopt().release();
  });
}

BOOST_AUTO_TEST_SUITE_END()

#endif
