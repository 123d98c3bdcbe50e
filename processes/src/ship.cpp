#include <holdfast/processes/ship.hpp>

#include <fmt/format.h>
#include <holdfast/processes/checks.hpp>

namespace holdfast {
namespace {

PortOptions checked_port(PortOptions options) {
  const std::string port = options.name.empty() ? "the port" : options.name;
  check_at_least(port, "the docking time", options.docking_time, 0);
  check_at_least(port, "the leaving time", options.leaving_time, 0);
  for (const auto& [needed, step] :
       {std::pair{options.docking_tugs, "dock"}, {options.leaving_tugs, "leave"}}) {
    if (needed >= 1 && needed <= options.tugs) continue;
    throw Error{fmt::format("a ship needs {} tugs to {}, and {} has {}; {}", needed, step, port, options.tugs,
                            needed < 1 ? "it must need at least 1" : "add tugs, or let ships do with fewer")};
  }
  return options;
}

std::string port_part(const PortOptions& options, const std::string& part) {
  return options.name.empty() ? part : options.name + '.' + part;
}

}  // namespace

Port::Port(Simulation& sim, PortOptions settings)
    : options{checked_port(std::move(settings))},
      berths{sim, port_part(options, "berths"), options.berths},
      tugs{sim, port_part(options, "tugs"), options.tugs},
      ships_served{sim, port_part(options, "ships_served")},
      time_in_port{sim, port_part(options, "time_in_port"), Dimension::time},
      docking_wait{sim, port_part(options, "docking_wait"), Dimension::time} {}

void Ship::dock() {
  const double ready = now();
  const PortOptions& rules = port_.options;
  const bool has_tugs = tugs_.held();
  const auto can_dock = [&] {
    return (has_tugs || port_.tugs.available() >= rules.docking_tugs) && (!rules.tide || rules.tide->on());
  };
  wait_until(tracked, described(has_tugs ? "the tide" : rules.tide ? "tugs and the tide" : "tugs", can_dock));
  if (!has_tugs) take_tugs();
  port_.docking_wait.add(now() - ready);
  hold(rules.docking_time);
  tugs_.release();
}

void Ship::leave() {
  port_.tugs.use({.duration = port_.options.leaving_time, .units = port_.options.leaving_tugs});
  berth_.release();
  port_.ships_served.add();
  port_.time_in_port.add(now() - arrived_);
}

}  // namespace holdfast
