#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/base/calendar.hpp>
#include <holdfast/base/seed.hpp>
#include <holdfast/detail/kernel/clock.hpp>
#include <holdfast/detail/kernel/construction.hpp>
#include <holdfast/kernel/event.hpp>
#include <holdfast/kernel/outcome.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace holdfast {

class Component;
class Observer;

/// A clock, its two event chains and their processes. Simulations share nothing; one thread at a time may
/// use each.
class Simulation {
 public:
  /// With the seed 1.
  Simulation() : Simulation{Seed{}} {}
  /// All its streams are derived from `seed`.
  explicit Simulation(Seed seed);
  /// Likewise, from a plain number.
  explicit Simulation(std::uint64_t seed) : Simulation{Seed{.value = seed}} {}
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  /// Calls `shutdown`.
  ~Simulation();

  /// Makes a process of class `T` from `arguments`, ready now and last in its priority.
  template <class T, class... Arguments>
  Ref<T> spawn(Arguments&&... arguments) {
    return make<T>({}, false, std::forward<Arguments>(arguments)...);
  }
  /// Likewise, with a name, a priority or a stack size.
  template <class T, class... Arguments>
  Ref<T> spawn(ProcessOptions options, Arguments&&... arguments) {
    return make<T>(options, false, std::forward<Arguments>(arguments)...);
  }
  /// Makes a process whose body is `callable()`, which may be a `Story`. (The `int` keeps `spawn<T>` from
  /// choosing these two.)
  template <int = 0, class Callable>
  Ref<> spawn(std::string_view name, Callable callable) {
    return make_callable({.name = name}, false, std::move(callable));
  }
  /// Likewise, with a name, a priority or a stack size.
  template <int = 0, class Callable>
  Ref<> spawn(ProcessOptions options, Callable callable) {
    return make_callable(options, false, std::move(callable));
  }
  template <int = 0, class Callable>
  Ref<> spawn(Callable) = delete;  // Give the process a name first: spawn("customer", callable).

  /// As `spawn`, but the process is passive until it is activated.
  template <class T, class... Arguments>
  Ref<T> create(Arguments&&... arguments) {
    return make<T>({}, true, std::forward<Arguments>(arguments)...);
  }
  /// Likewise, with a name, a priority or a stack size.
  template <class T, class... Arguments>
  Ref<T> create(ProcessOptions options, Arguments&&... arguments) {
    return make<T>(options, true, std::forward<Arguments>(arguments)...);
  }
  /// Makes a passive process whose body is `callable()`.
  template <int = 0, class Callable>
  Ref<> create(std::string_view name, Callable callable) {
    return make_callable({.name = name}, true, std::move(callable));
  }
  /// Likewise, with a name, a priority or a stack size.
  template <int = 0, class Callable>
  Ref<> create(ProcessOptions options, Callable callable) {
    return make_callable(options, true, std::move(callable));
  }
  template <int = 0, class Callable>
  Ref<> create(Callable) = delete;  // Give the process a name first: create("customer", callable).

  /// Schedules a plain event: a call of `callable()`, which cannot block. Throws `Error` for a time in the
  /// past, or beside an idle process.
  template <class Callable>
  Event schedule(const When& when, Callable callable) {
    return schedule({}, when, std::move(callable));
  }
  /// Likewise, with a name or a priority.
  template <class Callable>
  Event schedule(EventOptions options, const When& when, Callable callable) {
    static_assert(std::is_invocable_v<Callable&>, "an event is a callable that takes no arguments");
    static_assert(!detail::ReturnsStory<Callable>, "an event cannot rest; give a story to spawn");
    const detail::Disowning guard;
    return enter(*new detail::CallableEvent<Callable>{std::move(callable)}, options, when);
  }
  template <class Callable>
  Event schedule(double, Callable) = delete;  // Say what the number is: hf::at(time) or hf::delay(duration).

  // Every run can be continued by another. It rethrows what a process, an event or a predicate lets escape,
  // and throws `Error` if called from within this simulation.

  /// Runs until nothing is left to happen, or until `stop`.
  Outcome run();
  /// Runs what is due before `time`, and leaves the clock at `time` unless it is stopped.
  Outcome run_until(double time);
  /// Likewise, but also runs what is due at `time`.
  Outcome run_through(double time);
  /// As `run_until`, for a caller that will only read the model or reset its statistics before it goes on.
  /// Predicates do not see the clock stand at `time`, so the pause cannot change the course of the run.
  /// Does not look for a deadlock.
  Outcome pause_at(double time);
  /// Runs one process until it stops, or one plain event.
  Outcome step();
  /// Ends the present run when the caller next stops.
  void stop();
  /// Unwinds every live process, the youngest first, and drops all events.
  void shutdown();

