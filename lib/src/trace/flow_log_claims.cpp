#include <holdfast/sync/level.hpp>
#include <holdfast/sync/pool.hpp>
#include <holdfast/sync/store.hpp>
#include <utility>
#include "trace/component_state.hpp"
#include "trace/flow_log.hpp"

// Which claims are visits, and which requests were refused.
namespace holdfast::detail {
namespace {

/// How many have given up there, and how many wait.
std::pair<std::uint64_t, std::size_t> refusals_at(const Component& component) {
  const auto sum = [](const QueueStatistics& one, const QueueStatistics& other) {
    return std::pair{one.gave_up + other.gave_up, one.waiting + other.waiting};
  };
  if (const auto* resource = dynamic_cast<const Resource*>(&component)) return sum(resource->queue(), {});
  if (const auto* pool = dynamic_cast<const Pool*>(&component)) return sum(pool->queue(), {});
  if (const auto* level = dynamic_cast<const Level*>(&component))
    return sum(level->get_queue(), level->put_queue());
  const auto* store = dynamic_cast<const StoreBase*>(&component);
  return store != nullptr ? sum(store->get_queue(), store->put_queue()) : sum({}, {});
}

/// Gives whether there was one to take.
bool take_one_from(std::map<FlowId, int>& claims, FlowId stop) {
  const auto found = claims.find(stop);
  if (found == claims.end()) return false;
  if (--found->second == 0) claims.erase(found);
  return true;
}

}  // namespace

void FlowLog::acquire(Traveler& who, const Happening& happening) {
  const FlowId stop = stops.of_component(*happening.component);
  if (stops[stop].role == StopRole::plumbing) return;
  // Such is the way home of a vehicle.
  if (as_unit(happening.component) != nullptr &&
      who.process->name().starts_with(happening.component->name() + ' '))
    stops.kinds[who.kind].serves = true;
  // What is left of a claim that was released in part is told as a new one.
  const bool goes_on =
      take_one_from(who.lost, stop) || released_ == std::pair{happening.component, happening.claim};
  if (goes_on && who.at == stop) who.loss = {};
  if (!goes_on && std::exchange(who.asked, no_stop) != stop) visit(who, stop);
  released_ = {};
  ++who.held[stop];
}

void FlowLog::release(Traveler& who, const Happening& happening) {
  const FlowId stop = stops.of_component(*happening.component);
  if (stops[stop].role == StopRole::plumbing) return;
  take_one_from(who.held, stop);
  released_ = {happening.component, happening.claim};
  if (happening.action != Action::preempted) return;
  ++who.lost[stop];
  if (who.at == stop) who.loss = "Displaced";
}

/// No happening tells of a `try_acquire` that fails, but one more has then given up and none has left.
void FlowLog::notice_refusal(const Component& component) {
  // While the model is built, it may yet leave a resource out of the report.
  if (!has_run_ || &whole_of(component) != &component) return;
  const FlowId stop = stops.of_component(component);
  if (stop == no_stop || (stops[stop].role != StopRole::units && stops[stop].role != StopRole::store)) return;
  const auto [gave_up, waiting] = refusals_at(component);
  const bool refused = gave_up > stops[stop].gave_up && waiting == stops[stop].waiting;
  stops[stop].gave_up = gave_up;
  stops[stop].waiting = waiting;
  if (refused && running_ != nullptr) turn_away(traveler(*running_), stop, "Turned away");
}

}  // namespace holdfast::detail
