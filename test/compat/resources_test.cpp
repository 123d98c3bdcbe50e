#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(resources, released::Model)

BOOST_AUTO_TEST_CASE(a_claim_knows_its_units) {
  hf::Resource tugs{sim, "tugs", 3};
  hf::Claim kept;
  const auto ship = sim.spawn("ship", [&] {
    hf::Claim one = tugs.acquire();
    kept = tugs.acquire(2);
    kept.hand_to(nullptr);
    hf::hold(4);
    one.release();
    BOOST_CHECK(!one.held());
  });
  const auto barge = sim.spawn("barge", [&] { tugs.use(4); });
  sim.run_until(1);
  BOOST_CHECK(kept.count() == 2 && kept.unit() == 2 && kept.units().at(1) == 3 && &kept.resource() == &tugs);
  BOOST_CHECK(tugs.capacity() == 3 && tugs.in_use() == 3 && tugs.available() == 0 &&
              tugs.queue_length() == 1);
  BOOST_CHECK(tugs.holders().at(0) == ship && tugs.waiters().at(0) == barge);
  sim.run();
  BOOST_CHECK(tugs.utilization() == 1 && kept.held());

  const hf::QueueStatistics queue = tugs.queue();
  BOOST_CHECK(queue.requests == 3 && queue.entries == 3 && queue.zero_waits == 2 && queue.balked == 0);
  BOOST_CHECK(queue.gave_up == 0 && queue.waiting == 0 && queue.longest == 1);
  BOOST_CHECK(queue.mean_length == 0.5 && near(queue.mean_wait, 4.0 / 3) && queue.longest_wait == 4);
}

BOOST_AUTO_TEST_CASE(an_attempt_says_how_it_came_out) {
  const hf::ResourceOptions options{.discipline = hf::Discipline::fifo, .queue_limit = 1, .variable = false};
  hf::Resource dock{sim, "dock", 1, options};
  const hf::Attempt<hf::Claim> first = dock.try_acquire();
  BOOST_CHECK(first && first.has_value() && first.verdict() == hf::Verdict::granted);
  BOOST_CHECK(first->held() && (*first).count() == 1);
  sim.spawn("waiter", [&] {
    const auto late = dock.acquire(hf::within(2));
    BOOST_CHECK(late.expired() && dock.use(1, hf::within(2)) == hf::Verdict::expired && hf::now() == 4);
  });
  sim.spawn("balker", [&] {
    const hf::OrBalk or_leave = hf::or_balk;
    for (const auto& attempt :
         {dock.acquire(or_leave), dock.acquire(1, hf::or_balk), dock.acquire(1, hf::within(1)),
          dock.acquire({.units = 1}, hf::or_balk), dock.acquire({.units = 1}, hf::within(1))}) {
      BOOST_CHECK(attempt.balked());
    }
    for (const auto verdict : {dock.use(1, hf::or_balk), dock.use({.duration = 1}, hf::or_balk),
                               dock.use({.duration = 1}, hf::within(1))}) {
      BOOST_CHECK(verdict == hf::Verdict::balked);
    }
  });
  sim.run();
  BOOST_CHECK_EQUAL(dock.queue().balked, 8U);
}

BOOST_AUTO_TEST_CASE(disciplines_order_the_queue) {
  const auto order_under = [&](hf::Discipline discipline) {
    hf::Resource lathe{sim, "lathe", 2, {.discipline = discipline, .queue_limit = hf::unlimited}};
    lathe.take_down(2);
    std::string order;
    for (const int number : {2, 1, 3}) {
      sim.spawn("job", [&, number] {
        hf::Demand demand{.units = number == 2 ? 2 : 1, .key = std::nullopt, .preempt = false};
        if (discipline == hf::Discipline::by_key) demand.key = number;
        const auto claim = lathe.acquire(demand);
        order += std::to_string(number);
      });
    }
    for (const double time : {1, 2}) sim.schedule(hf::delay(time), [&] { lathe.restore(); });
    sim.run();
    return order;
  };
  BOOST_CHECK_EQUAL(order_under(hf::Discipline::fifo), "213");
  BOOST_CHECK_EQUAL(order_under(hf::Discipline::lifo), "312");
  BOOST_CHECK_EQUAL(order_under(hf::Discipline::by_key), "123");
  BOOST_CHECK_EQUAL(order_under(hf::Discipline::first_fit), "132");
  BOOST_CHECK_EQUAL(order_under(hf::Discipline::random).size(), 3U);
}

BOOST_AUTO_TEST_CASE(a_preempted_job_resumes_restarts_or_is_told) {
  for (const auto fate : {hf::IfPreempted::resume, hf::IfPreempted::restart, hf::IfPreempted::tell}) {
    hf::Simulation own;
    hf::Resource doctor{own, "doctor", 1};
    own.spawn("checkup", [&] {
      try {
        doctor.use(hf::Job{.duration = 10, .units = 1, .key = {}, .preempt = false, .if_preempted = fate});
      } catch (const hf::Preempted& lost) {
        BOOST_CHECK(lost.resource() == "doctor" && lost.time_left() == 6);
      }
      log += fmt::format("{} ", hf::now());
    });
    own.spawn({.priority = 1}, [&] {
      hf::hold(4);
      doctor.use({.duration = 1, .preempt = true});
    });
    own.run();
    BOOST_CHECK_EQUAL(doctor.preemptions(), 1U);
  }
  BOOST_CHECK_EQUAL(log, "11 15 4 ");
}

BOOST_AUTO_TEST_CASE(capacity_changes) {
  hf::Resource desk{sim, "desk", 3, {.variable = true}};
  for (int i = 0; i < 3; ++i) sim.spawn("clerk", [&] { desk.use(10); });
  sim.run_until(1);
  desk.set_capacity(2);
  desk.take_down(1, hf::Excess::finish);
  BOOST_CHECK(desk.in_use() == 3 && desk.down() == 1);
  desk.restore(1);
  desk.set_capacity(1, hf::Excess::displace);
  BOOST_CHECK(desk.in_use() == 1 && desk.down() == 0);
}

BOOST_AUTO_TEST_CASE(several_are_asked_at_once) {
  hf::Resource berth{sim, "berth", 1};
  hf::Resource tugs{sim, "tugs", 3};
  const std::vector<hf::Need> needs{{berth}, {tugs, hf::Demand{.units = 2}}};
  BOOST_CHECK(needs[1].resource == &tugs && needs[1].demand.units == 2);
  sim.spawn("ship", [&] {
    hf::Claims all = hf::acquire_all({berth, {tugs, 2}});
    all.hand_to(hf::current());
    BOOST_CHECK(all.size() == 2 && all.end() - all.begin() == 2 && all[1].count() == 2);
    BOOST_CHECK(&hf::acquire_any({berth, tugs}).resource() == &tugs);
    const auto no_more = hf::acquire_all(needs, hf::within(1));
    const auto neither = hf::acquire_any(needs, hf::within(1));
    BOOST_CHECK(no_more.expired() && neither.expired());
    all.release();
    BOOST_CHECK(hf::acquire_all(needs, hf::or_balk)->size() == 2);
    BOOST_CHECK(hf::acquire_any(needs, hf::or_balk)->count() == 1);
  });
  BOOST_CHECK_EQUAL(sim.run().time, 2);
}

BOOST_AUTO_TEST_SUITE_END()
