// The tables of docs/from-simpy.md, each row in a small model whose times can be worked out by hand, and then
// Holdfast's side of the differences. simpy_test.py has SimPy's side, under the same names.
#include <chrono>
#include <functional>
#include <holdfast/holdfast.hpp>
#include <holdfast/processes/pacer.hpp>
#include <stdexcept>

#include "../support/check.hpp"
#include "model.hpp"
#include "page.hpp"

BOOST_AUTO_TEST_SUITE(from_simpy)

namespace hf = holdfast;
using Model = testing::SignedRun;

BOOST_FIXTURE_TEST_CASE(processes_and_timeouts, Model) {
  const double d = 3;
  const auto f = [&] {
    hf::hold(d);
    sign(hf::current()->name());
  };
  auto p = sim.spawn("name", f);
  hf::activate(sim.create("name", f), hf::delay(d));
  come("parent", 1, [&] {
    BOOST_CHECK(!p->terminated());
    hf::join(p);
    BOOST_CHECK_EQUAL(hf::now(), 3);
    hf::hold(1);
    f();
  });
  BOOST_CHECK_EQUAL(run(), "name@3 name@6 parent@7 parent@7 ");
}

BOOST_FIXTURE_TEST_CASE(interrupts, Model) {
  const auto p = come("p", 0, [] {
    try {
      hf::hold(10);
    } catch (const hf::Interrupted& call) {
      hf::hold(call.time_left() / 2);
    }
  });
  come("q", 4, [&] { hf::interrupt(p, "cause"); });
  BOOST_CHECK_EQUAL(run(), "q@4 p@7 ");
}

BOOST_FIXTURE_TEST_CASE(events, Model) {
  hf::Signal e{sim, "e", hf::one_shot};
  hf::Signal bell{sim, "bell"};
  come("early", 0, [&] { e.wait(); });
  come("late", 3, [&] { e.wait(); });
  come("second_bell", 3, [&] { bell.wait(); });
  sim.schedule(hf::at(2), [&] { e.fire(); });
  for (const double time : {2, 5}) sim.schedule(hf::at(time), [&] { bell.fire(); });
  BOOST_CHECK_EQUAL(run(), "early@2 late@3 second_bell@5 ");
}

BOOST_FIXTURE_TEST_CASE(conditions_and_callbacks, Model) {
  hf::Signal a{sim, "a"};
  const auto b = sim.spawn("b", [] { hf::hold(6); });
  const double d = 2;
  const auto callback = [&] { a.fire(); };
  const auto predicate = [&] { return b->terminated(); };
  sim.schedule(hf::delay(d), callback);
  come("any", 0, [&] { BOOST_CHECK_EQUAL(hf::wait_any({a, b}), 0U); });
  come("all", 0, [&] { hf::wait_all({a, b}); });
  come("timeout", 3, [&] { BOOST_CHECK(!a.wait(hf::within(d))); });
  come("until", 4, [&] { hf::wait_until(predicate); });
  BOOST_CHECK_EQUAL(run(), "any@2 timeout@5 all@6 until@6 ");
}

BOOST_AUTO_TEST_CASE(running) {
  hf::Simulation sim;
  const double t = 2;
  int rings = 0;
  for (const double time : {1, 2, 4}) sim.schedule(hf::at(time), [&] { ++rings; });
  sim.schedule(hf::at(3), [&] { sim.stop(); });
  sim.run_until(t);
  BOOST_CHECK(rings == 1 && sim.now() == 2);
  sim.step();
  BOOST_CHECK(rings == 2 && sim.next_time() == 3);
  BOOST_CHECK_EQUAL(sim.run().time, 3);
  sim.run();
  BOOST_CHECK(rings == 3 && !sim.next_time());
}

BOOST_FIXTURE_TEST_CASE(real_time, Model) {
  const double f = 0.001;
  const hf::Pacer pacer{sim, f};
  come("a", 5, [] {});
  const auto start = std::chrono::steady_clock::now();
  run();
  BOOST_CHECK(std::chrono::steady_clock::now() - start >= std::chrono::milliseconds{4});
}

BOOST_FIXTURE_TEST_CASE(resources_and_priorities, Model) {
  const int n = 1;
  hf::Resource r{sim, "name", n};
  const auto f = [&] {
    auto turn = r.acquire();
    hf::hold(4);
    turn.release();
  };
  const auto first = come("a", 0, f);
  come("b", 1, f);
  sim.run_until(2);
  BOOST_CHECK(r.in_use() == 1 && r.queue_length() == 1 && r.holders().at(0) == first);
  sim.spawn({.priority = 1}, f);
  sim.spawn("c", [&] {
    const auto turn = r.acquire({.priority = 1});
    sign("c");
  });
  BOOST_CHECK_EQUAL(run(), "a@4 c@8 b@12 ");
}

