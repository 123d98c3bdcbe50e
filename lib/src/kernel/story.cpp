#include <holdfast/kernel/story.hpp>

#include "kernel/dispatch.hpp"

// Stories: processes that have no stack while they rest.
namespace holdfast {
namespace detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit std::size_t latest_frame_size = 0;

void begin_story(Story story) noexcept {
  Task& self = *active_scheduler->running;
  self.frame = std::exchange(story.frame_, nullptr);
  self.frame_size = static_cast<std::uint32_t>(story.size_);
}

Task& Scheduler::rest_until(Task& self, double time) {
  schedule(self, time);
  tell_of(Action::holds, self, time);
  return self;
}

[[gnu::noinline]] Task& Scheduler::rest_for_with_care(Task& self, double duration) {
  return rest_until(self, checked_delay(duration, "rest"));
}

[[gnu::always_inline]] inline Task& Scheduler::rest_for(Task& self, double duration) {
  self.time = now + duration;
  if (observed || !is_plain_time(self.time) || !future.insert_quickly(self)) [[unlikely]] {
    return rest_for_with_care(self, duration);
  }
  self.place = Place::future;
  return self;
}

Task& rest_for(double duration) {
  Task& self = caller("rest");
  return active_scheduler->rest_for(self, duration);
}

Task& rest_until(double time) {
  Task& self = caller("rest");
  return self.scheduler->rest_until(self, self.scheduler->checked_time(time, "at"));
}

Task& rest_passive(Within deadline) {
  Task& self = blocking_caller("rest", deadline);
  self.scheduler->make_passive(self, deadline);
  return self;
}

void rest_blocked(Wait& wait, Within deadline) { wait.task().scheduler->begin_wait(wait, deadline); }

double Scheduler::plain_time_of(const When& when) {
  if (when.clause_ != When::Clause::at || when.prior_) {
    fail("rest takes a duration or hf::at(time); for any other clause, call reactivate(hf::current(), ...)");
  }
  return when.value_;
}

double time_to_rest_until(const When& when) { return Scheduler::plain_time_of(when); }

/// Takes the stack from a story that has begun to rest. Returns only if the next to run is a resting story,
/// which then has that stack.
[[gnu::always_inline]] inline Task& Scheduler::pass_stack_on(Task& self) noexcept {
  if (self.troubled) [[unlikely]] {
    deliver(self);
  }
  const Stack stack = self.stack;
  self.resume_point = nullptr;
  Task* next = may_pick_plainly() ? pick_plainly() : nullptr;
  if (next == nullptr) {
    next = pick(&self);
  } else if (next->resume_point == nullptr && !lend_stack(self, *next) && !start(*next)) {
    next = nullptr;
  }
  if (next != nullptr && next->stack.bottom == stack.bottom) return *next;
  self.stack = {};
  switcher_.leave_for_good(stack, *stacks, next != nullptr ? *next : caller_);
}

/// Resumes one story after another on the present stack. Gives the first that ends, without its frame.
[[gnu::noinline]] Task& Scheduler::run_stories(Task& first) noexcept {
  const auto is_killed = [](const Task& task) { return task.troubled && task.dying; };
  Task* self = &first;
  while (!is_killed(*self)) {
    std::coroutine_handle<>::from_address(self->frame).resume();
    if (self->place == Place::running) break;
    if (is_killed(*self)) [[unlikely]] {  // it has caught its kill, and would rest again
      withdraw(*self, Wait::Cause::shutdown);
      self->place = Place::running;
    } else {
      self = &pass_stack_on(*self);
    }
  }
  const auto story = std::coroutine_handle<>::from_address(self->frame);
  if (!self->dying && !story.done()) fail_later("a story can await nothing but hf::rest(...)");
  self->alert = false;
  self->dying = self->troubled = true;
  story.destroy();
  self->frame = nullptr;
  self->frame_size = 0;
  return *self;
}

}  // namespace detail

void Story::drop(void* frame) noexcept {
  std::coroutine_handle<>::from_address(frame).destroy();
  detail::fail_later(
      "a story was made but never run; give sim.spawn a function that returns the hf::Story, and not one "
      "that drops it, as a std::function<void()> does");
}

}  // namespace holdfast
