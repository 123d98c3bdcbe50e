#include "sync/dispatcher.hpp"

#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

namespace holdfast::detail {
namespace {

using Listing = PoolMember::Listing;

QueuePlace place_in_queue(const Request& request) noexcept {
  return {-std::int64_t{request.priority}, request.key, request.sequence};
}

}  // namespace

[[gnu::noinline]] void Dispatcher::add(Service& request) noexcept {
  request.group->waiting.emplace(place_in_queue(request), &request);
  unsettle(*request.group);
}

[[gnu::noinline]] void Dispatcher::remove(Service& request) noexcept {
  PoolMember* member = request.promised;
  if (member != nullptr) revoke(*member);
  request.group->waiting.erase(place_in_queue(request));
  unsettle(*request.group);
  if (member != nullptr) review(*member);
}

void Dispatcher::unsettle(SkillGroup& group) noexcept {
  if (!group.waiting.empty() && !std::exchange(group.unsettled, true)) unsettled_.push_back(&group);
}

void Dispatcher::list_in(PoolMember& member, SkillGroup& group) {
  if (member.listing == Listing::free) group.free.emplace(member.turn, &member);
  if (member.listing == Listing::promised) group.promised.emplace(member.place, &member);
  if (member.listing == Listing::taken_over) group.taken_over.emplace(member.place, &member);
}

/// Its turn and its place may change only while it is not listed.
void Dispatcher::list(PoolMember& member, Listing listing) noexcept {
  const Listing old = std::exchange(member.listing, listing);
  if (old == listing) return;
  ++listings_;
  available += static_cast<int>(listing == Listing::free) - static_cast<int>(old == Listing::free);
  for (SkillGroup* group : member.groups) {
    if (old == Listing::free) group->free.erase(member.turn);
    if (old == Listing::promised) group->promised.erase(member.place);
    if (old == Listing::taken_over) group->taken_over.erase(member.place);
    list_in(member, *group);
  }
}

void Dispatcher::promise(PoolMember& member, Service& request, bool taken_over) noexcept {
  revoke(member);
  member.place = place_in_queue(request);
  member.promisee = &request;
  member.taken_over = taken_over;
  list(member, taken_over ? Listing::taken_over : Listing::promised);
  request.group->waiting.erase(member.place);
  request.promised = &member;
  pool_.queue_.cover(request);
  member.unit->reserve(1);
  member.unit->queue_.share_out(0);
  member.unit->note_change();
}

/// Takes the unit off the lists, and from whomever it was promised to.
void Dispatcher::revoke(PoolMember& member) noexcept {
  list(member, Listing::none);
  Service* request = std::exchange(member.promisee, nullptr);
  if (request == nullptr) return;
  member.taken_over = false;
  member.unit->reserve(-1);
  member.unit->note_change();
  request->promised = nullptr;
  pool_.queue_.uncover(*request);
  add(*request);
}

void Dispatcher::rerank(const PoolMember& member, Holding& holding, bool ends) noexcept {
  for (SkillGroup* group : member.groups) {
    if (group->ranking)
      !ends&& member.unit->working_ > 0 ? group->ranking->note(holding) : group->ranking->forget(holding);
  }
}

void Dispatcher::keep_time(PoolMember& member) noexcept {
  const Unit& unit = *member.unit;
  const bool claimed = unit.in_use_ > 0;
  const bool works = unit.working_ > 0;
  if (claimed == member.claimed && works == member.working) return;
  list(member, Listing::none);
  const double now = pool_.clock().now;
  if (member.claimed) member.used += now - member.since;
  member.since = now;
  in_use += static_cast<int>(claimed) - static_cast<int>(std::exchange(member.claimed, claimed));
  working += static_cast<int>(works) - static_cast<int>(std::exchange(member.working, works));
  const Pick pick = pool_.options_.pick;
  member.turn.first = pick == Pick::longest_idle ? now : pick == Pick::least_used ? member.used : 0;
  if (Holding* holding = unit.holdings_.first()) rerank(member, *holding, false);
}

/// A request in the unit's own queue competes with those at the pool, by priority and then by time.
void Dispatcher::review(PoolMember& member) noexcept {
  Unit& unit = *member.unit;
  keep_time(member);
  const Request* own = unit.queue_.requests().first();
  const bool open = member.working && !member.claimed && unit.extras_->takers.empty();
  const bool overtaken = own != nullptr && !member.taken_over && place_in_queue(*own) < member.place;
  if (!open || member.promisee == nullptr || overtaken) {
    revoke(member);
    if (own != nullptr) member.place = place_in_queue(*own);
    if (open) list(member, own != nullptr ? Listing::promised : Listing::free);
  } else {
    list(member, member.taken_over ? Listing::taken_over : Listing::promised);
  }
  unit.queue_.share_out(unit.supply());
  for (SkillGroup* group : member.groups) unsettle(*group);
}

/// Serves the first requests of the unsettled groups, in the order of the queue. Displacing a job can lead
/// back here, and then only adds to what the outer call has to do.
void Dispatcher::settle() noexcept {
  if (std::exchange(settling_, true)) return;
  const auto served_later = [](const SkillGroup* a, const SkillGroup* b) {
    return !a->waiting.empty() &&
           (b->waiting.empty() || a->waiting.begin()->first > b->waiting.begin()->first);
  };
  while (!unsettled_.empty()) {
    std::iter_swap(std::max_element(unsettled_.begin(), unsettled_.end(), served_later),
                   unsettled_.end() - 1);
    SkillGroup& group = *unsettled_.back();
    unsettled_.pop_back();
    group.unsettled = false;
    if (!group.waiting.empty() && serve_first(group)) unsettle(group);
  }
  settling_ = false;
  pool_.note_change();
}

bool Dispatcher::serve_first(SkillGroup& group) noexcept {
  const auto [place, request] = *group.waiting.begin();
  if (!group.free.empty()) {
    promise(*group.free.begin()->second, *request, false);
  } else if (!group.promised.empty() && place < group.promised.rbegin()->first) {
    promise(*group.promised.rbegin()->second, *request, false);
  } else {
    return request->preempts && !pool_.scheduler().shutting_down && preempt(group, *request);
  }
  return true;
}

bool Dispatcher::preempt(SkillGroup& group, Service& request) noexcept {
  PoolMember* lowest = group.taken_over.empty() ? nullptr : group.taken_over.rbegin()->second;
  if (lowest != nullptr && lowest->promisee->priority < request.priority) {
    promise(*lowest, request, true);
    return true;
  }
  if (!group.ranking) {
    group.ranking.emplace();
    for (const PoolMember* member : group.members) {
      Holding* holding = member->unit->holdings_.first();
      if (holding != nullptr && member->unit->working_ > 0) group.ranking->note(*holding);
    }
  }
  const Victims victims = group.ranking->choose_for(request, 1, pool_.clock().now);
  if (victims.empty()) return false;
  Resource& unit = *victims.front()->resource;
  promise(*unit.extras_->member, request, true);
  unit.displace(victims, &request, Ref<>{request.task().process});
  unit.settle();
  return true;
}

PoolMember& Dispatcher::choose(const SkillGroup& group, PoolMember* promised, const Cost& cost) const {
  if (promised != nullptr && (promised->taken_over || group.free.empty())) return *promised;
  PoolMember* best = group.free.begin()->second;
  if (!cost) return promised != nullptr && promised->turn < best->turn ? *promised : *best;

  std::optional<std::pair<double, Turn>> least;
  const auto consider = [&, listings = listings_](PoolMember& member) {
    const std::pair rank{cost(*member.unit), member.turn};
    if (listings_ != listings)
      fail("the cost of a request changed {}; it may only read the model", pool_.name());
    if (std::isnan(rank.first)) fail("the cost of {} for a request is not a number", member.unit->name());
    if (least && *least < rank) return;
    least = rank;
    best = &member;
  };
  if (promised != nullptr) consider(*promised);
  for (const auto& entry : group.free) consider(*entry.second);
  return *best;
}

}  // namespace holdfast::detail
