// A loading dock with little room to wait: how many trucks are turned away?
//
//   loading_dock --replications 20 --warmup 2000
//   loading_dock --docks 1..4 --room 0..8 --minimize cost --require "turned_away <= 2%"
//   loading_dock --room unlimited                a queue that never settles
//   loading_dock --replay examples/data/loading_dock.csv --until 556
//
// A truck (hf::Truck) drives on if there is no room to wait. Otherwise it queues for a dock, and unloads.
// With random times that is the queue M/M/c/K, so the report has theory beside the estimates.
#include <fmt/format.h>

#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>

#include "queue_theory.hpp"
#include "replay_remark.hpp"

namespace hf = holdfast;

namespace {

void describe_metrics(hf::Study& study) {
  study.metric("turned_away", "Trucks turned away").minimize();
  study.metric("dock.wait", "Wait for a dock").headline();
  study.metric("time_in_yard", "Time in the yard");
  study.metric("dock.utilization", "Dock utilization");
  study.metric("dock.queue_length", "Mean queue").unit("trucks");
  study.metric("trucks_in_yard", "Mean number in the yard").unit("trucks");
  study.metric("dock.longest_queue", "Longest queue").unit("trucks");
  study.metric("trucks_served", "Trucks unloaded");
  study.metric("cost", "Cost").unit("euros an hour");
  study.metric("dock.in_use", "Trucks unloading").at_end();
  study.metric("dock.waiting", "Trucks waiting").at_end();
}

/// In euros an hour: the docks, the places to wait, the time of the trucks that wait, and the share of the
/// trade that is lost.
double hourly_cost(const hf::Run& run, const hf::YardOptions& yard) {
  const double places = yard.room == hf::unlimited ? run.metric("dock.longest_queue").value_or(0)
                                                   : static_cast<double>(yard.room);
  return 60.0 * yard.docks + 2 * places + 30 * run.metric("dock.queue_length").value_or(0) +
         200 * run.metric("turned_away").value_or(0);
}

/// The rates are in trucks a minute.
void add_theory(hf::Run& run, const hf::YardOptions& yard, double arrival_rate, double unloading_rate) {
  if (yard.room == hf::unlimited && arrival_rate >= yard.docks * unloading_rate) {
    return run.remark(
        fmt::format("Trucks come at {:g} an hour, and at most {:g} an hour can be unloaded. With unlimited "
                    "room the queue grows without bound, so theory has no long-run figures.",
                    60 * arrival_rate, 60 * yard.docks * unloading_rate));
  }
  const auto exact = steady_state(yard.docks, unloading_rate, [&](int trucks) {
    const bool full = trucks >= yard.docks && static_cast<std::size_t>(trucks - yard.docks) >= yard.room;
    return full ? 0 : arrival_rate;
  });
  if (!exact) return;
  run.theory("turned_away", yard.room == hf::unlimited ? 0 : exact->last_share);
  run.theory("dock.wait", exact->wait());
  run.theory("time_in_yard", exact->time_in_system());
  run.theory("dock.utilization", exact->busy / yard.docks);
  run.theory("dock.queue_length", exact->in_queue());
  run.theory("trucks_in_yard", exact->in_system);
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"loading_dock", "trucks at a dock with little room to wait"};
  study.time_unit("minutes").until(60'000);
  const auto docks = study.parameter("docks", 1, "Trucks that can unload at once").at_least(1);
  const auto room =
      study.parameter("room", 2, "Trucks that can wait; others are turned away").at_least(0).or_unlimited();
  const auto arrivals =
      study.parameter("arrival_rate", 2.0, "Trucks that come, at random").unit("an hour").above(0);
  const auto unloadings =
      study.parameter("unloading_rate", 1.25, "Trucks that a busy dock unloads, in exponential times")
          .unit("an hour")
          .above(0);
  const auto replay = study.input(
      "replay", {.columns = {"arrival", "unloading"}},
      [](const hf::Table& table) { return hf::read_arrivals(table, "arrival", "unloading"); },
      "Take the trucks from a table with the columns arrival and unloading, in minutes");
  describe_metrics(study);

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    const hf::YardOptions layout{
        .docks = run[docks],
        .room = run.unlimited(room) ? hf::unlimited : static_cast<std::size_t>(run[room])};
    hf::Yard yard{sim, layout};
    const double arrival_rate = run[arrivals] / 60;
    const double unloading_rate = run[unloadings] / 60;

    // A load is drawn also for a truck that will be turned away, so that every scenario gets the same trucks.
    hf::Stream loads{sim, "loads"};
    if (const auto* trucks = run[replay]) {
      hf::spawn_replay(sim, "trucks", *trucks,
                       [&](const hf::Arrival& truck) { sim.spawn<hf::Truck>(yard, truck.service); });
    } else {
      hf::spawn_arrivals(sim, "trucks", hf::Distribution::exponential(hf::rate(arrival_rate)), {.first = 0},
                         [&] { sim.spawn<hf::Truck>(yard, loads.exponential(hf::rate(unloading_rate))); });
    }
    run.simulate();

    run.record("trucks_in_yard", run.metric("dock.queue_length").value_or(0) +
                                     run.metric("dock.utilization").value_or(0) * layout.docks);
    run.record("cost", hourly_cost(run, layout));
    if (const auto* trucks = run[replay]) {
      remark_on_replay(run, *trucks, "--arrival-rate and --unloading-rate");
    } else {
      add_theory(run, layout, arrival_rate, unloading_rate);
    }
  });
}