  /// The time on the clock. It starts at 0.
  double now() const { return clock_->read(); }
  /// Says what the clock's unit is and which moment time 0 is, for rosters and for showing days and hours.
  void set_calendar(const Calendar& calendar) noexcept;
  /// The calendar that was set, or else one that is false.
  const Calendar& calendar() const noexcept;
  /// Rounds every time, duration and deadline from now on to the nearest multiple of `step`, so that three
  /// holds of 1.0 / 3 end exactly with one of 1. By default `step` is 0, and nothing is rounded. Throws
  /// `Error` for a negative step, if anything is scheduled for later already, or if the clock is between two
  /// steps.
  void set_resolution(double step);
  /// The step of the clock, or 0 if it has none.
  double resolution() const noexcept;
  /// The time that the clock would show for `time`: the nearest multiple of its resolution, if it has one.
  double rounded(double time) const noexcept;

  /// The earliest time at which something is due, if anything is. Blocked processes do not count.
  std::optional<double> next_time() const;
  /// How many times a process has run or an event has fired.
  std::uint64_t steps() const noexcept;
  /// How many processes have been made and have not ended.
  std::size_t live_count() const noexcept;
  /// Those processes, the oldest first.
  std::vector<Ref<>> processes() const;
  /// The current events chain, in order. It starts with the running process, and has the blocked ones.
  std::vector<ChainEntry> current_chain() const;
  /// The future events chain, in order.
  std::vector<ChainEntry> future_chain() const;
  /// In words, a line each: who is blocked on what, who holds that, and any deadlock.
  std::string diagnosis() const;
  /// The processes that are now in a deadlock or blocked behind one, the oldest first. Takes a search.
  std::vector<Ref<>> deadlocked() const;
  /// Says that the model breaks its own deadlocks, as a watchdog does by interrupting. A run then ends with
  /// `Reason::deadlock` only if nothing is left to happen, so that nobody can break it. Off by default.
  void allow_deadlocks(bool on) noexcept;
  /// Where the exception arose that a run last threw.
  const std::optional<FailureSite>& failure() const noexcept;
  /// What went wrong where nothing could be thrown, such as an abandoned stack. Also goes to standard error.
  const std::vector<std::string>& warnings() const noexcept;
  /// Adds a warning of the model's own to those, after the name of the running process and the time.
  void warn(std::string_view text);

  /// The resources, tallies and so on that now exist, the oldest first.
  std::vector<Component*> components() const;
  /// Has all of them forget what they measured so far.
  void reset_statistics();
  /// Whether components made from now on keep histograms of their waits and observations. Off by default.
  void keep_histograms(bool on) noexcept { clock_->keeps_histograms = on; }

  /// Has `observer` told all that happens. Throws `Error` if it is attached already.
  void attach(Observer& observer);
  /// Ends that. Does nothing if `observer` is not attached.
  void detach(Observer& observer) noexcept;

  /// What its streams are derived from.
  const Seed& seed() const noexcept;

  /// The stack of a process that asks for no other: 16 KiB to 1 GiB, by default 128 KiB. Memory is used
  /// only where a stack is touched.
  void set_stack_size(std::size_t bytes);
  /// How the stacks of processes that start from now on are protected from overflow.
  void set_stack_guard(StackGuard guard) noexcept;
  /// How many steps may pass at one time before the run throws `Error`. By default 10,000,000.
  void set_step_limit(std::uint64_t steps);
  /// Tests tracked predicates at every scan, and throws `Error` if one came true unnoticed. Code that is
  /// compiled with neither optimization nor NDEBUG always does.
  void audit_tracked_waits(bool on) noexcept;

 private:
  friend class detail::Scheduler;

  template <class T, class... Arguments>
  Ref<T> make(const ProcessOptions& options, bool passive, Arguments&&... arguments) {
    static_assert(std::is_convertible_v<T*, Process*>,
                  "a process class must derive from `public hf::Process`");
    static_assert(!detail::HasStory<T> || std::is_abstract_v<T>,
                  "a process class has a body() or a story(), not both; the story would never run");
    using Made = std::conditional_t<detail::HasStory<T>, detail::StoryProcess<T>, T>;
    static_assert(!std::is_abstract_v<Made>,
                  "a process class must override void body(), or have a public hf::Story story()");
    detail::Construction construction{scheduler(), options, detail::kind_of<T>()};
    T* process = new Made(std::forward<Arguments>(arguments)...);
    construction.complete(*process, sizeof(Made), passive);
    return process;
  }

  template <class Callable>
  Ref<> make_callable(const ProcessOptions& options, bool passive, Callable callable) {
    static_assert(std::is_invocable_v<Callable&>, "a process's body is a callable that takes no arguments");
    return make<detail::CallableProcess<Callable>>(options, passive, std::move(callable));
  }

  detail::Scheduler& scheduler() const noexcept { return *scheduler_; }
  Event enter(detail::EventRecord& record, const EventOptions& options, const When& when);

  detail::Scheduler* scheduler_;
  detail::Clock* clock_;
};

}  // namespace holdfast
