// Container ships on routes among harbors, with the routes from a file.
//
//   harbor_network --extra-ships 0,1,2
//   harbor_network --routes examples/data/routes.csv        the same network as without the flag
//
// Ships sail round their routes, and queue for a dock at each harbor. Handling times are exponential, so the
// network has an exact solution, which is shown as theory.
#include <fmt/format.h>

#include <deque>
#include <holdfast/study.hpp>

#include "product_form.hpp"
#include "routes.hpp"

namespace hf = holdfast;

namespace {

// Made-up figures, in hours.
constexpr const char* usual_routes = R"(route,ships,harbor,docks,handling,sailing
Baltic,5,Hamburg,2,18,40
Baltic,,Gdansk,1,12,30
Baltic,,Helsinki,1,10,62
Channel,4,Hamburg,,,22
Channel,,Rotterdam,2,20,18
Channel,,Le Havre,1,14,36
Biscay,3,Rotterdam,,,18
Biscay,,Le Havre,,,38
Biscay,,Bilbao,1,16,52
)";

struct World {
  hf::Simulation& sim;
  const shipping::Network& network;
  hf::Tally wait{sim, "wait", hf::Dimension::time};
  std::deque<hf::Resource> docks{};     // of each harbor
  std::deque<hf::Tally> round_trips{};  // of each route
};

class Liner : public hf::Process {
 public:
  Liner(World& world, std::size_t route) : world_{world}, route_{route} {}

 private:
  void body() override {
    hf::Stream cargo{simulation(), name()};  // its own, so that more ships leave its draws as they were
    for (;;) {
      const double start = now();
      for (const shipping::Call& call : world_.network.routes[route_].calls) {
        call_at(call.harbor, cargo);
        hold(call.sailing);
      }
      world_.round_trips[route_].add(now() - start);
    }
  }

  void call_at(std::size_t harbor, hf::Stream& cargo) {
    const double arrived = now();
    const auto dock = world_.docks[harbor].acquire();
    world_.wait.add(now() - arrived);
    hold(cargo.exponential(hf::mean(world_.network.harbors[harbor].handling)));
  }

  World& world_;
  std::size_t route_;
};

void count_ships_in_harbor(hf::Run& run, const World& world) {
  const auto in_all_harbors = [&](const char* figure) {
    double ships = 0;
    for (const hf::Resource& docks : world.docks) ships += run.metric(docks.name() + figure).value_or(0);
    return ships;
  };
  run.record("docked", in_all_harbors(".in_use"));
  run.record("waiting", in_all_harbors(".waiting"));
}

void add_theory(hf::Run& run, const shipping::Network& network) {
  const auto exact = shipping::ProductForm::solve(network);
  if (!exact) return run.remark("This network is too large for its exact solution to be worked out.");
  run.theory("wait", exact->wait);
  run.theory("calls", 7 * 24 * exact->calls);
  for (std::size_t place = 0; place < network.harbors.size(); ++place) {
    run.theory(network.harbors[place].name + ".utilization", exact->harbors[place].utilization);
    run.theory(network.harbors[place].name + ".wait", exact->harbors[place].wait);
  }
  for (std::size_t route = 0; route < network.routes.size(); ++route) {
    run.theory(network.routes[route].name + ".round_trip", exact->round_trips[route]);
  }
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"harbor_network", "container ships on routes among harbors"};
  study.time_unit("hours").until(100'000).warmup(2000).replications(10);
  const auto routes = study.input(
      "routes", {.columns = {"route", "ships", "harbor", "docks", "handling", "sailing"}},
      shipping::read_network,
      "A table with a row for each call, in the order of sailing, and the columns route, ships "
      "(on the route), harbor, docks, handling (mean hours there) and sailing (hours to the next call)");
  const auto extra_ships =
      study.parameter("extra_ships", 0, "More ships on every route").at_least(0).at_most(10'000);
  const auto extra_docks =
      study.parameter("extra_docks", 0, "More docks in every harbor").at_least(0).at_most(10'000);
  study.metric("wait", "Wait for a dock").minimize();
  study.metric("calls", "Calls at all harbors").unit("a week").maximize();
  study.metric("docked", "Ships at a dock").at_end();
  study.metric("waiting", "Ships waiting for a dock").at_end();
  const auto usual_network = shipping::read_network(hf::Table::from_text(usual_routes));

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    shipping::Network network = run[routes] != nullptr ? *run[routes] : usual_network;
    World world{sim, network};
    for (shipping::Harbor& harbor : network.harbors) {
      harbor.docks += run[extra_docks];
      world.docks.emplace_back(sim, harbor.name, harbor.docks);
    }
    for (std::size_t place = 0; place < network.routes.size(); ++place) {
      shipping::Route& route = network.routes[place];
      route.ships += run[extra_ships];
      world.round_trips.emplace_back(sim, route.name + ".round_trip", hf::Dimension::time);
      for (int ship = 1; ship <= route.ships; ++ship) {
        sim.spawn<Liner>({.name = fmt::format("{} {}", route.name, ship)}, world, place);
      }
    }
    run.simulate();
    run.record("calls", 7 * 24 * static_cast<double>(world.wait.count()) / (run.until() - run.warmup()));
    count_ships_in_harbor(run, world);
    add_theory(run, network);
  });
}
