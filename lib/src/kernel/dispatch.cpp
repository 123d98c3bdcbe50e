#include "kernel/dispatch.hpp"

namespace holdfast::detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit Scheduler* active_scheduler = nullptr;

std::optional<double> Scheduler::next_time() {
  if (current.has_offers() || !due_deadlines.empty()) return now;
  const Notice* notice = future.first();
  return notice != nullptr ? std::optional{notice->time} : std::nullopt;
}

/// Moves the clock to the next notice, or at the horizon halts the run.
void Scheduler::advance() noexcept {
  const Notice* notice = future.first();
  halted_ = notice == nullptr || notice->time >= horizon_;
  if (halted_) return;
  move_clock(notice->time);
  admit_due();
}

/// Takes the next entry to run off the chains, or gives null if the run is over.
inline Entry* Scheduler::scan() noexcept {
  while (!halted_) {
    if (Entry* entry = current.front().pop_front()) return entry;
    if (Entry* entry = first_movable()) return entry;
    if (halted_) break;
    if (!due_deadlines.empty()) return &expire(*due_deadlines.first()->task);
    advance();
  }
  return nullptr;
}

/// The process to switch to, or null for the caller of `run`. Sets `running` to it. A story
/// may get the stack of `resting`.
Task* Scheduler::pick(Task* resting) noexcept {
  running = nullptr;
  Entry* entry = scan();
  if (entry == nullptr) return nullptr;
  if (++steps > last_step_now_) [[unlikely]] {  // the entry's wait is over, so it still makes its step
    last_step_now_ = steps + step_limit_;
    failures.record_standstill(*entry, step_limit_);
  }
  entry->place = Place::running;
  if (entry->kind == Notice::Kind::event) {
    firing = static_cast<EventRecord*>(entry);
    return nullptr;
  }
  auto& task = static_cast<Task&>(*entry);
  if (task.resume_point == nullptr && !(resting != nullptr && lend_stack(*resting, task)) && !start(task))
    return nullptr;
  tell_of(Action::runs, task);
  return running = &task;
}

[[gnu::noinline]] Handover Scheduler::leave_by_scan(Task& self) noexcept {
  Task* next = pick();
  if (next == &self) return {nullptr, &self};
  return {next != nullptr ? next->resume_point : caller_.resume_point, &self};
}

[[gnu::noinline]] Handover Scheduler::leave_for_new(Task& self, Task& next) noexcept {
  return {start(next) ? next.resume_point : caller_.resume_point, &self};
}

[[gnu::noinline]] Handover Scheduler::leave_troubled(Task& self) {
  if (self.dying) abandon(self);
  self.unwinding = std::uncaught_exceptions() != 0;
  if (self.interruptions != nullptr) deliver(self);
  Task* next = pick();
  if (next != &self) switcher_.switch_with_care(self, next != nullptr ? *next : caller_);
  self.unwinding = false;
  return {nullptr, &self};
}

/// Frees an ended process and its stack, and goes on with the next.
void Scheduler::leave_for_good(Task& self) noexcept {
  const Stack stack = self.stack;
  const bool killed = self.has_killer;
  running = nullptr;
  detail::release(self);
  Context* to = killer_;
  if (!killed) {
    // Before the stack is freed, or a new process would be set up on it.
    Task* next = pick_plainly();
    if (next == nullptr) {
      next = pick();
    } else if (next->resume_point == nullptr && !start(*next)) {
      next = nullptr;
    }
    to = next != nullptr ? next : &caller_;
  }
  switcher_.leave_for_good(stack, *stacks, *to);
}

[[gnu::noinline]] Handover Scheduler::hold_with_care(Task& self, double time) {
  schedule(self, time);
  tell_of(Action::holds, self, time);
  return leave(self);
}

[[gnu::always_inline]] inline Handover Scheduler::hold(Task& self, double time) {
  self.time = time;
  if (time == now || observed || !future.insert_quickly(self)) [[unlikely]] {
    return hold_with_care(self, time);
  }
  self.place = Place::future;
  return leave(self);
}

// These two are apart, so that the common case makes no call and saves no register.
[[gnu::noinline, gnu::cold]] Handover Scheduler::hold_for_rounded(Task& self, double duration) {
  return hold_with_care(self, rounded_delay(duration, "hold"));
}
[[gnu::noinline, gnu::cold]] Handover Scheduler::hold_until_rounded(Task& self, double time) {
  return hold_with_care(self, rounded_time(time, "hold_until"));
}

Handover prepare_hold(double duration) {
  Task& self = caller("hold");
  if (!self.scheduler->is_plain_delay(duration)) [[unlikely]] {
    return self.scheduler->hold_for_rounded(self, duration);
  }
  return self.scheduler->hold(self, self.scheduler->now + duration);
}

Handover prepare_hold_until(double time) {
  Task& self = caller("hold_until");
  if (!self.scheduler->is_plain_time(time)) [[unlikely]] {
    return self.scheduler->hold_until_rounded(self, time);
  }
  return self.scheduler->hold(self, time);
}

/// Tests a blocked entry. If it can move, takes it off the chain and ends its wait.
bool Scheduler::try_to_move(Entry& entry) noexcept {
  auto& task = static_cast<Task&>(entry);
  const bool moves = task.wait->can_move();
  if (!moves && task.place == Place::polled && task.wait->polled_) return false;
  current.remove(task);
  moves ? end_wait(task) : park(task);
  return moves;
}

/// The scan among those worth a try and the polled together.
Entry* Scheduler::first_movable() noexcept {
  for (Entry* polled = current.polled().first(); !halted_;) {
    Entry* entry = current.first_offered();
    if (polled != nullptr && (entry == nullptr || CurrentChain::precedes(*polled, *entry))) {
      entry = std::exchange(polled, current.polled().after(*polled));
    }
    if (entry == nullptr) break;
    if (entry->wait == nullptr) {
      current.remove(*entry);
      return entry;
    }
    if (try_to_move(*entry)) return entry;
  }
  return nullptr;
}

/// Moves all that is due now from the future chain to the current one, or to the due deadlines.
void Scheduler::admit_due() {
  while (Notice* notice = future.first_at(now)) {
    notice->unlink();
    if (notice->kind == Notice::Kind::deadline) {
      due_deadlines.push_back(*notice);
    } else {
      current.enter(static_cast<Entry&>(*notice));
    }
  }
  if (observed) tell({.action = Action::clock_moved});
}

/// Gives a process its stack. If there is none to be had, the process stays first and the run fails.
bool Scheduler::start(Task& task) noexcept {
  try {
    give_stack(task);
  } catch (...) {
    running = nullptr;
    current.push_front(task);
    failures.record(&task);
    return false;
  }
  if (task.frame == nullptr) task.started = true;
  return true;
}

}  // namespace holdfast::detail
