// The cost of preemption among N units, and of the search for a deadlock among N processes. A unit is one
// job, or one process in one search. The answer counts the units of the rounds that came out as they must.
#include <deque>
#include <holdfast/holdfast.hpp>
#include <string>
#include <vector>

#include "../protocol.h"

namespace {

namespace hf = holdfast;

/// Calls `round`, which does N units and says whether its result was right, until all units are done.
template <class Round>
int run_rounds(Trial& trial, hf::Simulation& sim, Round round) {
  sim.pause_at(0.5);
  begin_steady_state(&trial);
  long done = 0;
  for (long units = 0; units < trial.units; units += trial.n) done += round() ? trial.n : 0;
  begin_teardown(&trial);
  sim.shutdown();
  return end_trial(&trial, static_cast<double>(done));
}

/// In each round N jobs take all units, and then more come, or units fail, one at a time.
int jobs(Trial& trial) {
  const int size = static_cast<int>(trial.n);
  const bool urgent = asks_for(&trial, "urgent-jobs");
  const bool failures = asks_for(&trial, "failures");
  const bool preempt = urgent || asks_for(&trial, "equal-jobs");
  const int extra = size / 10;
  hf::Simulation sim;
  hf::Resource desks{sim, "desks", size};
  int done = 0;
  const auto job = [&] {
    desks.use({.duration = 1e6, .preempt = preempt});
    ++done;
  };
  return run_rounds(trial, sim, [&] {
    done = 0;
    sim.reset_statistics();
    for (int i = 0; i < size; ++i) sim.spawn("job", job);
    sim.spawn("source", [&] {
      for (int i = 0; i < extra; ++i) {
        hf::hold(1);
        failures ? desks.take_down() : void(sim.spawn({.name = "late", .priority = urgent ? 1 : 0}, job));
      }
      if (failures) desks.restore(extra);
    });
    sim.run();
    return done == size + (failures ? 0 : extra) &&
           desks.preemptions() == static_cast<std::uint64_t>(urgent || failures ? extra : 0);
  });
}

/// In each round, N jobs come to a pool. A third are painters and fill one half of it. Another third wait
/// behind those, or fill the other half. Then come welders, who pass the waiters or displace the holders.
int pool_jobs(Trial& trial) {
  const int third = static_cast<int>(trial.n / 3);
  const bool urgent = asks_for(&trial, "pool-urgent");
  hf::Simulation sim;
  hf::Pool crew{sim, "crew", {.pick = hf::Pick::longest_idle}};
  for (int i = 0; i < 2 * third; ++i)
    crew.add(std::to_string(i), {.skills = {i % 2 == 0 ? "paint" : "weld"}});
  const hf::UnitDemand paint{.skills = {"paint"}};
  const hf::UnitDemand weld{.skills = {"weld"}};
  const hf::UnitDemand urgent_weld{.skills = {"weld"}, .preempt = true, .priority = 1};
  return run_rounds(trial, sim, [&] {
    sim.reset_statistics();
    for (int i = 0; i < third; ++i) {
      sim.spawn("painter", [&] { crew.use(1e6, paint); });
      sim.spawn("other", [&] { crew.use(1e6, urgent ? weld : paint); });
      sim.spawn("welder", [&, i] {
        hf::hold(i + 1);
        crew.use(1e6, urgent_weld);
      });
    }
    sim.run();
    const auto each = static_cast<std::uint64_t>(third);
    return crew.queue().entries == 3 * each && crew.preemptions() == (urgent ? each : 0);
  });
}

/// N processes, each of which takes something and then waits for the next one.
class Road {
 public:
  explicit Road(Trial& trial) : trial_{trial}, size_{static_cast<std::size_t>(trial.n)} {}

  /// Car i holds cell i, and asks for cell `wanted(i)`. The last cell, N, is held by one that will move.
  template <class Wanted>
  int cars(Wanted wanted, std::size_t stuck) {
    return through_cells(stuck, [this, wanted](std::size_t i) {
      const auto here = cells_[i].acquire();
      hf::hold(0.1);
      cells_[wanted(i)].use(1);
    });
  }

  int cars_with_vectors() {
    return through_cells(0, [this](std::size_t i) {
      std::vector<hf::Claim> behind;
      behind.push_back(cells_[i].acquire());
      hf::hold(0.1);
      cells_[i + 1].use(1);
    });
  }

  int repairs() {
    return through_cells(0, [this](std::size_t i) {
      cells_[i].take_down();
      hf::hold(0.1);
      cells_[i + 1].use(1);
      cells_[i].restore();
    });
  }

  int joins() {
    std::vector<hf::Ref<>> line(size_ + 1, sim_.spawn("head", [] { hf::hold(1); }));
    for (std::size_t i = 0; i < size_; ++i) line[i] = sim_.spawn("link", [&, i] { hf::join(line[i + 1]); });
    sim_.spawn("boss", [&] { hf::wait_all(std::vector<hf::Awaited>(line.rbegin(), line.rend())); });
    return search(0);
  }

  int pool() {
    hf::Pool crew{sim_, "crew"};
    for (std::size_t i = 0; i <= size_; ++i) crew.add(std::to_string(i));
    for (std::size_t i = 0; i <= size_; ++i) {
      sim_.spawn("job", [&, i] {
        const auto own = crew.acquire({.skills = {std::to_string(i)}});
        hf::hold(i < size_ ? 0.1 : 1);
        if (i < size_) crew.use(1, {.skills = {std::to_string(i + 1)}});
      });
    }
    return search(0);
  }

 private:
  template <class Life>
  int through_cells(std::size_t stuck, Life life) {
    for (std::size_t i = 0; i <= size_; ++i) cells_.emplace_back(sim_, fmt::format("cell {}", i), 1);
    for (std::size_t i = 0; i < size_; ++i) sim_.spawn("car", [life, i] { life(i); });
    sim_.spawn("head", [this] { cells_[size_].use(1); });
    return search(stuck);
  }

  int search(std::size_t stuck) {
    return run_rounds(trial_, sim_, [&] { return sim_.deadlocked().size() == stuck; });
  }

  Trial& trial_;
  std::size_t size_;
  hf::Simulation sim_;
  std::deque<hf::Resource> cells_;
};

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  for (const char* name : {"plain-jobs", "equal-jobs", "urgent-jobs", "failures"}) {
    if (asks_for(&trial, name)) return jobs(trial);
  }
  if (asks_for(&trial, "pool-skills") || asks_for(&trial, "pool-urgent")) return pool_jobs(trial);
  const auto size = static_cast<std::size_t>(trial.n);
  Road road{trial};
  if (asks_for(&trial, "separate")) return road.cars([](std::size_t i) { return i; }, size);
  if (asks_for(&trial, "line")) return road.cars([](std::size_t i) { return i + 1; }, 0);
  if (asks_for(&trial, "ring")) return road.cars([size](std::size_t i) { return (i + 1) % size; }, size);
  if (asks_for(&trial, "queue")) return road.cars([](std::size_t) { return std::size_t{0}; }, size);
  if (asks_for(&trial, "line-in-vectors")) return road.cars_with_vectors();
  if (asks_for(&trial, "repairs")) return road.repairs();
  if (asks_for(&trial, "joins")) return road.joins();
  if (asks_for(&trial, "pool")) return road.pool();
  return no_such_workload;
}
