#include <functional>
#include <memory>

#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(waiting, released::Model)

BOOST_AUTO_TEST_CASE(a_store_passes_items) {
  hf::Store<int> shelf{sim, "shelf", 2};
  const auto odd = [](const int& item) { return item % 2 == 1; };
  sim.spawn("clerk", [&] {
    const int two = 2;
    shelf.put(two);
    shelf.put(3);
    BOOST_CHECK(!shelf.try_put(two) && !shelf.put(4, hf::within(1)) && !shelf.put(two, hf::within(1)));
    shelf.for_each([&](const int& item) { log += std::to_string(item); });
    BOOST_CHECK(log == "23" && shelf.size() == 2 && shelf.capacity() == 2);
    BOOST_CHECK(shelf.get(odd) == 3 && shelf.get() == 2 && shelf.empty());
    for (const hf::Attempt<int>& none :
         {shelf.try_get(), shelf.try_get(odd), shelf.get(hf::within(1)), shelf.get(odd, hf::within(1))}) {
      BOOST_CHECK(none.expired());
    }
  });
  sim.run();
  BOOST_CHECK(shelf.mean_size() == 1 && shelf.stays().mean() == 2);
  BOOST_CHECK(shelf.put_queue().gave_up == 3 && shelf.get_queue().gave_up == 4);
}

BOOST_AUTO_TEST_CASE(a_store_takes_an_order_and_items_that_only_move) {
  hf::Store<int, std::greater<>> ranked{sim, "ranked", hf::unlimited, std::greater<>{}};
  hf::Store<std::unique_ptr<int>> boxes{sim, "boxes"};
  for (const int item : {1, 3, 2}) ranked.put(item);
  BOOST_CHECK(boxes.try_put(std::make_unique<int>(7)));
  BOOST_CHECK(*ranked.try_get() == 3 && **boxes.try_get() == 7);
}

BOOST_AUTO_TEST_CASE(a_level_passes_amounts) {
  hf::Level tank{sim, "tank", hf::LevelOptions{.initial = 4, .capacity = 10}};
  sim.spawn("pump", [&] {
    tank.put(4);
    BOOST_CHECK(!tank.try_put(3) && !tank.put(3, hf::within(1)));
    tank.get(6);
    BOOST_CHECK(tank.try_get(1) && !tank.get(2, hf::within(1)));
  });
  sim.run();
  BOOST_CHECK(tank.amount() == 1 && tank.capacity() == 10 && tank.mean_amount() == 4.5);
  BOOST_CHECK(tank.put_queue().gave_up == 2 && tank.get_queue().gave_up == 1);
}

BOOST_AUTO_TEST_CASE(predicates_follow_state) {
  hf::State<int> depth{sim, 0};
  const hf::Tracked cheaply = hf::tracked;
  const auto at_least = [&](int least) { return [&, least] { return depth.get() >= least; }; };
  sim.spawn("ship", [&] {
    hf::wait_until(at_least(1));
    say("1");
    hf::wait_until(cheaply, hf::described("high water", at_least(3)));
    say("3");
    if (hf::wait_until(at_least(6), hf::within(9))) say("6");
    if (!hf::wait_until(hf::tracked, at_least(7), hf::within(9))) say("never");
  });
  sim.schedule(hf::at(1), [&] { depth.set(1); });
  sim.schedule(hf::at(2), [&] { (depth += 3) -= 1; });
  sim.schedule(hf::at(3), [&] { depth.update([](int& value) { value *= 2; }); });
  sim.run();
  BOOST_CHECK_EQUAL(log, "1@1 3@2 6@3 never@12");
}

BOOST_AUTO_TEST_CASE(signals_wake_their_waiters) {
  const hf::OneShot once = hf::one_shot;
  hf::Signal start{sim, "start", once};
  hf::Signal bell{sim, "bell"};
  const auto nap = sim.spawn("nap", [] { hf::hold(3); });
  const auto never = [] { return false; };
  sim.spawn("listener", [&] {
    start.wait();
    BOOST_CHECK(start.wait(hf::within(0)) && !bell.wait(hf::within(1)));
    BOOST_CHECK(hf::wait_any({bell, nap, never}) == 1 && hf::now() == 3);
    const std::vector<hf::Awaited> things{bell, never};
    BOOST_CHECK(!hf::wait_any(things, hf::within(1)) && !hf::wait_all(things, hf::within(1)));
    hf::wait_all({bell, nap});
    say("all");
  });
  sim.schedule(hf::at(8), [&] { bell.fire(); });
  sim.run_until(1);
  BOOST_CHECK(start.queue_length() == 1 && !start.fired());
  start.fire();
  sim.run();
  BOOST_CHECK(log == "all@8" && bell.times_fired() == 1 && start.queue().longest_wait == 1);
}

struct Car : hf::Process {
  Car(hf::Rendezvous<Car>& at, int weight) : ramp{at}, tons{weight} {}
  void body() override {
    if (tons < 9) return ramp.wait();
    BOOST_CHECK(!ramp.wait(hf::within(1)));
  }
  hf::Rendezvous<Car>& ramp;
  int tons;
};

BOOST_AUTO_TEST_CASE(one_process_takes_another_along) {
  hf::Rendezvous<Car> ramp{sim, "ramp"};
  for (const int tons : {3, 1, 9}) sim.spawn<Car>(ramp, tons);
  sim.spawn("ferry", [&] {
    const auto light = [](const Car& car) { return car.tons < 2; };
    BOOST_CHECK_EQUAL(ramp.size(), 3U);
    hf::Partner<Car> car = ramp.coopt(light);
    BOOST_CHECK(car->tons == 1 && car.held() && (*ramp.coopt()).tons == 3);
    car.release();
    const auto no_light = ramp.coopt(light, hf::within(2));
    const auto none = ramp.coopt(hf::within(1));
    BOOST_CHECK(no_light.expired() && none.expired() && car->terminated());
  });
  sim.run();
  BOOST_CHECK(ramp.line().entries == 2 && ramp.coopt_queue().gave_up == 2);
}

BOOST_AUTO_TEST_CASE(processes_meet) {
  hf::Gather oven{sim, "oven", 2};
  hf::Assembly bench{sim, "bench", 2};
  hf::Match match{sim, "match"};
  sim.spawn("a", [&] {
    oven.wait();
    oven.wait(7);
    BOOST_CHECK(bench.arrive() == hf::Assembled::whole && bench.arrive(7) == hf::Assembled::whole);
    BOOST_CHECK_EQUAL(match.wait(hf::Match::Side::left)->name(), "b");
    BOOST_CHECK_EQUAL(match.wait(hf::Match::Side::left, 7)->name(), "b");
    BOOST_CHECK(bench.arrive(hf::within(1)) == hf::Assembled::expired);
  });
  sim.spawn({.name = "b", .priority = -1}, [&] {
    const auto soon = hf::within(1);
    const auto after_a = [](const auto& result) { return hf::hold(1), result; };
    BOOST_CHECK(after_a(oven.wait(soon)) && after_a(oven.wait(7, soon)));
    BOOST_CHECK(after_a(bench.arrive(soon)) == hf::Assembled::absorbed);
    BOOST_CHECK(after_a(bench.arrive(7, soon)) == hf::Assembled::absorbed);
    BOOST_CHECK(after_a(match.wait(hf::Match::Side::right, soon)) &&
                match.wait(hf::Match::Side::right, 7, soon));
  });
  BOOST_CHECK(sim.run().time == 6 && sim.live_count() == 0 && oven.queue().entries == 4);
}

BOOST_AUTO_TEST_SUITE_END()
