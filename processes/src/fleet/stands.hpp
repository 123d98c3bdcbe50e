#pragma once

#include <array>
#include <cstddef>
#include <holdfast/sync/pool.hpp>
#include <map>
#include <vector>

#include "../network/ways.hpp"

namespace holdfast::movement {

struct Vehicle;

/// The vehicles that have no job, by where they are. Finding the nearest looks only at the places around the
/// load, so its cost does not grow with the size of the fleet.
class Stands {
 public:
  explicit Stands(Ways& ways) : ways_{ways}, by_place_(ways.place_count()) {}

  /// Lists it at these two places, between which it stands or moves, and at no others.
  void list(Vehicle& vehicle, std::size_t one, std::size_t other);
  void remove(const Vehicle& vehicle);

  /// Those that could take the call now, as they are free or on their way home, and that may be the nearest.
  /// The network is left surveyed for them. If the call has a cost of its own, it gives all that could.
  std::vector<Vehicle*> shortlist(std::size_t place, const UnitDemand& demand, bool homeward_too,
                                  const std::vector<Vehicle*>& passed_over = {});

 private:
  using ByNumber = std::map<int, Vehicle*>;

  Ways& ways_;
  ByNumber all_;
  std::vector<ByNumber> by_place_;
  std::map<int, std::array<std::size_t, 2>> places_;
};

}  // namespace holdfast::movement
