#include "kernel/dispatch.hpp"

// Passivation, and the clauses of activation.
namespace holdfast::detail {
namespace {

constexpr Handover caller_goes_on{nullptr, nullptr};

bool is_idle(const Entry* entry) noexcept {
  return entry == nullptr || entry->place == Place::nowhere || entry->place == Place::ended;
}

void check_movable(const Task& task, const char* call) {
  if (task.wait != nullptr) refuse_blocked(task, call);
  if (task.place == Place::running && &task != task.scheduler->running) refuse_killer(task, call);
}

}  // namespace

/// The time of an `at` or a `delay`. Throws `Error` if `when` is not valid.
double Scheduler::checked_when(const When& when, const char* call) const {
  if (when.clause_ == When::Clause::at) return checked_time(when.value_, "at");
  if (when.clause_ == When::Clause::delay) return checked_delay(when.value_, "delay");
  if (when.other_ && task_of(*when.other_).scheduler != this) {
    fail("{} beside {}, which belongs to another simulation", call, when.other_->name());
  }
  return never;
}

bool Scheduler::is_direct(const When& when, double time) const noexcept {
  if (when.prior_) return time == now;
  return when.clause_ == When::Clause::before && when.other_ && &task_of(*when.other_) == running;
}

/// Schedules an entry that is on neither chain, by a clause that is not direct.
void Scheduler::put(Entry& entry, const When& when, double time) {
  if (when.other_) return put_beside(entry, task_of(*when.other_), when.clause_ == When::Clause::after);
  if (!when.prior_) return schedule(entry, time);
  entry.time = time;
  entry.place = Place::future;
  future.insert_prior(entry);
}

void Scheduler::put_beside(Entry& entry, Entry& other, bool after) {
  if (other.place == Place::future) {
    entry.time = other.time;
    entry.place = Place::future;
    return after ? entry.link_after(other) : entry.link_before(other);
  }
  CurrentChain::share_ticket(entry, other, after);
  if (other.place == Place::running) return current.push_front(entry);
  const bool in_front = other.place == Place::front || other.place == Place::caller;
  if (!in_front || entry.priority < other.priority) return current.offer(entry);
  entry.place = Place::front;
  after&& entry.priority == other.priority ? entry.link_after(other) : entry.link_before(other);
}

void Scheduler::make_passive(Task& self, Within deadline) {
  self.place = Place::nowhere;
  self.expired = false;
  self.watchers.changed();
  const double until = set_deadline(self, deadline);
  if (observed)
    tell_of(Action::passivates, self, until, self.waits_in_list ? self.list->name() : std::string{});
}

Handover Scheduler::passivate(Task& self, Within deadline) {
  make_passive(self, deadline);
  return leave(self);
}

static Handover ignore_activation(Task& task) {
  if (task.wait != nullptr) task.wait->ignore_activation();
  return caller_goes_on;
}

Handover Scheduler::activate(Task& task, const When* when, bool again) {
  const char* const call = again ? "reactivate" : "activate";
  check_usable(call);
  const double time = when != nullptr ? checked_when(*when, call) : now;
  if (task.place != Place::nowhere) {
    if (!again) return ignore_activation(task);
    if (task.place == Place::ended || (task.dying && &task != running)) return caller_goes_on;
    check_movable(task, call);
  }
  if (when != nullptr && (when->clause_ == When::Clause::before || when->clause_ == When::Clause::after)) {
    const Task* other = when->other_ ? &task_of(*when->other_) : nullptr;
    if (is_idle(other)) return cancel(task);
    if (other == &task) return caller_goes_on;
  }
  const bool direct = when == nullptr || is_direct(*when, time);
  if (&task == running) {
    if (direct) return caller_goes_on;
    put(task, *when, time);
    tell_of(Action::holds, task, task.place == Place::future ? task.time : now);
    return leave(task);
  }
  return activate_other(task, direct ? nullptr : when, time);
}

Handover Scheduler::unblock(Task& task, const When& when) {
  check_usable("release");
  checked_when(when, "release");  // before anything changes
  withdraw(task, Wait::Cause::interrupted);
  return activate(task, &when, false);
}

/// Directly, if there is no `when`.
Handover Scheduler::activate_other(Task& task, const When* when, double time) {
  if (task.place == Place::nowhere) {
    if (task.deadline.linked()) task.deadline.unlink();
    task.waits_in_list = false;
    task.watchers.changed();
  } else {
    unschedule(task);
  }
  if (when != nullptr) {
    put(task, *when, time);
    tell_of(Action::activated, task, task.place == Place::future ? task.time : now);
    task.note_rescheduled();
    return caller_goes_on;
  }
  // A process that is being killed cannot be suspended.
  Task* const self = running != nullptr && !running->dying ? running : nullptr;
  if (self != nullptr) current.push_front(*self, Place::caller);
  current.issue_ticket(task);
  current.push_front(task);
  tell_of(Action::activated, task, now);
  task.note_rescheduled();
  return self != nullptr ? leave(*self) : caller_goes_on;
}

Handover Scheduler::cancel(Task& task) {
  check_usable("cancel");
  if (&task == running) return passivate(task, no_deadline);
  if (is_idle(&task) || task.dying) return caller_goes_on;
  check_movable(task, "cancel");
  unschedule(task);
  task.watchers.changed();
  tell_of(Action::canceled, task);
  task.note_rescheduled();
  return caller_goes_on;
}

void Scheduler::schedule_event(EventRecord& event, const When& when) {
  check_own_call("schedule");
  const double time = checked_when(when, "schedule");
  const bool beside = when.clause_ == When::Clause::before || when.clause_ == When::Clause::after;
  if (beside && (!when.other_ || when.other_->idle())) {
    fail("cannot schedule an event beside a process that is idle, and so has no time");
  }
  if (!is_direct(when, time)) return put(event, when, time);
  current.issue_ticket(event);
  current.push_front(event);
}

void Scheduler::set_priority(Task& task, int priority) {
  check_own_call("set_priority");
  const Place was = task.place;
  const bool keeps_place =
      is_idle(&task) || was == Place::future || was == Place::running || was == Place::caller;
  if (!keeps_place) current.remove(task);
  task.priority = priority;
  current.issue_ticket(task);
  if (was == Place::parked || was == Place::polled) {
    park(task);
  } else if (!keeps_place) {
    current.offer(task);
  }
  for (Possession& possession : task.possessions) possession.note_priority();
  if (task.wait != nullptr) task.wait->reprioritize();
  // Any of them may now be preempted, and so leave the chain.
  Chain<Possession> untold;
  untold.append(task.possessions);
  while (Possession* possession = untold.pop_front()) {
    task.possessions.push_back(*possession);
    possession->reprioritize();
  }
  task.watchers.changed();
}

Handover prepare_passivate() {
  Task& self = caller("passivate");
  return self.scheduler->passivate(self, no_deadline);
}

Handover prepare_passivate(Within deadline) {
  Task& self = blocking_caller("passivate", deadline);
  return self.scheduler->passivate(self, deadline);
}

Handover prepare_activate(Task* task, const When* when, bool again) {
  return task != nullptr ? task->scheduler->activate(*task, when, again) : caller_goes_on;
}

Handover prepare_cancel(Task* task) {
  return task != nullptr ? task->scheduler->cancel(*task) : caller_goes_on;
}

}  // namespace holdfast::detail
