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
  BalkedShare(const Resource& resource, std::string name)
      : Measured{resource.simulation(), std::move(name)}, resource_{resource} {}

  /// Empty with no requests.
  std::optional<double> value() const {
    const QueueStatistics queue = resource_.queue();
    if (queue.requests == 0) return std::nullopt;
    return static_cast<double>(queue.balked) / static_cast<double>(queue.requests);
  }

  void report(FigureWriter& writer) const override {
    writer.mean("", value(), Dimension::fraction, static_cast<double>(resource_.queue().requests));
  }
  Load load() const override { return {.value = value().value_or(0)}; }

 private:
  const Resource& resource_;
};

/// What a `Yard` takes.
struct YardOptions {
  std::string name = {};  ///< if given, goes in front of the figures' names, as in "north.dock.wait"
  int docks = 1;
  std::size_t room = unlimited;  ///< how many trucks can wait
};

/// Loading docks with limited room to wait, and what is measured of the trucks. Each member is a figure of
/// its own name.
class Yard {
 public:
  /// Throws `Error` if there is no dock.
  Yard(Simulation& sim, const YardOptions& options)
      : dock{sim, named(options, "dock"), options.docks, {.queue_limit = options.room}},
        turned_away{dock, named(options, "turned_away")},
        trucks_served{sim, named(options, "trucks_served")},
        time_in_yard{sim, named(options, "time_in_yard"), Dimension::time} {}

  Resource dock;
  BalkedShare turned_away;
  Count trucks_served;
  Tally time_in_yard;

 private:
  static std::string named(const YardOptions& options, const std::string& part) {
    return options.name.empty() ? part : options.name + '.' + part;
  }
};

/// Comes to a yard once. Override `body` for a longer story, and call `deliver` in it.
class Truck : public Process {
 public:
  Truck(Yard& yard, double unloading_time) : yard_{yard}, unloading_time_{unloading_time} {}

 protected:
  void body() override { deliver(); }

  /// Queues for a dock and unloads there. Gives false, at once, if there is no room to wait.
  bool deliver() {
    const double arrived = now();
    const auto bay = yard_.dock.acquire(or_balk);
    if (!bay) return false;
    hold(unloading_time_);
    yard_.trucks_served.add();
    yard_.time_in_yard.add(now() - arrived);
    return true;
  }

 private:
  Yard& yard_;
  double unloading_time_;
};

}  // namespace holdfast
