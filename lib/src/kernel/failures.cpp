#include "kernel/failures.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <cstdlib>
#include <holdfast/base/error.hpp>
#include "coroutine/system.hpp"
#include "kernel/scheduler.hpp"

namespace holdfast::detail {
namespace {

/// Does not allocate, and so is safe in a signal handler.
template <class... Arguments>
void print_in_handler(fmt::format_string<const Arguments&...> format,
                      const Arguments&... arguments) noexcept {
  char text[512];
  const char* end = fmt::format_to_n(text, sizeof text, format, arguments...).out;
  system::write_error({text, static_cast<std::size_t>(end - text)});
}

void report_if_overflow(const system::Fault& fault) noexcept {
  for (const Scheduler* scheduler = active_scheduler; scheduler != nullptr; scheduler = scheduler->outer) {
    for (const Task& task : scheduler->live) {
      const auto bottom = reinterpret_cast<std::uintptr_t>(task.stack.bottom);
      if (bottom == 0 || fault.lowest >= bottom || fault.highest < bottom - StackPool::guard_size()) continue;
      print_in_handler("holdfast: stack overflow in {}", task.name);
      if (task.number != 0) print_in_handler(" {}", task.number);
      print_in_handler(
          " at time {:.12g}: its stack has {} KiB{}. Unless it recurses without end, raise that with "
          "sim.set_stack_size(bytes), or for one process with the option {{.stack_size = bytes}} of spawn.\n",
          scheduler->now, task.stack_size / 1024,
          fault.in_delivery ? ", and had no room left for a signal that arrived" : "");
      std::abort();
    }
  }
}

}  // namespace

void watch_for_overflow() { system::watch_faults(&report_if_overflow); }

void fail_later(const char* message) noexcept {
  Scheduler* const scheduler = active_scheduler;
  const Task* const task = scheduler != nullptr ? scheduler->running : nullptr;
  if (std::uncaught_exceptions() != 0 || (task != nullptr && task->dying)) return;
  if (scheduler == nullptr) {
    std::fprintf(stderr, "holdfast: warning: %s\n", message);
    return;
  }
  try {
    fail("{}", message);
  } catch (...) {
    scheduler->failures.record(task != nullptr ? static_cast<const Entry*>(task) : scheduler->firing);
  }
}

void Failures::record(const Entry* culprit) noexcept {
  scheduler_.halt();
  // Only one exception can reach the caller, and none while the simulation is being destroyed.
  const bool first = !exception_ && !scheduler_.shutting_down;
  if (first) {
    exception_ = std::current_exception();
    site_.reset();
  }
  try {
    describe_exception(culprit, first);
  } catch (const std::bad_alloc&) {
    if (!first)
      system::write_error("holdfast: warning: a further exception was dropped; memory has run out\n");
  }
}

[[gnu::cold, gnu::noinline]] void Failures::record_standstill(const Entry& culprit,
                                                              std::uint64_t steps) noexcept {
  try {
    throw Error{
        fmt::format("the clock has not moved for {} steps; look for a loop that holds 0{} or never holds, or "
                    "if the model "
                    "means this, raise the limit with sim.set_step_limit()",
                    steps, scheduler_.resolution ? ", holds less than half of the clock's resolution," : "")};
  } catch (...) {
    record(&culprit);
  }
}

void Failures::describe_exception(const Entry* culprit, bool first) {
  std::string name = culprit != nullptr ? name_of(*culprit) : "an observer";
  const std::string place = fmt::format("{} at time {}", name, format_time(scheduler_.now));
  std::string what = "an exception that is no std::exception";
  try {
    throw;
  } catch (Error& error) {
    what = error.what();
    locate(error, place);
  } catch (Interrupted& interrupt) {
    interrupt.message_ = std::string{interrupt.what()} + std::exchange(interrupt.if_uncaught_, "");
    what = interrupt.what();
  } catch (const std::exception& error) {
    what = error.what();
  } catch (...) {  // NOLINT(bugprone-empty-catch): `what` already says so
  }
  if (!first) return warn(fmt::format("{} threw: {}", place, what));
  site_ = FailureSite{.name = std::move(name), .time = scheduler_.now};
}

void Failures::warn(std::string warning) {
  std::fprintf(stderr, "holdfast: warning: %s\n", warning.c_str());
  warnings_.push_back(std::move(warning));
}

void Failures::note_gone_component(std::string name) noexcept {
  const bool about_to_run = scheduler_.steps == 0 && scheduler_.live_count != 0;
  if (about_to_run && !scheduler_.destroying && !scheduler_.is_active() && std::uncaught_exceptions() == 0) {
    gone_before_run_ = std::move(name);
  }
}

void Failures::check_components() {
  if (gone_before_run_.empty()) return;
  const std::string name = std::exchange(gone_before_run_, {});
  if (scheduler_.live_count == 0) return;
  warn(name +
       " was destroyed before the run began, so no process may use it and it has no figures; declare it in a "
       "scope that lasts until the run has ended");
}

}  // namespace holdfast::detail
