#include "kernel/process_index.hpp"

#include <algorithm>
#include "base/sanitizers.hpp"
#include "kernel/scheduler.hpp"

namespace holdfast::detail {

Task* ProcessIndex::process_at(const void* address) {
  const auto has_it = [&](const Task& task) { return task.object_size != 0 && lies_in(task, address); };
  if (under_address_sanitizer()) {  // which keeps variables apart from their stacks
    for (Task& task : live_) {
      if (has_it(task)) return &task;
    }
    return nullptr;
  }
  const auto number = [](const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); };
  if (starts_.empty()) {
    for (Task& task : live_) {
      starts_.push_back({number(dynamic_cast<const void*>(task.process)), &task});
      if (task.stack.bottom != nullptr) starts_.push_back({number(task.stack.bottom), &task});
    }
    std::ranges::sort(starts_, {}, &Start::address);
  }
  const auto beyond = std::ranges::upper_bound(starts_, number(address), {}, &Start::address);
  return beyond != starts_.begin() && has_it(*beyond[-1].task) ? beyond[-1].task : nullptr;
}

}  // namespace holdfast::detail
