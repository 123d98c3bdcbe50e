// The rows of docs/from-gpss.md, each in a small model whose times can be worked out by hand.
#include <cstdint>
#include <holdfast/holdfast.hpp>

#include "../support/check.hpp"
#include "model.hpp"
#include "page.hpp"

BOOST_AUTO_TEST_SUITE(from_gpss)

namespace hf = holdfast;

struct Model : testing::SignedRun {
  hf::Stream random{sim, "random"};
  hf::Resource barber{sim, "barber", 1};
};

BOOST_FIXTURE_TEST_CASE(generate_advance_mark_tabulate_and_terminate, Model) {
  hf::Tally transit{sim, "transit"};
  int left = 1000;
  const auto customer = [&] {
    const double mark = hf::now();
    hf::hold(random.uniform(12, 18));
    transit.add(hf::now() - mark);
    if (--left == 0) sim.stop();
  };
  sim.spawn("door", [&] {
    for (;;) {
      hf::hold(random.uniform(12, 24));
      sim.spawn("customer", customer);
    }
  });
  sim.run();
  BOOST_CHECK_EQUAL(transit.count(), 1000U);
  BOOST_CHECK_CLOSE(sim.now(), 18015, 2);  // 3.3 standard deviations
  BOOST_CHECK_CLOSE(*transit.mean(), 15, 1.2);
  sim.reset_statistics();
  BOOST_CHECK_EQUAL(transit.count(), 0U);
}

BOOST_FIXTURE_TEST_CASE(queue_seize_depart_and_release, Model) {
  hf::TimeWeighted line{sim, "line"};
  for (const char* name : {"a", "b"}) {
    come(name, 0, [&] {
      line.add(1);
      auto chair = barber.acquire();
      line.add(-1);
      hf::hold(5);
      chair.release();
      hf::hold(10);
    });
  }
  BOOST_CHECK_EQUAL(run(), "a@15 b@20 ");
  BOOST_CHECK_EQUAL(*line.mean(), 0.25);
}

BOOST_FIXTURE_TEST_CASE(storage_enter_and_leave, Model) {
  hf::Resource tugs{sim, "tugs", 3};
  for (const char* name : {"a", "b"}) {
    come(name, 0, [&] {
      auto pair = tugs.acquire(2);
      hf::hold(2);
      pair.release();
    });
  }
  BOOST_CHECK_EQUAL(run(), "a@2 b@4 ");
}

BOOST_FIXTURE_TEST_CASE(leave_a_part, Model) {
  hf::Resource tugs{sim, "tugs", 2};
  come("a", 0, [&] {
    auto pair = tugs.acquire(2);
    hf::hold(2);
    pair.release_part(1);
    hf::hold(7);
  });
  for (const char* name : {"b", "c"}) come(name, 1, [&] { tugs.use(1); });
  BOOST_CHECK_EQUAL(run(), "b@3 c@4 a@9 ");
}

BOOST_FIXTURE_TEST_CASE(priority_preempt_and_return, Model) {
  come("a", 0, [&] { barber.use(10); });
  come("b", 4, [&] {
    hf::current()->set_priority(5);
    barber.use({.duration = 3, .preempt = true});
  });
  BOOST_CHECK_EQUAL(run(), "b@7 a@13 ");
}

BOOST_FIXTURE_TEST_CASE(funavail_and_favail, Model) {
  come("a", 0, [&] { barber.use(10); });
  come("b", 4, [&] {
    barber.take_down();
    hf::hold(2);
    barber.restore();
  });
  BOOST_CHECK_EQUAL(run(), "b@6 a@12 ");
}

BOOST_FIXTURE_TEST_CASE(buffer, Model) {
  come("a", 1, [] { hf::hold(0); });
  come("b", 1, [] {});
  BOOST_CHECK_EQUAL(run(), "b@1 a@1 ");
}

BOOST_FIXTURE_TEST_CASE(split_gather_and_assemble, Model) {
  hf::Gather batch{sim, "batch", 3};
  hf::Assembly joint{sim, "joint", 3};
  const auto order = [&](std::uint64_t family) {
    const auto part = [&, family] {
      barber.use(1);
      batch.wait(family);
      log += fmt::format("{} ", hf::now());
      barber.use(1);
      if (joint.arrive(family) == hf::Assembled::absorbed) return;
      log += fmt::format("whole {}@{} ", family, hf::now());
    };
    for (int i = 0; i < 2; ++i) sim.spawn("copy", part);
    part();
  };
  sim.spawn("order", [&] { order(7); });
  BOOST_CHECK_EQUAL(run(), "3 3 3 whole 7@6 ");
}

