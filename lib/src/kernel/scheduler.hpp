#pragma once

#include <cstdint>
#include <exception>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/interrupted.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <limits>
#include <memory>
#include <unordered_set>
#include "coroutine/stack_pool.hpp"
#include "coroutine/switcher.hpp"
#include "kernel/current_chain.hpp"
#include "kernel/fail.hpp"
#include "kernel/future_chain.hpp"

namespace holdfast::detail {

inline constexpr double never = std::numeric_limits<double>::infinity();

/// The scheduler that is running in this thread, if any.
[[gnu::tls_model("initial-exec")]] extern thread_local constinit Scheduler* active_scheduler;

inline void check_deadline(const char* call, Within deadline) {
  if (!(deadline.duration >= 0)) [[unlikely]] {
    fail("{}: within({}) is no deadline; give a duration of 0 or more", call, deadline.duration);
  }
}

/// The state of a simulation. It lasts as long as a process, an event or a component refers to it, so that
/// these may outlive the `Simulation`. Each group of members below is defined in the file that it names.
class Scheduler : public Clock {
 public:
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

  Scheduler(Simulation& owner, Seed run_seed) : simulation{&owner}, seed{run_seed} {}
  static Scheduler& of(const Simulation& owner) noexcept { return owner.scheduler(); }
  void retain() noexcept { ++references_; }
  void release() noexcept {
    if (--references_ == 0) delete this;
  }

  // search.hpp and search.cpp: who runs next
  Handover leave(Task& self);
  Handover hold(Task& self, double time);
  void schedule(Entry& entry, double time);
  void unschedule(Entry& entry) noexcept;
  void nudge(Wait& wait) noexcept;

  // run.cpp: the caller's side of a run
  enum class Until { before, through, pause, step };
  Outcome run(double time, Until until);
  void stop() noexcept { halted_ = stopped_ = true; }
  void set_step_limit(std::uint64_t limit) noexcept {
    step_limit = limit;
    last_step_now_ = steps + limit;
  }
  /// Whether this thread is in its run, or in that of a simulation that it runs in turn.
  bool is_active() const noexcept;
  /// Call in a handler: halts the run, which will rethrow the exception. `culprit` is null for an observer.
  void record_failure(const Entry* culprit) noexcept;
  void warn_of_gone_component();

  // activation.cpp
  Handover passivate(Task& self, Within deadline);
  Handover activate(Task& task, const When* when, bool again);
  Handover cancel(Task& task);
  void schedule_event(EventRecord& event, const When& when);
  void set_priority(Task& task, int priority);
  /// These give the time meant, or throw `Error`.
  double checked_time(double time, const char* call) const {
    if (!(time >= now && time < never)) refuse_time(time, call);
    return time;
  }
  double checked_delay(double duration, const char* call) const {
    if (!(duration >= 0 && now + duration < never)) refuse_delay(duration, call);
    return now + duration;
  }

  // blocking.cpp
  Handover block(Wait& wait, Within deadline);
  /// Makes a holding process a blocked one, last in its priority.
  void turn_hold_into(Wait& wait);
  void interrupt(Task& task, std::unique_ptr<Interruption> interruption);
  [[noreturn]] static void throw_interruption(Task& task);

  // lifetime.cpp
  void kill_and_go_on(Task& victim);
  void forget_stillborn(Task& task) noexcept;
  void shutdown();
  void destroy(Task& task) noexcept;
  static void leave_list(Task& task) noexcept;

  // inspection.cpp and deadlock.cpp
  std::vector<ChainEntry> list_current() const;
  std::vector<ChainEntry> list_future() const;
  Ref<> process_after(const Task& task) const;
  std::optional<double> next_time();
  std::string find_deadlock();
  std::string diagnosis();

  // scheduler.cpp: errors and observers
  /// Throws `Error` in a predicate or an observer.
  void check_own_call(const char* call) const {
    if (condition_under_test != nullptr || observing_) [[unlikely]] {
      refuse_call(call);
    }
  }
  /// Also throws `Error` in the run of another simulation.
  void check_usable(const char* call) const {
    check_own_call(call);
    if (active_scheduler != this && active_scheduler != nullptr) [[unlikely]] {
      refuse_call(call);
    }
  }
  /// The running process, for a call that may block at something of this simulation.
  Task& own_caller(const char* call, Within deadline) const {
    if (active_scheduler != this || running == nullptr) [[unlikely]] {
      refuse_caller(call);
    }
    check_deadline(call, deadline);
    return *running;
  }
  Simulation& owner() const;
  std::string place() const;
  void warn(std::string warning);
  void tell(Happening happening) noexcept;
  /// `until` is `never` if there is no such time.
  void tell_of(Action action, const Task& task, double until = never, std::string_view text = {}) noexcept {
    if (observed) [[unlikely]] {
      tell_observers_of(action, task, until, text);
    }
  }

