#pragma once

#include <holdfast/sync/resource.hpp>
#include <optional>
#include "sync/holder_ranking.hpp"
#include "sync/holding.hpp"
#include "sync/stops.hpp"
#include "sync/time_sheet.hpp"

namespace holdfast {
namespace detail {
struct PoolMember;
}

/// All that a resource needs for shifts, stops, preemption, states and a place in a pool. One that has none
/// of these pays a test of one pointer.
struct Resource::Extras {
  explicit Extras(Resource& resource) : sheet{resource.time_sheet()}, stops{resource} {}

  static detail::TimeSheet::Counts counts_of(const Resource& resource) noexcept {
    return {resource.installed_, resource.capacity_, resource.working_, resource.down_, resource.in_use_};
  }
  void advance(const Resource& resource, double elapsed) noexcept;
  void lower_floor(const detail::Holding& holding) noexcept;
  /// Call before a claim's units are taken back.
  void forget(detail::Holding& holding, bool preempted) noexcept;

  /// How many units preemptors have taken over.
  int taken_over = 0;
  /// Those preemptors, which have left the order of the queue and are about to resume. The highest is first.
  detail::Chain<detail::Request> takers;
  /// Displaced and lapsed claims.
  detail::Chain<detail::Holding> lost;
  /// Lapsed claims that should be destroyed with their process, and so be gone at the next grant.
  detail::Chain<detail::Holding> dying;
  std::optional<detail::HolderRanking> ranking;  // made when somebody is first to be displaced
  std::optional<int> floor;  // once a request has tried to preempt: no holder's priority is lower
  detail::TimeSheet sheet;
  detail::Stops stops;
  detail::PoolMember* member = nullptr;
  double capacity_set_at = -1;
  int spared = 0;  // units by which the capacity fell at that time, with no holder displaced
  bool reports_states = false;
  bool warned_of_lapse = false;
};

}  // namespace holdfast
