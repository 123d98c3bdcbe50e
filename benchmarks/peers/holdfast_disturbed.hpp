// The workloads on Holdfast in which processes are disturbed.
#pragma once

#include <array>

#include "draws.hpp"
#include "holdfast_trial.hpp"

inline double interrupts(Trial& trial, Form form) {
  hf::Simulation sim;
  Draws draws;
  long finished = 0;
  const auto asking = [&] {
    for (;;) {
      if (!hf::hold(draws.with_mean(10), hf::or_interrupt).interrupted()) ++finished;
    }
  };
  const auto catching = [&] {
    for (;;) {
      try {
        hf::hold(draws.with_mean(10));
        ++finished;
      } catch (const hf::Interrupted&) {  // NOLINT(bugprone-empty-catch): the machine starts afresh
      }
    }
  };
  std::array<hf::Ref<>, 10> machines;
  for (auto& machine : machines) {
    machine = form == Form::throwing ? sim.spawn("machine", catching) : sim.spawn("machine", asking);
  }
  sim.spawn("breaker", [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(draws.service());
      hf::interrupt(machines[i % 10]);
    }
    sim.stop();
  });
  simulate(trial, sim);
  return per_unit(trial, finished);
}

inline double kills(Trial& trial, Form form) {
  hf::Simulation sim;
  Draws draws;
  long finished = 0;
  const auto body = [&] {
    hf::hold(draws.service());
    ++finished;
  };
  const auto story = [&]() -> hf::Story {
    co_await hf::rest(draws.service());
    ++finished;
  };
  sim.spawn("source", [&] {
    for (long i = 0; i < trial.units; ++i) {
      const hf::Ref<> timer = form == Form::story ? sim.spawn("timer", story) : sim.spawn("timer", body);
      hf::hold(draws.service());
      hf::kill(timer);
    }
  });
  simulate(trial, sim);
  return per_unit(trial, finished);
}

inline double reneging(Trial& trial) {
  hf::Simulation sim;
  hf::Resource server{sim, "server", 1};
  Draws draws;
  long served = 0;
  const auto customer = [&] {
    const auto claim = server.acquire(hf::within(draws.with_mean(10)));
    if (!claim) return;
    hf::hold(draws.service());
    ++served;
  };
  sim.spawn("source", [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(draws.with_mean(1 / 1.5));
      sim.spawn("customer", customer);
    }
  });
  simulate(trial, sim);
  return per_unit(trial, served);
}

inline double preemption(Trial& trial) {
  hf::Simulation sim;
  hf::Resource machine{sim, "machine", 1};
  Draws draws;
  long finished = 0;
  sim.spawn("routine", [&] {
    for (;; ++finished) machine.use(draws.with_mean(2));
  });
  sim.spawn({.name = "urgent", .priority = 1}, [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(draws.service());
      machine.use({.duration = draws.service(), .preempt = true});
    }
    sim.stop();
  });
  simulate(trial, sim);
  return per_unit(trial, finished);
}
