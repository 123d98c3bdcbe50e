#include "kernel/dispatch.hpp"

// The start and the end of a process, by its own return or by force.
namespace holdfast {
namespace detail {
namespace {

/// Unwinds a killed process. It is no std::exception, so that only `catch (...)` can stop it.
struct Unwinding {
  FakeFrames frames;
};

[[gnu::noinline]] void* make_unwinding(const Task& self) {
  return ::new (allocate_thrown(sizeof(Unwinding))) Unwinding{FakeFrames{self.stack}};
}

void unwind(const Task& self) {
  unwind_now(make_unwinding(self), &typeid(Unwinding),
             [](void* own) { static_cast<Unwinding*>(own)->~Unwinding(); });
}

/// Out of line, so that its caller has no local in memory, which would rule out a tail call.
[[gnu::noinline]] const Thrown& make_interrupted(Task& self) {
  thread_local Thrown thrown;
  return thrown = to_thrown(Scheduler::receive_interruption(self));
}

/// Call in the handler of whatever has ended the running process.
void record_unless_killed() noexcept {
  if (!is_handling(typeid(Unwinding))) active_scheduler->failures.record(active_scheduler->running);
}

}  // namespace

void throw_alert(Task& self) {
  if (!self.dying) return throw_now(make_interrupted(self));
  self.alert = false;
  unwind(self);
}

void StoryPromise::unhandled_exception() const noexcept { record_unless_killed(); }

/// Marks a process as ended, and gives up what it still has. The scheduler's reference is left to the caller.
[[gnu::always_inline]] inline void Scheduler::retire(Task& task) noexcept {
  while (Possession* possession = task.possessions.last()) possession->give_up();
  while (task.interruptions != nullptr) take_interruption(task);
  task.place = Place::ended;
  task.Link<Alive>::unlink();
  --live_count;
  task.watchers.changed();
  tell_of(Action::ends, task);
}

/// One at a time, since a long line of processes that each refer to the next would overflow a stack.
[[gnu::always_inline]] inline void Scheduler::destroy(Task& task) noexcept {
  if (destroying) return to_destroy_.push_back(task);
  retain();
  destroying = true;
  for (Task* next = &task; next != nullptr; next = to_destroy_.pop_front()) delete next->process;
  destroying = false;
  release();
}

/// Frees an ended process and its stack, and goes on with the next.
[[gnu::always_inline]] inline void Scheduler::leave_for_good(Task& self) noexcept {
  const Stack stack = self.stack;
  const bool killed = self.has_killer;
  running = nullptr;
  if (--self.references == 0) destroy(self);
  Context* to = killer_;
  if (!killed) {
    // Before the stack is freed, or a new process would be set up on it.
    Task* next = may_pick_plainly() ? pick_plainly() : nullptr;
    if (next == nullptr) {
      next = pick();
    } else if (next->resume_point == nullptr && !start(*next)) {
      next = nullptr;
    }
    to = next != nullptr ? next : &caller_;
  }
  switcher_.leave_for_good(stack, *stacks, *to);
}

/// Apart from `process_main`, whose frame a kill must decode. Hot, or a compiler takes what never returns for
/// rare.
[[gnu::noinline, gnu::hot]] void Scheduler::finish(Task& self) noexcept {
  self.dying = self.troubled = true;  // what follows runs destructors, which must not suspend
  self.process->discard_body();
  retire(self);
  leave_for_good(self);
}

/// What every stack begins with. Has no fake frame, since it outlasts the poisoning of those.
[[gnu::no_sanitize_address, gnu::hot]] void Scheduler::process_main() noexcept {
  Scheduler& scheduler = *active_scheduler;
  Task* self = scheduler.running;
  try {
    if (self->frame == nullptr) self->process->body();
  } catch (const Unwinding& unwinding) {  // a forced unwind passes this, but there is none under a sanitizer
    unwinding.frames.poison();
  } catch (...) {
    record_unless_killed();
  }
  if (self->frame != nullptr) self = &scheduler.run_stories(*self);
  scheduler.finish(*self);
}

/// Undoes what was done for a process whose constructor has thrown.
void Scheduler::forget_unmade(Task& task) noexcept {
  const bool was_observed = std::exchange(observed, false);
  unschedule(task);
  leave_list(task);
  retire(task);
  observed = was_observed;
}

/// Gives up on a process that tries to suspend while it is being killed.
void Scheduler::abandon(Task& self) noexcept {
  withdraw(self, Wait::Cause::shutdown);
  abandon_stack(self,
                "it blocked again while it was being unwound; a `catch (...)` in a process must rethrow");
  leave_for_good(self);
}

void Scheduler::abandon_stack(Task& task, const char* why) noexcept {
  failures.warn(fmt::format("the stack of {} was abandoned at time {} without running its destructors: {}",
                            name_of(task), format_time(now), why));
  stacks->pin();
  task.stack = {};
  retire(task);
}

/// Says why a process that has started cannot be unwound, if so. The destructors of a resting story get a
/// stack of their own, which can be abandoned if they block.
const char* Scheduler::prepare_to_unwind(Task& victim) noexcept {
  if (victim.unwinding) return "it was suspended in a destructor while an exception was unwinding it";
  try {
    if (victim.resume_point == nullptr) give_stack(victim);
    return nullptr;
  } catch (...) {
    return "the system refused the memory to run them";
  }
}

void Scheduler::kill(Task& victim) {
  if (victim.place == Place::ended || (victim.dying && &victim != running)) return;
  const Ref<> keep{victim.process};
  victim.dying = victim.troubled = true;
  tell_of(Action::killed, victim);
  leave_list(victim);
  if (&victim == running) return unwind(victim);
  victim.alert = true;
  if (victim.place == Place::running) return;  // it is killing the caller, and unwinds when that is done

  const Scope scope{*this};
  withdraw(victim, shutting_down ? Wait::Cause::shutdown : Wait::Cause::killed);
  victim.place = Place::running;
  Task* const killer = std::exchange(running, nullptr);
  const char* const obstacle = victim.started ? prepare_to_unwind(victim) : nullptr;
  if (victim.started && obstacle == nullptr) {
    Context here;
    Context* const earlier_killer = std::exchange(killer_, &here);
    victim.has_killer = true;
    running = &victim;
    switcher_.switch_with_care(here, victim);
    killer_ = earlier_killer;
  } else {
    if (victim.started) {
      abandon_stack(victim, obstacle);
    } else {
      victim.process->discard_body();
      retire(victim);
    }
    detail::release(victim);
  }
  running = killer;
}

void Scheduler::kill_and_go_on(Task& victim) {
  check_usable("kill");
  if (&victim == Construction::maker()) refuse_killer(victim, "kill");
  kill(victim);
  if (running != nullptr && running->alert && std::uncaught_exceptions() == 0) throw_alert(*running);
  if (!is_active()) failures.rethrow();
}

[[gnu::noinline]] void Scheduler::delete_self() noexcept { delete this; }

void destroy(Task& task) noexcept { task.scheduler->destroy(task); }

}  // namespace detail

void kill(detail::Target process) {
  if (process.task != nullptr) process.task->scheduler->kill_and_go_on(*process.task);
}

}  // namespace holdfast
