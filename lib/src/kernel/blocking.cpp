#include "kernel/dispatch.hpp"

// Blocking, and the ways out of it other than a grant: deadlines and interrupts.
namespace holdfast {
namespace detail {

Task& blocking_caller(const char* call, Within deadline) {
  Task& self = caller(call);
  check_deadline(call, deadline);
  return self;
}

Handover Wait::prepare_block(Within deadline) { return task_->scheduler->block(*this, deadline); }

void Wait::nudge() noexcept { task_->scheduler->nudge(*this); }

[[gnu::noinline]] Handover Scheduler::block_with_care(Wait& wait, Within deadline) {
  begin_wait(wait, deadline);
  return leave(wait.task());
}

Handover Scheduler::block(Wait& wait, Within deadline) {
  Task& self = wait.task();
  if (!may_leave_plainly(self) || wait.polled_) [[unlikely]] {
    return block_with_care(wait, deadline);
  }
  if (never > deadline.duration) {
    self.deadline.time = now + deadline.duration;
    if (!is_plain_time(self.deadline.time) || !future.insert_quickly(self.deadline)) [[unlikely]] {
      return block_with_care(wait, deadline);
    }
  }
  enter_wait(wait);
  Task* next = pick_plainly();
  if (!is_suspended(next)) return leave_slowly(self, next);
  return handover(self, *next);
}

void Scheduler::turn_hold_into(Wait& wait) {
  unschedule(wait.task());
  current.issue_ticket(wait.task());
  begin_wait(wait, no_deadline);
}

[[gnu::noinline]] double Scheduler::schedule_deadline(Task& task, Within deadline) {
  const double time = resolution.sum(now, deadline.duration);
  task.deadline.time = time;
  if (time == now) {
    due_deadlines.push_back(task.deadline);
    current.ask_for_scan();
  } else {
    future.insert(task.deadline);
  }
  return time;
}

/// Ends whatever a suspended process waits for, and takes it off the chains.
void Scheduler::withdraw(Task& task, Wait::Cause cause) noexcept {
  const bool was_passive = task.place == Place::nowhere;
  unschedule(task);
  if (Wait* wait = task.wait) {
    end_wait(task);
    // Leaving a queue may let another preempt this very process. That interrupt must wait, as for a running
    // one.
    task.place = Place::running;
    wait->withdraw(cause);
    task.place = Place::nowhere;
  }
  if (task.deadline.linked()) task.deadline.unlink();
  if (std::exchange(task.waits_in_list, false)) leave_list(task);
  if (was_passive) task.watchers.changed();
}

Task& Scheduler::expire(Task& task) noexcept {
  if (task.wait == nullptr) current.issue_ticket(task);
  tell_of(Action::expires, task);
  withdraw(task, Wait::Cause::expired);
  task.expired = true;
  return task;
}

void Scheduler::interrupt(Task& task, std::unique_ptr<Interruption> interruption) {
  if (task.place == Place::ended || task.dying) return;
  Interruption* added = interruption.release();
  Interruption* last = std::exchange(task.interruptions, added);
  added->next = last != nullptr ? std::exchange(last->next, added) : added;
  task.troubled = true;
  if (task.started && task.place != Place::running) deliver(task);
}

/// Has a suspended process resume with the first of its interrupts, if its call can be broken off.
void Scheduler::deliver(Task& task) {
  if (task.place == Place::caller || task.unwinding) return;
  if (!std::exchange(task.alert, true)) {
    Interrupted& exception = task.interruptions->next->exception();
    if (task.place == Place::future) exception.time_left_ = task.time - now;
    if (task.deadline.linked()) exception.time_left_ = task.deadline.time - now;
    if (task.errand != nullptr) exception.time_left_ = task.errand->time_left();
    exception.time_left_ = resolution.rounded(exception.time_left_);
    tell_of(Action::interrupted, task, never, exception.cause_);
  }
  if (task.wait != nullptr) {
    withdraw(task, Wait::Cause::interrupted);
    current.offer(task);
  } else if (task.place == Place::nowhere || task.place == Place::future) {
    withdraw(task, Wait::Cause::interrupted);
    current.enter(task);
  }
  task.note_rescheduled();
}

std::unique_ptr<Interruption> Scheduler::take_interruption(Task& task) noexcept {
  Interruption* last = task.interruptions;
  std::unique_ptr<Interruption> first{std::exchange(last->next, last->next->next)};
  if (first.get() == last) task.interruptions = nullptr;
  task.troubled = task.dying || task.interruptions != nullptr;
  return first;
}

std::unique_ptr<Interruption> Scheduler::receive_interruption(Task& self) {
  self.alert = false;
  auto interruption = take_interruption(self);
  Interrupted& exception = interruption->exception();
  exception.whom_.append(self.name);
  exception.whom_number_ = self.number;
  exception.time_ = self.scheduler->now;
  return interruption;
}

}  // namespace detail

void interrupt(detail::Target process, std::string_view cause) {
  if (process.task == nullptr) return;
  detail::Scheduler& scheduler = *process.task->scheduler;
  scheduler.check_usable("interrupt");
  auto interruption = std::make_unique<detail::InterruptionBy<Interrupted>>(Interrupted{{}, current()});
  if (!cause.empty()) interruption->thrown.cause_ = cause;  // afterwards, as only empty texts move for free
  scheduler.interrupt(*process.task, std::move(interruption));
}

}  // namespace holdfast
