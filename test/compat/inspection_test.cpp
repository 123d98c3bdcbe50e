#include <set>

#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(inspection, released::Model)

BOOST_AUTO_TEST_CASE(a_run_says_why_it_ended) {
  hf::Simulation own{7};
  own.create("idle", [] {});
  own.schedule(hf::at(1), [] {});
  own.schedule(hf::at(4), [&] { own.stop(); });
  own.spawn("walker", [] { hf::hold(9); });
  BOOST_CHECK(own.seed().value == 7 && own.live_count() == 2 && own.processes()[0]->name() == "idle");
  BOOST_CHECK(own.step().reason == hf::Reason::stepped && own.steps() == 1 && own.next_time() == 1);
  BOOST_CHECK(own.run_until(1).reason == hf::Reason::time_reached && own.steps() == 1);
  BOOST_CHECK(own.run_through(1).time == 1 && own.steps() == 2);
  BOOST_CHECK(own.pause_at(2).time == 2 && own.now() == 2);
  BOOST_CHECK(own.run().reason == hf::Reason::stopped);
  BOOST_CHECK(own.run().reason == hf::Reason::exhausted && own.now() == 9);
  own.shutdown();
  BOOST_CHECK(own.live_count() == 0 && own.warnings().empty());
}

BOOST_AUTO_TEST_CASE(a_deadlock_shows_on_the_chains) {
  hf::Simulation& model = sim;
  hf::Resource key{model, "key", 1};
  const auto greedy = model.spawn({.name = "greedy", .priority = 3}, [&] {
    const auto first = key.acquire();
    const auto second = key.acquire();
  });
  model.spawn("patient", [] { hf::passivate(hf::within(8)); });
  model.schedule({.name = "bell"}, hf::at(5), [] {});

  const hf::Outcome outcome = model.run_until(1);
  BOOST_CHECK(outcome.reason == hf::Reason::deadlock && outcome.time == 1 && outcome.blocked == 1);
  for (const std::string& text : {outcome.deadlock, outcome.explanation(), model.diagnosis()}) {
    BOOST_CHECK(mentions(text, {"greedy", "key"}));
  }
  const hf::ChainEntry entry = model.current_chain().at(0);
  BOOST_CHECK(entry.kind == hf::ChainEntry::Kind::process && entry.name == "greedy" &&
              entry.process == greedy);
  BOOST_CHECK(entry.priority == 3 && entry.status == hf::Status::blocked);
  BOOST_CHECK(entry.waits_for == "1 of key" && entry.holds.at(0) == "1 of key");
  const std::vector<hf::ChainEntry> future = model.future_chain();
  BOOST_CHECK(future.at(0).kind == hf::ChainEntry::Kind::event && future[0].time == 5);
  BOOST_CHECK(future.at(1).kind == hf::ChainEntry::Kind::deadline && future[1].time == 8);
}

BOOST_AUTO_TEST_CASE(an_error_has_its_place) {
  sim.spawn("faulty", [] {
    hf::hold(2);
    throw hf::Error{"out of fuel"};
  });
  BOOST_CHECK(refuses<std::exception>([&] { sim.run(); }, {"faulty", "time 2", "out of fuel"}));
  const hf::Simulation& failed = sim;
  const hf::FailureSite site = failed.failure().value();
  BOOST_CHECK(site.name == "faulty" && site.time == 2);
  BOOST_CHECK(hf::version().find('.') != std::string_view::npos);
}

BOOST_AUTO_TEST_CASE(settings_take_effect) {
  hf::report_stack_overflow(true);
  for (const auto guard : {hf::StackGuard::automatic, hf::StackGuard::mprotect, hf::StackGuard::none}) {
    hf::Simulation own{hf::Seed{}};
    own.set_stack_guard(guard);
    own.set_stack_size(1 << 20);
    own.set_step_limit(50);
    own.audit_tracked_waits(true);
    int rounds = 0;
    own.spawn("spinner", [&] {
      for (;; ++rounds) hf::hold(0);
    });
    BOOST_CHECK_THROW(own.run(), hf::Error);
    BOOST_CHECK(rounds >= 40 && rounds <= 60);
  }
}

struct Odometer : hf::Component {
  explicit Odometer(hf::Simulation& sim) : Component{sim, "odometer"} {}
  void reset_statistics() override { miles = 0; }
  int miles = 5;
};

BOOST_AUTO_TEST_CASE(components_are_listed_and_reset) {
  hf::Simulation own;
  const Odometer odometer{own};
  own.reset_statistics();
  const hf::Component* listed = own.components().at(0);
  BOOST_CHECK(listed->name() == "odometer" && &listed->simulation() == &own && odometer.miles == 0);
}

struct Witness : hf::Observer {
  void observe(const hf::Happening& happening) override {
    seen.insert(happening.action);
    if (happening.action == hf::Action::note) BOOST_CHECK(happening.text == "takes 2" && happening.time == 0);
    if (happening.action == hf::Action::holds) BOOST_CHECK(happening.until == 9);
    if (happening.action != hf::Action::preempted) return;
    BOOST_CHECK(happening.process->name() == "holder" && happening.component->name() == "crane");
    BOOST_CHECK(happening.amount == 2 && happening.units->size() == 2 && happening.claim != 0);
  }
  std::set<hf::Action> seen;
};

BOOST_AUTO_TEST_CASE(an_observer_sees_every_action) {
  Witness witness;
  hf::Simulation own;
  own.attach(witness);
  hf::Resource crane{own, "crane", 2, {.queue_limit = 0}};
  hf::Level tank{own, "tank"};
  const auto holder = own.spawn("holder", [&] {
    hf::note("takes {}", 2);
    const auto both = crane.acquire(2);
    BOOST_CHECK_THROW(hf::hold(9), hf::Preempted);
    hf::passivate();
  });
  own.spawn("late", [&] {
    BOOST_CHECK(crane.use(1, hf::or_balk) == hf::Verdict::balked);
    BOOST_CHECK(!tank.get(1, hf::within(1)));
    tank.put(1);
    tank.get(1);
    crane.take_down();
    const auto spare = crane.acquire();
  });
  own.schedule(hf::at(2), [&] {
    hf::activate(holder, hf::delay(1));
    hf::cancel(holder);
    hf::kill(holder);
  });
  own.run();
  own.reset_statistics();
  own.shutdown();
  own.detach(witness);

  using enum hf::Action;
  for (const hf::Action action : {created,     activated,        canceled, runs, holds, passivates, waits,
                                  expires,     interrupted,      killed,   ends, event, event_ends, acquires,
                                  releases,    preempted,        balks,    puts, gets,  changed,    note,
                                  clock_moved, statistics_reset, shutdown}) {
    BOOST_CHECK_MESSAGE(witness.seen.contains(action), "action " << static_cast<int>(action));
  }
}

BOOST_AUTO_TEST_SUITE_END()
