#pragma once

#include <cstddef>
#include <holdfast/kernel/component.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>
#include "kernel/map_layout.hpp"
#include "trace/component_state.hpp"

namespace holdfast::detail {

/// A component whose state the map shows.
struct Site {
  std::string name;
  /// `other` for a pool's unit that stands nowhere. Only its absences are kept, for when it is a vehicle.
  ComponentKind kind = ComponentKind::other;
  std::string from{};  ///< its place; empty for a resource that is shown beside the map
  std::string to{};    ///< the other end, if it is on a link
};

/// What the map shows of a site.
struct SiteState {
  ComponentState load{};
  int down = 0;
  int off_duty = 0;  ///< units that are neither down nor on duty

  bool operator==(const SiteState&) const = default;
};

/// Keeps the changes of the components that are on the map, and of the first resources that are not.
class SiteLog {
 public:
  static constexpr std::size_t most_placed = 400;
  static constexpr std::size_t most_unplaced = 12;

  struct Change {
    double time = 0;
    std::size_t site = 0;
    SiteState state{};
  };

  /// Learns where components stand. True if the layout says more of that than at the last call.
  bool read(const MapLayout& layout);
  /// Keeps its state, if it is shown.
  void update(const Component& component, double time);

  std::vector<Site> sites;
  std::vector<Change> changes;  ///< in order of time
  bool complete = true;         ///< false if more than `most_placed` stand on the map

 private:
  struct Spot {
    std::string from;
    std::string to;
  };
  struct Followed {
    std::size_t site = 0;
    std::optional<std::size_t> last_change{};
  };
  struct Absences {
    int down = 0;
    int off_duty = 0;
  };

  /// True if it has changed.
  bool count_absence(const Unit& unit);
  SiteState state_for(const Component& component, ComponentKind kind);
  Followed* follow(const Component& component);
  void keep(Followed& followed, const SiteState& state, double time);

  // All by the component's name, since another may get its address.
  std::unordered_map<std::string, Spot> spots_;
  std::unordered_map<std::string, Followed> followed_;
  std::unordered_map<std::string, Absences> absences_;  // of pools and their units
  std::size_t places_read_ = 0;
  std::size_t sites_read_ = 0;
  std::size_t placed_ = 0;
  std::size_t unplaced_ = 0;
};

}  // namespace holdfast::detail
