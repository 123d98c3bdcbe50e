#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(preemption_tests, testing::Stage)

BOOST_AUTO_TEST_CASE(a_holder_whose_priority_falls_is_displaced_by_those_that_waited_to) {
  hf::Resource lathe{sim, "lathe", 1};
  hf::Resource drill{sim, "drill", 1};
  const auto holder = at(
      0, "H",
      [&] {
        const auto first = lathe.acquire();
        const auto second = drill.acquire();
        for (int turn = 0; turn < 2; ++turn) bear([] { hf::hold(10); });
      },
      5);
  at(1, "a", work(lathe, {.duration = 1, .preempt = true}), 3);
  at(1, "b", work(drill, {.duration = 2, .preempt = true}), 3);
  event(4, [&] { holder->set_priority(0); });
  BOOST_CHECK_EQUAL(played(), "H!preemption from lathe@4 H!preemption from drill@4 a@5 b@6");
}

BOOST_AUTO_TEST_CASE(a_job_whose_time_is_up_is_done_whatever_preemption_would_do_to_it) {
  for (const auto fate : {hf::IfPreempted::resume, hf::IfPreempted::restart, hf::IfPreempted::tell}) {
    testing::in_both_orders([&](Stage& s, testing::Tie tie) {
      hf::Resource lathe{s.sim, "lathe", 1};
      s.at(0, "J", s.work(lathe, {.duration = 5, .if_preempted = fate}));
      s.at(5, tie, "U", s.work(lathe, {.duration = 1, .preempt = true}), 1);
      BOOST_CHECK_EQUAL(s.played(), "J@5 U@6");
      BOOST_CHECK_EQUAL(lathe.preemptions(), 0U);
    });
  }
}

BOOST_AUTO_TEST_CASE(a_displaced_job_resumes_restarts_or_is_told) {
  using enum hf::IfPreempted;
  for (const auto& [fate, expected] : {std::pair{resume, "U@6 J@12 W@13"},
                                       {restart, "U@6 J@16 W@17"},
                                       {tell, "J!preemption from lathe@4 U@6 W@7"}}) {
    Stage s;
    hf::Resource lathe{s.sim, "lathe", 1};
    s.at(0, "J", s.work(lathe, {.duration = 10, .if_preempted = fate}));
    s.at(1, "W", s.work(lathe, {.duration = 1}));
    s.at(4, "U", s.work(lathe, {.duration = 2, .preempt = true}), 1);
    BOOST_CHECK_EQUAL(s.played(), expected);
    BOOST_CHECK_EQUAL(s.value_of("lathe.preempted"), 1);
  }
}

BOOST_AUTO_TEST_CASE(the_victim_learns_of_what_by_whom_and_with_what_time_left) {
  hf::Resource lathe{sim, "lathe", 1};
  const auto urgent = at(4, "U", work(lathe, {.duration = 2, .preempt = true}), 1);
  at(0, "V", [&] {
    const auto claim = lathe.acquire();
    try {
      hf::hold(10);
    } catch (const hf::Preempted& loss) {
      BOOST_CHECK(loss.resource() == "lathe" && loss.by() == urgent && !claim.held());
      lathe.use(loss.time_left());
      say();
    }
  });
  BOOST_CHECK_EQUAL(played(), "U@6 V@12");
}

BOOST_AUTO_TEST_CASE(the_lowest_priority_goes_first_and_then_the_latest_served) {
  hf::Resource cores{sim, "cores", 4};
  for (const auto& [name, priority] : {std::pair{"old", 1}, {"low", 0}, {"new", 1}, {"peer", 2}}) {
    at(static_cast<double>(sim.live_count()), name,
       work(cores, {.duration = 50, .if_preempted = hf::IfPreempted::tell}), priority);
  }
  for (const double time : {5, 6, 7, 8}) at(time, "U", work(cores, {.duration = 50, .preempt = true}), 2);
  sim.run_until(20);
  BOOST_CHECK_EQUAL(log,
                    "low!preemption from cores@5 new!preemption from cores@6 old!preemption from cores@7");
  BOOST_CHECK_EQUAL(cores.queue_length(), 1U);
}

BOOST_AUTO_TEST_CASE(nobody_is_displaced_until_that_would_be_enough) {
  hf::Resource cores{sim, "cores", 2};
  at(0, "low", work(cores, {.duration = 10}));
  at(0, "high", work(cores, {.duration = 4}), 2);
  at(1, "U", work(cores, {.duration = 1, .units = 2, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "high@4 U@5 low@11");
}

BOOST_AUTO_TEST_CASE(a_request_displaces_nobody_while_one_ahead_of_it_waits) {
  hf::Resource cores{sim, "cores", 2};
  at(0, "a", work(cores, {.duration = 5}));
  at(0, "b", work(cores, {.duration = 20}));
  at(1, "patient", work(cores, {.duration = 9}), 1);
  at(2, "U", work(cores, {.duration = 1, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "a@5 U@6 patient@14 b@21");
}

BOOST_AUTO_TEST_CASE(a_displaced_job_can_be_interrupted_or_killed_or_lose_its_resource) {
  auto lathe = std::make_unique<hf::Resource>(sim, "lathe", 3);
  const auto a = at(0, "a", [&] { BOOST_CHECK(bear([&] { lathe->use(10); }) == 6); });
  const auto b = at(0, "b", work(*lathe, {.duration = 10}));
  at(0, "c", work(*lathe, {.duration = 10}));
  event(4, [&] { lathe->take_down(3); });
  event(5, [&] {
    hf::interrupt(a);
    hf::kill(b);
    BOOST_CHECK_EQUAL(lathe->queue_length(), 1U);
  });
  event(6, [&] { lathe.reset(); });
  BOOST_CHECK(testing::refuses([&] { sim.run(); }, {"c at time 6", "was destroyed"}));
  BOOST_CHECK_EQUAL(log, "a!@5");
}

BOOST_AUTO_TEST_CASE(displaced_jobs_go_on_in_the_order_in_which_they_were_served) {
  hf::Resource crew{sim, "crew", 2, {.variable = true}};
  at(0, "a", work(crew, {.duration = 5}));
  at(1, "b", work(crew, {.duration = 5}));
  event(2, [&] { crew.set_capacity(0, hf::Excess::displace); });
  event(10, [&] { crew.set_capacity(1); });
  BOOST_CHECK_EQUAL(played(), "a@13 b@17");
}

// A few claims are ranked in another way than many.
BOOST_AUTO_TEST_CASE(the_lowest_and_then_the_latest_go_first_among_few_holders_and_among_many) {
  for (const int count : {6, 9, 30}) {
    hf::Simulation own;
    hf::Resource beds{own, "beds", count};
    std::vector<int> displaced;
    std::vector<int> expected;
    for (int i = 0; i < count; ++i) {
      own.spawn({.priority = i % 3}, [&, i] {
        hf::hold(i);
        const auto claim = beds.acquire();
        if (hf::passivate(hf::or_interrupt).preempted()) displaced.push_back(i);
      });
      own.spawn({.priority = 5}, [&, i] {
        hf::hold(100 + i);
        beds.use({.duration = 100, .preempt = true});
      });
      expected.push_back(count - 3 - 3 * (i % (count / 3)) + i / (count / 3));
    }
    own.run();
    BOOST_CHECK(displaced == expected);
  }
}

BOOST_AUTO_TEST_SUITE_END()
