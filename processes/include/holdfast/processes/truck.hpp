#pragma once

#include <cstddef>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <optional>
#include <string>
#include <utility>

namespace holdfast {

/// The share of the requests to a resource that found its queue full, as a figure. A request counts when it
/// is made, so those that still wait at the end count too.
class BalkedShare : public Measured {
 public:
  /// `resource` must outlive it.
  BalkedShare(const Resource& resource, std::string name)
      : Measured{resource.simulation(), std::move(name)}, resource_{resource} {}

  /// Empty with no requests.
  std::optional<double> value() const;

  void report(FigureWriter& writer) const override;
  Load load() const override { return {.value = value().value_or(0)}; }

 private:
  const Resource& resource_;
};

/// What a `Yard` takes.
struct YardOptions {
  std::string name = {};         ///< if given, goes in front of the figures' names, as in "north.dock.wait"
  int docks = 1;                 ///< how many trucks can unload at once
  std::size_t room = unlimited;  ///< how many trucks can wait
  bool preempt = false;          ///< a truck displaces one of lower priority from its dock
};

/// Loading docks with limited room to wait, and what is measured of the trucks. Each member is a figure of
/// its own name.
class Yard {
 public:
  /// Throws `Error` if there is no dock.
  Yard(Simulation& sim, const YardOptions& options);

  Resource dock;            ///< a unit for each dock; variable, so that it can have shifts
  BalkedShare turned_away;  ///< a share of all trucks that came
  Count trucks_served;      ///< those that have unloaded
  Tally time_in_yard;       ///< from arrival to the end of unloading

 private:
  friend class Truck;

  bool preempt_;
};

/// Comes to a yard once. Override `body` for a longer story, and call `deliver` in it.
class Truck : public Process {
 public:
  /// Arrives when it first runs.
  Truck(Yard& yard, double unloading_time) : yard_{yard}, unloading_time_{unloading_time} {}

 protected:
  void body() override { deliver(); }

  /// Queues for a dock and unloads there. Gives false, at once, if there is no room to wait. A truck
  /// that loses its dock queues first for another, and goes on where it was.
  bool deliver();

 private:
  Yard& yard_;
  double unloading_time_;
};

}  // namespace holdfast
