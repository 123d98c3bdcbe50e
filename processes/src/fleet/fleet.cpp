#include <holdfast/processes/fleet.hpp>

#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <utility>

#include "depot.hpp"

namespace holdfast {

Fleet::Fleet(Network& network, const std::string& name, const FleetOptions& options) {
  check_at_least(name, "the number of vehicles", options.vehicles, 0);
  if (options.speed) check_positive(name, "the mean speed", options.speed->mean());
  check_at_least(name, "the mean time to load", options.loading.mean(), 0);
  check_at_least(name, "the mean time to unload", options.unloading.mean(), 0);
  if (options.vehicles > 0 && options.home.empty())
    throw Error{name + ": its vehicles need a place to start from; give the option home"};
  const std::size_t home = options.home.empty() ? 0 : network.ways_->place(options.home);
  depot_ = std::make_shared<movement::Depot>(network.ways_, name, options);
  for (int number = 1; number <= options.vehicles; ++number) depot_->add(std::to_string(number), home, {});
  depot_->start_watch();
}

Unit& Fleet::add(std::string label, std::string_view home, UnitOptions options) {
  return depot_->add(std::move(label), depot_->ways().place(home), std::move(options));
}

Pool& Fleet::pool() const noexcept { return depot_->pool(); }

void Fleet::carry(std::string_view from, std::string_view to, const UnitDemand& demand) {
  static_cast<void>(carry(from, to, demand, within(movement::endless)));
}

Verdict Fleet::carry(std::string_view from, std::string_view to, const UnitDemand& demand, Within deadline) {
  const std::shared_ptr<movement::Depot> depot = depot_;
  const double expiry = movement::expiry_of(deadline, depot->ways());
  const std::size_t start = depot->ways().place(from);
  const std::size_t goal = depot->ways().place(to);
  Trip trip;
  const bool done = depot->call(trip, start, demand, expiry) && depot->carry(trip.vehicle(), goal, expiry);
  return done ? Verdict::granted : Verdict::expired;
}

Trip Fleet::acquire(std::string_view place, const UnitDemand& demand) {
  return *acquire(place, demand, within(movement::endless));
}

Attempt<Trip> Fleet::acquire(std::string_view place, const UnitDemand& demand, Within deadline) {
  const std::shared_ptr<movement::Depot> depot = depot_;
  const double expiry = movement::expiry_of(deadline, depot->ways());
  Trip trip;
  if (!depot->call(trip, depot->ways().place(place), demand, expiry)) return Attempt<Trip>{Verdict::expired};
  return Attempt<Trip>{std::in_place, std::move(trip)};
}

Position Fleet::position(const Unit& vehicle) const {
  return depot_->ways().position(depot_->vehicle_of(vehicle).spot());
}

double Fleet::distance(const Unit& vehicle, std::string_view place) const {
  const movement::Spot spot = depot_->vehicle_of(vehicle).spot();
  depot_->ways().survey(depot_->ways().place(place), {&spot, 1});
  return depot_->ways().surveyed_length(spot);
}

double Fleet::empty_distance() const { return depot_->driven(false); }

double Fleet::loaded_distance() const { return depot_->driven(true); }

}  // namespace holdfast
