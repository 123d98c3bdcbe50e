// Stops that wait for the job in hand or follow wear, and the time that units spend in each state.

#include <memory>

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(stops, testing::Stage)

/// A process that takes a unit down after each `wear`, for `repair`.
testing::Body wearer(testing::Stage& stage, hf::Resource& resource, hf::Wear wear, double repair,
                     hf::Excess excess = hf::Excess::displace) {
  return [&stage, &resource, wear, repair, excess] {
    for (;;) {
      resource.take_down_after(wear, 1, excess);
      stage.say();
      hf::hold(repair);
      resource.restore();
    }
  };
}

BOOST_AUTO_TEST_CASE(a_break_waits_for_the_patient_and_goes_ahead_of_the_next) {
  hf::Resource doctor{sim, "doctor", 1};
  at(110, "first", work(doctor, {.duration = 30}));
  at(115, "next", work(doctor, {.duration = 30, .preempt = true}));
  at(120, "break", [&] {
    doctor.take_off_duty();
    say();
    hf::hold(15);
    doctor.return_to_duty();
  });
  BOOST_CHECK_EQUAL(played(), "first@140 break@140 next@185");
  BOOST_CHECK(doctor.queue().requests == 2 && doctor.overtime() == 0);
  BOOST_CHECK_EQUAL(*doctor.time_share("off_duty"), 15.0 / 185);
}

BOOST_AUTO_TEST_CASE(each_of_several_stops_begins_as_a_unit_comes_free) {
  hf::Resource m{sim, "m", 3};
  for (const double duration : {4, 6, 8}) at(0, "job", [&, duration] { m.use(duration); });
  const auto stop = [&] {
    bear([&] {
      m.take_down(1, hf::Excess::wait);
      say();
    });
  };
  at(1, "a", stop);
  const auto b = at(1, "b", stop);
  at(1, "c", stop);
  at(2, "next", work(m, {.duration = 1}));
  event(5, [&] { hf::interrupt(b); });
  BOOST_CHECK_EQUAL(played(), "a@4 b!@5 c@6 next@9");
  BOOST_CHECK_EQUAL(m.down(), 2);
}

BOOST_AUTO_TEST_CASE(a_break_comes_off_the_shift_and_a_stop_off_the_machines) {
  hf::Resource m{sim, "m", 3, {.variable = true}};
  m.set_capacity(2);
  m.take_down();
  BOOST_CHECK_EQUAL(m.working_capacity(), 2);
  m.take_off_duty(1, hf::Excess::finish);
  BOOST_CHECK_EQUAL(m.working_capacity(), 1);
  BOOST_CHECK(testing::refuses([&] { m.return_to_duty(2); }, {"2 units of m", "1 were taken"}));
  BOOST_CHECK(testing::refuses([&] { m.take_off_duty(); }, {"take_off_duty", "outside a process"}));
}

BOOST_AUTO_TEST_CASE(a_machine_fails_by_its_working_time) {
  hf::Resource m{sim, "m", 1};
  at(0, "failure", wearer(*this, m, {.work = 6}, 2));
  for (const double time : {0, 20}) at(time, "job", work(m, {.duration = 4}));
  BOOST_CHECK_EQUAL(played(), "job@4 failure@22 job@26");
}

BOOST_AUTO_TEST_CASE(a_failure_by_wear_can_wait_for_the_job_or_be_repaired_during_it) {
  for (const auto& [excess, expected] :
       {std::pair{hf::Excess::wait, "a@4 failure@4 b@7"}, {hf::Excess::finish, "failure@3 a@4 b@6"}}) {
    Stage s;
    hf::Resource m{s.sim, "m", 1};
    s.at(0, "failure", wearer(s, m, {.work = 3}, 2, excess));
    s.at(0, "a", s.work(m, {.duration = 4}));
    s.at(0, "b", s.work(m, {.duration = 1}));
    BOOST_CHECK_EQUAL(s.played(), expected);
  }
}

BOOST_AUTO_TEST_CASE(no_job_slips_in_after_the_last_that_a_tool_bears) {
  hf::Resource m{sim, "m", 1};
  at(0, "change", wearer(*this, m, {.work = 100, .jobs = 3}, 5));
  at(0, "feeder", [&] {
    for (int i = 0; i < 7; ++i) m.use(1);
    say();
  });
  BOOST_CHECK_EQUAL(played(), "change@3 change@11 feeder@17");
  BOOST_CHECK_EQUAL(m.preemptions(), 0U);
}

