// Ships, berths, tugs and a tide: does the port need a third berth?
//
//   harbor --berths 2,3,4 --replications 200
//   harbor --berths 2..6 --tugs 2..5 --minimize cost --require "berths.wait <= 4"
//   harbor --replay examples/data/harbor.csv     the ships of the run in the DEMOS manual
//   harbor --no-tide --tugs-first                a deadlock, and why
//
// The model is Birtwistle's, from DEMOS. docs/tutorial.md builds it step by step.
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>

#include "replay_remark.hpp"

namespace hf = holdfast;

namespace {

class Ship : public hf::Ship {
 public:
  Ship(hf::Port& port, double unloading, bool tugs_first)
      : hf::Ship{port, unloading}, tugs_first_{tugs_first} {}

 private:
  void body() override {
    if (tugs_first_) take_tugs();  // and keep them while it queues for a berth, which can lock up the port
    take_berth();
    dock();  // once enough tugs are free and the tide is not low
    unload();
    leave();
  }

  bool tugs_first_;
};

/// In euros a day: the hire of berths and tugs, and the time of the ships that are in port.
double daily_cost(const hf::Run& run, int berths, int tugs) {
  const double ships =
      run.metric("berths.queue_length").value_or(0) + run.metric("berths.utilization").value_or(0) * berths;
  return 4000.0 * berths + 1200.0 * tugs + 1500 * ships;
}

void describe_metrics(hf::Study& study) {
  study.metric("berths.wait", "Wait for a berth").minimize();
  study.metric("time_in_port", "Time in port").headline();
  study.metric("ships_served", "Ships served");
  study.metric("docking_wait", "Wait for tugs and tide");
  study.metric("berths.utilization", "Berth utilization");
  study.metric("tugs.utilization", "Tug utilization");
  study.metric("berths.queue_length", "Mean queue for a berth").unit("ships");
  study.metric("berths.longest_queue", "Longest queue for a berth").unit("ships");
  study.metric("cost", "Cost").unit("euros a day");
  study.metric("berths.in_use", "Ships with a berth").at_end();
  study.metric("berths.waiting", "Ships waiting for a berth").at_end();
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"harbor", "ships, berths, tugs and a tide"};
  study.time_unit("hours").until(4 * 7 * 24);
  const auto hours = [&](const char* name, double value, const char* help) {
    return study.parameter(name, value, help).unit("hours").at_least(0);
  };
  const auto berths = study.parameter("berths", 2, "Berths in the port").at_least(1);
  const auto tugs = study.parameter("tugs", 3, "Tugs in the port").at_least(1);
  const auto gap = hours("gap", 10, "Mean time between two ships; they come at random").above(0);
  const auto unloading = hours("unloading", 14, "Mean time to unload; normal, never below 0");
  const auto unloading_sd = hours("unloading_sd", 3, "Standard deviation of the time to unload");
  const auto docking_tugs = study.parameter("docking_tugs", 2, "Tugs that bring a ship in").at_least(1);
  const auto docking = hours("docking", 2, "Time to bring a ship in");
  const auto leaving_tugs = study.parameter("leaving_tugs", 1, "Tugs that take a ship out").at_least(1);
  const auto leaving = hours("leaving", 2, "Time to take a ship out");
  const auto tide = study.parameter("tide", true, "No ship starts to dock at low tide");
  const auto first_low_tide = hours("first_low_tide", 1, "When the tide is first low");
  const auto low_tide = hours("low_tide", 4, "How long the tide stays low");
  const auto high_tide = hours("high_tide", 9, "Time from the end of one low tide to the next").above(0);
  const auto tugs_first = study.parameter("tugs_first", false, "A ship takes its tugs before it has a berth");
  const auto replay = study.input(
      "replay", {.columns = {"arrival", "unloading"}},
      [](const hf::Table& table) { return hf::read_arrivals(table, "arrival", "unloading"); },
      "Take the ships from a table with the columns arrival and unloading, in hours");
  describe_metrics(study);

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    const hf::CycleOptions water{
        .on = run[high_tide], .off = run[low_tide], .first_change = run[first_low_tide]};
    hf::Port port{sim,
                  {.berths = run[berths],
                   .tugs = run[tugs],
                   .docking_tugs = run[docking_tugs],
                   .docking_time = run[docking],
                   .leaving_tugs = run[leaving_tugs],
                   .leaving_time = run[leaving],
                   .tide = run[tide] ? hf::spawn_cycle(sim, "high water", water) : nullptr}};
    const auto arrive = [&](double unloading_time) {
      sim.spawn<Ship>(port, unloading_time, run[tugs_first]);
    };

    // A ship's cargo is drawn as it arrives, so that every scenario gets the very same ships.
    hf::Stream cargo{sim, "cargo"};
    if (const auto* ships = run[replay]) {
      hf::spawn_replay(sim, "ships", *ships, [&](const hf::Arrival& ship) { arrive(ship.service); });
    } else {
      hf::spawn_arrivals(sim, "ships", hf::Distribution::exponential(hf::mean(run[gap])), {.first = 0}, [&] {
        arrive(cargo.truncated_normal(hf::mean(run[unloading]), hf::sd(run[unloading_sd]), 0));
      });
    }
    run.simulate();
    run.record("cost", daily_cost(run, run[berths], run[tugs]));
    if (run[replay] != nullptr) remark_on_replay(run, *run[replay], "--gap, --unloading and --unloading-sd");
  });
}
