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

inline void Scheduler::enter_wait(Wait& wait) noexcept {
  Task& self = wait.task();
  self.wait = &wait;
  self.expired = false;
  ++blocked_count;
  park(self);
}

inline void Scheduler::begin_wait(Wait& wait, Within deadline) {
  enter_wait(wait);
  tell_of(Action::waits, wait.task(), set_deadline(wait.task(), deadline));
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
[[gnu::always_inline]] inline void Scheduler::give_stack(Task& task) {
  task.stack = stacks->take(task.stack_size, stack_guard);
  switcher_.prepare<&process_main>(task);
}

/// Gives a process its stack. If there is none to be had, the process stays first and the run fails.
[[gnu::always_inline]] inline bool Scheduler::start(Task& task) noexcept {
  try {
    give_stack(task);
  } catch (...) {
    fail_to_start(task);
    return false;
  }
  task.started = true;
  return true;
}

// The scan in its commonest cases, with no call and so no register to save: the next to run is a process that
// needs no test, and is ready or alone at its time. Otherwise they change nothing, and give null.
// Ask `may_pick_plainly` first.

[[gnu::always_inline]] inline Task* Scheduler::pick_ready(Entry& first) noexcept {
  if (first.kind != Notice::Kind::process || steps >= last_step_now_) [[unlikely]] {
    return nullptr;
  }
  auto& task = static_cast<Task&>(first);
  if (const Wait* wait = task.wait) {
    if (wait->met_ == nullptr || !*wait->met_) return nullptr;
    end_wait(task);
  }
  first.unlink();
  task.place = Place::running;
  ++steps;
  return running = &task;
}

/// Moves the clock to the time of a process that is the only one to run then.
[[gnu::always_inline]] inline void Scheduler::skip_to(Task& task) noexcept {
  now = task.time;
  last_step_now_ = steps++ + step_limit_;
  current.issue_ticket(task);
}

[[gnu::always_inline]] inline Task* Scheduler::pick_due() noexcept {
  Notice& first = future.first_at_hand();
  if (first.kind != Notice::Kind::process || !FutureChain::is_alone(first) || !may_skip_to(first.time))
      [[unlikely]] {
    return nullptr;
  }
  auto& task = static_cast<Task&>(first);
  skip_to(task);
  first.unlink();
  task.place = Place::running;
  return running = &task;
}

[[gnu::always_inline]] inline Task* Scheduler::pick_plainly() noexcept {
  Entry* ready = current.first_if_plain();
  return ready != nullptr ? pick_ready(*ready) : pick_due();
}

/// Whether one of those has given a process that can be jumped to as it is.
inline bool is_suspended(const Task* next) noexcept {
  return next != nullptr && next->resume_point != nullptr;
}

inline Handover handover(Task& self, const Task& next) noexcept {
  return {&next != &self ? next.resume_point : nullptr, &self};
}

/// The first half of every suspension. `self` is already where it will wait.
[[gnu::always_inline]] inline Handover Scheduler::leave(Task& self) {
  if (self.troubled || switcher_.needs_care()) [[unlikely]] {
    return leave_troubled(self);
  }
  Task* next = may_pick_plainly() ? pick_plainly() : nullptr;
  if (!is_suspended(next)) return leave_slowly(self, next);
  return handover(self, *next);
}

}  // namespace holdfast::detail
