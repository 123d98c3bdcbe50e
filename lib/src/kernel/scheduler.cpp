#include "kernel/scheduler.hpp"

#include <cstdio>
#include <holdfast/base/error.hpp>

// What the kernel has to say: errors, warnings, names, and word to observers.
namespace holdfast::detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit Scheduler* active_scheduler = nullptr;

void fail_with(fmt::string_view format, fmt::format_args arguments) {
  Error error{fmt::vformat(format, arguments)};
  if (active_scheduler != nullptr) locate(error, active_scheduler->place());
  throw Error{std::move(error)};
}

void refuse_in_predicate(const char* call) {
  fail("{} is not allowed in a predicate, which may only read the model", call);
}

void refuse_outside_process(const char* call) {
  check_not_in_predicate(call);
  if (Birth::under_way())
    fail("{} was called in a process's constructor, which cannot block; do this in its body()", call);
  fail("{} was called outside a process; only a process can block, so do this in one that sim.spawn() makes",
       call);
}

void Scheduler::refuse_call(const char* call) const {
  check_not_in_predicate(call);
  if (observing_) fail("{} is not allowed in an observer, which may only read the model", call);
  fail("{} was used on something that belongs to another simulation; simulations share nothing", call);
}

void Scheduler::refuse_caller(const char* call) const {
  check_usable(call);
  refuse_outside_process(call);
}

Simulation& Scheduler::owner() const {
  if (simulation == nullptr) fail("the simulation has been destroyed");
  return *simulation;
}

std::string Scheduler::place() const {
  const std::string time = "time " + format_time(now);
  if (condition_under_test != nullptr) {
    return fmt::format("{} at {}, in its predicate", name_of(condition_under_test->task()), time);
  }
  if (const Task* task = running != nullptr ? running : Birth::maker())
    return fmt::format("{} at {}", name_of(*task), time);
  return event_ != nullptr ? fmt::format("{} at {}", name_of(*event_), time) : "at " + time;
}

void Scheduler::warn(std::string warning) {
  std::fprintf(stderr, "holdfast: warning: %s\n", warning.c_str());
  warnings.push_back(std::move(warning));
}

[[gnu::noinline]] void Scheduler::tell_observers_of(Action action, const Task& task, double until,
                                                    std::string_view text) noexcept {
  Happening happening{.action = action, .process = task.process, .text = text};
  if (until != never) happening.until = until;
  if (action != Action::waits) return tell(happening);
  const std::string awaited = task.wait->describe();
  happening.text = awaited;
  happening.component = task.wait->component();
  tell(happening);
}

[[gnu::noinline]] void Scheduler::tell(Happening happening) noexcept {
  if (observing_) return;
  happening.time = now;
  observing_ = true;
  Task* const host = std::exchange(running, nullptr);
  Condition* const condition = std::exchange(condition_under_test, nullptr);
  for (Observer* next = observers.first(); next != nullptr;) {
    Observer& observer = *std::exchange(next, observers.after(*next));
    try {
      observer.observe(happening);
    } catch (...) {
      record_failure(nullptr);
    }
  }
  condition_under_test = condition;
  running = host;
  observing_ = false;
  observed = !observers.empty();
}

bool anyone_observes() noexcept { return active_scheduler != nullptr && active_scheduler->observed; }

void note(fmt::string_view format, fmt::format_args arguments) {
  const Task* task = active_scheduler->running;
  active_scheduler->tell({.action = Action::note,
                          .process = task != nullptr ? task->process : nullptr,
                          .text = fmt::vformat(format, arguments)});
}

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

std::uint32_t checked_stack_size(std::size_t bytes) {
  if (bytes < std::size_t{16} * 1024 || bytes > std::size_t{1} << 30) {
    fail("a stack of {} bytes is out of range; give 16 KiB to 1 GiB, in bytes", bytes);
  }
  return static_cast<std::uint32_t>(bytes);
}

}  // namespace holdfast::detail
