// The rows of docs/from-simula.md, each in a small model whose times can be worked out by hand.
#include <cmath>
#include <holdfast/holdfast.hpp>
#include <memory>
#include <utility>
#include <vector>

#include "../support/check.hpp"
#include "model.hpp"
#include "page.hpp"

BOOST_AUTO_TEST_SUITE(from_simula)

namespace hf = holdfast;
using Model = testing::SignedRun;

struct Car : hf::Process {
  explicit Car(int n) : minutes{n} {}
  void body() override { hold(minutes); }

  int minutes;
  hf::Ref<> towed;
  std::shared_ptr<int> cargo;
};

BOOST_AUTO_TEST_CASE(classes_and_references) {
  hf::Simulation sim;
  hf::Ref<Car> c;
  BOOST_CHECK(c == nullptr);
  c = sim.create<Car>(3);
  const hf::Ref<> p = sim.spawn<Car>(3);
  BOOST_CHECK_EQUAL(p.as<Car>()->minutes, 3);
  BOOST_CHECK(!sim.create("other", [] {}).as<Car>());
  BOOST_CHECK(!p->idle());
  BOOST_CHECK_EQUAL(sim.run().time, 3);
  BOOST_CHECK(p->terminated());
  BOOST_CHECK(c->idle() && !c->terminated());
}

BOOST_FIXTURE_TEST_CASE(hold_passivate_wait_and_cancel, Model) {
  const double t = 2;
  hf::List<> q;
  const auto resting = come("resting", 0, [] { hf::passivate(); });
  come("waiting", 0, [&] { hf::wait(q); });
  const auto p = come("canceled", 9, [] {});
  come("caller", 1, [&] {
    hf::hold(t);
    BOOST_CHECK_EQUAL(hf::now(), 3);
    BOOST_CHECK_EQUAL(hf::current()->name(), "caller");
    hf::cancel(p);
    hf::activate(q.first());
    hf::activate(resting);
  });
  BOOST_CHECK_EQUAL(run(), "waiting@3 resting@3 caller@3 ");
}

BOOST_FIXTURE_TEST_CASE(the_clauses_of_activation, Model) {
  come("caller", 1, [&] {
    const double t = 5;
    const double d = 4;
    auto p = sleeper("direct");
    hf::activate(p);
    p = sleeper("at");
    hf::activate(p, hf::at(t));
    const auto q = p;
    p = sleeper("delay");
    hf::activate(p, hf::delay(d));
    p = sleeper("prior");
    hf::activate(p, hf::at(t, hf::prior));
    p = sleeper("after");
    hf::activate(p, hf::after(q));
    p = sleeper("before");
    hf::activate(p, hf::before(q));
    BOOST_CHECK(p->event_time() == 5);
    BOOST_CHECK(p->next_process() == q);
    p = sleeper("moved");
    BOOST_CHECK(!p->event_time());
    hf::activate(p, hf::at(2));
    hf::reactivate(p, hf::at(t));
  });
  BOOST_CHECK_EQUAL(run(), "direct@1 caller@1 prior@5 before@5 at@5 after@5 delay@5 moved@5 ");
}

BOOST_FIXTURE_TEST_CASE(accum_and_activate_main, Model) {
  hf::TimeWeighted c{sim, "c"};
  const double d = 2;
  come("a", 1, [&] { c.add(d); });
  come("b", 4, [&] { sim.stop(); });
  come("c", 4, [] {});
  BOOST_CHECK_EQUAL(run(), "a@1 b@4 ");
  BOOST_CHECK(c.mean() == 1.5);
}

BOOST_FIXTURE_TEST_CASE(simset, Model) {
  hf::List<Car> q;
  const auto c = sim.create<Car>(1);
  const auto d = sim.create<Car>(2);
  q.push_back(d);
  q.push_back(c);
  BOOST_CHECK(q.first() == d && q.last() == c);
  q.insert_before(d, c);
  BOOST_CHECK(q.next(c) == d && !q.previous(c));
  q.insert_after(d, c);
  BOOST_CHECK(q.previous(c) == d && !q.next(c));
  c->leave_list();
  BOOST_CHECK_EQUAL(q.size(), 1U);
  q.clear();
  BOOST_CHECK(q.empty());
}

