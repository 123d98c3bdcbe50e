#pragma once

#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/sync/attempt.hpp>
#include <vector>

namespace holdfast {
class Pool;
class Unit;
}  // namespace holdfast

namespace holdfast::detail {

class Dispatcher;
class JointWait;
class HolderRanking;
class Service;
class Stops;
class TimeSheet;
struct Holding;

/// The claims that are to lose their units.
using Victims = std::vector<Holding*, PoolAllocator<Holding*>>;

/// A wait for units of one resource.
class ResourceWait : public QueueWait {
 public:
  using QueueWait::QueueWait;
  /// Takes the units, when the process has resumed.
  Holding* take();
  void withdraw(Cause cause) noexcept override;
  void reprioritize() override;
};

/// How a request to a resource came out.
struct Grant {
  Holding* holding;
  Verdict verdict;
};

/// A request to a resource, on the stack of its process. The resource makes the wait only if it needs one.
struct Asking {
  Asking() noexcept {}  // NOLINT(modernize-use-equals-default): that would be deleted

  /// The second half of the request. With no `self` in `handover`, the first half has left the answer.
  [[gnu::always_inline]] Grant await(Handover handover) {
    if (handover.self == nullptr) return answer;
    if (hand_over(handover).expired) return {nullptr, Verdict::expired};
    return {wait.take(), Verdict::granted};
  }

  Grant answer;
  union {
    ResourceWait wait;
  };
};

}  // namespace holdfast::detail
