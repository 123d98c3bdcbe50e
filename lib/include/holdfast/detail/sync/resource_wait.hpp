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

}  // namespace holdfast::detail
