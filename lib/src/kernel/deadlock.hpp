#pragma once

#include <holdfast/detail/kernel/task.hpp>
#include <string>

namespace holdfast::detail {

/// A line for each process that is in a deadlock: what it holds, and what it waits for. Empty if none is.
std::string describe_deadlock(const Scheduler& scheduler);

}  // namespace holdfast::detail
