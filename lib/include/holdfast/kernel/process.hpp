#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/kernel/calls.hpp>
#include <holdfast/kernel/list.hpp>
#include <holdfast/kernel/story.hpp>
#include <holdfast/kernel/wait_until.hpp>
#include <holdfast/kernel/wakeup.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace holdfast {

class Simulation;

/// What `spawn` and `create` may take first, as in `sim.spawn<Ship>({.name = "Ada", .priority = 2}, port)`.
struct ProcessOptions {
  std::string_view name = {};  ///< by default the class and a number, as in "Ship 3"
  int priority = 0;            ///< higher goes first
  std::size_t stack_size = 0;  ///< in bytes; by default the simulation's
};

/// What a process is doing.
enum class Status {
  passive,    ///< waits to be activated
  scheduled,  ///< on the future events chain
  ready,      ///< on the current events chain
  blocked,    ///< on the current events chain, in a call that waits for something
  running,
  terminated,
};

/// The base of a process class, which overrides `body`, or has a public `hf::Story story()` in its place.
/// Made by `Simulation::spawn` or `create` only.
/// Its constructor cannot block, and a process that it activates directly runs when the maker next stops.
class Process : public detail::Pooled {
 public:
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  virtual ~Process();

  /// The name that it was given, or else its class and `number`.
  std::string name() const;
  /// Counts from 1, in order of creation within its simulation.
  std::uint64_t id() const noexcept { return task_.id; }
  /// Counts from 1 among the unnamed processes of its class. 0 for one that was given a name.
  std::uint64_t number() const noexcept { return task_.number; }
  /// Throws `Error` if the simulation is gone.
  Simulation& simulation() const;

  /// Higher goes first. It is 0 unless it was set.
  int priority() const { return watched().priority; }
  /// Puts the process last in `priority`, on the current events chain and in any queue. Higher goes first.
  void set_priority(int priority);
  void set_priority(std::floating_point auto) = delete;  // Priorities are whole. See Discipline::by_key.

  /// The group that it counts in where figures are split by class. Until it is set, that is its name without
  /// its `number`.
  std::string class_name() const;
  /// Sets that for all its visits that have yet to end. Throws `Error` if `class_name` is empty.
  void set_class(std::string_view class_name);
  ///@{
  /// Gives it a named value, by which figures can be split, and which the entity log shows. Throws `Error` at
  /// an empty name, or a number that is not finite.
  void set_attribute(std::string_view attribute, double value);
  void set_attribute(std::string_view attribute, std::string text);
  ///@}
  /// The number that was set. Throws `Error` if it has no such attribute, or that is text.
  double attribute(std::string_view attribute) const;
  /// The text or number that was set, as text. Throws `Error` if it has no such attribute.
  std::string attribute_text(std::string_view attribute) const;

  /// Whether it is on neither chain: passive or ended. A blocked process is not idle.
  bool idle() const { return watched().place == detail::Place::nowhere || terminated(); }
  /// Whether it has ended, by itself or by `kill`.
  bool terminated() const { return watched().place == detail::Place::ended; }
  /// What it is doing now.
  Status status() const noexcept;

  /// When it is due (SIMULA's evtime): now if it is on the current events chain, empty if it is idle.
  std::optional<double> event_time() const noexcept;
  /// The process that follows it on the chains (SIMULA's nextev), if any. Takes a scan of the chains.
  Ref<> next_process() const;

  /// Takes it out of the list that it is in, if any (SIMULA's out).
  void leave_list();

 protected:
  Process();

  /// The life of the process. What it throws ends the process and goes to the caller of `run`.
  virtual void body() = 0;

  /// The time of its simulation. Unlike `hf::now`, this also works in a constructor.
  double now() const;

  ///@{
  /// The free function of the same name, so that a body needs no `hf::`. Others are found by their arguments.
  [[gnu::always_inline]] static void hold(double duration) { holdfast::hold(duration); }
  [[gnu::always_inline]] static void hold_until(double time) { holdfast::hold_until(time); }
  [[gnu::always_inline]] static void passivate() { holdfast::passivate(); }
  [[gnu::always_inline]] static bool passivate(Within deadline) { return holdfast::passivate(deadline); }
  [[gnu::always_inline]] static Wakeup hold(double duration, OrInterrupt tag) {
    return holdfast::hold(duration, tag);
  }
  [[gnu::always_inline]] static Wakeup hold_until(double time, OrInterrupt tag) {
    return holdfast::hold_until(time, tag);
  }
  [[gnu::always_inline]] static Wakeup passivate(OrInterrupt tag) { return holdfast::passivate(tag); }
  [[gnu::always_inline]] static Wakeup passivate(Within deadline, OrInterrupt tag) {
    return holdfast::passivate(deadline, tag);
  }
  static Ref<> current() noexcept { return holdfast::current(); }
  template <class... Arguments>
  [[gnu::always_inline]] static auto wait_until(Arguments&&... arguments) {
    return holdfast::wait_until(std::forward<Arguments>(arguments)...);
  }
  ///@}

 private:
  friend class detail::Scheduler;
  friend detail::Task& detail::task_of(const Process& process) noexcept;

  /// Frees, at the end of the process, what nobody can read through a `Ref`.
  virtual void discard_body() noexcept {}

  const detail::Task& watched() const {
    task_.watchers.read();
    return task_;
  }

  mutable detail::Task task_{*this};
};

namespace detail {

inline Task& task_of(const Process& process) noexcept { return process.task_; }

template <class Callable>
concept ReturnsStory = std::is_same_v<std::invoke_result_t<Callable&>, Story>;

template <class T>
concept HasStory = requires(T& process) {
  { process.story() } -> std::same_as<Story>;
};

/// Gives a class that has a story its `body`.
template <class T>
class StoryProcess final : public T {
 public:
  template <class... Arguments>
  explicit StoryProcess(Arguments&&... arguments) : T(std::forward<Arguments>(arguments)...) {}

 private:
  void body() override { begin_story(this->story()); }
};

template <class Callable>
class CallableProcess final : public Process {
 public:
  explicit CallableProcess(Callable callable) : callable_{std::move(callable)} {}

 private:
  void body() override {
    if constexpr (ReturnsStory<Callable>) {
      begin_story((*callable_)());
    } else {
      (*callable_)();
    }
  }
  void discard_body() noexcept override { callable_.reset(); }

  std::optional<Callable> callable_;
};

}  // namespace detail
}  // namespace holdfast
