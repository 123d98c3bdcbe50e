// The rows of docs/from-demos.md, each in a small model whose times can be worked out by hand.
#include <cmath>
#include <holdfast/holdfast.hpp>
#include <holdfast/io/watch/trace.hpp>
#include <vector>

#include "../support/check.hpp"
#include "model.hpp"
#include "page.hpp"

BOOST_AUTO_TEST_SUITE(from_demos)

namespace hf = holdfast;
using Model = testing::SignedRun;

struct Boat : hf::Process {
  void body() override { hold(2); }
};

struct Ferry : Model {
  struct Car : hf::Process {
    Car(Ferry& at, int weight) : ferry{at}, tons{weight} {}
    void body() override {
      ferry.ramp.wait();
      ferry.sign(fmt::format("{}t", tons));
    }

    Ferry& ferry;
    int tons;
  };

  hf::Rendezvous<Car> ramp{sim, "ramp"};
};

BOOST_FIXTURE_TEST_CASE(schedule_and_cancel, Model) {
  const double d = 5;
  hf::activate(sim.create<Boat>(), hf::delay(d));
  come("caller", 1, [&] {
    auto e = sleeper("later");
    hf::activate(e, hf::delay(d));
    e = sleeper("now");
    hf::activate(e);
    e = come("canceled", 0, [] {});
    hf::cancel(e);
  });
  BOOST_CHECK_EQUAL(run(), "now@1 caller@1 later@6 ");
  BOOST_CHECK_EQUAL(sim.now(), 7);
}

BOOST_FIXTURE_TEST_CASE(res_and_priority, Model) {
  hf::Resource tugs{sim, "tugs", 3};
  const auto dock = [&] {
    auto towing = tugs.acquire(2);
    hf::hold(4);
    towing.release_part(1);
    hf::hold(1);
    towing.release();
  };
  come("a", 0, dock);
  come("b", 1, dock);
  come("c", 2, [&] {
    hf::current()->set_priority(2);
    dock();
  });
  BOOST_CHECK_EQUAL(run(), "a@5 c@9 b@13 ");
}

BOOST_FIXTURE_TEST_CASE(bin, Model) {
  hf::Level parts{sim, "parts", {.initial = 4}};
  come("taker", 0, [&] { parts.get(5); });
  come("giver", 3, [&] { parts.put(2); });
  BOOST_CHECK_EQUAL(run(), "giver@3 taker@3 ");
  BOOST_CHECK_EQUAL(parts.amount(), 1);
}

BOOST_FIXTURE_TEST_CASE(waitq, Ferry) {
  for (const int tons : {9, 2}) sim.spawn<Car>(*this, tons);
  const double d = 3;
  come("small", 1, [&] {
    BOOST_CHECK_EQUAL(ramp.size(), 2U);
    auto car = ramp.coopt([](const Car& c) { return c.tons < 5; });
    hf::hold(10);
    car.release(hf::delay(0));
  });
  come("large", 2, [&] {
    auto car = ramp.coopt();
    hf::hold(10);
    car.release(hf::delay(d));
  });
  BOOST_CHECK_EQUAL(run(), "small@11 2t@11 large@12 9t@15 ");
}

BOOST_FIXTURE_TEST_CASE(queue, Model) {
  hf::List<> yard;
  const auto e = sleeper("e");
  yard.push_back(e);
  yard.push_back(sim.create({.priority = 9}, [] {}));
  BOOST_CHECK(yard.first() == e);
  e->leave_list();
  BOOST_CHECK_EQUAL(yard.size(), 1U);

  hf::Store<hf::Ref<>> lot{sim, "lot"};
  come("in", 2, [&] { lot.put(e); });
  come("out", 8, [&] { hf::activate(lot.get()); });
  BOOST_CHECK_EQUAL(run(), "in@2 e@8 out@8 ");
  BOOST_CHECK(lot.mean_size() == 0.75);
  BOOST_CHECK(lot.stays().mean() == 6);
}

BOOST_FIXTURE_TEST_CASE(distributions, Model) {
  hf::Stream stream{sim, "stream"};
  const auto has = [&](const hf::Distribution& d, double mean, double sd) {
    return testing::draws_with(mean, sd, [&] { return d.draw(stream); });
  };
  const int a = 3;
  const int b = 9;
  const double p = 0.2;
  const std::vector<double> points{0, 1, 5};  // half uniform from 0 to 1, half from 1 to 5
  BOOST_CHECK(has(hf::Distribution::constant(a), 3, 0));
  BOOST_CHECK(has(hf::Distribution::exponential(hf::rate(a)), 1.0 / 3, 1.0 / 3));
  BOOST_CHECK(has(hf::Distribution::normal(hf::mean(a), hf::sd(b)), 3, 9));
  BOOST_CHECK(has(hf::Distribution::uniform(a, b), 6, std::sqrt(36.0 / 12)));
  BOOST_CHECK(has(hf::Distribution::erlang(b, hf::mean(a)), 3, 1));
  BOOST_CHECK(has(hf::Distribution::integer(a, b), 6, 2));
  BOOST_CHECK(has(hf::Distribution::poisson(hf::mean(a)), 3, std::sqrt(a)));
  BOOST_CHECK(has(hf::Distribution::bernoulli(p), 0.2, 0.4));
  BOOST_CHECK(has(hf::Distribution::empirical(points), 1.75, std::sqrt(16.0 / 3 - 1.75 * 1.75)));
}

