#include "kernel/names.hpp"

#include "kernel/scheduler.hpp"

namespace holdfast::detail {

std::string_view copy_name(std::string_view name) {
  if (name.empty()) return {};
  auto* copy = static_cast<char*>(allocate(name.size()));
  return {copy, name.copy(copy, name.size())};
}

void free_name(std::string_view name) noexcept {
  if (!name.empty()) deallocate(const_cast<char*>(name.data()), name.size());
}

std::string name_of(const Entry& entry) {
  const std::string_view name = details_of(entry).name;
  if (entry.kind == Notice::Kind::event) return std::string{name.empty() ? "an event" : name};
  const std::uint64_t number = static_cast<const Task&>(entry).number;
  return number != 0 ? fmt::format("{} {}", name, number) : std::string{name};
}

std::string format_time(double time) { return fmt::format("{:.12g}", time); }

std::string place_in(const Scheduler& scheduler) {
  const std::string time = "time " + format_time(scheduler.now);
  if (condition_under_test != nullptr) {
    return fmt::format("{} at {}, in its predicate", name_of(condition_under_test->task()), time);
  }
  if (const Task* task = scheduler.running != nullptr ? scheduler.running : Construction::maker())
    return fmt::format("{} at {}", name_of(*task), time);
  return scheduler.firing != nullptr ? fmt::format("{} at {}", name_of(*scheduler.firing), time)
                                     : "at " + time;
}

}  // namespace holdfast::detail
