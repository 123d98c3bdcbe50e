#include <exception>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/processes/fleet.hpp>
#include <utility>

#include "depot.hpp"

namespace holdfast {
namespace movement {

bool Depot::drive(Vehicle& vehicle, std::size_t place, double expiry) {
  if (const Spot spot = vehicle.spot(); spot.place == place && spot.arc == nothing && !vehicle.under_way())
    return true;
  double speed = endless;
  if (options_.speed) {
    speed = options_.speed->draw(speeds_) * vehicle.unit.speed();
    check_positive(pool_.name(), "a speed that was drawn", speed);
  }
  const auto set_state = [&](const char* state) {
    if (vehicle.trip != nullptr && !vehicle.under_way())
      vehicle.trip->claim_.set_state(vehicle.state = state);
  };
  set_state(vehicle.loaded ? "loaded" : "empty");
  try {
    const bool arrived = vehicle.travel(place, speed, expiry);
    set_state("working");
    return arrived;
  } catch (const std::exception&) {
    set_state("working");
    throw;
  }
}

bool Depot::handle(Vehicle& vehicle, const Timing& time, double expiry) {
  const double duration = time.draw(handling_);
  check_at_least(pool_.name(), "a time to load or unload that was drawn", duration, 0);
  return vehicle.stand(duration, expiry);
}

bool Depot::carry(Vehicle& vehicle, std::size_t place, double expiry) {
  if (!vehicle.loaded && !handle(vehicle, options_.loading, expiry)) return false;
  vehicle.set_loaded(true);
  if (!drive(vehicle, place, expiry) || !handle(vehicle, options_.unloading, expiry)) return false;
  vehicle.set_loaded(false);
  return true;
}

}  // namespace movement

Trip::Trip(Trip&& other) noexcept { *this = std::move(other); }

Trip& Trip::operator=(Trip&& other) noexcept {
  if (&other == this) return *this;
  release();
  depot_ = std::move(other.depot_);
  vehicle_ = std::exchange(other.vehicle_, nullptr);
  claim_ = std::move(other.claim_);
  if (vehicle_ != nullptr) vehicle_->trip = this;
  return *this;
}

Trip::~Trip() { release(); }

void Trip::release() noexcept {
  if (vehicle_ != nullptr) depot_->give_back(*vehicle_);
}

movement::Vehicle& Trip::vehicle() const {
  if (vehicle_ != nullptr) return *vehicle_;
  throw Error{
      "the trip has no vehicle: it was released or moved from, or its process ended without calling hand_to"};
}

Unit& Trip::unit() const { return vehicle().unit; }

void Trip::hand_to(const Ref<>& process) {
  movement::Vehicle& own = vehicle();
  if (claim_.held() && !own.recovery) claim_.hand_to(process);
  own.user = process ? process->id() : 0;
}

Verdict Trip::step(std::string_view place, Within deadline, bool carries) {
  movement::Vehicle& own = vehicle();
  const std::shared_ptr<movement::Depot> depot = depot_;
  const double expiry = movement::expiry_of(deadline, depot->ways());
  const std::size_t goal = depot->ways().place(place);
  own.user = current()->id();
  const bool done = carries ? depot->carry(own, goal, expiry) : depot->drive(own, goal, expiry);
  return done ? Verdict::granted : Verdict::expired;
}

void Trip::carry_to(std::string_view place) { step(place, within(movement::endless), true); }

void Trip::drive_to(std::string_view place) { step(place, within(movement::endless), false); }

}  // namespace holdfast
