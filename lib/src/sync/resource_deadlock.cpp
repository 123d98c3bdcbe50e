#include <cstdint>
#include <iterator>
#include <map>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// The part of resources and pools in the search for a deadlock.
namespace holdfast {

using detail::Holding;
using detail::Request;

namespace {

/// For each priority of a blocked holder, the units that blocked holders of that priority or less have.
std::map<int, std::int64_t> units_up_to_priority(const detail::Chain<Holding>& holdings) {
  std::map<int, std::int64_t> units;
  for (const Holding& holding : holdings) {
    if (holding.owner != nullptr && holding.owner->wait != nullptr)
      units[holding.priority()] += holding.count;
  }
  std::int64_t sum = 0;
  for (auto& [priority, count] : units) count = sum += count;
  return units;
}

}  // namespace

bool Resource::may_be_deadlocked() const noexcept {
  if (queue_.empty() && (extras_ == nullptr || !extras_->stops.any_pending())) return false;
  for (const Holding& holding : holdings_) {
    if (holding.strayed || (holding.owner != nullptr && holding.owner->wait != nullptr)) return true;
  }
  return extras_ != nullptr && extras_->stops.any_outage();
}

void Resource::add_units_to(detail::WaitGraph& graph) {
  for (Holding& holding : holdings_) {
    if (std::exchange(holding.strayed, false)) {  // as `Holding::holder` does, without a scan for each
      detail::Task* const keeper = graph.process_at(holding.place);
      if (keeper != nullptr && keeper != holding.owner) holding.set_owner(keeper);
    }
    graph.add_holder(holding.owner, holding.count);
  }
  if (extras_ != nullptr) extras_->stops.add_outages_to(graph);
}

/// Takes the most hopeful view: every shift comes, and all but the stuck release and restore.
void Resource::add_to(detail::WaitGraph& graph) {
  if (queue_.empty() && (extras_ == nullptr || !extras_->stops.any_pending())) return;
  graph.add_supply(*this, installed_);
  add_units_to(graph);
  if (extras_ != nullptr) extras_->stops.add_pending_to(graph);
  // A preemptor that waits for a shift or a repair will then displace holders, stuck or not.
  const bool may_rise = working_ < installed_;
  const auto displaceable = may_rise ? units_up_to_priority(holdings_) : std::map<int, std::int64_t>{};
  for (const Request& request : queue_.requests()) {
    const detail::Task& task = request.wait->task();
    const int units = static_cast<int>(request.amount);
    if (request.covered || units > installed_) {  // the second counts on more being installed
      graph.add_met_request(task, request.covered ? units : 0);
      continue;
    }
    const auto not_lower = displaceable.lower_bound(request.priority);
    const bool displaces = request.preempts && not_lower != displaceable.begin();
    graph.add_request(task, units, options_.discipline != Discipline::first_fit,
                      displaces ? std::prev(not_lower)->second : 0);
  }
}

void Pool::add_to(detail::WaitGraph& graph) {
  for (const auto& [skills, group] : dispatcher_->groups()) {
    if (group.waiting.empty()) continue;
    graph.add_supply(*this, static_cast<int>(group.members.size()));
    bool may_rise = false;
    for (const detail::PoolMember* member : group.members) {
      graph.add_single_unit();
      member->unit->add_units_to(graph);
      may_rise = may_rise || !member->working;
    }
    for (const auto& [place, request] : group.waiting) {
      if (request->preempts && may_rise) {
        graph.add_met_request(request->task(), 0);
      } else {
        graph.add_request(request->task(), 1, false);
      }
    }
  }
}

}  // namespace holdfast
