#pragma once

#include <cstdint>
#include <holdfast/kernel/map.hpp>
#include <holdfast/processes/conveyor.hpp>
#include <map>
#include <string>
#include "track.hpp"

namespace holdfast::conveying {

/// Shows a belt's items on the map. It does nothing unless the belt has places and the run is observed.
///
/// An item is first shown as riding to the end, and is corrected only once time has passed in which it did
/// otherwise. So the many items that reach the end and are taken off at once cost one motion each.
class Drawing {
 public:
  Drawing(const Conveyor& conveyor, const Resource& entry, const ConveyorOptions& options);

  /// The running process has put an item on.
  void add(std::uint64_t number, double length, double time);
  /// Shows anew each item that is not shown as it moves over that time. `track` is as it is at `since`.
  void correct(const Track& track, double since, double until, bool running);
  void remove(std::uint64_t number);

 private:
  struct Shown {
    std::string name;
    std::string kind;
    double length;
    double since;
    double start;
    double goal;
  };

  void show(const Shown& item) const;

  Map map_;
  std::string name_;
  ConveyorOptions options_;
  std::map<std::uint64_t, Shown> items_;
};

}  // namespace holdfast::conveying
