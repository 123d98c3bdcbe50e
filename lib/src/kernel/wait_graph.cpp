#include "kernel/wait_graph.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace holdfast::detail {

WaitGraph::WaitGraph(const Chain<Task, Alive>& live) : index_{live} {
  for (const Task& task : live) {
    if (task.wait != nullptr && !task.deadline.linked()) waiters_.push_back({.task = &task});
  }
  for (const Waiter& waiter : waiters_) waiter.task->wait->add_to(*this);
}

WaitGraph::Waiter* WaitGraph::waiter_with(std::uint64_t process_id) noexcept {
  const auto found = std::partition_point(waiters_.begin(), waiters_.end(),
                                          [&](const Waiter& waiter) { return waiter.task->id < process_id; });
  return found != waiters_.end() && found->task->id == process_id ? &*found : nullptr;
}

std::size_t WaitGraph::number_of(const Waiter& waiter) const noexcept {
  return static_cast<std::size_t>(&waiter - waiters_.data());
}

void WaitGraph::add_effect(Waiter& cause, Effect effect) {
  effect.next = std::exchange(cause.first_effect, effects_.size());
  effects_.push_back(effect);
}

void WaitGraph::add_wait_for(const Task& task, const Task& other) {
  Waiter* const waiter = waiter_with(task.id);
  if (waiter == nullptr) return;
  if (Waiter* const awaited = waiter_with(other.id)) {
    ++waiter->obstacles;
    add_effect(*awaited, {.kind = Effect::Kind::lifts_obstacle, .target = number_of(*waiter)});
  } else {
    waiter->has_open_way = true;
  }
}

void WaitGraph::needs_only_one(const Task& task) noexcept {
  if (Waiter* waiter = waiter_with(task.id)) waiter->needs_all = false;
}

void WaitGraph::add_supply(int units) { supplies_.push_back({.not_held = units}); }

void WaitGraph::add_holder(const Task* task, int units) {
  Waiter* const holder = task != nullptr ? waiter_with(task->id) : nullptr;
  if (holder == nullptr) return;
  supplies_.back().not_held -= units;
  add_effect(*holder, {.kind = Effect::Kind::releases, .target = supplies_.size() - 1, .units = units});
}

void WaitGraph::add_outage(std::uint64_t process_id, int units, Outages::Kind kind) {
  Waiter* const restorer = waiter_with(process_id);
  if (restorer == nullptr) return;
  const auto way = static_cast<std::size_t>(kind);
  supplies_.back().out[way] += units;
  add_effect(
      *restorer,
      {.kind = Effect::Kind::ends_outage, .target = supplies_.size() - 1, .detail = way, .units = units});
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

WaitGraph::Vector<const Task*> WaitGraph::find_stuck() {
  for (Waiter& waiter : waiters_) {
    if (waiter.obstacles == 0 || (waiter.has_open_way && !waiter.needs_all)) free(waiter);
  }
  for (Supply& supply : supplies_) {
    build_tree(supply.queue);
    meet_requests(supply);
  }
  while (!newly_freed_.empty()) {
    const Waiter& waiter = *newly_freed_.back();
    newly_freed_.pop_back();
    for (std::size_t at = waiter.first_effect; at != none; at = effects_[at].next) apply(effects_[at]);
  }
  Vector<const Task*> stuck;
  for (const Waiter& waiter : waiters_) {
    if (!waiter.freed) stuck.push_back(waiter.task);
  }
  return stuck;
}

void WaitGraph::free(Waiter& waiter) {
  if (!std::exchange(waiter.freed, true)) newly_freed_.push_back(&waiter);
}

void WaitGraph::lift_obstacle(Waiter& waiter) {
  if (--waiter.obstacles == 0 || !waiter.needs_all) free(waiter);
}

void WaitGraph::apply(const Effect& effect) {
  if (effect.kind == Effect::Kind::lifts_obstacle) return lift_obstacle(waiters_[effect.target]);
  Supply& supply = supplies_[effect.target];
  if (effect.kind == Effect::Kind::releases) {
    supply.not_held += effect.units;
  } else if (effect.kind == Effect::Kind::ends_outage) {
    supply.out[effect.detail] -= effect.units;
  } else {
    const std::size_t leaf = supply.queue.size() / 2 + effect.detail;
    supply.queue[leaf].shares = 0;
    sum_up_above(supply.queue, leaf);
  }
  meet_requests(supply);
}

/// Lifts the obstacle of each request that the units cover, together with the shares ahead of it.
void WaitGraph::meet_requests(Supply& supply) {
  Vector<Stretch>& tree = supply.queue;
  const std::int64_t units = supply.not_held - std::max(supply.out[0], supply.out[1]);
  while (tree[1].least_need <= units) {
    std::size_t node = 1;
    while (node < tree.size() / 2) {
      node = tree[2 * node].least_need == tree[node].least_need ? 2 * node : 2 * node + 1;
    }
    tree[node].least_need = unreachable;
    sum_up_above(tree, node);
    lift_obstacle(waiters_[tree[node].waiter]);
  }
}

void WaitGraph::build_tree(Vector<Stretch>& queue) {
  const std::size_t leaves = std::bit_ceil(queue.size());
  queue.resize(leaves);
  queue.insert(queue.begin(), leaves, Stretch{});
  for (std::size_t node = leaves - 1; node > 0; --node) sum_up(queue, node);
}

void WaitGraph::sum_up(Vector<Stretch>& tree, std::size_t node) noexcept {
  const Stretch& front = tree[2 * node];
  const Stretch& back = tree[2 * node + 1];
  tree[node].shares = front.shares + back.shares;
  tree[node].least_need = std::min(front.least_need, front.shares + back.least_need);
}

void WaitGraph::sum_up_above(Vector<Stretch>& tree, std::size_t node) noexcept {
  for (node /= 2; node > 0; node /= 2) sum_up(tree, node);
}

}  // namespace holdfast::detail
