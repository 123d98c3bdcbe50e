#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/detail/kernel/task.hpp>
#include <span>
#include <vector>

namespace holdfast::detail {

/// Answers many questions about the live processes without a scan for each. Each index is made at its first
/// use.
class ProcessIndex {
 public:
  explicit ProcessIndex(const Scheduler& scheduler) noexcept : scheduler_{scheduler} {}

  /// The process in whose object or on whose stack `address` lies, if any.
  Task* process_at(const void* address);
  /// The live processes and pending events that `maker` has made.
  std::span<const Entry* const> made_by(const Task& maker);

 private:
  struct Start {
    std::uintptr_t address;
    Task* task;
  };

  const Scheduler& scheduler_;
  std::vector<Start> starts_;  // of objects and stacks, in order
  std::vector<const Entry*> by_maker_;
};

}  // namespace holdfast::detail
