#include <algorithm>
#include <holdfast/base/error.hpp>
#include <limits>
#include <utility>

#include "depot.hpp"

// Which vehicle takes a call, and what it does afterward.
namespace holdfast::movement {

/// Those that suit and are free, and perhaps those that would be if they were not on their way home.
std::vector<Vehicle*> Depot::on_call(const UnitDemand& demand, bool homeward_too) {
  std::vector<Vehicle*> found;
  for (Vehicle& vehicle : vehicles_) {
    const Unit& unit = vehicle.unit;
    const bool ready = vehicle.homeward && homeward_too ? unit.working_capacity() > 0 : unit.available() > 0;
    if (ready &&
        std::ranges::all_of(demand.skills, [&](const std::string& skill) { return unit.has(skill); }))
      found.push_back(&vehicle);
  }
  return found;
}

void Depot::survey(std::size_t place, const std::vector<Vehicle*>& vehicles) {
  std::vector<Spot> spots;
  spots.reserve(vehicles.size());
  for (const Vehicle* vehicle : vehicles) spots.push_back(vehicle->spot());
  ways_->survey(place, spots);
}

/// A vehicle is claimed on its way home, so that it can fail and its time counts as driving. If such a one is
/// better than all that stand, this frees it for the request that follows.
void Depot::recall_if_best(std::size_t place, const UnitDemand& demand) {
  std::vector<Vehicle*> vehicles = on_call(demand, true);
  while (
      std::ranges::any_of(vehicles, [](const Vehicle* each) { return static_cast<bool>(each->homeward); })) {
    if (!demand.cost) survey(place, vehicles);
    Vehicle* best = vehicles.front();
    std::pair least{endless, true};
    for (Vehicle* each : vehicles) {
      const std::pair rank{demand.cost ? demand.cost(each->unit) : ways_->surveyed_length(each->spot()),
                           static_cast<bool>(each->homeward)};
      if (rank < least) best = each;
      least = std::min(least, rank);
    }
    if (best->homeward) send_home(*best);
    if (best->unit.available() > 0) return;
    std::erase(vehicles, best);  // another has taken it, as a stop that was waiting does
  }
}

bool Depot::call(Trip& trip, std::size_t place, const UnitDemand& demand, double expiry) {
  if (demand.preempt || demand.if_preempted != IfPreempted::resume) {
    throw Error{pool_.name() +
                ": a vehicle stays with its load until it is given back; leave out .preempt and "
                ".if_preempted, and give an urgent call a .priority"};
  }
  UnitDemand terms = demand;
  terms.same_unit = terms.quiet = true;
  // The pool asks for all costs at once, and never again, as the claim is for the same unit.
  const auto distance = [this, place, &demand, surveyed = false](const Unit& unit) mutable {
    if (!std::exchange(surveyed, true)) survey(place, on_call(demand, false));
    return ways_->surveyed_length(vehicle_of(unit).spot());
  };
  Stay pickup{pickup_};
  while (trip.vehicle_ == nullptr) {
    if (!demand.cost) terms.cost = distance;
    if (options_.go_home) recall_if_best(place, demand);
    auto claim = pool_.acquire(terms, deadline_at(expiry));
    if (!claim) return false;
    Vehicle& vehicle = vehicle_of(pool_.unit_of(*claim));
    kill(vehicle.homeward);
    vehicle.homeward = nullptr;
    if (vehicle.trip == nullptr) {
      claim->set_priority(top_priority);  // so that after a failure no other call gets the vehicle
      begin(trip, vehicle, *std::move(claim));
    } else {  // only a caller of the top priority can come between a failure and its recovery
      claim->release();
      hold(0);
    }
  }
  if (!drive(*trip.vehicle_, place, expiry)) return false;
  pickup.finish();
  return true;
}

void Depot::begin(Trip& trip, Vehicle& vehicle, Claim claim) {
  trip.depot_ = shared_from_this();
  trip.vehicle_ = &vehicle;
  trip.claim_ = std::move(claim);
  vehicle.trip = &trip;
  vehicle.user = current()->id();
  held_ += 1;
}

void Depot::give_back(Vehicle& vehicle) noexcept {
  Trip& trip = *std::exchange(vehicle.trip, nullptr);
  trip.vehicle_ = nullptr;
  const Ref<> recovery = std::exchange(vehicle.recovery, nullptr);
  try {
    if (!recovery) held_ -= 1;
    if (recovery && !recovery->terminated() && recovery != current()) kill(recovery);
    trip.claim_ = {};
    vehicle.set_loaded(false);
    vehicle.jolt();
    if (options_.go_home && !vehicle.homeward) send_home(vehicle);
  } catch (const Error&) {  // the simulation is gone
    trip.claim_ = {};
  }
}

/// Stops the drive home, if there is one, and starts another, which gives way to any call that waits.
void Depot::send_home(Vehicle& vehicle) {
  kill(vehicle.homeward);
  vehicle.homeward = nullptr;
  if (const Spot spot = vehicle.spot(); spot.place == vehicle.home && spot.arc == nothing) return;
  vehicle.homeward =
      simulation().spawn(vehicle.unit.name() + " going home", [self = shared_from_this(), &vehicle] {
        Trip trip;
        self->begin(trip, vehicle,
                    vehicle.unit.acquire({.priority = std::numeric_limits<int>::min(), .quiet = true}));
        self->drive(vehicle, vehicle.home, endless);
        trip.release();
        vehicle.homeward = nullptr;
      });
}

}  // namespace holdfast::movement
