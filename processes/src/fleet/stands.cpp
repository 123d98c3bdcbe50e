#include "stands.hpp"

#include <algorithm>
#include <string>

#include "depot.hpp"

namespace holdfast::movement {

void Stands::list(Vehicle& vehicle, std::size_t one, std::size_t other) {
  remove(vehicle);
  const int number = vehicle.unit.number();
  places_[number] = {one, other};
  all_[number] = by_place_[one][number] = by_place_[other][number] = &vehicle;
}

void Stands::remove(const Vehicle& vehicle) {
  const int number = vehicle.unit.number();
  const auto listed = places_.find(number);
  if (listed == places_.end()) return;
  for (const std::size_t place : listed->second) by_place_[place].erase(number);
  places_.erase(listed);
  all_.erase(number);
}

std::vector<Vehicle*> Stands::shortlist(std::size_t place, const UnitDemand& demand, bool homeward_too,
                                        const std::vector<Vehicle*>& passed_over) {
  std::vector<Vehicle*> found;
  const auto admit = [&](Vehicle* vehicle) {
    const Unit& unit = vehicle->unit;
    const bool ready = vehicle->homeward && homeward_too ? unit.working_capacity() > 0 : unit.available() > 0;
    if (!ready ||
        !std::ranges::all_of(demand.skills, [&](const std::string& skill) { return unit.has(skill); }) ||
        std::ranges::count(passed_over, vehicle) > 0) {
      return false;
    }
    found.push_back(vehicle);
    return true;
  };
  constexpr std::size_t few = 16;  // are looked up faster than they are searched for
  if (!demand.cost && all_.size() > few && !ways_.is_direct()) {
    ways_.survey(place, [&](std::size_t near) {
      double least = endless;
      for (const auto& [number, vehicle] : by_place_[near]) {
        if (!admit(vehicle)) continue;
        least = std::min(least, ways_.length_to_end(vehicle->spot(), near));
        if (least == 0 && !vehicle->homeward) break;  // no other here can be better
      }
      return least;
    });
    return found;
  }
  std::vector<Spot> spots;
  for (const auto& [number, vehicle] : all_) {
    if (admit(vehicle)) spots.push_back(vehicle->spot());
  }
  if (!demand.cost && !spots.empty()) ways_.survey(place, spots);
  return found;
}

}  // namespace holdfast::movement
