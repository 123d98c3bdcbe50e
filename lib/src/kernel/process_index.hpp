#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/detail/kernel/task.hpp>
#include <vector>

namespace holdfast::detail {

/// Finds the live process that an address belongs to, many times over without a scan of all for each.
class ProcessIndex {
 public:
  explicit ProcessIndex(const Chain<Task, Alive>& live) noexcept : live_{live} {}

  /// The process in whose object or on whose stack `address` lies, if any.
  Task* process_at(const void* address);

 private:
  struct Start {
    std::uintptr_t address;
    Task* task;
  };

  const Chain<Task, Alive>& live_;
  std::vector<Start> starts_;  // of objects and stacks, in order; made at the first call
};

}  // namespace holdfast::detail