BOOST_FIXTURE_TEST_CASE(random_drawing, Model) {
  using testing::draws_with;
  hf::Stream s{sim, "s"};
  const double p = 0.2;
  const int a = 4;
  const int b = 10;
  const std::vector<double> A{1, 0, 3};
  BOOST_CHECK(draws_with(0.2, 0.4, [&] { return s.bernoulli(p); }));
  BOOST_CHECK(draws_with(7, 2, [&] { return static_cast<double>(s.integer(a, b)); }));
  BOOST_CHECK(draws_with(7, std::sqrt(36.0 / 12), [&] { return s.uniform(a, b); }));
  BOOST_CHECK(draws_with(0.25, 0.25, [&] { return s.exponential(hf::rate(a)); }));
  BOOST_CHECK(draws_with(4, 10, [&] { return s.normal(hf::mean(a), hf::sd(b)); }));
  BOOST_CHECK(draws_with(4, 2, [&] { return static_cast<double>(s.poisson(hf::mean(a))); }));
  BOOST_CHECK(draws_with(1.5, std::sqrt(0.75), [&] { return static_cast<double>(s.discrete(A)); }));
}

BOOST_FIXTURE_TEST_CASE(the_main_program_is_not_a_process, Model) {
  BOOST_CHECK(testing::refuses([] { hf::hold(1); }, {"outside a process"}));
}

BOOST_FIXTURE_TEST_CASE(the_last_moment_of_a_run_needs_care, Model) {
  const double t = 480;
  hf::activate(sleeper("early"), hf::at(t));
  come("late", 1, [&] { hf::hold_until(t); });
  sim.run_through(sim.now() + t);
  BOOST_CHECK_EQUAL(log, "early@480 late@480 ");

  Model exact;
  hf::activate(exact.sleeper("early"), hf::at(t));
  exact.come("late", 1, [&] { hf::hold_until(t); });
  exact.sim.schedule(hf::at(t), [&] { exact.sim.stop(); });
  exact.sim.run_until(t);
  BOOST_CHECK_EQUAL(exact.log, "");
  BOOST_CHECK_EQUAL(exact.run(), "early@480 ");
}

BOOST_FIXTURE_TEST_CASE(a_time_in_the_past_is_an_error, Model) {
  come("a", 1, [] { hf::hold(-1); });
  BOOST_CHECK(testing::refuses([&] { run(); }, {"negative"}));
}

BOOST_FIXTURE_TEST_CASE(a_blocked_process_is_not_passive, Model) {
  const auto blocked =
      come("a", 0, [] { BOOST_CHECK_THROW(hf::wait_until([] { return false; }), hf::Interrupted); });
  come("b", 1, [&] { hf::activate(blocked); });
  come("c", 2, [&] { hf::interrupt(blocked); });
  BOOST_CHECK_EQUAL(run(), "b@1 c@2 a@2 ");
}

BOOST_FIXTURE_TEST_CASE(there_is_no_garbage_collector, Model) {
  const auto cargo = std::make_shared<int>();
  auto first = sim.spawn<Car>(1);
  first->towed = sim.spawn<Car>(1);
  first->towed.as<Car>()->towed = first;
  first->cargo = cargo;
  Car& unreachable = *std::exchange(first, nullptr);
  run();
  BOOST_CHECK_EQUAL(cargo.use_count(), 2);
  first = &unreachable;
  first->towed = nullptr;
  first = nullptr;
  BOOST_CHECK_EQUAL(cargo.use_count(), 1);
}

BOOST_AUTO_TEST_CASE(every_row_of_the_page_is_in_this_file) {
  BOOST_CHECK_EQUAL(testing::untested_in("docs/from-simula.md", "test/manual/from_simula_test.cpp"), "");
}

BOOST_AUTO_TEST_SUITE_END()