BOOST_FIXTURE_TEST_CASE(data_report_and_reset, Model) {
  sim.keep_histograms(true);
  hf::Count served{sim, "served"};
  hf::Tally stay{sim, "stay"};
  hf::TimeWeighted stock{sim, "stock"};
  for (const int n : {1, 3}) {
    come("a", n, [&, n] {
      const double v = 2 * n;
      served.add(n);
      stay.add(v);
      stock.set(v);
    });
  }
  sim.run_until(4);
  BOOST_CHECK(stay.histogram().quantile(0.5) == 2);
  const auto report = hf::figures(sim);
  BOOST_REQUIRE_EQUAL(report.size(), 3U);
  BOOST_CHECK(report[0].value == 4 && report[1].value == 4 && report[2].value == 2.5);
  sim.reset_statistics();
  BOOST_CHECK_EQUAL(served.value(), 0);
}

BOOST_FIXTURE_TEST_CASE(tracing, Model) {
  const hf::Trace trace{sim};
  sim.spawn<Boat>();
  BOOST_CHECK_LE(trace.lines(), 1U);
  run();
  BOOST_CHECK_GE(trace.lines(), 2U);  // it holds, and it ends
}

BOOST_FIXTURE_TEST_CASE(activate_does_not_end_a_co_option, Ferry) {
  sim.spawn<Car>(*this, 2);
  come("ferry", 1, [&] {
    const auto car = ramp.coopt();
    hf::activate(*car, hf::delay(3));
    hf::activate(*car);
    hf::hold(10);
  });
  BOOST_CHECK_EQUAL(run(), "ferry@11 2t@11 ");
  BOOST_REQUIRE_EQUAL(sim.warnings().size(), 1U);
  BOOST_CHECK(testing::mentions(sim.warnings()[0], {"ferry at time 1", "activate does nothing to Car 1",
                                                    "its release by ferry", "release(hf::delay(d))"}));
}

BOOST_FIXTURE_TEST_CASE(activate_also_warns_of_one_that_is_still_in_line, Ferry) {
  const auto car = sim.spawn<Car>(*this, 2);
  come("ferry", 1, [&] { hf::activate(car); });
  BOOST_CHECK_EQUAL(run(), "ferry@1 ");
  BOOST_REQUIRE_EQUAL(sim.warnings().size(), 1U);
  BOOST_CHECK(testing::mentions(sim.warnings()[0], {"its turn at ramp"}));
}

BOOST_FIXTURE_TEST_CASE(available_units_leave_out_what_the_queue_asks_for, Model) {
  hf::Resource tugs{sim, "tugs", 3};
  for (const char* name : {"a", "b"}) come(name, 0, [&] { tugs.use({.duration = 4, .units = 2}); });
  sim.run_until(1);
  BOOST_CHECK_EQUAL(tugs.capacity() - tugs.in_use(), 1);
  BOOST_CHECK_EQUAL(tugs.available(), 0);
}

BOOST_FIXTURE_TEST_CASE(every_waiting_condition_is_tested, Model) {
  bool c = false;
  bool deep = false;
  hf::Resource head{sim, "head", 1};
  const auto in_line = [&](const bool& condition) {
    const auto first = head.acquire();
    hf::wait_until([&] { return condition; });
  };
  come("tanker", 0, [&] { hf::wait_until([&] { return deep; }); });
  come("yacht", 0, [&] { hf::wait_until([&] { return c; }); });
  come("lined_tanker", 0, [&] { in_line(deep); });
  come("lined_yacht", 0, [&] { in_line(c); });
  sim.schedule(hf::at(1), [&] { c = true; });
  sim.schedule(hf::at(2), [&] { deep = true; });
  BOOST_CHECK_EQUAL(run(), "yacht@1 tanker@2 lined_tanker@2 lined_yacht@2 ");
}

BOOST_FIXTURE_TEST_CASE(waiters_wake_in_the_order_in_which_they_blocked, Model) {
  hf::Resource tug{sim, "tug", 1};
  hf::Resource berth{sim, "berth", 1};
  come("boat", 0, [&] {
    auto towing = tug.acquire();
    auto mooring = berth.acquire();
    hf::hold(5);
    mooring.release();
    towing.release();
  });
  come("A", 1, [&] { const auto towing = tug.acquire(); });
  come("B", 2, [&] { const auto mooring = berth.acquire(); });
  come("other", 3, [] { hf::hold(2); });
  BOOST_CHECK_EQUAL(run(), "boat@5 A@5 B@5 other@5 ");
}

BOOST_FIXTURE_TEST_CASE(an_interrupt_is_an_exception, Model) {
  const auto e = come("e", 0, [&] {
    try {
      hf::hold(10);
    } catch (const hf::Interrupted& call) {
      sign(fmt::format("{} {}", call.cause(), call.time_left()));
    }
    hf::hold(10);
  });
  for (const double time : {3, 4}) sim.schedule(hf::at(time), [&] { hf::interrupt(e, "cause"); });
  BOOST_CHECK(testing::refuses<hf::Interrupted>([&] { run(); }, {"e at time 4", "catch hf::Interrupted"}));
  BOOST_CHECK_EQUAL(log, "cause 7@3 ");
}

BOOST_FIXTURE_TEST_CASE(priority_also_orders_what_is_due_at_one_time, Model) {
  come("low", 0, [] { hf::hold(5); });
  come("high", 1, [] { hf::hold(4); }, 1);
  BOOST_CHECK_EQUAL(run(), "high@5 low@5 ");
}

BOOST_AUTO_TEST_CASE(every_row_of_the_page_is_in_this_file) {
  BOOST_CHECK_EQUAL(testing::untested_in("docs/from-demos.md", "test/manual/from_demos_test.cpp"), "");
}

BOOST_AUTO_TEST_SUITE_END()