  Task* running = nullptr;  // null also while a predicate or an observer is on its stack
  Simulation* simulation;   // null once that is gone
  std::uint64_t steps = 0;
  std::uint64_t step_limit = 10'000'000;
  std::uint64_t processes_made = 0;
  std::size_t live_count = 0;
  std::size_t joining_count = 0;  // waits for one given process
  std::size_t stack_size = std::size_t{128} * 1024;
  StackGuard stack_guard = StackGuard::automatic;
  bool audits = false;
  bool shutting_down = false;
  bool destroying = false;  // the destructor of a process is running
  CurrentChain current;
  Chain<Task, Alive> live;
  Chain<Component> components;
  Chain<Contended> contended;
  Chain<Observer> observers;
  std::vector<std::uint64_t> made_by_kind;
  std::unique_ptr<StackPool> stacks = StackPool::borrow();
  Seed seed;
  std::unordered_set<std::string> stream_names;
  std::optional<FailureSite> failure;
  std::vector<std::string> warnings;
  std::string gone_before_run;  // a component that died while processes had yet to start

 private:
  ~Scheduler() = default;

  Task* pick_plainly() noexcept;
  Task* pick() noexcept;
  Entry* search() noexcept;
  Entry* first_movable() noexcept;
  void advance() noexcept;
  void refuse_standstill(const Entry& entry) noexcept;
  Handover hold_with_care(Task& self, double time);
  Handover leave_by_search(Task& self) noexcept;
  Handover leave_for_new(Task& self, Task& next) noexcept;
  Handover leave_troubled(Task& self);
  [[noreturn]] void leave_for_good(Task& self) noexcept;
  bool try_to_move(Entry& entry) noexcept;
  void move_clock(double time) noexcept;
  void admit_due();
  Task& expire(Task& task) noexcept;
  void park(Task& task) noexcept;
  void end_wait(Task& task) noexcept;
  bool start(Task& task) noexcept;

  void run_loop(bool one_step);
  void fire(EventRecord& event);
  void finish_at(double time, Until until);
  void audit_sleepers();
  void name_failure(const Entry* culprit, bool first);
  void rethrow_failure();
  static void on_fault(const char* address) noexcept;

  [[noreturn]] void refuse_time(double time, const char* call) const;
  [[noreturn]] static void refuse_delay(double duration, const char* call);
  bool is_direct(const When* when) const noexcept;
  void check_when(const When& when, const char* call) const;
  void put(Entry& entry, const When& when);
  void put_beside(Entry& entry, Entry& other, bool after);
  void check_movable(const Task& task, const char* call) const;
  Handover activate_other(Task& task, const When* when);
  [[noreturn]] static void refuse_blocked(const Task& task, const char* call);
  [[noreturn]] static void refuse_killer(const Task& task, const char* call);

  double set_deadline(Task& task, Within deadline) {
    const double time = now + deadline.duration;
    if (time < never) schedule_deadline(task, time);
    return time;
  }
  void begin_wait(Wait& wait, Within deadline);
  void schedule_deadline(Task& task, double time);
  static std::unique_ptr<Interruption> take_interruption(Task& task) noexcept;
  void withdraw(Task& task, Wait::Cause cause) noexcept;
  void deliver(Task& task);

  static void process_main() noexcept;
  [[noreturn]] void abandon(Task& self) noexcept;
  void retire(Task& task) noexcept;
  void abandon_stack(Task& task, const char* why) noexcept;
  void kill(Task& victim);

  std::vector<Entry*> current_in_order() const;
  void tell_observers_of(Action action, const Task& task, double until, std::string_view text) noexcept;
  [[noreturn]] void refuse_call(const char* call) const;
  [[noreturn]] void refuse_caller(const char* call) const;

  FutureChain future_;
  Chain<Deadline, Notice> due_deadlines_;
  Switcher switcher_;
  double horizon_ = 0;               // the clock stops short of this
  std::uint64_t last_step_now_ = 0;  // the step beyond which the clock must have moved
  std::size_t blocked_count_ = 0;
  std::size_t references_ = 1;
  bool halted_ = false;  // the next to stop goes back to the caller of `run`
  bool stopped_ = false;
  bool paused_ = false;  // the clock stands where no predicate may see it
  bool observing_ = false;
  Context caller_;                // of `run`
  Context* killer_ = nullptr;     // where a killed process goes when it has unwound
  EventRecord* event_ = nullptr;  // picked, or firing; events run on the stack of the caller of `run`
  Scheduler* outer_ = nullptr;    // whose process or event runs this simulation
  Chain<Task, Alive> to_destroy_;
  std::exception_ptr exception_;
};

[[noreturn]] void refuse_outside_process(const char* call);

/// The running process. Throws `Error`, naming `call`, if there is none.
inline Task& caller(const char* call) {
  const Scheduler* scheduler = active_scheduler;
  if (scheduler == nullptr || scheduler->running == nullptr) [[unlikely]] {
    refuse_outside_process(call);
  }
  return *scheduler->running;
}

/// A copy of a name in pooled memory, and its end.
std::string_view copy_name(std::string_view name);
void free_name(std::string_view name) noexcept;
/// Refuses a size that is out of range.
std::uint32_t checked_stack_size(std::size_t bytes);
std::string name_of(const Entry& entry);
Status status_of(const Entry& entry) noexcept;
/// Whether `address` lies in the process's object or on its stack.
bool lies_in(const Task& task, const void* address) noexcept;
/// A time as people write it, without the noise of its last bits.
std::string format_time(double time);

}  // namespace holdfast::detail
