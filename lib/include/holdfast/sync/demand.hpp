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
  Discipline discipline = Discipline::fifo;
  std::size_t queue_limit = unlimited;  ///< how many may wait; one more balks
  bool variable = false;                ///< allows `set_capacity`, and requests beyond the present capacity
};

/// A request in full, as in `lathe.acquire({.key = minutes})`.
struct Demand {
  int units = 1;
  std::optional<double> key = {};  ///< needed under `Discipline::by_key`, and refused otherwise
  /// Displaces holders of lower priority, the lowest and then the latest served first, once no request ahead
  /// of this one is short of units, and if that frees enough.
  bool preempt = false;
};

/// What becomes of a job of `Resource::use` that loses its units.
enum class IfPreempted {
  resume,   ///< it queues first in its priority, for the time that it had left
  restart,  ///< likewise, for its whole duration
  tell,     ///< `use` throws `Preempted`
};

/// A request, and how long its units are then held.
struct Job {
  double duration = std::numeric_limits<double>::quiet_NaN();  ///< must be given
  int units = 1;
  std::optional<double> key = {};  ///< under `Discipline::by_key`, the duration by default
  bool preempt = false;
  IfPreempted if_preempted = IfPreempted::resume;
};

/// What becomes of holders for whom a resource no longer has room.
enum class Excess {
  finish,    ///< they keep their units until they release them
  displace,  ///< they are preempted, the lowest priority and then the latest served first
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
