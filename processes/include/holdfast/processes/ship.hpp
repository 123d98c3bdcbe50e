#pragma once

#include <holdfast/processes/cycle.hpp>
#include <holdfast/sync/resource.hpp>
#include <string>
#include <utility>

// A port with berths, tugs and a tide, after the one in Birtwistle's DEMOS.
namespace holdfast {

/// What a `Port` takes.
struct PortOptions {
  std::string name = {};    ///< if given, goes in front of the figures' names, as in "north.berths.wait"
  int berths = 1;           ///< how many ships can lie there
  int tugs = 1;             ///< how many the port has
  int docking_tugs = 1;     ///< how many tugs bring a ship in
  double docking_time = 0;  ///< how long that takes
  int leaving_tugs = 1;     ///< how many take it out
  double leaving_time = 0;  ///< how long that takes
  Ref<Cycle> tide = {};     ///< if given, docking can start only while this is on
  bool preempt = false;     ///< a ship displaces one of lower priority from its berth
};

/// What ships share, and what is measured of them. Each member is a figure of its own name. The berths and
/// the tugs are variable, so that they can have shifts.
class Port {
 public:
  /// Throws `Error` if a ship would need more tugs than there are, or at a negative time.
  Port(Simulation& sim, PortOptions settings);

  const PortOptions options;  ///< as they were given
  Resource berths;            ///< a ship keeps one until it has left
  Resource tugs;              ///< shared by docking and leaving
  Count ships_served;         ///< those that have left
  Tally time_in_port;         ///< from arrival until the ship has left
  Tally docking_wait;         ///< for tugs and tide, with a berth in hand
};

/// Calls at a port once. Override `body` to put the steps in another order, or to add your own. All steps
/// block. A ship that loses its berth or its tugs queues first for them, and goes on where it was.
class Ship : public Process {
 public:
  /// Arrives now.
  Ship(Port& port, double unloading_time) : port_{port}, unloading_time_{unloading_time}, arrived_{now()} {}

 protected:
  void body() override {
    take_berth();
    dock();
    unload();
    leave();
  }

  /// Queues for a berth, and keeps it until it has left.
  void take_berth();

  /// Queues for the tugs to dock with, whatever the tide, and keeps them until it has docked.
  void take_tugs();

  /// Waits until the tide allows it and, unless it has them, enough tugs are free; then is towed in.
  void dock();

  /// Unloads at its berth.
  void unload() const;

  /// Queues for tugs and is towed out, frees them and the berth, and counts as served.
  void leave();

  /// The port at which it calls.
  Port& port() const noexcept { return port_; }

 private:
  Port& port_;
  double unloading_time_;
  double arrived_;
  mutable Claim berth_;  // `unload` may have to take it again
  Claim tugs_;
  bool took_berth_ = false;  // these stay true while a claim is lost
  bool took_tugs_ = false;
};

}  // namespace holdfast
