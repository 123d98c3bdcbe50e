// The workloads on Holdfast, with every default on, through the public interface alone.
#include <holdfast/holdfast.hpp>
#include <vector>

#include "../protocol.h"
#include "draws.hpp"
#include "harbor.hpp"
#include "holdfast_disturbed.hpp"
#include "holdfast_trial.hpp"

namespace {

double pipeline(Trial& trial) {
  hf::Simulation sim;
  hf::Store<double> queue{sim, "queue"};
  Draws draws;
  double total = 0;
  sim.spawn("producer", [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(draws.gap());
      queue.put(sim.now());
    }
  });
  sim.spawn("server", [&] {
    for (;;) {
      const double arrived = queue.get();
      hf::hold(draws.service());
      total += sim.now() - arrived;
    }
  });
  simulate(trial, sim);
  return total / static_cast<double>(trial.units);
}

class Customer : public hf::Process {
 public:
  Customer(hf::Resource& server, Draws& draws, double& total)
      : server_{server}, draws_{draws}, total_{total} {}

 private:
  void body() override {
    const double arrived = now();
    auto claim = server_.acquire();
    hold(draws_.service());
    total_ += now() - arrived;
  }

  hf::Resource& server_;
  Draws& draws_;
  double& total_;
};

double customers(Trial& trial) {
  hf::Simulation sim;
  hf::Resource server{sim, "server", 1};
  Draws draws;
  double total = 0;
  sim.spawn("source", [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(draws.gap());
      sim.spawn<Customer>(server, draws, total);
    }
  });
  simulate(trial, sim);
  return total / static_cast<double>(trial.units);
}

double hold(Trial& trial, Form form) {
  hf::Simulation sim;
  sim.set_step_limit(100'000'000);  // all start at time 0
  Draws draws;
  long holds = 0;
  const auto body = [&] {
    for (;;) {
      hf::hold(draws.service());
      ++holds;
    }
  };
  const auto story = [&]() -> hf::Story {
    for (;;) {
      co_await hf::rest(draws.service());
      ++holds;
    }
  };
  for (long i = 0; i < trial.n; ++i)
    form == Form::story ? sim.spawn("holder", story) : sim.spawn("holder", body);
  simulate(trial, sim, static_cast<double>(trial.units) / static_cast<double>(trial.n));
  return static_cast<double>(holds);
}

double waiters(Trial& trial, Form form) {
  hf::Simulation sim;
  Draws draws;
  std::vector<hf::State<int>> stocks;
  stocks.reserve(trial.n);
  long takes = 0;
  for (long i = 0; i < trial.n; ++i) {
    hf::State<int>& stock = stocks.emplace_back(sim, 0);
    const auto body = [&takes, &stock] {
      for (;;) {
        hf::wait_until(hf::tracked, [&] { return stock.get() == 2; });
        stock.set(0);
        ++takes;
      }
    };
    const auto story = [&takes, &stock]() -> hf::Story {
      for (;;) {
        co_await hf::rest(hf::tracked, [&] { return stock.get() == 2; });
        stock.set(0);
        ++takes;
      }
    };
    form == Form::story ? sim.spawn("waiter", story) : sim.spawn("waiter", body);
  }
  const auto body = [&] {
    for (long i = 0; i < trial.units; ++i) {
      hf::hold(1);
      stocks[draws.index(trial.n)] += 1;
    }
  };
  const auto story = [&]() -> hf::Story {
    for (long i = 0; i < trial.units; ++i) {
      co_await hf::rest(1);
      stocks[draws.index(trial.n)] += 1;
    }
  };
  form == Form::story ? sim.spawn("supplier", story) : sim.spawn("supplier", body);
  simulate(trial, sim);
  return static_cast<double>(takes);
}

double harbor(Trial& trial) {
  hf::Simulation sim;
  Harbor port{sim};
  simulate(trial, sim, 10 * static_cast<double>(trial.units));
  return port.hours_at_berth / port.ships_served;
}

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  if (asks_for(&trial, "pipeline")) return end_trial(&trial, pipeline(trial));
  if (asks_for(&trial, "customers")) return end_trial(&trial, customers(trial));
  if (asks_for(&trial, "hold")) return end_trial(&trial, hold(trial, Form::plain));
  if (asks_for(&trial, "hold/story")) return end_trial(&trial, hold(trial, Form::story));
  if (asks_for(&trial, "waiters")) return end_trial(&trial, waiters(trial, Form::plain));
  if (asks_for(&trial, "waiters/story")) return end_trial(&trial, waiters(trial, Form::story));
  if (asks_for(&trial, "harbor")) return end_trial(&trial, harbor(trial));
  if (asks_for(&trial, "interrupts")) return end_trial(&trial, interrupts(trial, Form::plain));
  if (asks_for(&trial, "interrupts/throw")) return end_trial(&trial, interrupts(trial, Form::throwing));
  if (asks_for(&trial, "kills")) return end_trial(&trial, kills(trial, Form::plain));
  if (asks_for(&trial, "kills/story")) return end_trial(&trial, kills(trial, Form::story));
  if (asks_for(&trial, "reneging")) return end_trial(&trial, reneging(trial));
  if (asks_for(&trial, "preemption")) return end_trial(&trial, preemption(trial));
  return no_such_workload;
}
