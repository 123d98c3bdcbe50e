#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/kernel/when.hpp>
#include "kernel/fail.hpp"

namespace holdfast {
class Simulation;
}

// Calls that the kernel refuses. Each of these throws an `Error` that gives the cause and the mend.
namespace holdfast::detail {

[[noreturn]] void refuse_outside_process(const char* call);
/// For a call in a predicate, in an observer or in the run of another simulation.
[[noreturn]] void refuse_call(const Scheduler& scheduler, const char* call);
/// For one of those, or a blocking call outside a process.
[[noreturn]] void refuse_caller(const Scheduler& scheduler, const char* call);
[[noreturn]] void refuse_blocked(const Task& task, const char* call);
[[noreturn]] void refuse_killer(const Task& task, const char* call);

inline void check_deadline(const char* call, Within deadline) {
  if (!(deadline.duration >= 0)) [[unlikely]] {
    fail("{}: within({}) is no deadline; give a duration of 0 or more", call, deadline.duration);
  }
}

std::uint32_t checked_stack_size(std::size_t bytes);
/// The simulation of `scheduler`, unless that is gone.
Simulation& checked_simulation(const Scheduler& scheduler);

}  // namespace holdfast::detail
