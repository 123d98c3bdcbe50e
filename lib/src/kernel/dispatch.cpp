#include "kernel/dispatch.hpp"

namespace holdfast::detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit Scheduler* active_scheduler = nullptr;

std::optional<double> Scheduler::next_time() {
  if (current.has_offers() || !due_deadlines.empty()) return now;
  const Notice* notice = future.first();
  return notice != nullptr ? std::optional{notice->time} : std::nullopt;
}

/// Moves the clock to the next notice. At the horizon it halts the run instead, and gives false.
bool Scheduler::advance() noexcept {
  const Notice* notice = future.first();
  if (notice == nullptr || notice->time >= horizon_) {
    halt();
    return false;
  }
  move_clock(notice->time);
  return true;
}

/// What has just come due need not pass through the current chain if nothing else could go before it.
inline Entry* Scheduler::take_if_alone() noexcept {
  Notice& first = future.first_at_hand();
  if (!may_pick_plainly() || current.first_if_plain() != nullptr || !FutureChain::is_alone(first))
    return nullptr;
  if (first.kind == Notice::Kind::deadline) return &expire(*static_cast<Deadline&>(first).task);
  auto& entry = static_cast<Entry&>(first);
  entry.unlink();
  current.issue_ticket(entry);
  return &entry;
}

/// Tests a blocked entry. If it can move, takes it off the chain and ends its wait.
[[gnu::always_inline]] inline bool Scheduler::try_to_move(Entry& entry) noexcept {
  auto& task = static_cast<Task&>(entry);
  const bool moves = task.wait->can_move();
  if (!moves && task.place == Place::polled && task.wait->polled_) return false;
  current.remove(task);
  moves ? end_wait(task) : park(task);
  return moves;
}

/// The scan among those worth a try and the polled together.
[[gnu::always_inline]] inline Entry* Scheduler::first_movable() noexcept {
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

/// Takes the next entry to run off the chains, or gives null if the run is over.
[[gnu::always_inline]] inline Entry* Scheduler::scan() noexcept {
  while (!halted_) {
    if (Entry* entry = current.front().pop_front()) return entry;
    if (Entry* entry = first_movable()) return entry;
    if (halted_) break;
    if (!due_deadlines.empty()) return &expire(*due_deadlines.first()->task);
    if (!advance()) break;
    if (Entry* entry = take_if_alone()) return entry;
    admit_due();
  }
  return nullptr;
}

/// The process to switch to, or null for the caller of `run`. Sets `running` to it. A story
/// may get the stack of `resting`.
[[gnu::noinline]] Task* Scheduler::pick(Task* resting) noexcept {
  running = nullptr;
  Entry* entry = scan();
  if (entry == nullptr) return nullptr;
  if (current.needs_scan() && !halted_ && due_deadlines.empty()) current.note_scan();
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

/// `next` has been picked but has no stack, or is null if it takes a scan to pick one.
[[gnu::noinline]] Handover Scheduler::leave_slowly(Task& self, Task* next) noexcept {
  if (next != nullptr) return {start(*next) ? next->resume_point : caller_.resume_point, &self};
  next = pick();
  return next != nullptr ? handover(self, *next) : Handover{caller_.resume_point, &self};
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

[[gnu::noinline]] Handover Scheduler::hold_with_care(Task& self, double time) {
  schedule(self, time);
  tell_of(Action::holds, self, time);
  return leave(self);
}

/// Out of line, as the calls that it ends with are then mere jumps.
[[gnu::noinline]] Handover Scheduler::hold(Task& self, double time) {
  if (!may_leave_plainly(self)) [[unlikely]] {
    return hold_with_care(self, time);
  }
  self.time = time;
  Entry* const ready = current.first_if_plain();
  if (ready == nullptr && future.is_before_all(time) && may_skip_to(time)) {
    skip_to(self);
    return {nullptr, &self};
  }
  if (!future.insert_quickly(self)) [[unlikely]] {
    return hold_with_care(self, time);
  }
  self.place = Place::future;
  Task* next = ready != nullptr ? pick_ready(*ready) : pick_due();
  if (!is_suspended(next)) return leave_slowly(self, next);
  return handover(self, *next);
}

// These two are apart, so that the common case makes no call and saves no register.
[[gnu::noinline]] Handover Scheduler::hold_for_with_care(Task& self, double duration) {
  return hold_with_care(self, rounded_delay(duration, "hold"));
}
[[gnu::noinline]] Handover Scheduler::hold_until_with_care(Task& self, double time) {
  return hold_with_care(self, rounded_time(time, "hold_until"));
}

Handover prepare_hold(double duration) {
  Task& self = caller("hold");
  Scheduler& scheduler = *active_scheduler;
  const double time = scheduler.now + duration;
  if (scheduler.is_plain_time(time)) [[likely]] {
    return scheduler.hold(self, time);
  }
  return scheduler.hold_for_with_care(self, duration);
}

Handover prepare_hold_until(double time) {
  Task& self = caller("hold_until");
  Scheduler& scheduler = *active_scheduler;
  if (scheduler.is_plain_time(time)) return scheduler.hold(self, time);
  return scheduler.hold_until_with_care(self, time);
}

/// Moves all that is due now from the future chain to the current one, or to the due deadlines.
void Scheduler::admit_due() {
  while (Notice* notice = future.first_at(now)) {
    notice->unlink();
    if (notice->kind == Notice::Kind::deadline) {
      due_deadlines.push_back(*notice);
      current.ask_for_scan();
    } else {
      current.enter(static_cast<Entry&>(*notice));
    }
  }
  if (observed) tell({.action = Action::clock_moved});
}

/// Call in the handler of the refusal of a stack.
[[gnu::noinline, gnu::cold]] void Scheduler::fail_to_start(Task& task) noexcept {
  running = nullptr;
  current.push_front(task);
  failures.record(&task);
}

}  // namespace holdfast::detail
