#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(views, released::Model)

BOOST_AUTO_TEST_CASE(activities_start_when_they_can) {
  hf::Activities shop{sim, "shop", hf::ActivityOptions{.scan_step = 1, .scan_until = 5, .start_limit = 10}};
  int stage = 0;
  shop.add(hf::Activity<int>{.name = "cut",
                             .condition = [&] { return stage == 0; },
                             .start = [&] { return ++stage; },
                             .duration = [](int subject) { return 0.5 * subject; },
                             .finish = [&](int subject) { stage += subject; }});
  shop.add({.name = "sew",
            .condition = [&] { return stage == 2; },
            .start = [&] { ++stage; },
            .duration = 2,
            .finish = [&] { say(fmt::format("{}", shop.now())); }});
  sim.run();
  BOOST_CHECK_EQUAL(log, "2.5@3");
}

BOOST_AUTO_TEST_CASE(the_chains_are_taken_down) {
  sim.spawn("walker", [] {
    for (;;) hf::hold(2);
  });
  const auto steps = hf::step_through(sim, hf::StepLimits{.through = 3, .rows = 9});
  BOOST_REQUIRE_EQUAL(steps.size(), 2U);
  const hf::ChainStep& step = steps[1];
  BOOST_CHECK(step.time == 2 && step.current_before.size() == 1 && step.current_after.empty());
  BOOST_CHECK(step.future.at(0).time == 4 && mentions(hf::to_text(steps), {"walker@4"}));
}

BOOST_AUTO_TEST_CASE(a_variable_reaches_its_levels) {
  hf::Integrator plant{sim, "plant"};
  hf::Continuous tank{plant, "tank", 2};
  sim.spawn("pump", [&] {
    tank.set_rate(2);
    tank.wait_at_least(6);
    tank.add_rate(-4);
    tank.wait_at_most(2);
    BOOST_CHECK(hf::now() == 4 && tank.rate() == -2 && near(tank.mean(), 4));
    tank.set(10);
    BOOST_CHECK(!tank.wait_at_least(11, hf::within(1)) && tank.wait_at_most(7, hf::within(1)));
  });
  BOOST_CHECK(sim.run().time == 5.5 && tank.value() == 7);
}

BOOST_AUTO_TEST_CASE(a_formula_is_integrated) {
  const hf::IntegratorOptions options{
      .relative_tolerance = 1e-10, .absolute_tolerance = 1e-10, .max_step = 0.5, .step_limit = 1000};
  hf::Integrator plant{sim, "plant", options};
  hf::Continuous heat{plant, "heat", 8};
  hf::Formula cooling = [&](double) { return -heat.value(); };
  heat.set_rate(std::move(cooling));
  sim.spawn("cook", [&] {
    const auto value = [&](double) { return heat.value(); };
    plant.wait_at_most(value, 4);
    BOOST_CHECK(!plant.wait_at_least(value, 9, hf::within(0.1)) &&
                plant.wait_at_most(value, 2, hf::within(9)));
    BOOST_CHECK(near(hf::now(), std::log(4), 1e-6));
    plant.wait_at_least([](double time) { return time; }, 3);
  });
  BOOST_CHECK(near(sim.run().time, 3, 1e-6));
}

struct Listener : hf::Agent<int, std::string> {
  void body() override {
    const auto even = [](const int& number) { return number % 2 == 0; };
    hold(1);
    BOOST_CHECK(unread<int>() == 2 && receive<int>(even) == 2 && receive<int>() == 1);
    BOOST_CHECK_EQUAL(std::get<std::string>(receive_any()), "news");
    const auto any = receive_any(hf::within(1));
    const auto number = receive<int>(hf::within(1));
    const auto even_number = receive<int>(even, hf::within(1));
    BOOST_CHECK(any.expired() && number.expired() && even_number.expired());
  }
};

BOOST_AUTO_TEST_CASE(agents_take_messages) {
  const auto listener = sim.spawn<Listener>();
  const hf::Address<int> address = listener;
  hf::send(listener, 1);
  hf::send(address, 2, hf::delay(1));
  hf::Channel<std::string> radio;
  radio.subscribe(listener);
  BOOST_CHECK_EQUAL(radio.broadcast("news", hf::at(2)), 1U);
  radio.unsubscribe(listener.get());
  BOOST_CHECK_EQUAL(radio.broadcast("gossip"), 0U);
  BOOST_CHECK(sim.run().time == 5 && address.agent()->terminated() && !hf::Address<int>{}.agent());
}

BOOST_AUTO_TEST_CASE(the_best_open_choice_is_taken) {
  const auto no = [] { return false; };
  sim.spawn("chooser", [&] {
    hf::choose({hf::Choice{.name = "to work", .condition = no, .worth = 9, .action = saying("work")},
                {"to eat", [] { return true; }, [] { return 2.0; }, saying("eat")},
                {.name = "to idle"}});
    BOOST_CHECK(!hf::choose({{"to work", no}}, hf::within(1)));
    BOOST_CHECK(!hf::choose(hf::tracked, {{"to work", no}}, hf::within(1)));
    hf::choose(hf::tracked, {{.name = "to rest", .action = saying("rest")}});
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "eat@0 rest@2");
}

struct StillClock : hf::WallClock {
  double now() override { return time; }
  void sleep(double seconds) override { time += seconds; }
  double time = 0;
};

BOOST_AUTO_TEST_CASE(a_pacer_follows_a_clock) {
  StillClock wall;
  hf::Pacer pacer{sim, 2, hf::PacerOptions{.max_lag = 1, .clock = &wall}};
  sim.spawn("walker", [] {
    for (;;) hf::hold(1);
  });
  sim.run_through(2);
  BOOST_CHECK_EQUAL(wall.time, 4);
  pacer.set_pace(5);
  wall.time = 100;
  pacer.restart();
  sim.run_through(3);
  BOOST_CHECK(wall.time == 105 && pacer.lag() == 0);
}

BOOST_AUTO_TEST_SUITE_END()
