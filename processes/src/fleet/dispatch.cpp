#include <cmath>
#include <holdfast/base/error.hpp>
#include <tuple>
#include <utility>

#include "depot.hpp"

// Which vehicle takes a call, and what it does afterward.
namespace holdfast::movement {
namespace {

void stop_going_home(Vehicle& vehicle) {
  kill(vehicle.homeward);
  vehicle.homeward = nullptr;
}

}  // namespace

/// Of equals, one that stands goes before one on its way home, and then the first that was added.
Vehicle* Depot::best_of(const std::vector<Vehicle*>& vehicles, const UnitDemand& demand) const {
  Vehicle* best = nullptr;
  std::tuple<double, bool, int> least;
  for (Vehicle* each : vehicles) {
    const double cost = demand.cost ? demand.cost(each->unit) : ways_->surveyed_length(each->spot());
    if (std::isnan(cost)) throw Error{"the cost of " + each->unit.name() + " for a request is not a number"};
    const std::tuple rank{cost, static_cast<bool>(each->homeward), each->unit.number()};
    if (best != nullptr && least <= rank) continue;
    best = each;
    least = rank;
  }
  return best;
}

/// A vehicle is claimed on its way home, so that it can fail and its time counts as driving. If such a one is
/// the best, this frees it.
Vehicle* Depot::find_free(std::size_t place, const UnitDemand& demand) {
  std::vector<Vehicle*> taken;  // by another as soon as they were freed, as by a stop that was waiting
  while (Vehicle* best = best_of(stands_.shortlist(place, demand, true, taken), demand)) {
    stop_going_home(*best);
    if (best->unit.available() > 0) return best;
    send_home(*best);
    taken.push_back(best);
  }
  return nullptr;
}

/// Asks by name for a vehicle that is free now, since the pool would work out a cost for every free one.
UnitDemand Depot::terms_for(std::size_t place, const UnitDemand& demand) {
  UnitDemand terms = demand;
  terms.quiet = true;
  if (const Vehicle* free = find_free(place, demand)) {
    terms.skills = {free->unit.label()};
    terms.cost = nullptr;
  } else if (!demand.cost) {
    // Several may come free together. The pool then asks for all their costs at once, and never again.
    terms.cost = [this, place, &demand, surveyed = false](const Unit& unit) mutable {
      if (!std::exchange(surveyed, true)) stands_.shortlist(place, demand, false);
      return ways_->surveyed_length(vehicle_of(unit).spot());
    };
  }
  return terms;
}

bool Depot::call(Trip& trip, std::size_t place, const UnitDemand& demand, double expiry) {
  if (demand.preempt || demand.if_preempted != IfPreempted::resume) {
    throw Error{pool_.name() +
                ": a vehicle stays with its load until it is given back; leave out .preempt and "
                ".if_preempted, and give an urgent call a .priority"};
  }
  Stay pickup{pickup_};
  while (trip.vehicle_ == nullptr) {
    auto claim = pool_.acquire(terms_for(place, demand), deadline_at(expiry));
    if (!claim) return false;
    Vehicle& vehicle = vehicle_of(pool_.unit_of(*claim));
    stop_going_home(vehicle);
    if (vehicle.trip == nullptr) {
      claim->set_priority(top_priority);  // so that no request at the unit itself can preempt it
      begin(trip, vehicle, *std::move(claim));
      stands_.remove(vehicle);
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
  vehicle.state = "working";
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
    const Spot spot = vehicle.spot();
    stands_.list(vehicle, spot.place, spot.arc == nothing ? spot.place : ways_->arc(spot.arc).to);
    vehicle.jolt();
    if (options_.go_home && !vehicle.homeward) send_home(vehicle);
  } catch (const Error&) {  // the simulation is gone
    trip.claim_ = {};
  }
}

void Depot::send_home(Vehicle& vehicle) {
  if (const Spot spot = vehicle.spot(); spot.place == vehicle.home && spot.arc == nothing) return;
  vehicle.homeward =
      simulation().spawn(vehicle.unit.name() + " going home", [self = shared_from_this(), &vehicle] {
        Trip trip;
        self->begin(trip, vehicle, vehicle.unit.acquire({.priority = last_priority, .quiet = true}));
        self->drive(vehicle, vehicle.home, endless);
        trip.release();
        vehicle.homeward = nullptr;
      });
}

}  // namespace holdfast::movement
