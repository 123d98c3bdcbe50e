#pragma once

#include <holdfast/kernel/when.hpp>
#include <string>

namespace holdfast {
class Component;
}

namespace holdfast::detail {

class WaitGraph;

/// The running process. Throws `Error`, naming `call`, if there is none or if `deadline` is not valid.
Task& blocking_caller(const char* call, Within deadline);

/// The one blocking mechanism. A blocking call puts a `Wait` on its stack, enters it in its queues and calls
/// `block`. The process keeps its place on the current events chain, and is looked at when it is nudged.
/// The wait ends in one of two ways: `can_move` is true and the process resumes with nothing in between, or
/// the kernel calls `withdraw`.
class Wait {
 public:
  enum class Cause { expired, interrupted, killed, shutdown };

  explicit Wait(Task& task) noexcept : task_{&task} {}
  Wait(const Wait&) = delete;
  Wait& operator=(const Wait&) = delete;

  Task& task() const noexcept { return *task_; }

  /// Suspends. Gives false if the deadline expired; throws if the process is interrupted or killed.
  [[gnu::always_inline]] bool block(Within deadline) { return !hand_over(prepare_block(deadline)).expired; }
  Handover prepare_block(Within deadline);

  /// Says that `can_move` may have become true.
  void nudge() noexcept;

  virtual bool can_move() noexcept = 0;
  /// Leaves every queue, and takes nothing.
  virtual void withdraw(Cause cause) noexcept = 0;
  /// What it waits for, to follow "waits for": "2 of tugs".
  virtual std::string describe() const = 0;
  /// Why it cannot have that yet, if known: "behind Ship 9; held by Ship 7".
  virtual std::string explain() const { return {}; }
  /// What it queues at, if that is one thing.
  virtual const Component* component() const noexcept { return nullptr; }
  /// Takes a new place in its queues, after the process's priority has changed.
  virtual void reprioritize() {}
  /// Fails the run if it could move but was not nudged.
  virtual void audit() noexcept {}
  /// Another has called `activate` on the process, which does nothing to a blocked one.
  virtual void ignore_activation() {}
  /// Tells a search for deadlocks which processes it waits for. Its requests are added by their resources.
  virtual void add_to(WaitGraph&) const {}

 protected:
  ~Wait() = default;

  const bool* met_ = nullptr;  // if this points to true, `can_move` need not be asked
  bool polled_ = false;        // to be tested at every scan, nudged or not
  bool notified_ = true;       // nudged since it was last tested

 private:
  friend class Scheduler;

  Task* task_;
};

/// Something that processes hold and queue for, and so can deadlock over.
class Contended : public Link<Contended> {
 public:
  /// A cheap first test: is anyone queued here for what a blocked process holds?
  virtual bool may_be_deadlocked() const noexcept = 0;
  /// Adds its units, their holders and the requests for them.
  virtual void add_to(WaitGraph& graph) = 0;

 protected:
  ~Contended() = default;
};

}  // namespace holdfast::detail
