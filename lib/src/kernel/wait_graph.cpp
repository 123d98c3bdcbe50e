#include "kernel/wait_graph.hpp"

#include <algorithm>
#include <utility>
#include "kernel/scheduler.hpp"

namespace holdfast::detail {

WaitGraph::WaitGraph(const Scheduler& scheduler) : index_{scheduler} {
  // So the search of a small model takes the same blocks from the pool each time, whoever is blocked.
  const auto reserve = [](auto&... lists) { (lists.reserve(BlockPool::largest / sizeof(lists[0])), ...); };
  reserve(waiters_, effects_, supplies_);
  for (const Task& task : scheduler.live) {
    if (task.wait != nullptr && !task.deadline.linked()) waiters_.push_back({.task = &task});
  }
  for (const Waiter& waiter : waiters_) waiter.task->wait->add_to(*this);
}

WaitGraph::Waiter* WaitGraph::waiter_with(std::uint64_t process_id) noexcept {
  const auto found = std::ranges::partition_point(
      waiters_, [&](const Waiter& waiter) { return waiter.task != nullptr && waiter.task->id < process_id; });
  return found != waiters_.end() && found->task != nullptr && found->task->id == process_id ? &*found
                                                                                            : nullptr;
}

std::size_t WaitGraph::number_of(const Waiter& waiter) const noexcept {
  return static_cast<std::size_t>(&waiter - waiters_.data());
}

std::size_t WaitGraph::add_gate() {
  waiters_.push_back({.task = nullptr});
  return waiters_.size() - 1;
}

void WaitGraph::add_effect(Waiter& cause, Effect effect) {
  effect.next = std::exchange(cause.first_effect, effects_.size());
  effects_.push_back(effect);
}

void WaitGraph::add_obstacle(Waiter& waiter, const Task& other) {
  if (Waiter* const awaited = waiter_with(other.id)) {
    ++waiter.obstacles;
    add_effect(*awaited, {.kind = Effect::Kind::lifts_obstacle, .target = number_of(waiter)});
  } else {
    waiter.has_open_way = true;
  }
}

void WaitGraph::add_wait_for(const Task& task, const Task& other) {
  if (Waiter* const waiter = waiter_with(task.id)) add_obstacle(*waiter, other);
}

void WaitGraph::needs_only_one(const Task& task) noexcept {
  if (Waiter* const waiter = waiter_with(task.id)) waiter->needs_all = false;
}

void WaitGraph::add_supply(const Component& component, int units) {
  supplies_.push_back({.component = &component, .units = units});
}

void WaitGraph::add_single_unit() {
  Supply& supply = supplies_.back();
  supply.single_unit = add_gate();
  ++supply.held;
  add_effect(waiters_.back(), {.kind = Effect::Kind::releases, .target = supplies_.size() - 1, .units = 1});
}

/// Keeps units of the latest supply from others, until `keeper` is freed and so has `effect`.
void WaitGraph::add_keeper(Waiter& keeper, Effect effect) {
  Supply& supply = supplies_.back();
  if (supply.single_unit != none) {
    ++waiters_[supply.single_unit].obstacles;
    return add_effect(keeper, {.kind = Effect::Kind::lifts_obstacle, .target = supply.single_unit});
  }
  (effect.kind == Effect::Kind::releases ? supply.held : supply.out[effect.detail]) += effect.units;
  add_effect(keeper, effect);
}

void WaitGraph::add_holder(const Task* task, int units) {
  if (Waiter* const holder = task != nullptr ? waiter_with(task->id) : nullptr) {
    add_keeper(*holder, {.kind = Effect::Kind::releases, .target = supplies_.size() - 1, .units = units});
  }
}

void WaitGraph::add_outage(std::uint64_t process_id, int units, Outages::Kind kind) {
  Waiter* const taker = waiter_with(process_id);
  if (Waiter* const restorer = taker != nullptr ? restorer_for(*taker) : nullptr) {
    add_keeper(*restorer, {.kind = Effect::Kind::ends_outage,
                           .target = supplies_.size() - 1,
                           .detail = static_cast<std::size_t>(kind),
                           .units = units});
  }
}

/// A process that has never restored anything may leave that to others: to whatever it has made, and plainly
/// to somebody else if it waits for the very units. Gives null if the units may come back in any case.
WaitGraph::Waiter* WaitGraph::restorer_for(Waiter& taker) {
  const Task& task = *taker.task;
  if (task.has_restored) return &taker;
  if (task.wait->component() == supplies_.back().component) return nullptr;
  Waiter& anyone = waiters_[add_gate()];
  anyone.needs_all = false;
  add_obstacle(anyone, task);
  for (const Entry* made : index_.made_by(task)) {
    if (made->kind == Notice::Kind::event) return nullptr;
    add_obstacle(anyone, static_cast<const Task&>(*made));
  }
  return &anyone;
}

void WaitGraph::add_request(const Task& task, int units, bool keeps_share, std::int64_t displaceable) {
  Waiter* const waiter = waiter_with(task.id);
  if (waiter == nullptr) return;
  ++waiter->obstacles;
  Vector<Stretch>& queue = supplies_.back().queue;
  if (keeps_share) {
    add_effect(*waiter,
               {.kind = Effect::Kind::leaves_queue, .target = supplies_.size() - 1, .detail = queue.size()});
  }
  queue.push_back(
      {.shares = keeps_share ? units : 0, .least_need = units - displaceable, .waiter = number_of(*waiter)});
}

}  // namespace holdfast::detail
