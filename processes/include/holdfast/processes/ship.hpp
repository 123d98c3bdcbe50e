#pragma once

#include <holdfast/processes/cycle.hpp>
#include <holdfast/sync/resource.hpp>
#include <string>
#include <utility>

// A port with berths, tugs and a tide, after the one in Birtwistle's DEMOS.
namespace holdfast {

/// What a `Port` takes.
struct PortOptions {
  std::string name = {};  ///< if given, goes in front of the figures' names, as in "north.berths.wait"
  int berths = 1;
  int tugs = 1;
  int docking_tugs = 1;  ///< how many tugs bring a ship in, and how long they take
  double docking_time = 0;
  int leaving_tugs = 1;  ///< likewise to take it out
  double leaving_time = 0;
  Ref<Cycle> tide = {};  ///< if given, docking can start only while this is on
};

/// What ships share, and what is measured of them. Each member is a figure of its own name.
class Port {
 public:
  /// Throws `Error` if a ship would need more tugs than there are, or at a negative time.
  Port(Simulation& sim, PortOptions settings)
      : options{checked(std::move(settings))},
        berths{sim, named("berths"), options.berths},
        tugs{sim, named("tugs"), options.tugs},
        ships_served{sim, named("ships_served")},
        time_in_port{sim, named("time_in_port"), Dimension::time},
        docking_wait{sim, named("docking_wait"), Dimension::time} {}

  const PortOptions options;
  Resource berths;
  Resource tugs;
  Count ships_served;
  Tally time_in_port;
  Tally docking_wait;  ///< for tugs and tide, with a berth in hand

 private:
  static PortOptions checked(PortOptions options) {
    const std::string port = options.name.empty() ? "the port" : options.name;
    detail::ready_made::check_at_least(port, "the docking time", options.docking_time, 0);
    detail::ready_made::check_at_least(port, "the leaving time", options.leaving_time, 0);
    for (const auto& [needed, step] :
         {std::pair{options.docking_tugs, "dock"}, {options.leaving_tugs, "leave"}}) {
      if (needed >= 1 && needed <= options.tugs) continue;
      throw Error{
          fmt::format("a ship needs {} tugs to {}, and {} has {}; {}", needed, step, port, options.tugs,
                      needed < 1 ? "it must need at least 1" : "add tugs, or let ships do with fewer")};
    }
    return options;
  }

  std::string named(const std::string& part) const {
    return options.name.empty() ? part : options.name + '.' + part;
  }
};

/// Calls at a port once. Override `body` to put the steps in another order, or to add your own. All steps
/// block.
class Ship : public Process {
 public:
  Ship(Port& port, double unloading_time) : port_{port}, unloading_time_{unloading_time}, arrived_{now()} {}

 protected:
  void body() override {
    take_berth();
    dock();
    unload();
    leave();
  }

  /// Queues for a berth, and keeps it until it has left.
  void take_berth() { berth_ = port_.berths.acquire(); }

  /// Queues for the tugs to dock with, whatever the tide, and keeps them until it has docked.
  void take_tugs() { tugs_ = port_.tugs.acquire(port_.options.docking_tugs); }

  /// Waits until the tide allows it and, unless it has them, enough tugs are free; then is towed in.
  void dock() {
    const double ready = now();
    const PortOptions& rules = port_.options;
    const bool has_tugs = tugs_.held();
    const auto can_dock = [&] {
      return (has_tugs || port_.tugs.available() >= rules.docking_tugs) && (!rules.tide || rules.tide->on());
    };
    wait_until(tracked, described(has_tugs     ? "the tide"
                                  : rules.tide ? "tugs and the tide"
                                               : "tugs",
                                  can_dock));
    if (!has_tugs) take_tugs();
    port_.docking_wait.add(now() - ready);
    hold(rules.docking_time);
    tugs_.release();
  }

  void unload() const { hold(unloading_time_); }

  /// Queues for tugs and is towed out, frees them and the berth, and counts as served.
  void leave() {
    port_.tugs.use({.duration = port_.options.leaving_time, .units = port_.options.leaving_tugs});
    berth_.release();
    port_.ships_served.add();
    port_.time_in_port.add(now() - arrived_);
  }

  Port& port() const noexcept { return port_; }

 private:
  Port& port_;
  double unloading_time_;
  double arrived_;
  Claim berth_;
  Claim tugs_;
};

}  // namespace holdfast
