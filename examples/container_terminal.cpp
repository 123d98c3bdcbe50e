// A small container terminal: how few tractors get the ships out in time?
//
//   container_terminal --tractors 3..7 --minimize tractors --require "ship_stay <= 13"
//   container_terminal --html terminal.html              watch it on the map
//   container_terminal --ships examples/data/terminal_ships.csv
//
// Ships come by a weekly schedule, often late. The channel takes one way at a time, and is too shallow around
// low water. Quay cranes set the containers on tractors, which take them to a stack. Within two days a truck
// comes through the gate for each. All figures are made up, and are in minutes and meters.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <utility>
#include <vector>

#include "site.hpp"
#include "usual_tables.hpp"

namespace hf = holdfast;

namespace {

constexpr double hour = 60;
constexpr double week = 7 * 24 * hour;
constexpr const char* start = "Mon 06:00";
constexpr int lanes_at_quay = 6;  // so many tractors may be on their way to a ship, or under its cranes

struct Call {
  std::string ship;
  double due;
  std::int64_t containers;
};

std::vector<Call> read_schedule(const hf::Table& table) {
  const hf::Calendar calendar{hf::TimeUnit::minutes, start};
  std::vector<Call> calls;
  for (const hf::Table::Row& row : table) {
    Call& call = calls.emplace_back(Call{row.text("ship"), 0, row.integer("containers")});
    if (call.containers < 0) row.refuse("containers", "must not be negative");
    try {
      call.due = calendar.time_of(row.text("due"));
    } catch (const hf::Error& error) {
      row.refuse("due", error.what());
    }
  }
  return calls;
}

struct Terminal {
  hf::Simulation& sim;
  hf::Network& ways;
  hf::Fleet& tractors;
  std::vector<std::string> quays, stacks;
  hf::Resource berths{sim, "berths", static_cast<int>(quays.size())};
  hf::Resource gate{sim, "gate", 2};
  std::deque<hf::Resource> lanes{}, quay_cranes{}, yard_cranes{};  // for each quay, and each stack
  hf::Tally ship_stay{sim, "ship_minutes", hf::Dimension::time};
  hf::Tally truck_stay{sim, "truck_stay", hf::Dimension::time};
  hf::TimeWeighted ashore{sim, "ashore"};
  hf::Count landed{sim, "landed"};
  hf::Count collected{sim, "collected"};
};

void truck(Terminal& port, std::size_t stack, double check) {
  hf::Traveler truck{port.ways, "highway"};
  truck.travel_to("gate");
  hf::Stay stay{port.truck_stay};
  port.gate.use(check);
  truck.travel_to(port.stacks[stack]);
  port.yard_cranes[stack].use(2);
  truck.travel_to("gate");
  stay.finish();
  port.ashore.add(-1);
  port.collected.add();
  truck.travel_to("highway");
}

// What chance decides for a container. It is drawn on board, so that every design gets the same cargo.
struct Cargo {
  double lift, dwell, check;
  std::size_t stack;
};

void container(Terminal& port, std::size_t quay, hf::Claim lane, const Cargo& cargo) {
  hf::Trip tractor = port.tractors.acquire(port.quays[quay]);
  port.quay_cranes[quay].use(cargo.lift);
  lane.release();
  port.landed.add();
  port.ashore.add(1);
  tractor.carry_to(port.stacks[cargo.stack]);
  port.yard_cranes[cargo.stack].use(1);
  const auto collect = [&port, cargo] { truck(port, cargo.stack, cargo.check); };
  port.sim.schedule(hf::delay(cargo.dwell), [&port, collect] { port.sim.spawn("truck", collect); });
}

void ship(Terminal& port, const Call& call, hf::Stream& chance) {
  hf::Traveler ship{port.ways, "sea"};
  hf::Stay stay{port.ship_stay};
  hf::Claim berth = port.berths.acquire();
  const auto quay = static_cast<std::size_t>(berth.unit() - 1);
  ship.travel_to(fmt::format("berth {}", berth.unit()));  // waits for the tide and for its turn
  for (std::int64_t left = call.containers; left > 0; --left) {
    const Cargo cargo{chance.triangular(1.4, hf::mode(1.8), 2.8), chance.uniform(2 * hour, 48 * hour),
                      chance.uniform(1, 4), site::any_of(port.stacks, chance)};
    port.sim.spawn("container", [&port, quay, cargo, lane = port.lanes[quay].acquire()]() mutable {
      container(port, quay, std::move(lane), cargo);
    });
  }
  port.lanes[quay].use({.duration = 0, .units = lanes_at_quay});  // until the last container is ashore
  ship.travel_to("basin");
  berth.release();
  ship.travel_to("sea");
  stay.finish();
}

void sail_weekly(Terminal& port, const Call& call) {
  port.sim.spawn("schedule", [&port, &call] {
    hf::Stream chance{port.sim, fmt::format("{} due at {}", call.ship, call.due)};
    for (double due = call.due;; due += week) {
      hf::hold(std::max(0.0, due + chance.exponential(hf::mean(2 * hour)) - hf::now()));
      port.sim.spawn({.name = call.ship}, [&] { ship(port, call, chance); })->set_class("ship");
    }
  });
}

void equip(Terminal& port, int cranes) {
  for (int tractor = 1; tractor <= port.tractors.pool().size(); ++tractor)
    port.tractors.pool().unit(tractor).leave_out_of_report();  // they are all alike
  hf::Map map{port.sim};
  map.put(port.berths, "sea");
  for (const std::string& quay : port.quays) {
    port.lanes.emplace_back(port.sim, quay + " lanes", lanes_at_quay).leave_out_of_report();
    map.put(port.quay_cranes.emplace_back(port.sim, quay + " cranes", cranes), quay);
  }
  for (const std::string& stack : port.stacks)
    map.put(port.yard_cranes.emplace_back(port.sim, stack + " crane", 1), stack);
}

void describe_metrics(hf::Study& study) {
  study.metric("ship_stay", "A ship's stay, from sea to sea").unit("hours").headline();
  study.metric("truck_stay", "A truck's stay, from gate to gate").headline();
  study.metric("berths.wait", "Wait for a berth");
  study.metric("channel.wait", "Wait for the channel and the tide, each way");
  study.metric("berths.utilization", "Berths taken or promised");
  study.metric("tractors.utilization", "Tractors busy");
  study.metric("landed", "Containers landed");
  study.metric("ashore", "Containers in the terminal");
  study.metric("berths.in_use", "Ships that have a berth");
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"container_terminal", "a tidal channel, cranes, tractors and a truck gate"};
  study.time_unit("minutes").start(start).warmup(3 * 24 * hour).until(3 * 24 * hour + week).replications(10);
  const char* const help = R"(Tractors; try --tractors 3..7 --minimize tractors --require "ship_stay <= 13")";
  const auto tractors = study.parameter("tractors", 5, help).at_least(1);
  const auto cranes = study.parameter("cranes", 2, "Cranes at each quay").at_least(1).at_most(lanes_at_quay);
  const auto ships = site::table(study, "ships", usual::terminal_ships, read_schedule, "The weekly calls");
  const auto links = site::table(study, "links", usual::terminal_links, hf::read_links, "Channel and roads");
  const auto places = site::table(study, "places", usual::terminal_places, hf::read_places, "The map");
  describe_metrics(study);

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Network ways{sim, "terminal", links(run), places(run)};
    const double ebb = hf::Stream{sim, "moon"}.uniform(0, 8.4 * hour);
    const auto tide = hf::spawn_cycle(sim, "tide", {.on = 8.4 * hour, .off = 4 * hour, .first_change = ebb});
    ways.set_window("sea", "basin", tide);
    hf::Fleet fleet{ways, "tractors", {.vehicles = run[tractors], .home = "junction"}};
    Terminal port{sim, ways, fleet, site::places_called(places(run), "quay"),
                  site::places_called(places(run), "stack")};
    equip(port, run[cranes]);
    for (const Call& call : ships(run)) sail_weekly(port, call);
    run.simulate();
    run.record("ship_stay", port.ship_stay.mean().value_or(NAN) / hour);
  });
}
