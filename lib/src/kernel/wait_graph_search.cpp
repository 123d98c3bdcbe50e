#include <algorithm>
#include <bit>
#include <utility>
#include "kernel/wait_graph.hpp"

// Frees whoever can move, and then whomever that frees.
namespace holdfast::detail {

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
    if (!waiter.freed && waiter.task != nullptr) stuck.push_back(waiter.task);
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
    supply.held -= effect.units;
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
  const std::int64_t units =
      std::max<std::int64_t>(0, supply.units - std::max(supply.out[0], supply.out[1])) - supply.held;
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
