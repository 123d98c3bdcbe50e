#pragma once

#include <memory>
#include <string>
#include <vector>

namespace holdfast {
class Simulation;
}

namespace holdfast::detail {

/// What the `Map`s of a simulation have drawn, as they were given it. It only grows.
struct MapLayout {
  struct Place {
    std::string name;
    double x = 0;
    double y = 0;
  };
  struct Link {
    std::string from;
    std::string to;
    bool belt = false;
  };
  /// Where a component is shown. `to` is empty unless that is on a link.
  struct Site {
    std::string component;
    std::string from;
    std::string to;
  };

  std::vector<Place> places;
  std::vector<Link> links;
  std::vector<Site> sites;
};

/// Shared, since a recording may outlive the simulation.
std::shared_ptr<const MapLayout> layout_of(const Simulation& simulation);

}  // namespace holdfast::detail
