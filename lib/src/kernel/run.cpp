#include <cmath>
#include "kernel/deadlock.hpp"
#include "kernel/dispatch.hpp"

// The side of a run that its caller's stack sees.
namespace holdfast::detail {
namespace {

[[noreturn]] void refuse_horizon(double time, Scheduler::Until until, double now) {
  using enum Scheduler::Until;
  const char* call = until == through ? "run_through" : until == pause ? "pause_at" : "run_until";
  fail("{}({}) {}; give a time of {} or later", call, time, time < now ? "lies in the past" : "is no time",
       now);
}

/// A tracked predicate that is true when nothing is left to happen has missed its wake-up.
void audit_parked(Scheduler& scheduler) {
  if (scheduler.blocked_count == 0) return;
  for (Task& task : scheduler.live) {
    if (task.place == Place::parked && !scheduler.failures.pending()) task.wait->audit();
  }
}

}  // namespace

Scheduler::Scope::Scope(Scheduler& scheduler)
    : scheduler_{scheduler}, outer_{active_scheduler}, outer_condition_{condition_under_test} {
  if (outer_ == &scheduler) return;
  scheduler.switcher_.bind_to_thread();
  scheduler.outer = outer_;
  active_scheduler = &scheduler;
  condition_under_test = nullptr;
}

Scheduler::Scope::~Scope() {
  if (outer_ != &scheduler_) scheduler_.outer = nullptr;
  active_scheduler = outer_;
  condition_under_test = outer_condition_;
}

bool Scheduler::is_active() const noexcept {
  for (const Scheduler* scheduler = active_scheduler; scheduler != nullptr; scheduler = scheduler->outer) {
    if (scheduler == this) return true;
  }
  return false;
}

void Scheduler::set_step_limit(std::uint64_t limit) noexcept {
  step_limit_ = limit;
  last_step_now_ = steps + limit;
}

Outcome Scheduler::run(double time, Until until) {
  if (is_active()) fail("a simulation cannot be run from its own process or event; call sim.stop() instead");
  time = resolution.rounded(time);
  if (!(time >= now)) refuse_horizon(time, until, now);
  failures.rethrow();  // of an observer, since the last run
  failures.check_components();
  watch_for_overflow();
  const Scope scope{*this};
  horizon_ = until == Until::through ? std::nextafter(time, never) : time;
  stopped_ = false;
  last_step_now_ = steps + step_limit_;
  const std::uint64_t steps_before = steps;
  if (now < horizon_) run_loop(until == Until::step);
  failures.rethrow();

  Reason reason = stopped_ ? Reason::stopped : Reason::stepped;
  if (!stopped_ && (until != Until::step || steps == steps_before)) {
    reason = next_time() ? Reason::time_reached : Reason::exhausted;
    if (reason == Reason::exhausted && steps != steps_before) audit_parked(*this);
    finish_at(time != never ? time : now, until);
    failures.rethrow();
  }
  Outcome outcome{.reason = reason, .time = now, .blocked = blocked_count, .deadlock = {}};
  const bool may_be_broken = allows_deadlocks && reason != Reason::exhausted;
  if (reason != Reason::stepped && until != Until::pause && !may_be_broken) {
    outcome.deadlock = describe_deadlock(*this);
  }
  if (!outcome.deadlock.empty()) outcome.reason = Reason::deadlock;
  return outcome;
}

void Scheduler::run_loop(bool one_step) {
  if (failures.pending()) return halt();
  halted_ = false;
  if (std::exchange(paused_, false) && !current.has_offers() && due_deadlines.empty()) {
    if (advance()) admit_due();
    paused_ = halted_;  // nothing was due, so the clock still stands unseen
  }
  while (!halted_) {
    Task* next = pick();
    if (one_step) halt();
    if (next != nullptr && switcher_.needs_care()) {
      switcher_.switch_with_care(caller_, *next);
    } else if (next != nullptr) {
      jump(caller_, next->resume_point);
    }
    if (firing != nullptr) fire(*firing);
  }
}

void Scheduler::fire(EventRecord& event) {
  if (observed) tell({.action = Action::event, .text = event.name});
  try {
    event.fire();
  } catch (...) {
    failures.record(&event);
  }
  event.place = Place::ended;
  event.discard_callable();
  firing = nullptr;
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
  future.first();
  admit_due();
}

}  // namespace holdfast::detail