BOOST_FIXTURE_TEST_CASE(several_resources, Model) {
  hf::Resource a{sim, "a", 1};
  hf::Resource b{sim, "b", 1};
  sim.spawn("on a", [&] { a.use(5); });
  sim.spawn("on b", [&] { b.use(3); });
  come("any", 1, [&] {
    const auto either = hf::acquire_any({a, b});
    BOOST_CHECK_EQUAL(a.queue_length(), 1U);
  });
  come("all", 2, [&] { const auto both = hf::acquire_all({a, b}); });
  sim.run_until(4);
  BOOST_CHECK_EQUAL(b.in_use(), 0);
  BOOST_CHECK_EQUAL(run(), "any@3 all@5 ");
}

BOOST_FIXTURE_TEST_CASE(machines_that_differ, Model) {
  hf::Pool shop{sim, "shop"};
  shop.add("Bob");
  shop.add("Ann", {.skills = {"weld"}});
  for (const char* name : {"a", "b"}) {
    come(name, 0, [&] {
      auto turn = shop.acquire({.skills = {"weld"}});
      turn.work(3);
    });
  }
  BOOST_CHECK_EQUAL(run(), "a@3 b@6 ");
}

BOOST_FIXTURE_TEST_CASE(containers, Model) {
  const double init = 8;
  const double capacity = 10;
  const double x = 5;
  hf::Level c{sim, "name", {.initial = init, .capacity = capacity}};
  come("put", 0, [&] { c.put(x); });
  come("get", 2, [&] { c.get(x); });
  BOOST_CHECK_EQUAL(run(), "get@2 put@2 ");
  BOOST_CHECK_EQUAL(c.amount(), 8);
}

BOOST_FIXTURE_TEST_CASE(stores, Model) {
  const int capacity = 2;
  hf::Store<int> s{sim, "name", capacity};
  const auto filter = [](int item) { return item % 2 == 0; };
  come("put", 0, [&] {
    for (const int item : {1, 2, 3}) s.put(item);
  });
  come("even", 2, [&] { BOOST_CHECK_EQUAL(s.get(filter), 2); });
  come("first", 3, [&] { BOOST_CHECK_EQUAL(s.get(), 1); });
  BOOST_CHECK_EQUAL(run(), "even@2 put@2 first@3 ");
}

BOOST_FIXTURE_TEST_CASE(a_higher_number_is_a_higher_priority, Model) {
  hf::Resource r{sim, "r", 1};
  come("holder", 0, [&] { r.use(5); });
  come("one", 1, [&] { r.use(1); }, 1);
  come("two", 2, [&] { r.use(1); }, 2);
  BOOST_CHECK_EQUAL(run(), "holder@5 two@6 one@7 ");
}

BOOST_FIXTURE_TEST_CASE(priority_belongs_to_the_process, Model) {
  hf::Resource bed{sim, "bed", 1};
  hf::Resource xray{sim, "xray", 1};
  come("other", 0, [&] { xray.use(9); });
  const auto patient = [&] {
    const auto lying = bed.acquire();
    hf::current()->set_priority(0);
    BOOST_CHECK_THROW(const auto turn = xray.acquire(), hf::Preempted);
  };
  come("patient", 1, patient, 2);
  come("newcomer", 2, [&] { bed.use({.duration = 1, .preempt = true}); }, 1);
  BOOST_CHECK_EQUAL(run(), "patient@2 newcomer@3 other@9 ");
}

BOOST_FIXTURE_TEST_CASE(the_priority_of_one_request_leaves_other_claims_alone, Model) {
  hf::Resource bed{sim, "bed", 1};
  hf::Resource xray{sim, "xray", 1};
  come("other", 0, [&] { xray.use(9); });
  const auto patient = [&] {
    const auto lying = bed.acquire();
    xray.acquire({.priority = 0}).work(1);
  };
  come("patient", 1, patient, 2);
  come("newcomer", 2, [&] { bed.use({.duration = 1, .preempt = true}); }, 1);
  BOOST_CHECK_EQUAL(run(), "other@9 patient@10 newcomer@11 ");  // as in SimPy
}

