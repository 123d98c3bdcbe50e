#include <algorithm>
#include <holdfast/base/error.hpp>
#include <utility>

#include "depot.hpp"

// A failure or a roster can displace the claim of a trip while its process is anywhere: driving, in a queue
// for a link, or under a crane. The vehicle must then stop, and must not go to another call when it is back.
namespace holdfast::movement {

/// One process watches the whole fleet. It looks at vehicles only when the pool's count and the fleet's part.
void Depot::start_watch() {
  const auto watch = [self = shared_from_this()] {
    for (const Vehicle& vehicle : self->vehicles_) vehicle.show();  // for an observer that came after them
    const auto other_claims = [&] { return self->pool_.in_use() - self->held_.get(); };
    for (;;) {
      for (Vehicle& vehicle : self->vehicles_) self->notice_loss(vehicle);
      const int known = other_claims();
      wait_until(tracked, described("a vehicle to be stopped", [&] { return other_claims() != known; }));
    }
  };
  simulation().spawn({.name = "watch on " + pool_.name(), .priority = top_priority}, watch);
}

void Depot::notice_loss(Vehicle& vehicle) {
  if (vehicle.trip == nullptr || vehicle.trip->claim_.held()) return;
  if (vehicle.recovery && !vehicle.recovery->terminated()) return;
  if (!vehicle.recovery) held_ -= 1;
  vehicle.jolt();
  vehicle.recovery =
      simulation().spawn({.name = "recovery of " + vehicle.unit.name(), .priority = top_priority},
                         [self = shared_from_this(), &vehicle] { self->recover(vehicle); });
}

/// It asks at the unit's own queue, so that the pool's figures tell of calls alone.
void Depot::recover(Vehicle& vehicle) {
  try {
    vehicle.trip->claim_.set_state(vehicle.state);
  } catch (const Error&) {  // it was not displaced, but released at the end of its process
    return vehicle.trip->release();
  }
  Claim regained =
      vehicle.unit.acquire({.priority = vehicle.homeward ? last_priority : top_priority, .quiet = true});
  regained.set_state(vehicle.state);
  vehicle.recovery = nullptr;
  held_ += 1;
  // After this move the claim looks for the process that the trip is in, and stays ours if there is none.
  Claim& claim = vehicle.trip->claim_ = std::move(regained);
  if (vehicle.unit.holders().front() != current()) return;
  const std::vector<Ref<>> all = simulation().processes();
  const auto user = std::ranges::find_if(all, [&](const Ref<>& each) { return each->id() == vehicle.user; });
  claim.hand_to(user != all.end() ? *user : nullptr);
}

bool Depot::await_recovery(Vehicle& vehicle, double expiry) {
  for (;;) {
    if (vehicle.trip == nullptr) {
      throw Error{vehicle.unit.name() +
                  " was given back while this process used it; interrupt the process instead"};
    }
    notice_loss(vehicle);
    if (!vehicle.recovery) return true;
    if (!join(Ref<>{vehicle.recovery}, deadline_at(expiry))) return false;
  }
}

}  // namespace holdfast::movement
