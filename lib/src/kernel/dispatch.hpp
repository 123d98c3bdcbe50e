#pragma once

#include "kernel/scheduler.hpp"

// The path of every switch: the process that stops looks for the next one, and hands over to it directly.
namespace holdfast::detail {

/// Last at `time`.
inline void Scheduler::schedule(Entry& entry, double time) {
  if (time == now) [[unlikely]] {
    return current.enter(entry);
  }
  entry.time = time;
  entry.place = Place::future;
  future.insert(entry);
}

/// Takes an entry off whichever chain it is on.
inline void Scheduler::unschedule(Entry& entry) noexcept {
  if (entry.place == Place::future) {
    entry.unlink();
  } else if (entry.place != Place::nowhere && entry.place != Place::running) {
    current.remove(entry);
  }
  entry.place = Place::nowhere;
}

inline void Scheduler::nudge(Wait& wait) noexcept {
  Task& task = wait.task();
  wait.notified_ = true;
  if (task.place == Place::parked) current.offer(task);
}

/// Leaves a blocked process alone until it is nudged, or until the next scan if it is polled.
inline void Scheduler::park(Task& task) noexcept {
  if (task.wait->polled_) [[unlikely]] {
    current.poll(task);
  } else {
    task.place = Place::parked;
  }
}

inline void Scheduler::end_wait(Task& task) noexcept {
  task.wait = nullptr;
  --blocked_count;
  if (task.deadline.linked()) task.deadline.unlink();
}

inline void Scheduler::move_clock(double time) noexcept {
  now = time;
  last_step_now_ = steps + step_limit_;
  watchers.changed();
}

inline void Scheduler::begin_wait(Wait& wait, Within deadline) {
  Task& self = wait.task();
  self.wait = &wait;
  self.expired = false;
  ++blocked_count;
  park(self);
  tell_of(Action::waits, self, set_deadline(self, deadline));
}

/// Passes the stack of a story that has begun to rest to `next`, which has none, if that is a story too.
inline bool lend_stack(Task& resting, Task& next) noexcept {
  if (next.frame == nullptr || next.stack_size != resting.stack_size) return false;
  const Stack stack = std::exchange(resting.stack, {});
  next.stack = stack;
  next.resume_point = stack.bottom;  // only says that it has a stack; its next suspension sets the real one
  return true;
}

/// Throws `Error` if the system refuses the memory.
inline void Scheduler::give_stack(Task& task) {
  task.stack = stacks->take(task.stack_size, stack_guard);
  switcher_.prepare<&process_main>(task);
}

/// The scan in its commonest cases, with no call and so no register to save: the next to run is a process
/// that needs no test, and is ready or alone at its time. Otherwise changes nothing, and gives null.
[[gnu::always_inline]] inline Task* Scheduler::pick_plainly() noexcept {
  if (halted_ || observed || steps >= last_step_now_ || !current.is_plain()) [[unlikely]] {
    return nullptr;
  }
  Notice* next = current.first_if_plain();
  if (next != nullptr) {
    if (next->kind != Notice::Kind::process) return nullptr;
    if (const Wait* wait = static_cast<Task*>(next)->wait) {
      if (wait->met_ == nullptr || !*wait->met_) return nullptr;
      end_wait(*static_cast<Task*>(next));
    }
  } else {
    next = future.first_if_alone();
    if (next == nullptr || next->kind != Notice::Kind::process || next->time >= horizon_ ||
        !due_deadlines.empty() || watchers.watched()) [[unlikely]] {
      return nullptr;
    }
    now = next->time;
    last_step_now_ = steps + step_limit_;
    current.issue_ticket(*static_cast<Task*>(next));
  }
  next->unlink();
  ++steps;
  running = static_cast<Task*>(next);
  running->place = Place::running;
  return running;
}

/// The first half of every suspension. `self` is already where it will wait.
[[gnu::always_inline]] inline Handover Scheduler::leave(Task& self) {
  if (self.troubled || switcher_.needs_care()) [[unlikely]] {
    return leave_troubled(self);
  }
  Task* next = pick_plainly();
  if (next == nullptr) return leave_by_scan(self);
  if (next->resume_point == nullptr) return leave_for_new(self, *next);
  return {next != &self ? next->resume_point : nullptr, &self};
}

}  // namespace holdfast::detail
