// Not fmt/format.h, which leaves `format_to` to the library: Clang 18 and later spell its symbol otherwise
// than GCC.
#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <holdfast/base/error.hpp>
#include "coroutine/system.hpp"
#include "kernel/search.hpp"

// The side of a run that its caller's stack sees.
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

[[noreturn]] void refuse_horizon(double time, Scheduler::Until until, double now) {
  using enum Scheduler::Until;
  const char* call = until == through ? "run_through" : until == pause ? "pause_at" : "run_until";
  fail("{}({}) {}; give a time of {} or later", call, time, time < now ? "lies in the past" : "is no time",
       now);
}

}  // namespace

Scheduler::Scope::Scope(Scheduler& scheduler)
    : scheduler_{scheduler}, outer_{active_scheduler}, outer_condition_{condition_under_test} {
  if (outer_ == &scheduler) return;
  scheduler.switcher_.bind_to_thread();
  scheduler.outer_ = outer_;
  active_scheduler = &scheduler;
  condition_under_test = nullptr;
}

Scheduler::Scope::~Scope() {
  if (outer_ != &scheduler_) scheduler_.outer_ = nullptr;
  active_scheduler = outer_;
  condition_under_test = outer_condition_;
}

bool Scheduler::is_active() const noexcept {
  for (const Scheduler* scheduler = active_scheduler; scheduler != nullptr; scheduler = scheduler->outer_) {
    if (scheduler == this) return true;
  }
  return false;
}

Outcome Scheduler::run(double time, Until until) {
  if (is_active()) fail("a simulation cannot be run from its own process or event; call sim.stop() instead");
  if (!(time >= now)) refuse_horizon(time, until, now);
  rethrow_failure();  // of an observer, since the last run
  if (!gone_before_run.empty()) warn_of_gone_component();
  system::watch_faults(&on_fault);
  const Scope scope{*this};
  horizon_ = until == Until::through ? std::nextafter(time, never) : time;
  stopped_ = false;
  last_step_now_ = steps + step_limit;
  const std::uint64_t steps_before = steps;
  if (now < horizon_) run_loop(until == Until::step);
  rethrow_failure();

  Reason reason = stopped_ ? Reason::stopped : Reason::stepped;
  if (!stopped_ && (until != Until::step || steps == steps_before)) {
    reason = next_time() ? Reason::time_reached : Reason::exhausted;
    if (reason == Reason::exhausted && steps != steps_before) audit_sleepers();
    finish_at(time != never ? time : now, until);
    rethrow_failure();
  }
  Outcome outcome{.reason = reason, .time = now, .blocked = blocked_count_, .deadlock = {}};
  if (reason != Reason::stepped && until != Until::pause) outcome.deadlock = find_deadlock();
  if (!outcome.deadlock.empty()) outcome.reason = Reason::deadlock;
  return outcome;
}

[[gnu::noinline]] void Scheduler::warn_of_gone_component() {
  const std::string name = std::exchange(gone_before_run, {});
  if (live_count == 0) return;
  warn(name +
       " was destroyed before the run began, so no process may use it and it has no figures; declare it in a "
       "scope that lasts until the run has ended");
}

void Scheduler::run_loop(bool one_step) {
  halted_ = exception_ != nullptr;
  if (halted_) return;
  if (std::exchange(paused_, false) && !current.has_offers() && due_deadlines_.empty()) {
    advance();
    paused_ = halted_;  // nothing was due, so the clock still stands unseen
  }
  while (!halted_) {
    Task* next = pick();
    halted_ = halted_ || one_step;
    if (next != nullptr && switcher_.needs_care()) {
      switcher_.switch_with_care(caller_, *next);
    } else if (next != nullptr) {
      jump(caller_, next->resume_point);
    }
    if (event_ != nullptr) fire(*event_);
  }
}

void Scheduler::fire(EventRecord& event) {
  if (observed) tell({.action = Action::event, .text = event.name});
  try {
    event.fire();
  } catch (...) {
    record_failure(&event);
  }
  event.place = Place::ended;
  event.discard_callable();
  event_ = nullptr;
  if (observed) tell({.action = Action::event_ends, .text = event.name});
  Event::release(event);
}

/// Leaves the clock at the end of a run that nothing stopped.
void Scheduler::finish_at(double time, Until until) {
  if (time == now && !paused_) return;
  paused_ = until == Until::pause;
  now = time;
  if (paused_) return;
  move_clock(time);
  future_.first();
  admit_due();
}

/// A tracked predicate that is true when nothing is left to happen has missed its wake-up.
void Scheduler::audit_sleepers() {
  if (blocked_count_ == 0) return;
  for (Task& task : live) {
    if (task.place == Place::parked && !exception_) task.wait->audit();
  }
}

void Scheduler::record_failure(const Entry* culprit) noexcept {
  halted_ = true;
  // Only one exception can reach the caller, and none while the simulation is being destroyed.
  const bool first = !exception_ && !shutting_down;
  if (first) {
    exception_ = std::current_exception();
    failure.reset();
  }
  try {
    name_failure(culprit, first);
  } catch (const std::bad_alloc&) {
    if (!first)
      system::write_error("holdfast: warning: a further exception was dropped; memory has run out\n");
  }
}

void Scheduler::name_failure(const Entry* culprit, bool first) {
  std::string name = culprit != nullptr ? name_of(*culprit) : "an observer";
  std::string what = "an exception that is no std::exception";
  try {
    throw;
  } catch (Error& error) {
    what = error.what();
    locate(error, fmt::format("{} at time {}", name, format_time(now)));
  } catch (Interrupted& interrupt) {
    interrupt.message_ += std::exchange(interrupt.if_uncaught_, "");
    what = interrupt.what();
  } catch (const std::exception& error) {
    what = error.what();
  } catch (...) {  // NOLINT(bugprone-empty-catch): `what` already says so
  }
  if (!first) return warn(fmt::format("{} at time {} threw: {}", name, format_time(now), what));
  failure = FailureSite{.name = std::move(name), .time = now};
}

void Scheduler::rethrow_failure() {
  if (exception_) std::rethrow_exception(std::exchange(exception_, nullptr));
}

void Scheduler::on_fault(const char* address) noexcept {
  for (const Scheduler* scheduler = active_scheduler; scheduler != nullptr; scheduler = scheduler->outer_) {
    for (const Task& task : scheduler->live) {
      const char* bottom = task.stack.bottom;
      if (bottom == nullptr || address >= bottom || address < bottom - StackPool::guard_size()) continue;
      print_in_handler("holdfast: stack overflow in {}", task.name);
      if (task.number != 0) print_in_handler(" {}", task.number);
      print_in_handler(
          " at time {:.12g}: its stack has {} KiB. Unless it recurses without end, raise that with "
          "sim.set_stack_size(bytes), or for one process with the option {{.stack_size = bytes}} of spawn.\n",
          scheduler->now, task.stack_size / 1024);
      std::abort();
    }
  }
}

}  // namespace holdfast::detail
