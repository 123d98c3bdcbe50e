#pragma once

#include <cstdint>
#include <functional>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/process.hpp>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail {

/// The number of a stop, or of a kind of process.
using FlowId = std::uint32_t;
inline constexpr FlowId no_stop = std::numeric_limits<FlowId>::max();

enum class StopRole {
  source,    ///< where the processes of one kind begin
  units,     ///< a resource or a pool
  store,     ///< a store or a level
  line,      ///< any other component that is waited at, such as a signal
  plumbing,  ///< a resource that is left out of the report, where only waits count
  wait,      ///< something that is waited for and is no component
  worker,    ///< the processes of one kind that take their items from one store
  others,    ///< stands for all that there was no room for
  exit,      ///< where those leave who got what they asked for
  loss,      ///< where those leave who did not
};

/// A box of the flow diagram, and what was measured there since the last reset of the statistics.
struct FlowStop {
  struct Waiting {
    std::uint64_t count = 0;  ///< of the waits that have ended
    std::uint64_t expired = 0;
    double length = 0;  ///< of all those
    double delay = 0;   ///< the sum of all waiting, also of what has not ended
  };
  struct Measures {
    std::map<FlowId, Waiting> waiting{};  ///< by kind
    std::uint64_t visits = 0;
    double busy = 0;                  ///< a worker's time outside any wait
    double present = 0;               ///< all its time
    std::uint64_t nested_visits = 0;  ///< by those who held `outer`
  };

  StopRole role;
  std::string name;
  FlowId kind = no_stop;   ///< of a source or a worker
  FlowId store = no_stop;  ///< of a worker
  FlowId outer = no_stop;  ///< the resource that its first visitor held
  bool repeats = false;    ///< one of its workers has come back for another item
  // A request that is refused at once shows only in these two.
  std::uint64_t gave_up = 0;
  std::size_t waiting = 0;
  Measures measures{};
};

/// Processes of one class, or whose names differ only in their numbers.
struct FlowKind {
  std::string name;
  std::string first_name;  ///< of the first of them
  FlowId source = no_stop;
  std::uint64_t count = 0;
  std::uint64_t ended = 0;
  bool used_component = false;
  bool waited = false;
  bool restored_units = false;
  bool serves = false;  ///< it has the top priority, or is named after the unit that it takes

  /// Arrival sources and shifts visit nothing, controllers only wait and never end, and breakdowns bring
  /// units back.
  bool flows() const noexcept {
    return !serves && (used_component ? !restored_units || ended > 0 : waited && ended > 1);
  }
  const std::string& label() const noexcept { return count == 1 ? first_name : name; }
};

/// Numbers the stops and the kinds of a run. Beyond a limit for each, the newcomers share one number.
class FlowStops {
 public:
  static constexpr std::size_t most_stops = 10'000;

  /// Counts the process as one more of its kind.
  FlowId enter_kind(const Process& process);
  /// For plain events that put or get.
  FlowId events_kind();
  /// A unit counts as its pool. `no_stop` for a component that has no queue, such as a tally.
  FlowId of_component(const Component& component);
  FlowId of_wait(std::string_view what);
  FlowId of_worker(FlowId kind, FlowId store);
  FlowId of_exit();
  FlowId of_loss(FlowId at, std::string_view why);

  FlowStop& operator[](FlowId stop) { return all[stop]; }

  std::vector<FlowStop> all;
  std::vector<FlowKind> kinds;
  bool overflowed = false;

 private:
  using Numbers = std::map<std::string, FlowId, std::less<>>;

  FlowId kind_named(std::string_view name);
  FlowId find_or_add(Numbers& numbers, std::string_view key, StopRole role, std::string_view name);

  Numbers kinds_;
  Numbers components_;
  Numbers waits_;
  Numbers rest_;
  FlowId others_ = no_stop;
};

/// Waits for "the end of Ship 3" and for "the end of Ship 4" have one stem.
std::string_view stem_of_wait(std::string_view what);
/// The pool of a unit, or else the component itself.
const Component& whole_of(const Component& component);

}  // namespace holdfast::detail
