// The workloads on SystemC's threads. Its clock counts ticks; a unit of model time is a million of them.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <cmath>
#include <systemc>
#include <vector>

#include "../protocol.h"
#include "draws.hpp"

namespace {

using sc_core::sc_spawn;
using sc_core::sc_time;

constexpr double ticks_per_unit = 1e6;

sc_time lasting(double duration) { return sc_time::from_value(std::lrint(duration * ticks_per_unit)); }
double now() { return static_cast<double>(sc_core::sc_time_stamp().value()) / ticks_per_unit; }

/// SystemC leaves its threads to the end of the program, so it has next to no teardown.
void simulate(Trial& trial, double end = 0) {
  sc_core::sc_start(sc_core::SC_ZERO_TIME);
  begin_steady_state(&trial);
  end > 0 ? sc_core::sc_start(lasting(end)) : sc_core::sc_start();
  begin_teardown(&trial);
}

double pipeline(Trial& trial) {
  sc_core::sc_fifo<double> queue{4096};  // never full at this load
  Draws draws;
  double total = 0;
  sc_spawn([&] {
    for (long i = 0; i < trial.units; ++i) {
      sc_core::wait(lasting(draws.gap()));
      queue.write(now());
    }
  });
  sc_spawn([&] {
    for (;;) {
      const double arrived = queue.read();
      sc_core::wait(lasting(draws.service()));
      total += now() - arrived;
    }
  });
  simulate(trial);
  return total / static_cast<double>(trial.units);
}

double customers(Trial& trial) {
  sc_core::sc_semaphore server{1};
  Draws draws;
  double total = 0;
  const auto customer = [&] {
    const double arrived = now();
    server.wait();
    sc_core::wait(lasting(draws.service()));
    server.post();
    total += now() - arrived;
  };
  sc_spawn([&] {
    for (long i = 0; i < trial.units; ++i) {
      sc_core::wait(lasting(draws.gap()));
      sc_spawn(customer);
    }
  });
  simulate(trial);
  return total / static_cast<double>(trial.units);
}

double hold(Trial& trial) {
  Draws draws;
  long holds = 0;
  for (long i = 0; i < trial.n; ++i) {
    sc_spawn([&] {
      for (;;) {
        sc_core::wait(lasting(draws.service()));
        ++holds;
      }
    });
  }
  simulate(trial, static_cast<double>(trial.units) / static_cast<double>(trial.n));
  return static_cast<double>(holds);
}

double waiters(Trial& trial) {
  struct Stock {
    int level = 0;
    sc_core::sc_event changed;
  };
  std::vector<Stock> stocks(trial.n);
  Draws draws;
  long takes = 0;
  for (Stock& stock : stocks) {
    sc_spawn([&] {
      for (;;) {
        while (stock.level != 2) sc_core::wait(stock.changed);
        stock.level = 0;
        ++takes;
      }
    });
  }
  sc_spawn([&] {
    for (long i = 0; i < trial.units; ++i) {
      sc_core::wait(lasting(1));
      Stock& stock = stocks[draws.index(trial.n)];
      ++stock.level;
      stock.changed.notify();
    }
  });
  simulate(trial);
  return static_cast<double>(takes);
}

/// A machine waits for the first of its time and an event.
double interrupts(Trial& trial) {
  Draws draws;
  std::vector<sc_core::sc_event> failures(10);
  long finished = 0;
  for (sc_core::sc_event& failure : failures) {
    sc_spawn([&] {
      for (;;) {
        sc_core::wait(lasting(draws.with_mean(10)), failure);
        if (!failure.triggered()) ++finished;
      }
    });
  }
  sc_spawn([&] {
    for (long i = 0; i < trial.units; ++i) {
      sc_core::wait(lasting(draws.service()));
      failures[i % 10].notify();
    }
    sc_core::sc_pause();
  });
  simulate(trial);
  return static_cast<double>(finished) / static_cast<double>(trial.units);
}

double kills(Trial& trial) {
  Draws draws;
  long finished = 0;
  sc_spawn([&] {
    for (long i = 0; i < trial.units; ++i) {
      sc_core::sc_process_handle timer = sc_spawn([&] {
        sc_core::wait(lasting(draws.service()));
        ++finished;
      });
      sc_core::wait(lasting(draws.service()));
      if (!timer.terminated()) timer.kill();
    }
  });
  simulate(trial);
  return static_cast<double>(finished) / static_cast<double>(trial.units);
}

}  // namespace

int sc_main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  if (asks_for(&trial, "pipeline")) return end_trial(&trial, pipeline(trial));
  if (asks_for(&trial, "customers")) return end_trial(&trial, customers(trial));
  if (asks_for(&trial, "hold")) return end_trial(&trial, hold(trial));
  if (asks_for(&trial, "waiters")) return end_trial(&trial, waiters(trial));
  if (asks_for(&trial, "interrupts")) return end_trial(&trial, interrupts(trial));
  if (asks_for(&trial, "kills")) return end_trial(&trial, kills(trial));
  return no_such_workload;
}
