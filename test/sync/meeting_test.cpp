#include <vector>

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(meeting_tests, testing::Stage)

class Car : public hf::Process {
 public:
  Car(testing::Stage& stage, hf::Rendezvous<Car>& ramp, int weight)
      : tons{weight}, stage_{stage}, ramp_{ramp} {}

  int tons;

 private:
  void body() override {
    stage_.bear([this] { stage_.say(ramp_.wait(hf::within(20)) ? "" : " gave up"); });
  }

  testing::Stage& stage_;
  hf::Rendezvous<Car>& ramp_;
};

BOOST_AUTO_TEST_CASE(a_ferry_takes_cars_by_priority_then_in_order_and_no_deadline_ends_the_crossing) {
  hf::Rendezvous<Car> ramp{sim, "ramp"};
  for (const int tons : {9, 1, 2, 3}) sim.spawn<Car>({.priority = tons == 2 ? 1 : 0}, *this, ramp, tons);
  at(1, "ferry", [&] {
    for (;;) {
      const auto car = ramp.coopt([](const Car& waiting) { return waiting.tons < 5; });
      hf::hold(10 * car->tons - 5);
    }
  });
  BOOST_CHECK_EQUAL(played(), "Car 3@16 Car 1 gave up@20 Car 4 gave up@20 Car 2@21");
  BOOST_CHECK_EQUAL(*ramp.line().mean_wait, (1 + 16) / 2.0);
}

BOOST_AUTO_TEST_CASE(a_change_of_priority_moves_a_process_in_the_line) {
  hf::Rendezvous<Car> ramp{sim, "ramp"};
  sim.spawn<Car>(*this, ramp, 1);
  const auto second = sim.spawn<Car>(*this, ramp, 2);
  event(1, [&] { second->set_priority(1); });
  at(2, "ferry", [&] { ramp.coopt().release(); });
  BOOST_CHECK_EQUAL(played(), "Car 2@2 Car 1 gave up@20");
}

BOOST_AUTO_TEST_CASE(a_partner_is_freed_by_an_interrupt_a_kill_or_the_end_of_its_leader) {
  hf::Rendezvous<Car> ramp{sim, "ramp"};
  std::vector<hf::Ref<Car>> cars(3);
  for (auto& car : cars) car = sim.spawn<Car>(*this, ramp, 7);
  std::vector<hf::Partner<Car>> deck(3);
  const auto ferry = at(1, "ferry", [&] {
    for (auto& place : deck) place = ramp.coopt();
    hf::hold(50);
  });
  event(2, [&] {
    hf::interrupt(cars[0]);
    hf::kill(cars[1]);
    BOOST_CHECK(!deck[0].held() && !deck[1].held() && deck[2].held());
  });
  event(3, [&] { hf::kill(ferry); });
  BOOST_CHECK_EQUAL(played(), "Car 1!@2 Car 3@3");
  BOOST_CHECK_EQUAL(deck[1]->tons, 7);
}

BOOST_AUTO_TEST_CASE(a_gather_lets_each_family_go_when_its_batch_is_full) {
  hf::Gather oven{sim, "oven", 3};
  const auto come = [&](double time, const char* name, std::uint64_t family, double patience) {
    at(time, name, [&, family, patience] { say(oven.wait(family, hf::within(patience)) ? "" : " left"); });
  };
  come(0, "a", 1, 99);
  come(1, "b", 1, 1);
  come(1, "x", 2, 99);
  come(3, "c", 1, 99);
  come(4, "d", 1, 99);
  come(5, "e", 1, 1);
  BOOST_CHECK_EQUAL(played(), "b left@2 d@4 a@4 c@4 e left@6 x left@100");
}