BOOST_FIXTURE_TEST_CASE(match, Model) {
  hf::Match meeting{sim, "meeting"};
  const std::uint64_t family = 1;
  come("a", 1, [&] { meeting.wait(hf::Match::Side::left, family); });
  come("x", 2, [&] { meeting.wait(hf::Match::Side::right, family + 1); });
  come("b", 3, [&] { meeting.wait(hf::Match::Side::right, family); });
  BOOST_CHECK_EQUAL(run(), "b@3 a@3 ");
}

BOOST_FIXTURE_TEST_CASE(test_and_savevalue, Model) {
  int stock = 0;
  come("a", 0, [&] { hf::wait_until([&] { return stock >= 5; }); });
  come("b", 2, [&] { stock += 5; });
  come("c", 1, [&] {
    if (stock < 5) return;
    hf::hold(100);
  });
  BOOST_CHECK_EQUAL(run(), "c@1 b@2 a@2 ");
}

BOOST_FIXTURE_TEST_CASE(gate_and_logic, Model) {
  hf::State<bool> open{sim, false};
  come("a", 0, [&] { barber.use(6); });
  come("b", 1, [&] { hf::wait_until(hf::tracked, [&] { return open.get(); }); });
  come("c", 1, [&] { hf::wait_until(hf::tracked, [&] { return barber.in_use() == 0; }); });
  come("d", 3, [&] { open.set(true); });
  BOOST_CHECK_EQUAL(run(), "d@3 b@3 a@6 c@6 ");
}

BOOST_FIXTURE_TEST_CASE(link_and_unlink, Model) {
  hf::List<> chain{"chain"};
  for (const char* name : {"a", "b"}) come(name, 0, [&] { hf::wait(chain); });
  come("c", 4, [&] { hf::activate(chain.pop_front(), hf::delay(0)); });
  BOOST_CHECK_EQUAL(run(), "c@4 a@4 ");
  BOOST_CHECK_EQUAL(chain.size(), 1U);
}

BOOST_FIXTURE_TEST_CASE(transfer_both_and_by_chance, Model) {
  hf::Resource apprentice{sim, "apprentice", 1};
  for (const char* name : {"a", "b", "c"}) {
    come(name, 0, [&] {
      auto either = hf::acquire_any({barber, apprentice});
      hf::hold(&either.resource() == &barber ? 5 : 3);
    });
  }
  BOOST_CHECK_EQUAL(run(), "b@3 a@5 c@6 ");

  int reworked = 0;
  const auto rework = [&] { ++reworked; };
  for (int i = 0; i < 10'000; ++i) {
    if (random.uniform() < 0.3) rework();
  }
  BOOST_CHECK_CLOSE(static_cast<double>(reworked), 3000, 5);  // 3.3 standard deviations
}

BOOST_FIXTURE_TEST_CASE(a_process_that_releases_and_asks_again_queues, Model) {
  come("a", 0, [&] {
    barber.use(5);
    barber.use(5);
  });
  come("b", 1, [&] { barber.use(2); });
  BOOST_CHECK_EQUAL(run(), "b@7 a@12 ");
}

BOOST_FIXTURE_TEST_CASE(a_small_request_waits_behind_a_large_one, Model) {
  hf::Resource strict{sim, "strict", 2};
  hf::Resource loose{sim, "loose", 2, {.discipline = hf::Discipline::first_fit}};
  for (hf::Resource* tugs : {&strict, &loose}) {
    sim.spawn("holder", [=] { tugs->use(5); });
    sim.spawn("large", [=] { tugs->use({.duration = 3, .units = 2}); });
    come(tugs->name().c_str(), 1, [=] { tugs->use(1); });
  }
  BOOST_CHECK_EQUAL(run(), "loose@2 strict@9 ");
}

BOOST_FIXTURE_TEST_CASE(units_go_back_through_their_claim, Model) {
  come("a", 0, [&] { sim.spawn("heir", [chair = barber.acquire()] { hf::hold(4); }); });
  come("b", 1, [&] { barber.use(1); });
  BOOST_CHECK_EQUAL(run(), "a@0 b@5 ");
}

BOOST_FIXTURE_TEST_CASE(a_process_that_ends_releases_its_claims, Model) {
  come("a", 0, [&] {
    const auto chair = barber.acquire();
    hf::hold(4);
  });
  come("b", 1, [&] { barber.use(1); });
  BOOST_CHECK_EQUAL(run(), "a@4 b@5 ");
}

BOOST_AUTO_TEST_CASE(every_row_of_the_page_is_in_this_file) {
  BOOST_CHECK_EQUAL(testing::untested_in("docs/from-gpss.md", "test/manual/from_gpss_test.cpp"), "");
}

BOOST_AUTO_TEST_SUITE_END()
