#include "depot.hpp"

#include <fmt/format.h>

#include <holdfast/base/error.hpp>

namespace holdfast::movement {

void Vehicle::set_loaded(bool is_loaded) {
  if (is_loaded == loaded) return;
  driven_loaded = driven(true);
  loaded_at = odometer();
  loaded = is_loaded;
  if (loaded && ways().map().observed()) load_name = current()->name();
  show();
}

bool Vehicle::await_power(double expiry) { return depot.await_recovery(*this, expiry); }

void Vehicle::note_arc(const Arc& arc) {
  if (homeward) depot.stands().list(*this, arc.from, arc.to);
}

Motion Vehicle::identity() const {
  return {.name = unit.name(), .kind = unit.pool().name(), .load = loaded ? std::string_view{load_name} : ""};
}

Depot::Depot(std::shared_ptr<Ways> ways, const std::string& name, FleetOptions options)
    : Measured{ways->simulation(), name + ".distance"},
      ways_{std::move(ways)},
      options_{std::move(options)},
      pool_{simulation(), name, {.states = {"empty", "loaded"}}},
      pickup_{simulation(), name + ".pickup", Dimension::time},
      speeds_{simulation(), name + ".speeds"},
      handling_{simulation(), name + ".handling"},
      stands_{*ways_},
      held_{simulation()} {}

Unit& Depot::add(std::string label, std::size_t home, UnitOptions options) {
  if (pool_.size() > 0) vehicle_of(pool_.unit(pool_.size()));
  Unit& unit = pool_.add(std::move(label), std::move(options));
  Vehicle& vehicle = vehicles_.emplace_back(*this, ways_, unit, home);
  stands_.list(vehicle, home, home);
  vehicle.show();
  return unit;
}

Vehicle& Depot::vehicle_of(const Unit& unit) {
  const auto index = static_cast<std::size_t>(unit.number() - 1);
  if (&unit.pool() == &pool_ && index < vehicles_.size()) return vehicles_[index];
  throw Error{fmt::format("{} is no vehicle of {}; a vehicle is made by the fleet's own add, with its home",
                          unit.name(), pool_.name())};
}

double Depot::driven_ever(bool with_load) const {
  double sum = 0;
  for (const Vehicle& vehicle : vehicles_) sum += vehicle.driven(with_load);
  return sum;
}

double Depot::driven(bool with_load) const {
  return driven_ever(with_load) - before_reset_[with_load ? 1 : 0];
}

void Depot::reset_statistics() { before_reset_ = {driven_ever(false), driven_ever(true)}; }

void Depot::report(FigureWriter& writer) const {
  writer.total("empty", driven(false), Dimension::number);
  writer.total("loaded", driven(true), Dimension::number);
}

Load Depot::load() const { return {.value = driven(false) + driven(true)}; }

}  // namespace holdfast::movement
