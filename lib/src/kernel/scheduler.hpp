#pragma once

#include <cstdint>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/interrupted.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <memory>
#include <unordered_set>
#include "coroutine/stack_pool.hpp"
#include "coroutine/switcher.hpp"
#include "coroutine/throwing.hpp"
#include "kernel/current_chain.hpp"
#include "kernel/failures.hpp"
#include "kernel/future_chain.hpp"
#include "kernel/misuse.hpp"
#include "kernel/names.hpp"
#include "kernel/observers.hpp"
#include "kernel/resolution.hpp"

namespace holdfast::detail {

/// The scheduler that is running in this thread, if any.
[[gnu::tls_model("initial-exec")]] extern thread_local constinit Scheduler* active_scheduler;

/// Decides who runs when. It lasts as long as a process, an event or a component refers to it, so that these
/// may outlive the `Simulation`. Each group of members below is defined in the file that it names.
class Scheduler : public Clock {
 public:
  Scheduler(Simulation& owner, Seed run_seed) : simulation{&owner}, seed{run_seed} {}
  static Scheduler& of(const Simulation& owner) noexcept { return owner.scheduler(); }
  void retain() noexcept { ++references_; }
  [[gnu::always_inline]] void release() noexcept {
    if (--references_ == 0) delete_self();
  }

  // dispatch.hpp and dispatch.cpp: who runs next
  Handover leave(Task& self);
  /// Until a plain time.
  Handover hold(Task& self, double time);
  Handover hold_for_with_care(Task& self, double duration);
  Handover hold_until_with_care(Task& self, double time);
  void schedule(Entry& entry, double time);
  void unschedule(Entry& entry) noexcept;
  void nudge(Wait& wait) noexcept;
  std::optional<double> next_time();

  // run.cpp: the caller's side of a run
  enum class Until { before, through, pause, step };
  Outcome run(double time, Until until);
  void halt() noexcept {
    halted_ = true;
    current.ask_for_scan();
  }
  void stop() noexcept {
    stopped_ = true;
    halt();
  }
  void set_step_limit(std::uint64_t limit) noexcept;
  /// Whether this thread is in its run, or in that of a simulation that it runs in turn.
  bool is_active() const noexcept;

  // activation.cpp
  void make_passive(Task& self, Within deadline);
  Handover passivate(Task& self, Within deadline);
  Handover activate(Task& task, const When* when, bool again);
  /// Ends the wait of a blocked process as a success, and schedules it as `activate` would.
  Handover unblock(Task& task, const When& when);
  Handover cancel(Task& task);
  void schedule_event(EventRecord& event, const When& when);
  void set_priority(Task& task, int priority);

  // blocking.cpp
  void begin_wait(Wait& wait, Within deadline);
  Handover block(Wait& wait, Within deadline);
  /// Makes a holding process a blocked one, last in its priority.
  void turn_hold_into(Wait& wait);
  void interrupt(Task& task, std::unique_ptr<Interruption> interruption);
  /// The interrupt that the running process has resumed with.
  static std::unique_ptr<Interruption> receive_interruption(Task& self);

  // story.cpp
  Task& rest_for(Task& self, double duration);
  Task& rest_until(Task& self, double time);
  static double plain_time_of(const When& when);

  // lifetime.cpp
  void kill_and_go_on(Task& victim);
  void forget_unmade(Task& task) noexcept;
  void destroy(Task& task) noexcept;
  static void leave_list(Task& task) noexcept;

  // shutdown.cpp
  void shutdown();

  // times.cpp
  void set_resolution(double step);
  /// Whether a time is valid, later than now, and needs no rounding. Being off, a resolution so costs no test
  /// of its own.
  bool is_plain_time(double time) const noexcept { return time > now && unrounded_below_ > time; }
  /// Likewise for a duration, which may be 0.
  bool is_plain_delay(double duration) const noexcept {
    return duration >= 0 && now + duration < unrounded_below_;
  }
  /// These give the time meant, or throw `Error`.
  double checked_time(double time, const char* call) const {
    return is_plain_time(time) ? time : rounded_time(time, call);
  }
  double checked_delay(double duration, const char* call) const {
    return is_plain_delay(duration) ? now + duration : rounded_delay(duration, call);
  }

  /// Throws `Error` in a predicate or an observer.
  void check_own_call(const char* call) const {
    if (condition_under_test != nullptr || observers.busy()) [[unlikely]] {
      refuse_call(*this, call);
    }
  }
  /// Also throws `Error` in the run of another simulation.
  void check_usable(const char* call) const {
    check_own_call(call);
    if (active_scheduler != this && active_scheduler != nullptr) [[unlikely]] {
      refuse_call(*this, call);
    }
  }
  /// The running process, for a call that may block at something of this simulation.
  Task& own_caller(const char* call, Within deadline) const {
    if (active_scheduler != this || running == nullptr) [[unlikely]] {
      refuse_caller(*this, call);
    }
    check_deadline(call, deadline);
    return *running;
  }

  void tell(const Happening& happening) noexcept { observers.tell(happening); }
  /// `until` is `never` if there is no such time.
  void tell_of(Action action, const Task& task, double until = never, std::string_view text = {}) noexcept {
    if (observed) [[unlikely]] {
      observers.tell_of(action, task, until, text);
    }
  }

