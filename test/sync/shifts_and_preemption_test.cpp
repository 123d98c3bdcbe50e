// Shifts, failures and preemption together: rules 15 to 18 of docs/ordering.md.

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(shifts_and_preemption, testing::Stage)

using testing::in_both_orders;
using testing::Tie;

BOOST_AUTO_TEST_CASE(a_job_whose_time_is_up_gives_its_unit_first) {
  for (const std::string cause : {"shift", "urgent", "failure"}) {
    in_both_orders([&](Stage& s, Tie tie) {
      hf::Resource m{s.sim, "m", 2, {.variable = true}};
      const hf::Job job{.duration = 8, .if_preempted = hf::IfPreempted::restart};
      s.at(0, "A", s.work(m, job));
      s.at(1, "B", s.work(m, job));
      const auto strike = [&] {
        if (cause == "shift") m.set_capacity(1, hf::Excess::displace);
        if (cause == "failure") m.take_down();
        if (cause == "urgent") m.use({.duration = 3, .preempt = true});
      };
      s.at(8, tie, cause, strike, 1);
      BOOST_CHECK_EQUAL(s.played(), "A@8 B@9");
      BOOST_CHECK_EQUAL(m.preemptions(), 0U);
    });
  }
}

BOOST_AUTO_TEST_CASE(so_does_one_whose_end_another_has_moved_to_that_instant) {
  hf::Resource m{sim, "m", 2};
  const auto a = at(0, "A", work(m, {.duration = 20}));
  at(1, "B", work(m, {.duration = 8, .if_preempted = hf::IfPreempted::restart}));
  at(2, "U", work(m, {.duration = 1, .preempt = true}));  // ranks the holders, and may displace none
  event(3, [&] { hf::reactivate(a, hf::at(5)); });
  at(5, "failure", [&] { m.take_down(); }, 1);
  BOOST_CHECK_EQUAL(played(), "A@5 B@9 U@10");
}

