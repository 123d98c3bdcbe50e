#pragma once

#include <holdfast/processes/network.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/pool.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace holdfast {

/// \cond
namespace movement {
class Depot;
struct Vehicle;
}  // namespace movement
/// \endcond

/// What a `Fleet` takes last.
struct FleetOptions {
  int vehicles = 0;       ///< how many it starts with, labeled "1", "2" and so on
  std::string home = {};  ///< the place where those start
  /// Drawn for each drive, and multiplied by the speed of the vehicle's `Unit`. A link's speed limits it, and
  /// serves alone if this is left out.
  std::optional<Timing> speed = {};
  Timing loading = 0;    ///< the time to take a load on
  Timing unloading = 0;  ///< the time to set it down
  bool go_home = false;  ///< whether a vehicle with no job drives home; it can be called on the way
};

/// A vehicle that is kept over several steps. It is given back when this is destroyed, and passes to another
/// process as a `Claim` does. While the vehicle is down or displaced by its roster it stays with the trip,
/// and a step waits for it. A step that is interrupted or expires leaves the vehicle where it then is.
class [[nodiscard]] Trip {
 public:
  /// Has no vehicle.
  Trip() = default;
  /// Leaves `other` with none.
  Trip(Trip&& other) noexcept;
  /// Gives back the vehicle that this had.
  Trip& operator=(Trip&& other) noexcept;
  ~Trip();

  /// Loads, unless a load is still on board, drives to `place` and unloads. Throws `Error` as
  /// `Traveler::travel_to` does, and if it has no vehicle.
  void carry_to(std::string_view place);
  /// Likewise, but gives `Verdict::expired` if it is not done by the deadline.
  [[nodiscard]] Verdict carry_to(std::string_view place, Within deadline) {
    return step(place, deadline, true);
  }
  /// Only drives to `place`, as to fetch the next load. Throws likewise.
  void drive_to(std::string_view place);
  /// Likewise, but gives `Verdict::expired` if it is not there by the deadline.
  [[nodiscard]] Verdict drive_to(std::string_view place, Within deadline) {
    return step(place, deadline, false);
  }

  /// Gives the vehicle back, if it still has one. Does not stop the caller.
  void release() noexcept;
  /// As that of `Claim`, for a trip that is behind a pointer or in a container. Throws `Error` if it has no
  /// vehicle.
  void hand_to(const Ref<>& process);
  /// The vehicle. Throws `Error` if it has none.
  Unit& unit() const;

 private:
  friend class Fleet;
  friend class movement::Depot;

  Verdict step(std::string_view place, Within deadline, bool carries);
  movement::Vehicle& vehicle() const;

  std::shared_ptr<movement::Depot> depot_;
  movement::Vehicle* vehicle_ = nullptr;
  Claim claim_;
};

/// Vehicles that carry loads on a network, one at a time. They are the units of a `Pool`, whose states
/// "empty" and "loaded" are for driving, and "working" for standing with a job. Its further figures are
/// NAME.pickup, from a call until the vehicle is at the load, NAME.distance.empty and NAME.distance.loaded.
class Fleet {
 public:
  /// Throws `Error` at a bad option.
  Fleet(Network& network, const std::string& name, const FleetOptions& options);
  Fleet(const Fleet&) = delete;
  Fleet& operator=(const Fleet&) = delete;
  ~Fleet() = default;

  /// Adds a vehicle that starts at `home`. Throws `Error` at an unknown place, and as `Pool::add` does.
  Unit& add(std::string label, std::string_view home, UnitOptions options = {});
  /// The vehicles and their queue: for rosters, breakdowns and figures.
  Pool& pool() const noexcept;

  /// Blocks until the nearest free vehicle has come to `from`, loaded, driven to `to` and unloaded. Of
  /// `demand`, the skills, the priority and the cost count; a cost takes the place of the distance. Throws
  /// `Error` at an unknown place, if there is no route, and if `demand` would preempt. If the process is
  /// interrupted, the vehicle is free where it is, and `time_left()` is that of the drive or the wait in
  /// hand.
  void carry(std::string_view from, std::string_view to, const UnitDemand& demand = {});
  ///@{
  /// Likewise, but gives `Verdict::expired`, and frees the vehicle where it is, if the deadline comes first.
  [[nodiscard]] Verdict carry(std::string_view from, std::string_view to, const UnitDemand& demand,
                              Within deadline);
  [[nodiscard]] Verdict carry(std::string_view from, std::string_view to, Within deadline) {
    return carry(from, to, {}, deadline);
  }
  ///@}

  /// Blocks until a vehicle, chosen as by `carry`, has come to `place`. Throws as `carry` does.
  Trip acquire(std::string_view place, const UnitDemand& demand = {});
  ///@{
  /// Likewise, but gives up if none is there by the deadline.
  Attempt<Trip> acquire(std::string_view place, const UnitDemand& demand, Within deadline);
  Attempt<Trip> acquire(std::string_view place, Within deadline) { return acquire(place, {}, deadline); }
  ///@}

  /// Where `vehicle` is now. Throws `Error` unless it is of this fleet.
  Position position(const Unit& vehicle) const;
  /// How far it would have to drive to `place`, for a cost of your own; infinite if there is no route. Throws
  /// likewise, and at an unknown place.
  double distance(const Unit& vehicle, std::string_view place) const;
  ///@{
  /// How far all vehicles have driven with no load, and with one, since the statistics were reset.
  double empty_distance() const;
  double loaded_distance() const;
  ///@}

 private:
  std::shared_ptr<movement::Depot> depot_;  // shared, as trips may be unwound after this is gone
};

}  // namespace holdfast
