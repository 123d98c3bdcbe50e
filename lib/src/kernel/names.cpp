#include "kernel/names.hpp"

#include "kernel/scheduler.hpp"

namespace holdfast::detail {

namespace {

/// The count of a copy's users, which lies just before its letters.
std::size_t* users_of(std::string_view copy) noexcept {
  return reinterpret_cast<std::size_t*>(const_cast<char*>(copy.data())) - 1;
}

}  // namespace

std::string_view copy_name(std::string_view name) {
  if (name.empty()) return {};
  auto* users = ::new (allocate(sizeof(std::size_t) + name.size())) std::size_t{1};
  auto* copy = reinterpret_cast<char*>(users + 1);
  return {copy, name.copy(copy, name.size())};
}

void free_name(std::string_view name) noexcept {
  if (!name.empty() && --*users_of(name) == 0) deallocate(users_of(name), sizeof(std::size_t) + name.size());
}

std::string_view SharedNames::share(std::string_view name) {
  if (name != latest_) free_name(std::exchange(latest_, copy_name(name)));
  ++*users_of(latest_);
  return latest_;
}

std::string numbered(std::string_view name, std::uint64_t number) {
  return number != 0 ? fmt::format("{} {}", name, number) : std::string{name};
}

std::string name_of(const Entry& entry) {
  const std::string_view name = details_of(entry).name;
  if (entry.kind == Notice::Kind::event) return std::string{name.empty() ? "an event" : name};
  return numbered(name, static_cast<const Task&>(entry).number);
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
