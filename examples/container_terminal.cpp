// A small container terminal: how few tractors get the ships out in time?
//
//   container_terminal --tractors 3..8 --minimize tractors --require "port_stay <= 13"
//   container_terminal --html terminal.html                  watch it on the map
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
    calls.push_back({row.text("ship"), calendar.time_of(row.text("due")), row.integer("containers")});
    if (calls.back().containers < 0) row.refuse("containers", "must not be negative");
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
  hf::Tally port_stay{sim, "port_minutes", hf::Dimension::time};
  hf::Tally truck_stay{sim, "truck_stay", hf::Dimension::time};
  hf::TimeWeighted ashore{sim, "ashore"};
  hf::Count landed{sim, "landed"};
  hf::Count collected{sim, "collected"};
};

void truck(Terminal& terminal, std::size_t stack, double check) {
  hf::Traveler truck{terminal.ways, "highway"};
  truck.travel_to("gate");
  hf::Stay stay{terminal.truck_stay};
  terminal.gate.use(check);
  truck.travel_to(terminal.stacks[stack]);
  terminal.yard_cranes[stack].use(2);
  truck.travel_to("gate");
  stay.finish();
  terminal.ashore.add(-1);
  terminal.collected.add();
  truck.travel_to("highway");
}

// What chance decides for a container. It is drawn on board, so that every design gets the same cargo.
struct Cargo {
  double lift, dwell, check;
  std::size_t stack;
};

void container(Terminal& terminal, std::size_t quay, hf::Claim lane, const Cargo& cargo) {
  hf::Trip tractor = terminal.tractors.acquire(terminal.quays[quay]);
  terminal.quay_cranes[quay].use(cargo.lift);
  lane.release();
  terminal.landed.add();
  terminal.ashore.add(1);
  tractor.carry_to(terminal.stacks[cargo.stack]);
  terminal.yard_cranes[cargo.stack].use(1);
  terminal.sim.schedule(hf::delay(cargo.dwell), [&terminal, cargo] {
    terminal.sim.spawn("truck", [&terminal, cargo] { truck(terminal, cargo.stack, cargo.check); });
  });
}

void unload(Terminal& terminal, std::size_t quay, std::int64_t containers, hf::Stream& chance) {
  for (; containers > 0; --containers) {
    const Cargo cargo{chance.triangular(1.4, hf::mode(1.8), 2.8), chance.uniform(2 * hour, 48 * hour),
                      chance.uniform(1, 4), site::any_of(terminal.stacks, chance)};
    terminal.sim.spawn("container",
                       [&terminal, quay, cargo, lane = terminal.lanes[quay].acquire()]() mutable {
                         container(terminal, quay, std::move(lane), cargo);
                       });
  }
  const hf::Claim all_clear = terminal.lanes[quay].acquire(lanes_at_quay);
}

void ship(Terminal& terminal, const Call& call, hf::Stream& chance) {
  hf::Traveler ship{terminal.ways, "sea"};
  hf::Stay stay{terminal.port_stay};
  hf::Claim berth = terminal.berths.acquire();
  ship.travel_to(fmt::format("berth {}", berth.unit()));
  unload(terminal, static_cast<std::size_t>(berth.unit() - 1), call.containers, chance);
  ship.travel_to("basin");
  berth.release();
  ship.travel_to("sea");
  stay.finish();
}

void sail_weekly(Terminal& terminal, const Call& call) {
  terminal.sim.spawn({.name = call.ship}, [&terminal, &call] {
    hf::current()->set_class("ship");
    hf::Stream chance{terminal.sim, call.ship};
    for (double due = call.due;; due += week) {
      hf::hold(std::max(0.0, due + chance.exponential(hf::mean(2 * hour)) - hf::now()));
      ship(terminal, call, chance);
    }
  });
}

void equip(Terminal& terminal, int cranes) {
  for (int tractor = 1; tractor <= terminal.tractors.pool().size(); ++tractor)
    terminal.tractors.pool().unit(tractor).leave_out_of_report();  // they are all alike
  hf::Map map{terminal.sim};
  map.put(terminal.berths, "sea");
  for (const std::string& quay : terminal.quays) {
    terminal.lanes.emplace_back(terminal.sim, quay + " lanes", lanes_at_quay).leave_out_of_report();
    map.put(terminal.quay_cranes.emplace_back(terminal.sim, quay + " cranes", cranes), quay);
  }
  for (const std::string& stack : terminal.stacks)
    map.put(terminal.yard_cranes.emplace_back(terminal.sim, stack + " crane", 1), stack);
}

void describe_metrics(hf::Study& study) {
  study.metric("port_stay", "A ship's stay, from sea to sea").unit("hours").headline();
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
  const auto tractors =
      study.parameter("tractors", 5, "Tractors between the quays and the stacks").at_least(1);
  const auto cranes = study.parameter("cranes", 2, "Cranes at each quay").at_least(1).at_most(lanes_at_quay);
  const auto ships = site::table(study, "ships", usual::terminal_ships, {"ship", "due", "containers"},
                                 read_schedule, "The weekly calls: ship, due (as Mon 06:00) and containers");
  const auto links =
      site::table(study, "links", usual::terminal_links, {"from", "to", "length"}, hf::read_links,
                  "The channel and the roads: from, to, length, speed, traffic and name");
  const auto places =
      site::table(study, "places", usual::terminal_places, {"place", "x", "y"}, hf::read_places,
                  "The map: place, x and y; each berth has a quay, in the same order");
  describe_metrics(study);

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Network ways{sim, "terminal", links(run), places(run)};
    const double low_water = hf::Stream{sim, "moon"}.uniform(0, 8.4 * hour);
    ways.set_window("sea", "basin", hf::spawn_cycle(sim, "tide", {8.4 * hour, 4 * hour, true, low_water}));
    hf::Fleet fleet{ways, "tractors", {.vehicles = run[tractors], .home = "junction"}};
    Terminal terminal{sim, ways, fleet, site::places_called(places(run), "quay"),
                      site::places_called(places(run), "stack")};
    equip(terminal, run[cranes]);
    for (const Call& call : ships(run)) sail_weekly(terminal, call);
    run.simulate();
    run.record("port_stay", terminal.port_stay.mean().value_or(NAN) / hour);
  });
}