BOOST_AUTO_TEST_CASE(an_assembly_goes_on_as_its_first_and_keeps_the_parts_if_that_leaves) {
  hf::Assembly bench{sim, "bench", 3};
  for (const double time : {0, 1, 2, 10, 11, 20}) {
    at(time, "part", [&] {
      const auto fate = bench.arrive(hf::within(5));
      if (fate != hf::Assembled::absorbed) say(fate == hf::Assembled::whole ? " whole" : " expired");
    });
  }
  at(21, "part", [&] { BOOST_CHECK(bench.arrive() == hf::Assembled::absorbed); });
  BOOST_CHECK_EQUAL(played(), "part whole@2 part expired@15 part whole@21");
}

BOOST_AUTO_TEST_CASE(a_match_pairs_the_two_sides_of_a_family_in_order) {
  using enum hf::Match::Side;
  hf::Match match{sim, "match"};
  const auto come = [&](double time, const char* name, hf::Match::Side side, std::uint64_t family) {
    at(time, name, [&, side, family] { say('&' + match.wait(side, family)->name()); });
  };
  come(0, "a", left, 1);
  come(1, "b", left, 1);
  come(2, "x", right, 2);
  come(3, "y", right, 1);
  come(4, "c", left, 2);
  BOOST_CHECK_EQUAL(played(), "y&a@3 a&y@3 c&x@4 x&c@4");
  BOOST_CHECK_EQUAL(match.queue_length(), 1U);
}

BOOST_AUTO_TEST_CASE(a_batch_leaves_when_it_is_full_or_its_first_has_waited_long_enough) {
  hf::Gather bus{sim, "bus", 4, hf::within(5)};
  for (const double time : {0, 2, 4, 6, 6, 7, 8, 20, 25}) {
    at(time, "x", [&] {
      bus.wait();
      say();
    });
  }
  BOOST_CHECK_EQUAL(played(), "x@5 x@5 x@5 x@8 x@8 x@8 x@8 x@25 x@25");
  BOOST_CHECK(bus.queue().entries == 9 && bus.queue().gave_up == 0 && bus.queue_length() == 0);
  BOOST_CHECK_CLOSE(*bus.queue().mean_wait, (9 + 5 + 5) / 9.0, 1e-9);
  BOOST_CHECK_EQUAL(value_of("bus.batch_size"), 3);
}

BOOST_AUTO_TEST_CASE(the_time_out_runs_from_the_earliest_of_a_family_that_is_still_there) {
  hf::Gather bus{sim, "bus", 9, hf::within(5)};
  const auto rider = [&](double time, const char* name, double patience, std::uint64_t family = 0) {
    return at(time, name, [&, patience, family] {
      bear([&] { say(bus.wait(family, hf::within(patience)) ? "" : " walks"); });
    });
  };
  rider(0, "hasty", 4);
  const auto called = rider(1, "called", 99);
  const auto killed = rider(2, "killed", 99);
  rider(3, "a", 5);
  rider(4, "other", 99, 1);
  rider(6, "b", 2);
  event(4.5, [&] { hf::interrupt(called); });
  event(5, [&] { hf::kill(killed); });
  BOOST_CHECK_EQUAL(played(), "hasty walks@4 called!@4.5 a@8 b@8 other@9");
  BOOST_CHECK(bus.queue().gave_up == 3 && bus.batch_size() == 1.5);
  sim.reset_statistics();
  BOOST_CHECK(!bus.batch_size());
  BOOST_CHECK(testing::refuses([&] { const hf::Gather bad{sim, "bad", 2, hf::within(-1)}; },
                               {"bad", "time-out of -1"}));
}

BOOST_AUTO_TEST_CASE(misuse_is_refused) {
  hf::Rendezvous<Car> ramp{sim, "ramp"};
  BOOST_CHECK(refused([&] { ramp.wait(); }, {"ramp", "another class"}));
  BOOST_CHECK(testing::refuses([&] { (void)ramp.coopt(); }, {"coopt", "outside a process"}));
  BOOST_CHECK(testing::refuses([&] { *hf::Partner<Car>{}; }, {"partner is empty"}));
  BOOST_CHECK(testing::refuses([&] { const hf::Gather none{sim, "none", 0}; }, {"none", "1 or more"}));
}

BOOST_AUTO_TEST_SUITE_END()
