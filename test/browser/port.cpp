// A model for the map: a day in a small port, whose every position can be worked out by hand, or a large
// grid.
#include <fmt/format.h>

#include <algorithm>
#include <holdfast/study.hpp>
#include <string>

namespace hf = holdfast;

namespace {

/// The ship waits for the tide until 2, passes the basin at 4, is at the quay from 5 to 9, and is gone at 12.
void sail(hf::Map& map, hf::Resource& channel, hf::Resource& cranes, const hf::Process& ship) {
  map.show({.process = &ship, .from = "sea"});
  channel.use(0);
  map.show({.process = &ship, .from = "sea", .to = "basin", .until = 4});
  map.show({.process = &ship, .from = "basin", .to = "quay", .until = 5, .since = 4});
  hf::hold(3);
  cranes.use({.duration = 4, .units = 2});
  map.show({.process = &ship, .from = "quay", .to = "sea", .until = 12});
  hf::hold(3);
}

void run_port(hf::Run& run, const std::string& yard, const std::string& cargo) {
  hf::Simulation& sim = run.sim();
  hf::Map map{sim};
  map.add_place("sea", 0, 0);
  map.add_place("basin", 600, 0);
  map.add_place("quay", 1000, 0);
  map.add_place(yard, 1000, 400);
  map.add_place("gate", 400, 400);
  map.add_place("store", 0, 400);
  map.add_link("sea", "basin");
  map.add_link("basin", "quay");
  map.add_link("quay", yard);
  map.add_link(yard, "gate");
  map.add_belt("gate", "store");

  hf::Resource channel{sim, "channel", 0, {.variable = true}};
  hf::Resource cranes{sim, "cranes", 4};
  hf::Resource stacker{sim, yard, 1};
  hf::Pool carts{sim, "carts"};
  hf::Unit& first = carts.add("1");
  hf::Unit& second = carts.add("2");
  map.put(channel, "sea", "basin");
  map.put(cranes, "quay");

  const hf::Ref<> ship = sim.spawn("Ship 1", [&] { sail(map, channel, cranes, *ship); });
  sim.schedule(hf::at(2), [&] { channel.set_capacity(1); });
  sim.schedule(hf::at(6), [&] { cranes.take_down(); });
  sim.schedule(hf::at(6), [&] { second.take_down(); });
  for (int job = 0; job < 4; ++job) sim.spawn("job", [&] { stacker.use(2.5); });

  // The first cart sets out at 5, to arrive at 9, but stops at 8. Meanwhile a box rides the belt.
  map.show({.name = first.name(), .from = "quay"});
  map.show({.name = second.name(), .from = yard});
  map.show({.name = first.name(), .from = "quay", .to = yard, .until = 9, .since = 5, .load = cargo});
  sim.schedule(hf::at(8), [&] {
    map.show({.name = first.name(), .from = "quay", .to = yard, .end = 0.75, .load = cargo});
  });
  map.show(
      {.name = cargo, .from = "gate", .to = "store", .until = 13, .since = 4, .start = 0.1, .length = 0.1});
  run.simulate();
}

/// Vehicles wander over a square grid, in trips of five links.
void run_grid(hf::Run& run, int side, int vehicles) {
  hf::Simulation& sim = run.sim();
  hf::Map map{sim};
  const auto place = [](int x, int y) { return fmt::format("aisle {}, bay {}", x, y); };
  for (int x = 0; x < side; ++x) {
    for (int y = 0; y < side; ++y) {
      map.add_place(place(x, y), x, y);
      map.add_link(place(x, y), place(x + 1, y));
      map.add_link(place(x, y), place(x, y + 1));
    }
  }
  hf::Stream draws{sim, "draws"};
  const auto wander = [&](int number) {
    const std::string name = fmt::format("robot {}", number);
    for (int x = number % side, y = number * 37 / side % side;;) {
      double time = sim.now();
      for (int leg = 0; leg < 5; ++leg) {
        const std::string from = place(x, y);
        int& changed = draws.bernoulli(0.5) ? x : y;
        changed = std::clamp(changed + (draws.bernoulli(0.5) ? 1 : -1), 0, side - 1);
        const double since = time;
        time += draws.uniform(0.1, 0.3);
        map.show({.name = name,
                  .from = from,
                  .to = place(x, y),
                  .until = time,
                  .since = since,
                  .load = number % 2 == 0 ? "a tote" : ""});
      }
      hf::hold(time - sim.now());
    }
  };
  for (int number = 1; number <= vehicles; ++number) sim.spawn("driver", [&, number] { wander(number); });
  run.simulate();
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"port", "A day in a port"};
  study.time_unit("hours").until(16).replications(1);
  const auto yard = study.parameter("yard", "yard", "The name of a place and of its resource");
  const auto cargo = study.parameter("cargo", "box 7", "The name of a load and of an item");
  const auto side = study.parameter("grid", 0, "In place of the port, a grid with so many places a side");
  const auto vehicles = study.parameter("vehicles", 1000, "How many wander over the grid");

  return study.main(argc, argv, [&](hf::Run& run) {
    if (run[side] > 0) return run_grid(run, run[side], run[vehicles]);
    run_port(run, run[yard], run[cargo]);
  });
}
