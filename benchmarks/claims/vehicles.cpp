// N vehicles on a square grid of about 10 N places. A unit is one trip: the nearest vehicle is found, comes
// to the load, and carries it. The answer is the trips made, or 0 if their length is not that of the shortest
// routes.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <holdfast/processes.hpp>
#include <string>
#include <vector>

#include "../protocol.h"

namespace {

namespace hf = holdfast;

std::string place(int x, int y) { return fmt::format("{}/{}", x, y); }

std::vector<hf::Network::Link> grid(int side) {
  std::vector<hf::Network::Link> links;
  for (int along = 1; along < side; ++along) {
    for (int across = 0; across < side; ++across) {
      links.push_back({place(along - 1, across), place(along, across), 1});
      links.push_back({place(across, along - 1), place(across, along), 1});
    }
  }
  return links;
}

/// Each of `callers` sends one load after another, from anywhere, by at most `reach` places along each axis.
int make_trips(Trial& trial, long callers, int reach, bool go_home) {
  const auto side = static_cast<int>(std::lround(std::sqrt(10.0 * static_cast<double>(trial.n))));
  hf::Simulation sim;
  hf::Stream draws{sim, "places"};
  const auto near = [&](int middle, int most) {
    return static_cast<int>(draws.uniform(std::max(0, middle - most), std::min(side, middle + most + 1)));
  };
  hf::Network town{sim, "town", grid(side)};
  hf::Fleet vans{town, "vans", {.speed = hf::Distribution::uniform(1, 2), .go_home = go_home}};
  for (long van = 0; van < trial.n; ++van) {
    const int x = near(0, side);
    vans.add(std::to_string(van), place(x, near(0, side)));
  }
  long trips = 0;
  double blocks = 0;
  for (long caller = 0; caller < callers; ++caller) {
    sim.spawn("caller", [&] {
      while (trips < trial.units) {
        ++trips;
        const int x = near(0, side);
        const int y = near(0, side);
        const int to_x = near(x, std::min(side, reach));
        const int to_y = near(y, std::min(side, reach));
        blocks += std::abs(to_x - x) + std::abs(to_y - y);
        vans.carry(place(x, y), place(to_x, to_y));
      }
    });
  }
  begin_steady_state(&trial);
  sim.run();
  begin_teardown(&trial);
  sim.shutdown();
  const bool shortest = std::abs(vans.loaded_distance() - blocks) <= 1e-9 * blocks;
  return end_trial(&trial, shortest ? static_cast<double>(trips) : 0);
}

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  const long half = (trial.n + 1) / 2;
  if (asks_for(&trial, "short")) return make_trips(trial, half, 5, false);
  if (asks_for(&trial, "idle")) return make_trips(trial, 1, 5, false);
  if (asks_for(&trial, "home")) return make_trips(trial, half, 5, true);
  if (asks_for(&trial, "far")) return make_trips(trial, half, 1'000'000, false);
  return no_such_workload;
}