BOOST_AUTO_TEST_CASE(an_urgent_job_in_overtime_displaces_one) {
  hf::Resource doctors{sim, "doctors", 3, {.variable = true}};
  for (const char* name : {"a", "b", "c"}) at(0, name, work(doctors, {.duration = 10}));
  event(4, [&] { doctors.set_capacity(1); });
  at(5, "U", work(doctors, {.duration = 1, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "U@6 a@10 b@10 c@15");
  BOOST_CHECK_EQUAL(doctors.preemptions(), 1U);
}

BOOST_AUTO_TEST_CASE(an_urgent_job_takes_over_in_overtime_beside_another) {
  hf::Resource doctors{sim, "doctors", 3, {.variable = true}};
  for (const int priority : {1, 0, 0}) at(0, "first", [&] { doctors.use(10); }, priority);
  event(4, [&] { doctors.set_capacity(1); });
  at(6, "U", visit(doctors, 1, {.preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "U+@6 U-@7");
}

BOOST_AUTO_TEST_CASE(a_preemptor_waits_until_its_units_are_within_the_working_capacity) {
  hf::Resource crew{sim, "crew", 3, {.variable = true}};
  for (const char* name : {"a", "b", "c"}) at(0, name, work(crew, {.duration = 10}));
  event(1, [&] { crew.set_capacity(1); });
  at(2, "U", work(crew, {.duration = 1, .units = 2, .preempt = true}), 1);
  event(5, [&] { crew.set_capacity(2); });
  BOOST_CHECK_EQUAL(played(), "U@6 a@10 b@11 c@15");
}

BOOST_AUTO_TEST_CASE(what_a_preemptor_has_freed_is_its_own) {
  hf::Resource m{sim, "m", 1, {.variable = true}};
  at(0, "a", work(m, {.duration = 10}));
  event(1, [&] { m.set_capacity(0); });
  at(2, "U", work(m, {.duration = 2, .preempt = true}), 1);
  at(3, "shift", [&] { m.set_capacity(1); }, hf::top_priority);
  at(3, "higher", work(m, {.duration = 1}), 2);
  BOOST_CHECK_EQUAL(played(), "U@5 higher@6 a@13");
}

BOOST_AUTO_TEST_CASE(unless_a_higher_preemptor_comes_before_it_has_resumed) {
  for (const bool at_pool : {false, true}) {
    Stage s;
    hf::Resource plain{s.sim, "plain", 1};
    hf::Pool pool{s.sim, "pool"};
    hf::Resource& m = at_pool ? pool.add("unit") : plain;
    const auto urgent = [&] {
      const auto claim = at_pool ? pool.acquire({.preempt = true}) : m.acquire({.preempt = true});
      s.say(claim.held() ? "+" : "?");
      hf::hold(1);
    };
    s.at(0, "a", s.work(m, {.duration = 10}));
    s.event(1, [&] { m.take_down(1, hf::Excess::finish); });
    s.at(2, "U", urgent, 1);
    s.at(3, "repair", [&] { m.restore(); }, hf::top_priority);
    s.at(3, "higher", urgent, 2);
    BOOST_CHECK_EQUAL(s.played(), "higher+@3 U+@4 a@12");
    BOOST_CHECK_EQUAL(m.preemptions(), 1U);
  }
}

BOOST_AUTO_TEST_CASE(a_fall_displaces_no_more_than_fell_and_a_rise_nobody) {
  hf::Resource m{sim, "m", 5, {.variable = true}};
  for (int i = 0; i < 5; ++i) at(0, "job", [&] { m.use(10); });
  event(1, [&] { m.set_capacity(2); });
  const std::vector<std::pair<testing::Body, int>> steps{
      {[&] { m.set_capacity(3, hf::Excess::displace); }, 5},
      {[&] { m.set_capacity(2, hf::Excess::displace); }, 4},
      {[&] { m.take_down(); }, 4},  // the machine that nobody is at
      {[&] { m.take_down(); }, 3},
      {[&] { m.take_off_duty(1, hf::Excess::displace); }, 2}};
  double time = 2;
  for (const auto& [step, left] : steps) {
    sim.run_until(time++);
    step();
    BOOST_CHECK_EQUAL(m.in_use(), left);
  }
  sim.shutdown();
}

BOOST_AUTO_TEST_CASE(a_small_claim_stays_if_a_large_one_must_go_anyway) {
  hf::Resource cores{sim, "cores", 4};
  at(0, "large", work(cores, {.duration = 10, .units = 3}));
  at(1, "small", work(cores, {.duration = 10, .if_preempted = hf::IfPreempted::restart}));
  at(2, "U", work(cores, {.duration = 1, .units = 2, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "U@3 small@11 large@11");
}

BOOST_AUTO_TEST_CASE(a_shift_works_on_any_unit_that_is_up) {
  hf::Resource m{sim, "m", 1, {.variable = true}};
  m.set_installed(3);
  for (const int expected : {1, 1, 0}) {
    m.take_down();
    BOOST_CHECK_EQUAL(m.available(), expected);
  }
  m.restore(2);
  m.set_capacity(3);
  BOOST_CHECK_EQUAL(m.working_capacity(), 2);
  BOOST_CHECK(testing::refuses([&] { m.set_installed(2); }, {"m cannot have 2", "lower the capacity"}));
  BOOST_CHECK(testing::refuses([&] { m.set_capacity(1, hf::Excess::wait); }, {"take_off_duty"}));
}

BOOST_AUTO_TEST_CASE(a_job_that_is_interrupted_in_the_queue_has_all_its_work_left) {
  hf::Resource m{sim, "m", 1};
  at(0, "first", [&] { m.use(5); });
  const auto job = at(0, "job", [&] {
    BOOST_CHECK(bear([&] { m.use(10); }) == 10);
    BOOST_CHECK(bear([&] { (void)m.use(10, hf::within(50)); }) == 10);
    BOOST_CHECK(bear([&] { m.use(10); }) == 9);
  });
  for (const double time : {2, 3, 6}) event(time, [&] { hf::interrupt(job); });
  BOOST_CHECK_EQUAL(played(), "job!@2 job!@3 job!@6");
}

BOOST_AUTO_TEST_CASE(a_paused_job_that_loses_its_unit_queues_when_it_goes_on) {
  for (const auto& [repaired, expected] : {std::pair{4, "job@14"}, {10, "job@18"}}) {
    Stage s;
    hf::Resource m{s.sim, "m", 1};
    const auto job = s.at(0, "job", s.work(m, {.duration = 10}));
    s.event(2, [&] { hf::cancel(job); });
    s.event(3, [&] { m.take_down(); });
    s.event(repaired, [&] { m.restore(); });
    s.event(6, [&] { hf::activate(job, hf::delay(8)); });
    s.event(12, [&] { BOOST_CHECK_EQUAL(m.in_use(), 1); });
    BOOST_CHECK_EQUAL(s.played(), expected);
  }
}

BOOST_AUTO_TEST_CASE(a_job_whose_interrupt_is_put_off_does_not_queue_again) {
  hf::Resource m{sim, "m", 1};
  const auto job = at(0, "job", work(m, {.duration = 10}));
  event(2, [&] {
    hf::interrupt(job);
    hf::reactivate(job, hf::delay(3));
    m.take_down();
    BOOST_CHECK_EQUAL(m.queue_length(), 0U);
    m.restore();
  });
  BOOST_CHECK_EQUAL(played(), "job!@5");
}

BOOST_AUTO_TEST_CASE(a_request_can_have_a_priority_of_its_own) {
  hf::Resource m{sim, "m", 2};
  at(0, "plain", work(m, {.duration = 10}));
  const auto ranked = at(1, "ranked", work(m, {.duration = 10, .priority = 2}));
  at(2, "patient", work(m, {.duration = 1}), 1);
  event(3, [&] { ranked->set_priority(-5); });
  at(4, "U", work(m, {.duration = 2, .preempt = true, .priority = 2}));
  BOOST_CHECK_EQUAL(played(), "U@6 patient@7 ranked@11 plain@13");
}

BOOST_AUTO_TEST_CASE(a_holder_whose_priority_falls_loses_the_later_of_its_claims) {
  hf::Resource m{sim, "m", 2};
  const auto twice = [&] {
    const auto first = m.acquire();
    work(m, {.duration = 5})();
  };
  const auto holder = at(0, "H", twice, 2);
  at(1, "U", work(m, {.duration = 1, .preempt = true}), 1);
  event(2, [&] { holder->set_priority(0); });
  BOOST_CHECK_EQUAL(played(), "U@3 H@6");
}

BOOST_AUTO_TEST_CASE(a_process_never_displaces_itself) {
  hf::Resource m{sim, "m", 1};
  at(0, "P", [&] {
    const auto first = m.acquire();
    const auto second = m.acquire({.preempt = true, .priority = 9}, hf::within(1));
    BOOST_CHECK(first.held() && second.expired());
  });
  sim.run();
}

BOOST_AUTO_TEST_CASE(thousands_of_waiting_preemptors_are_served_at_one_rise) {
  constexpr int count = 3000;
  hf::Resource m{sim, "m", count, {.variable = true}};
  for (int i = 0; i < count; ++i) at(0, "routine", [&] { m.use(10); });
  event(1, [&] { m.set_capacity(0); });
  for (int i = 0; i < count; ++i) at(2, "urgent", [&] { m.use({.duration = 1, .preempt = true}); }, 1);
  at(3, "shift", [&] { m.set_capacity(count); });
  BOOST_CHECK_EQUAL(sim.run().time, 11);
  BOOST_CHECK_EQUAL(m.preemptions(), count);
}

BOOST_AUTO_TEST_SUITE_END()