BOOST_AUTO_TEST_CASE(like_units_share_the_wear_and_blocked_ones_have_none) {
  hf::Resource m{sim, "m", 2};
  at(0, "failure", wearer(*this, m, {.work = 3}, 100));
  at(0, "job", [&] {
    auto claim = m.acquire();
    claim.work(2);
    claim.set_state("blocked");
    hf::hold(10);
    claim.set_state("working");
    claim.work(10);
  });
  BOOST_CHECK_EQUAL(played(), "failure@16");
  BOOST_CHECK(refused([&] { m.take_down_after({}); }, {"no wear of m"}));
  BOOST_CHECK(refused([&] { m.take_down_after({.work = -1}); }, {"cannot wear by -1"}));
}

BOOST_AUTO_TEST_CASE(a_stop_that_waits_bears_the_end_of_its_resource) {
  for (const bool worn : {true, false}) {
    Stage s;
    auto m = std::make_unique<hf::Resource>(s.sim, "m", 1);
    s.at(0, "job", [&] { m->use(10); });
    s.at(1, "stop", [&] { worn ? m->take_down_after({.work = 5}) : m->take_down(1, hf::Excess::wait); });
    s.event(2, [&] { m.reset(); });
    BOOST_CHECK(testing::refuses([&] { s.sim.run(); }, {"stop at time 2", "was destroyed"}));
    BOOST_CHECK_EQUAL(s.sim.run().time, 10);
  }
}

BOOST_AUTO_TEST_CASE(the_shares_of_the_states_are_those_of_the_story) {
  hf::Resource m{sim, "m", 2, {.variable = true}};
  m.report_states({"cleaning"});
  at(0, "job", [&] {
    auto claim = m.acquire();
    for (const char* state : {"setup", "working", "working", "blocked", "cleaning"}) {
      claim.set_state(state);
      hf::hold(1);
    }
    BOOST_CHECK(testing::refuses([&] { claim.set_state("idle"); }, {"working, blocked, setup, cleaning"}));
  });
  event(1, [&] { m.take_down(); });
  event(3, [&] { m.set_capacity(0); });
  event(4, [&] { m.restore(); });
  sim.run_until(10);
  for (const auto& [state, time] : {std::pair{"setup", 1},
                                    {"working", 2},
                                    {"blocked", 1},
                                    {"cleaning", 1},
                                    {"idle", 1},
                                    {"down", 3},
                                    {"off_duty", 11}}) {
    BOOST_CHECK_EQUAL(value_of(std::string{"m.share."} + state), time / 20.0);
  }
  BOOST_CHECK_EQUAL(value_of("m.overtime"), 2);
  sim.reset_statistics();
  BOOST_CHECK(!m.time_share("idle"));
  BOOST_CHECK(testing::refuses([&] { m.time_share("asleep"); }, {"no state \"asleep\"", "off_duty"}));
  BOOST_CHECK(testing::refuses([&] { m.report_states({"down"}); }, {"\"down\" as a state of its own"}));
}

BOOST_AUTO_TEST_CASE(a_plain_resource_knows_its_shares_and_keeps_its_figures) {
  hf::Resource m{sim, "m", 2};
  at(0, "job", [&] { m.use(5); });
  sim.run_until(10);
  BOOST_CHECK(m.time_share("working") == 0.25 && m.time_share("idle") == 0.75);
  BOOST_CHECK_EQUAL(hf::figures(sim).size(), 11U);
}

// The line of Pichitlamken, Nelson and Hong: rates of 6, 7 and 7, with 12 and 8 places. By its Markov chain
// it makes 5.776122 parts in a unit of time, so the first machine works for 5.776122 / 6 of the time.
BOOST_AUTO_TEST_CASE(a_machine_that_holds_its_part_for_a_full_buffer_is_blocked) {
  hf::Resource first{sim, "first", 1};
  hf::Store<int> to_second{sim, "to second", 11};
  hf::Store<int> to_third{sim, "to third", 7};
  hf::Stream draws{sim, "draws"};
  at(0, "first", [&] {
    for (;;) {
      auto machine = first.acquire();
      machine.work(draws.exponential(hf::mean(1 / 6.0)));
      machine.set_state("blocked");
      to_second.put(0);
    }
  });
  const auto station = [&](hf::Store<int>& from, hf::Store<int>* to) {
    for (;;) {
      from.get();
      hf::hold(draws.exponential(hf::mean(1 / 7.0)));
      if (to != nullptr) to->put(0);
    }
  };
  at(0, "second", [&] { station(to_second, &to_third); });
  at(0, "third", [&] { station(to_third, nullptr); });
  sim.run_until(15'000);
  BOOST_CHECK_CLOSE(*first.utilization(), 1, 1e-6);
  BOOST_CHECK_SMALL(value_of("first.share.working") - 5.776122 / 6, 0.006);
  sim.shutdown();
}

BOOST_AUTO_TEST_SUITE_END()