BOOST_FIXTURE_TEST_CASE(preempted_work_goes_first_in_its_priority, Model) {
  hf::Resource r{sim, "r", 1};
  const double duration = 10;
  come("begun", 0, [&] { r.use(duration); });
  come("queued", 1, [&] { r.use(duration); });
  const auto urgent = [&] {
    const auto turn = r.acquire({.preempt = true});
    hf::hold(3);
  };
  come("urgent", 4, urgent, 1);
  BOOST_CHECK_EQUAL(run(), "urgent@7 begun@13 queued@23 ");
}

BOOST_FIXTURE_TEST_CASE(a_call_that_need_not_wait_does_not_let_others_run, Model) {
  hf::Store<int, std::less<>> together{sim, "together"};
  hf::Store<int, std::less<>> apart{sim, "apart"};
  for (auto* store : {&together, &apart})
    sim.spawn("getter", [=, this] { sign(fmt::format("{}", store->get())); });
  come("putter", 1, [&] {
    together.put(59);
    together.put(51);
    apart.put(59);
    hf::hold(0);
    apart.put(51);
  });
  BOOST_CHECK_EQUAL(run(), "51@1 59@1 putter@1 ");
}

BOOST_FIXTURE_TEST_CASE(a_new_process_starts_last, Model) {
  come("parent", 1, [&] {
    sim.spawn("child", [&] { sign("child"); });
    hf::activate(sleeper("direct"));
  });
  come("other", 1, [] {});
  BOOST_CHECK_EQUAL(run(), "direct@1 parent@1 other@1 child@1 ");
}

BOOST_FIXTURE_TEST_CASE(a_grant_at_the_deadline_wins, Model) {
  hf::Resource dock{sim, "dock", 1};
  come("holder", 0, [&] {
    const auto turn = dock.acquire();
    hf::hold(40);
    hf::hold(6);
  });
  come("truck", 1, [&] {
    if (const auto turn = dock.acquire(hf::within(45))) hf::hold(40);
  });
  BOOST_CHECK_EQUAL(run(), "holder@46 truck@86 ");
}

BOOST_FIXTURE_TEST_CASE(waiting_for_any_gives_one_index, Model) {
  hf::Signal a{sim, "a"};
  hf::Signal b{sim, "b"};
  come("waiter", 0, [&] { BOOST_CHECK_EQUAL(hf::wait_any({a, b}), 0U); });
  come("firer", 1, [&] {
    b.fire();
    a.fire();
  });
  BOOST_CHECK_EQUAL(run(), "firer@1 waiter@1 ");
}

BOOST_FIXTURE_TEST_CASE(a_level_serves_the_next_when_its_first_waiter_gives_up, Model) {
  hf::Level tank{sim, "tank", {.initial = 10}};
  come("truck", 0, [&] { BOOST_CHECK(!tank.get(50, hf::within(3))); });
  come("car", 1, [&] { tank.get(5); });
  BOOST_CHECK_EQUAL(run(), "truck@3 car@3 ");
}

BOOST_FIXTURE_TEST_CASE(a_get_above_the_capacity_throws, Model) {
  hf::Level tank{sim, "tank", {.capacity = 10}};
  come("truck", 0, [&] { tank.get(50); });
  BOOST_CHECK(testing::refuses([&] { run(); }, {"capacity of 10"}));
}

BOOST_FIXTURE_TEST_CASE(an_unused_deadline_does_not_move_the_clock, Model) {
  const auto job = come("job", 2, [] {});
  come("waiter", 0, [&] { hf::join(job, hf::within(45)); });
  BOOST_CHECK_EQUAL(sim.run().time, 2);
}

BOOST_FIXTURE_TEST_CASE(an_ended_process_ignores_an_interrupt, Model) {
  const auto job = come("job", 1, [] {});
  come("caller", 2, [&] { hf::interrupt(job); });
  BOOST_CHECK_EQUAL(run(), "job@1 caller@2 ");
}

BOOST_FIXTURE_TEST_CASE(an_exception_that_leaves_a_process_ends_the_run, Model) {
  const auto job = come("job", 1, [] { throw std::runtime_error{"jam"}; });
  come("waiter", 0, [&] { hf::join(job); });
  BOOST_CHECK(testing::refuses<std::runtime_error>([&] { run(); }, {"jam"}));
  BOOST_CHECK_EQUAL(run(), "waiter@1 ");
}

BOOST_AUTO_TEST_CASE(every_row_of_the_page_is_in_this_file) {
  BOOST_CHECK_EQUAL(testing::untested_in("docs/from-simpy.md", "test/manual/from_simpy_test.cpp"), "");
}

BOOST_AUTO_TEST_SUITE_END()
