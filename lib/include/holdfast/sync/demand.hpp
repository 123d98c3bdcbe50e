#pragma once

#include <cstddef>
#include <holdfast/kernel/interrupted.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>

// The terms on which a resource is made, asked for and lost.
namespace holdfast {

/// No limit on a queue or a store.
inline constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

/// The order of a resource's queue among requests of one priority.
enum class Discipline {
  fifo,       ///< by order of request; nobody slips past a waiter
  lifo,       ///< the latest first
  by_key,     ///< the lowest key first, as for shortest job first; then by order of request
  random,     ///< each with the same chance
  first_fit,  ///< by order of request, but one that the free units do not cover is passed over
};

/// What a `Resource` may take last.
struct ResourceOptions {
  Discipline discipline = Discipline::fifo;  ///< the order within a priority
  std::size_t queue_limit = unlimited;       ///< how many may wait; one more balks
  bool variable = false;  ///< allows `set_capacity`, and requests beyond the present capacity
};

/// A request in full, as in `lathe.acquire({.key = minutes})`.
struct Demand {
  int units = 1;                   ///< how many
  std::optional<double> key = {};  ///< needed under `Discipline::by_key`, and refused otherwise
  /// Displaces holders of lower priority, the lowest and then the latest served first, once no request ahead
  /// of this one is short of units, and if that frees enough.
  bool preempt = false;
  std::optional<int> priority = {};  ///< of this request and its claim, in place of that of the process
  /// If the claim is displaced, nothing is thrown, and the next `Claim::work` waits to have the units again.
  /// Work whose time is up then counts as done, as does a job of `use`.
  bool quiet = false;
};

/// What becomes of a job of `use` or `Claim::work` that loses its units.
enum class IfPreempted {
  resume,   ///< it queues first in its priority, for the time that it had left
  restart,  ///< likewise, for its whole duration
  tell,     ///< the call throws `Preempted`
};

/// A request, and how long its units are then held.
struct Job {
  double duration = std::numeric_limits<double>::quiet_NaN();  ///< must be given
  int units = 1;                                               ///< how many
  std::optional<double> key = {};                  ///< under `Discipline::by_key`, the duration by default
  bool preempt = false;                            ///< as that of a `Demand`
  IfPreempted if_preempted = IfPreempted::resume;  ///< what becomes of it if it loses its units
  std::optional<int> priority = {};                ///< of this job, in place of that of the process
};

/// What becomes of holders for whom a resource no longer has room.
enum class Excess {
  finish,    ///< they keep their units until they release them, so a repair runs while the job goes on
  displace,  ///< they are preempted, the lowest priority and then the latest served first
  wait,      ///< they keep their units, and the call blocks until they are done; only then does a stop begin
};

/// How much use a unit bears, for `Resource::take_down_after`. With both, it is whichever is reached first.
struct Wear {
  std::optional<double> work = {};  ///< the time that it is claimed, and neither blocked nor in setup
  std::optional<double> jobs = {};  ///< how many claims on it end, other than by being displaced
};

/// What the suspended call of a process throws when the process has lost a claim, which then holds nothing.
class Preempted : public Interrupted {
 public:
  /// The name of the resource.
  const std::string& resource() const noexcept { return resource_; }

 private:
  friend class Resource;

  Preempted(std::string resource, Ref<> by)
      : Interrupted{"preemption from " + resource, std::move(by)}, resource_{std::move(resource)} {
    if_uncaught_ =
        "; catch hf::Preempted around the call, or let use(duration) hold the units and resume the work";
  }

  std::string resource_;
};

}  // namespace holdfast
