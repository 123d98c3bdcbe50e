#include "kernel/process_index.hpp"

#include <algorithm>
#include "base/sanitizers.hpp"
#include "kernel/scheduler.hpp"

namespace holdfast::detail {

Task* ProcessIndex::process_at(const void* address) {
  const auto has_it = [&](const Task& task) { return task.object_size != 0 && lies_in(task, address); };
  if (under_address_sanitizer()) {  // which keeps variables apart from their stacks
    for (Task& task : scheduler_.live) {
      if (has_it(task)) return &task;
    }
    return nullptr;
  }
  const auto number = [](const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); };
  if (starts_.empty()) {
    for (Task& task : scheduler_.live) {
      starts_.push_back({number(dynamic_cast<const void*>(task.process)), &task});
      if (task.frame != nullptr) starts_.push_back({number(task.frame), &task});
      if (task.stack.bottom != nullptr) starts_.push_back({number(task.stack.bottom), &task});
    }
    std::ranges::sort(starts_, {}, &Start::address);
  }
  const auto beyond = std::ranges::upper_bound(starts_, number(address), {}, &Start::address);
  return beyond != starts_.begin() && has_it(*beyond[-1].task) ? beyond[-1].task : nullptr;
}

std::span<const Entry* const> ProcessIndex::made_by(const Task& maker) {
  const auto maker_of = [](const Entry* entry) { return details_of(*entry).maker; };
  if (by_maker_.empty()) {
    const auto add_if_event = [this](const Notice* notice) {
      if (notice->kind == Notice::Kind::event) by_maker_.push_back(static_cast<const Entry*>(notice));
    };
    for (const Task& task : scheduler_.live) by_maker_.push_back(&task);
    for (const Entry& entry : scheduler_.current.front()) add_if_event(&entry);
    std::ranges::for_each(scheduler_.current.offered(), add_if_event);
    std::ranges::for_each(scheduler_.future.sorted(), add_if_event);
    if (scheduler_.firing != nullptr) add_if_event(scheduler_.firing);
    std::ranges::sort(by_maker_, {}, maker_of);
  }
  const auto found = std::ranges::equal_range(by_maker_, &maker, {}, maker_of);
  return {found.begin(), found.end()};
}

}  // namespace holdfast::detail
