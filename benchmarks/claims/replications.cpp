// N replications of the harbor, of UNITS hours in all: in a loop of the user's own ("loop"), or as a study
// on one thread or two ("study/1", "study/2"). The answer is the mean time that a ship has its berth.
// "desks" and "desks/warmup" are a study of N resources for UNITS hours, without and with --suggest-warmup.
// Their answer is the utilization of one.
#include <cstdint>
#include <deque>
#include <holdfast/study.hpp>
#include <string>

#include "../peers/harbor.hpp"
#include "../protocol.h"

namespace {

double hours_each(const Trial& trial) {
  return static_cast<double>(trial.units) / static_cast<double>(trial.n);
}

double loop(Trial& trial) {
  double sum = 0;
  begin_steady_state(&trial);
  for (long replication = 0; replication < trial.n; ++replication) {
    hf::Simulation sim{hf::Seed{.replication = static_cast<std::uint64_t>(replication)}};
    Harbor port{sim};
    sim.run_until(hours_each(trial));
    sim.shutdown();
    sum += port.hours_at_berth / port.ships_served;
  }
  begin_teardown(&trial);
  return sum / static_cast<double>(trial.n);
}

double study(Trial& trial, unsigned jobs) {
  const hf::Study harbor{"harbor"};
  const hf::StudyOptions options{.replications = trial.n, .until = hours_each(trial), .jobs = jobs};
  begin_steady_state(&trial);
  const hf::Results results = harbor.run(options, [](hf::Run& run) {
    Harbor port{run.sim()};
    run.simulate();
    run.record("at_berth", port.hours_at_berth / port.ships_served);
  });
  begin_teardown(&trial);
  return results["at_berth"].mean.value();
}

double desks(Trial& trial, bool suggest_warmup) {
  hf::Study office{"office"};
  office.until(static_cast<double>(trial.units)).replications(4);
  begin_steady_state(&trial);
  const hf::Results results = office.run({.suggest_warmup = suggest_warmup, .jobs = 1}, [&](hf::Run& run) {
    std::deque<hf::Resource> all;
    for (long i = 0; i < trial.n; ++i) {
      run.sim().spawn("clerk", [&desk = all.emplace_back(run.sim(), "desk" + std::to_string(i), 1)] {
        for (;; hf::hold(1)) desk.use(1);
      });
    }
    run.simulate();
  });
  begin_teardown(&trial);
  return results["desk0.utilization"].mean.value();
}

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  if (asks_for(&trial, "loop")) return end_trial(&trial, loop(trial));
  if (asks_for(&trial, "study/1")) return end_trial(&trial, study(trial, 1));
  if (asks_for(&trial, "study/2")) return end_trial(&trial, study(trial, 2));
  if (asks_for(&trial, "desks")) return end_trial(&trial, desks(trial, false));
  if (asks_for(&trial, "desks/warmup")) return end_trial(&trial, desks(trial, true));
  return no_such_workload;
}
