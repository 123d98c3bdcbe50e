#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <holdfast/processes/fleet.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/state.hpp>
#include <limits>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "../network/mover.hpp"
#include "stands.hpp"

namespace holdfast::movement {

/// That of the drive home, which so gives way to any call that waits.
inline constexpr int last_priority = std::numeric_limits<int>::min();

struct Vehicle final : Mover {
  Vehicle(Depot& of, std::shared_ptr<Ways> ways, Unit& as, std::size_t place)
      : Mover{std::move(ways), place}, depot{of}, unit{as}, home{place} {}

  /// Takes a load on, or sets it down.
  void set_loaded(bool is_loaded);
  /// How far it has driven in all, with a load or with none.
  double driven(bool with_load) const {
    return with_load ? driven_loaded + (loaded ? odometer() - loaded_at : 0) : odometer() - driven(true);
  }

  Depot& depot;
  Unit& unit;
  std::size_t home;
  Trip* trip = nullptr;
  std::uint64_t user = 0;         // the id of the process that last used that trip
  Ref<> homeward;                 // the process that drives it home, by a trip of its own
  Ref<> recovery;                 // while its trip has lost it: the process that waits to have it again
  const char* state = "working";  // of that trip's claim
  bool loaded = false;
  std::string load_name;
  double loaded_at = 0;      // on the odometer
  double driven_loaded = 0;  // before that

 private:
  bool await_power(double expiry) override;
  void note_arc(const Arc& arc) override;
  Motion identity() const override;
};

/// What a `Fleet` is made of. It reports the distances.
class Depot final : public Measured, public std::enable_shared_from_this<Depot> {
 public:
  // depot.cpp
  Depot(std::shared_ptr<Ways> ways, const std::string& name, FleetOptions options);
  Ways& ways() const noexcept { return *ways_; }
  Stands& stands() noexcept { return stands_; }
  Pool& pool() noexcept { return pool_; }
  Unit& add(std::string label, std::size_t home, UnitOptions options);
  /// Throws `Error` unless `unit` is one of its vehicles.
  Vehicle& vehicle_of(const Unit& unit);
  double driven(bool with_load) const;
  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

  // dispatch.cpp
  /// Has a vehicle come to `place` for `trip`. Gives false if `expiry` comes first, as do the steps.
  bool call(Trip& trip, std::size_t place, const UnitDemand& demand, double expiry);
  /// Takes the vehicle from its trip.
  void give_back(Vehicle& vehicle) noexcept;

  // trip.cpp
  bool drive(Vehicle& vehicle, std::size_t place, double expiry);
  bool carry(Vehicle& vehicle, std::size_t place, double expiry);

  // recovery.cpp
  void start_watch();
  /// Blocks while the vehicle's trip has lost it.
  bool await_recovery(Vehicle& vehicle, double expiry);

 private:
  double driven_ever(bool with_load) const;

  Vehicle* best_of(const std::vector<Vehicle*>& vehicles, const UnitDemand& demand) const;
  Vehicle* find_free(std::size_t place, const UnitDemand& demand);
  UnitDemand terms_for(std::size_t place, const UnitDemand& demand);
  void begin(Trip& trip, Vehicle& vehicle, Claim claim);
  void send_home(Vehicle& vehicle);

  bool handle(Vehicle& vehicle, const Timing& time, double expiry);

  void notice_loss(Vehicle& vehicle);
  void recover(Vehicle& vehicle);

  std::shared_ptr<Ways> ways_;
  FleetOptions options_;
  Pool pool_;
  Tally pickup_;
  Stream speeds_;
  Stream handling_;
  std::deque<Vehicle> vehicles_;
  Stands stands_;
  State<int> held_;                          // how many trips have their vehicles, as far as is known
  std::array<double, 2> before_reset_ = {};  // the distances, empty and loaded
};

}  // namespace holdfast::movement
