#pragma once

#include <holdfast/detail/kernel/clock.hpp>
#include <optional>
#include <string_view>

namespace holdfast {

class Component;
class Process;
class Simulation;

/// Where something is on the map, or how it moves: straight, and at an even speed. It then stays where it has
/// come to, until another motion says otherwise.
struct Motion {
  /// Who moves, if it is a process. It leaves the map when it ends. A process's constructor cannot show one.
  const Process* process = nullptr;
  /// What moves, if `process` is null. No two things on the map may have one name. With the `name()` of a
  /// pool's unit, the map also shows when that is down or off duty.
  std::string_view name = {};
  /// Gives it its color and its line in the legend, until it leaves. By default the name without its number.
  std::string_view kind = {};
  std::string_view from = {};  ///< a place; if it is empty, the thing leaves the map
  std::string_view to = {};    ///< a place; if it is empty, the thing stands at `from`
  /// When it reaches `end`. If that is not after `since`, it is there at once, as one that has stopped.
  double until = 0;
  /// When it sets out, by default now. It replaces what was told of that time and later, so the legs of a
  /// route can be told in order before the first begins. In the past, it can correct only the latest leg.
  std::optional<double> since = {};
  double start = 0;   ///< the share of the way from `from` to `to` at which it sets out
  double end = 1;     ///< the share at which it stops
  double length = 0;  ///< of an item on a belt, as a share of that way; the item lies behind its front
  std::string_view load = {};  ///< what it carries, if anything
};

/// Draws on the map of a simulation, which a `Recording` shows. All `Map`s of a simulation draw on the same
/// one, and what they drew stays when they are gone. So `hf::Map{sim}.put(cranes, "quay")` is enough.
///
/// A map is only a picture, and changes nothing in a run. Places may be named before they are added. What is
/// at a place that is never added is not shown, and a simulation with no places has no map.
class Map {
 public:
  /// It may be destroyed before or after `simulation`.
  explicit Map(Simulation& simulation) noexcept;
  Map(const Map&) = delete;
  Map& operator=(const Map&) = delete;
  ~Map();

  /// Adds a place, with `x` to the right and `y` upward, both in one unit. Of two with one name, the later
  /// counts. Throws `Error` for an empty name, or a coordinate that is not finite.
  void add_place(std::string_view name, double x, double y);
  /// Adds a line between two places, for a road or a channel.
  void add_link(std::string_view from, std::string_view to);
  /// Adds a belt that runs from one place to another.
  void add_belt(std::string_view from, std::string_view to);

  /// Shows the state and the queue of a resource, a pool, a store or the like at a place. One that has the
  /// name of a place is shown there without this.
  void put(const Component& component, std::string_view place);
  /// Likewise, halfway between two places. The link there is drawn as closed while the component's `load`
  /// has a capacity of 0.
  void put(const Component& component, std::string_view from, std::string_view to);

  /// Whether the simulation has an observer. If not, there is no need to work out a motion.
  bool observed() const noexcept { return clock_->observed; }
  /// Tells the observers of `motion`, as `Action::moves`. Never blocks, so a destructor may call it.
  void show(const Motion& motion) const noexcept {
    if (observed()) [[unlikely]] {
      tell(motion);
    }
  }

 private:
  void tell(const Motion& motion) const noexcept;

  detail::Clock* clock_;
};

}  // namespace holdfast
