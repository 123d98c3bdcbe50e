#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/kernel/outages.hpp>
#include <holdfast/detail/kernel/wait.hpp>
#include <limits>
#include <vector>
#include "kernel/process_index.hpp"

namespace holdfast::detail {

/// Who waits for whom, and from that, who can never move.
///
/// Every process that is blocked with no deadline is taken to be stuck, behind the obstacles that waits and
/// resources add. One whose obstacles are gone is freed, and gives up all that it has, which may lift the
/// obstacles of others. Each is freed once, so the work grows with the size of the graph, times the logarithm
/// of a queue's length. Those who are left can only be freed by each other.
class WaitGraph {
 public:
  template <class T>
  using Vector = std::vector<T, PoolAllocator<T>>;  // a model may call `run_until` in a loop

  explicit WaitGraph(const Scheduler& scheduler);

  /// `task` cannot move before `other` has.
  void add_wait_for(const Task& task, const Task& other);
  /// `task` moves as soon as one of its obstacles is gone, and not just when all are.
  void needs_only_one(const Task& task) noexcept;

  /// Begins a set of like units, the most that there could ever be. What follows is added to the latest.
  void add_supply(const Component& component, int units);
  /// Makes the holders and outages that follow those of a single unit, which is of use once all are gone.
  void add_single_unit();
  /// These are of no use to others until `task`, which may be null, has moved.
  void add_holder(const Task* task, int units);
  void add_outage(std::uint64_t process_id, int units, Outages::Kind kind);
  /// Call in the order of the queue. With `keeps_share`, those behind cannot have its units while it is
  /// stuck. It may take `displaceable` units from holders.
  void add_request(const Task& task, int units, bool keeps_share, std::int64_t displaceable = 0);
  /// A request that is no obstacle, and keeps `units` from those behind while its process is stuck elsewhere.
  void add_met_request(const Task& task, int units) { add_request(task, units, true, unreachable); }

  /// The process in whose object or on whose stack `address` lies, if any.
  Task* process_at(const void* address) { return index_.process_at(address); }

  /// Those who can never move, the oldest first. Call once, when all is added.
  Vector<const Task*> find_stuck();

 private:
  static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
  static constexpr std::int64_t unreachable = std::int64_t{1} << 60;

  struct Waiter {
    const Task* task;  // null for a gate, which only joins obstacles
    std::size_t obstacles = 0;
    std::size_t first_effect = none;
    bool needs_all = true;
    bool has_open_way = false;
    bool freed = false;
  };

  /// Something that follows when a waiter is freed.
  struct Effect {
    enum class Kind : std::uint8_t { lifts_obstacle, releases, ends_outage, leaves_queue };
    Kind kind;
    std::size_t target;      // a waiter for the first kind, else a supply
    std::size_t detail = 0;  // the kind of the outage, or the place in the queue
    int units = 0;
    std::size_t next = none;
  };

  /// A stretch of a queue, as a node of a binary tree whose leaves are the requests.
  struct Stretch {
    std::int64_t shares = 0;                // that it keeps from those behind
    std::int64_t least_need = unreachable;  // the fewest units that would meet one more of its requests
    std::size_t waiter = none;              // of a leaf
  };

  struct Supply {
    const Component* component;
    std::int64_t units;
    std::int64_t held = 0;
    std::size_t single_unit = none;        // its gate
    std::array<std::int64_t, 2> out = {};  // by `Outages::Kind`; a unit may be out in both ways at once
    Vector<Stretch> queue = {};            // the leaves; from `build_tree` on, the root is at 1
  };

  Waiter* waiter_with(std::uint64_t process_id) noexcept;
  std::size_t number_of(const Waiter& waiter) const noexcept;
  std::size_t add_gate();
  void add_obstacle(Waiter& waiter, const Task& other);
  void add_keeper(Waiter& keeper, Effect effect);
  Waiter* restorer_for(Waiter& taker);
  void add_effect(Waiter& cause, Effect effect);
  void free(Waiter& waiter);
  void lift_obstacle(Waiter& waiter);
  void apply(const Effect& effect);
  void meet_requests(Supply& supply);
  static void build_tree(Vector<Stretch>& queue);
  static void sum_up(Vector<Stretch>& tree, std::size_t node) noexcept;
  static void sum_up_above(Vector<Stretch>& tree, std::size_t node) noexcept;

  Vector<Waiter> waiters_;  // the processes by id, then the gates
  Vector<Effect> effects_;
  Vector<Supply> supplies_;
  Vector<Waiter*> newly_freed_;
  ProcessIndex index_;
};

}  // namespace holdfast::detail