  Task* running = nullptr;        // null also while a predicate or an observer is on its stack
  EventRecord* firing = nullptr;  // or picked to; events run on the stack of the caller of `run`
  Scheduler* outer = nullptr;     // whose process or event runs this simulation
  Simulation* simulation;         // null once that is gone
  std::uint64_t steps = 0;
  std::uint64_t processes_made = 0;
  std::size_t live_count = 0;
  std::size_t blocked_count = 0;
  std::size_t joining_count = 0;  // waits for one given process
  std::size_t stack_size = std::size_t{128} * 1024;
  StackGuard stack_guard = StackGuard::automatic;
  bool audits = false;
  bool allows_deadlocks = false;
  bool shutting_down = false;
  bool destroying = false;  // the destructor of a process is running
  Observers observers{*this};
  CurrentChain current;
  FutureChain future;
  Chain<Deadline, Notice> due_deadlines;
  Chain<Task, Alive> live;
  Chain<Component> components;
  Chain<Contended> contended;
  std::vector<std::uint64_t> made_by_kind;
  SharedNames names;
  std::unique_ptr<StackPool> stacks = StackPool::borrow();
  Seed seed;
  std::unordered_set<std::string> stream_names;
  Calendar calendar;
  Resolution resolution;
  Failures failures{*this};

 private:
  /// Makes a scheduler the active one for a while.
  class Scope {
   public:
    explicit Scope(Scheduler& scheduler);
    Scope(const Scope&) = delete;
    ~Scope();

   private:
    Scheduler& scheduler_;
    Scheduler* outer_;
    Condition* outer_condition_;
  };

  ~Scheduler() = default;
  void delete_self() noexcept;

  bool may_pick_plainly() const noexcept { return !observed && !current.needs_scan(); }
  bool may_leave_plainly(const Task& self) const noexcept {
    return may_pick_plainly() && !self.troubled && !switcher_.needs_care();
  }
  bool may_skip_to(double time) const noexcept { return horizon_ > time && !watchers.watched(); }
  void skip_to(Task& task) noexcept;
  Task* pick_ready(Entry& first) noexcept;
  Task* pick_due() noexcept;
  Task* pick_plainly() noexcept;
  Handover block_with_care(Wait& wait, Within deadline);
  void enter_wait(Wait& wait) noexcept;

  Task* pick(Task* resting = nullptr) noexcept;
  Entry* scan() noexcept;
  Entry* first_movable() noexcept;
  bool advance() noexcept;
  Entry* take_if_alone() noexcept;
  Handover hold_with_care(Task& self, double time);
  Handover leave_slowly(Task& self, Task* next) noexcept;
  Handover leave_troubled(Task& self);
  bool try_to_move(Entry& entry) noexcept;
  void move_clock(double time) noexcept;
  void admit_due();
  void park(Task& task) noexcept;
  void end_wait(Task& task) noexcept;
  void give_stack(Task& task);
  bool start(Task& task) noexcept;
  void fail_to_start(Task& task) noexcept;

  Task& rest_for_with_care(Task& self, double duration);
  Task& run_stories(Task& first) noexcept;
  Task& pass_stack_on(Task& self) noexcept;

  void run_loop(bool one_step);
  void fire(EventRecord& event);
  void finish_at(double time, Until until);

  double checked_when(const When& when, const char* call) const;
  bool is_direct(const When& when, double time) const noexcept;
  void put(Entry& entry, const When& when, double time);
  void put_beside(Entry& entry, Entry& other, bool after);
  Handover activate_other(Task& task, const When* when, double time);

  double set_deadline(Task& task, Within deadline) {
    return now + deadline.duration < never ? schedule_deadline(task, deadline) : never;
  }
  double schedule_deadline(Task& task, Within deadline);
  Task& expire(Task& task) noexcept;
  static std::unique_ptr<Interruption> take_interruption(Task& task) noexcept;
  void withdraw(Task& task, Wait::Cause cause) noexcept;
  void deliver(Task& task);

  static void process_main() noexcept;
  [[noreturn]] void finish(Task& self) noexcept;
  [[noreturn]] void leave_for_good(Task& self) noexcept;
  [[noreturn]] void abandon(Task& self) noexcept;
  void retire(Task& task) noexcept;
  void abandon_stack(Task& task, const char* why) noexcept;
  const char* prepare_to_unwind(Task& victim) noexcept;
  void kill(Task& victim);

  double rounded_time(double time, const char* call) const;
  double rounded_delay(double duration, const char* call) const;

  Switcher switcher_;
  double horizon_ = 0;  // the clock stops short of this
  double unrounded_below_ = never;
  std::uint64_t step_limit_ = 10'000'000;
  std::uint64_t last_step_now_ = 0;  // the step beyond which the clock must have moved
  std::size_t references_ = 1;
  bool halted_ = false;  // the next to stop goes back to the caller of `run`
  bool stopped_ = false;
  bool paused_ = false;        // the clock stands where no predicate may see it
  Context caller_;             // of `run`
  Context* killer_ = nullptr;  // where a killed process goes when it has unwound
  Chain<Task, Alive> to_destroy_;
};

/// The running process. Throws `Error`, naming `call`, if there is none.
inline Task& caller(const char* call) {
  const Scheduler* scheduler = active_scheduler;
  if (scheduler == nullptr || scheduler->running == nullptr) [[unlikely]] {
    refuse_outside_process(call);
  }
  return *scheduler->running;
}

Status status_of(const Entry& entry) noexcept;
Thrown to_thrown(std::unique_ptr<Interruption> interruption) noexcept;
/// Whether `address` lies in the process's object, on its stack or in its story's frame.
bool lies_in(const Task& task, const void* address) noexcept;

}  // namespace holdfast::detail
