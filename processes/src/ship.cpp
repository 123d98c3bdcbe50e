#include <holdfast/processes/ship.hpp>

#include <fmt/format.h>
#include <cstdint>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>

namespace holdfast {
namespace {

PortOptions checked_port(PortOptions options) {
  const std::string port = options.name.empty() ? "the port" : options.name;
  if (options.berths < 1) {
    throw Error{
        fmt::format("the berths of {} cannot have a capacity of {}; give 1 or more", port, options.berths)};
  }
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

/// The tow stands still when the berth or the tugs are lost. A ship with no berth lets its tugs go, since the
/// ship that has the berth may need them.
void tow_in(Port& port, Claim& berth, Claim& tugs) {
  bool took_tugs = false;
  for (double left = port.options.docking_time;;) {
    bool under_way = false;
    try {
      if (!berth.held()) {
        tugs.release();
        took_tugs = false;
        berth.work(0);
      } else if (!took_tugs) {
        tugs = port.tugs.acquire(port.options.docking_tugs);
        took_tugs = true;
      } else if (!tugs.held()) {
        tugs.work(0);
      } else {
        under_way = true;
        berth.work(left, IfPreempted::tell);
        break;
      }
    } catch (const Preempted& loss) {
      if (loss.resource() != port.berths.name() && loss.resource() != port.tugs.name()) throw;
      if (under_way) left = loss.time_left();
      if (under_way && left == 0) break;
    }
  }
  tugs.release();
}

}  // namespace

Port::Port(Simulation& sim, PortOptions settings)
    : options{checked_port(std::move(settings))},
      berths{sim, port_part(options, "berths"), options.berths, {.variable = true}},
      tugs{sim, port_part(options, "tugs"), options.tugs, {.variable = true}},
      ships_served{sim, port_part(options, "ships_served")},
      time_in_port{sim, port_part(options, "time_in_port"), Dimension::time},
      docking_wait{sim, port_part(options, "docking_wait"), Dimension::time} {}

// These claims are quiet, so that a step at one resource is not broken off by the loss of the other.

void Ship::take_berth() {
  berth_ = port_.berths.acquire({.preempt = port_.options.preempt, .quiet = true});
  took_berth_ = true;
}

void Ship::take_tugs() {
  tugs_ = port_.tugs.acquire({.units = port_.options.docking_tugs, .quiet = true});
  took_tugs_ = true;
}

void Ship::dock() {
  const double ready = now();
  const PortOptions& rules = port_.options;
  const auto can_dock = [&] {
    return (took_tugs_ || port_.tugs.available() >= rules.docking_tugs) && (!rules.tide || rules.tide->on());
  };
  const auto lost_berth = [&] { return took_berth_ && !berth_.held(); };
  const auto lost_tugs = [&] { return took_tugs_ && !tugs_.held(); };
  const char* awaited = took_tugs_ ? "the tide" : rules.tide ? "tugs and the tide" : "tugs";
  while (lost_berth() || lost_tugs() || !can_dock()) {
    if (lost_berth()) {
      berth_.work(0);
    } else if (lost_tugs()) {
      tugs_.work(0);
    } else {
      // A claim cannot be tracked, but the count of claims that were lost can.
      const std::uint64_t lost = port_.berths.preemptions();
      wait_until(tracked, described(awaited, [&] {
                   return can_dock() || (port_.berths.preemptions() != lost && lost_berth());
                 }));
    }
  }
  port_.docking_wait.add(now() - ready);
  if (took_berth_ && !took_tugs_) return tow_in(port_, berth_, tugs_);
  if (!took_tugs_) take_tugs();
  tugs_.work(rules.docking_time);
  tugs_.release();
  took_tugs_ = false;
}

void Ship::unload() const { took_berth_ ? berth_.work(unloading_time_) : hold(unloading_time_); }

void Ship::leave() {
  port_.tugs.use({.duration = port_.options.leaving_time, .units = port_.options.leaving_tugs});
  berth_.release();
  took_berth_ = false;
  port_.ships_served.add();
  port_.time_in_port.add(now() - arrived_);
}

}  // namespace holdfast
