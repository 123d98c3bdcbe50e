// The workloads on simcpp20 (github.com/fschuetz04/simcpp20), whose processes are C++20 coroutines.
#include <fschuetz04/simcpp20.hpp>
#include <limits>
#include <vector>

#include "../protocol.h"
#include "draws.hpp"

namespace {

using Process = simcpp20::process<>;
using Simulation = simcpp20::simulation<>;

/// What the processes of a workload share.
struct Model {
  Trial& trial;
  Draws draws{};
  double total = 0;
  long count = 0;
};

void simulate(Trial& trial, Simulation& sim, double end = 0) {
  sim.run_until(std::numeric_limits<double>::min());
  begin_steady_state(&trial);
  end > 0 ? sim.run_until(end) : sim.run();
  begin_teardown(&trial);
}

Process producer(Simulation& sim, Model& model, simcpp20::store<double>& queue) {
  for (long i = 0; i < model.trial.units; ++i) {
    co_await sim.timeout(model.draws.gap());
    queue.put(sim.now());  // The store has no limit, so there is nothing to await.
  }
}

Process server(Simulation& sim, Model& model, simcpp20::store<double>& queue) {
  for (;;) {
    const double arrived = co_await queue.get();
    co_await sim.timeout(model.draws.service());
    model.total += sim.now() - arrived;
  }
}

double pipeline(Model model) {
  Simulation sim;
  simcpp20::store<double> queue{sim};
  producer(sim, model, queue);
  server(sim, model, queue);
  simulate(model.trial, sim);
  return model.total / static_cast<double>(model.trial.units);
}

Process customer(Simulation& sim, Model& model, simcpp20::resource<>& counter) {
  const double arrived = sim.now();
  co_await counter.request();
  co_await sim.timeout(model.draws.service());
  counter.release();
  model.total += sim.now() - arrived;
}

Process source(Simulation& sim, Model& model, simcpp20::resource<>& counter) {
  for (long i = 0; i < model.trial.units; ++i) {
    co_await sim.timeout(model.draws.gap());
    customer(sim, model, counter);
  }
}

double customers(Model model) {
  Simulation sim;
  simcpp20::resource<> counter{sim, 1};
  source(sim, model, counter);
  simulate(model.trial, sim);
  return model.total / static_cast<double>(model.trial.units);
}

Process holder(Simulation& sim, Model& model) {
  for (;;) {
    co_await sim.timeout(model.draws.service());
    ++model.count;
  }
}

double hold(Model model) {
  Simulation sim;
  for (long i = 0; i < model.trial.n; ++i) holder(sim, model);
  simulate(model.trial, sim, static_cast<double>(model.trial.units) / static_cast<double>(model.trial.n));
  return static_cast<double>(model.count);
}

/// There is no wait for a condition, so a waiter loops on an event, as it does in SimPy and SystemC.
struct Stock {
  int level;
  simcpp20::event<> changed;
};

Process waiter(Simulation& sim, Model& model, Stock& stock) {
  for (;;) {
    while (stock.level != 2) {
      co_await stock.changed;
      stock.changed = sim.event();
    }
    stock.level = 0;
    ++model.count;
  }
}

Process supplier(Simulation& sim, Model& model, std::vector<Stock>& stocks) {
  for (long i = 0; i < model.trial.units; ++i) {
    co_await sim.timeout(1);
    Stock& stock = stocks[model.draws.index(model.trial.n)];
    ++stock.level;
    stock.changed.trigger();
  }
}

double waiters(Model model) {
  Simulation sim;
  std::vector<Stock> stocks;
  for (long i = 0; i < model.trial.n; ++i) stocks.push_back({0, sim.event()});
  for (Stock& stock : stocks) waiter(sim, model, stock);
  supplier(sim, model, stocks);
  simulate(model.trial, sim);
  return static_cast<double>(model.count);
}

double per_unit(const Model& model) {
  return static_cast<double>(model.count) / static_cast<double>(model.trial.units);
}

/// There are no interrupts, so a machine waits for the first of two events. It ends when the breaker has.
Process machine(Simulation& sim, Model& model, simcpp20::event<>& failure, const bool& over) {
  while (!over) {
    const auto done = sim.timeout(model.draws.with_mean(10));
    co_await (done | failure);
    if (done.processed()) {
      if (!over) ++model.count;
    } else {
      done.abort();
    }
    failure = sim.event();
  }
}

Process breaker(Simulation& sim, Model& model, std::vector<simcpp20::event<>>& failures, bool& over) {
  for (long i = 0; i < model.trial.units; ++i) {
    co_await sim.timeout(model.draws.service());
    failures[i % 10].trigger();
  }
  over = true;
}

double interrupts(Model model) {
  Simulation sim;
  bool over = false;
  std::vector<simcpp20::event<>> failures(10, sim.event());
  for (auto& failure : failures) machine(sim, model, failure = sim.event(), over);
  breaker(sim, model, failures, over);
  simulate(model.trial, sim);
  return per_unit(model);
}

Process timer(Simulation& sim, Model& model) {
  co_await sim.timeout(model.draws.service());
  ++model.count;
}

Process killer(Simulation& sim, Model& model) {
  for (long i = 0; i < model.trial.units; ++i) {
    const Process victim = timer(sim, model);
    co_await sim.timeout(model.draws.service());
    victim.abort();
  }
}

double kills(Model model) {
  Simulation sim;
  killer(sim, model);
  simulate(model.trial, sim);
  return per_unit(model);
}

Process impatient(Simulation& sim, Model& model, simcpp20::resource<>& counter) {
  const auto request = counter.request();
  co_await (request | sim.timeout(model.draws.with_mean(10)));
  if (!request.triggered()) {
    request.abort();
    co_return;
  }
  co_await sim.timeout(model.draws.service());
  counter.release();
  ++model.count;
}

Process crowd(Simulation& sim, Model& model, simcpp20::resource<>& counter) {
  for (long i = 0; i < model.trial.units; ++i) {
    co_await sim.timeout(model.draws.with_mean(1 / 1.5));
    impatient(sim, model, counter);
  }
}

double reneging(Model model) {
  Simulation sim;
  simcpp20::resource<> counter{sim, 1};
  crowd(sim, model, counter);
  simulate(model.trial, sim);
  return per_unit(model);
}

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  if (asks_for(&trial, "pipeline")) return end_trial(&trial, pipeline({trial}));
  if (asks_for(&trial, "customers")) return end_trial(&trial, customers({trial}));
  if (asks_for(&trial, "hold")) return end_trial(&trial, hold({trial}));
  if (asks_for(&trial, "waiters")) return end_trial(&trial, waiters({trial}));
  if (asks_for(&trial, "interrupts")) return end_trial(&trial, interrupts({trial}));
  if (asks_for(&trial, "kills")) return end_trial(&trial, kills({trial}));
  if (asks_for(&trial, "reneging")) return end_trial(&trial, reneging({trial}));
  return no_such_workload;
}
