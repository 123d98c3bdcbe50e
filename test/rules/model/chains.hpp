#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "../program.hpp"

/// The rules of docs/ordering.md as lists that are scanned from the head. It shares no code with the library,
/// has no coroutines, and gives up all speed for being easy to check by eye.
namespace rules::model {

/// Thrown where the library must throw an `Error`, before anything has changed.
struct Misuse {};

/// What a blocked process waits for.
struct Wait {
  std::function<bool()> met;
  std::function<void()> take = [] {};   ///< Runs if the process goes on with the wait met.
  std::function<void()> leave = [] {};  ///< Runs if the wait ends in any other way.
};

struct Interrupt {
  std::string cause;
  std::optional<double> time_left;  ///< Set when the interrupt meets a suspension.
};

/// A process or a plain event.
struct Actor {
  /// Whether the call that it is suspended in will throw.
  [[nodiscard]] bool interrupted() const { return !interrupts.empty() && interrupts.front().time_left; }

  void note_rescheduling() const {
    if (const auto note = on_rescheduling) note();  // a copy, since it may replace itself
  }

  std::string name;
  int priority = 0;
  bool is_event = false;
  bool started = false;
  bool ended = false;
  bool expired = false;
  std::size_t next_op = 0;
  bool gave_way = false;  ///< It only waits for a process that it activated directly, so is not suspended.
  std::function<void()> give_up{};          ///< Runs if a deadline or an interrupt ends its passive spell.
  std::function<void()> on_leaving_call{};  ///< Runs when it resumes or is killed.
  std::function<void()> on_rescheduling{};  ///< Runs when another moves, cancels or interrupts its job.
  std::function<double()> work_left{};      ///< Of that job.
  std::optional<Wait> wait{};
  std::deque<Interrupt> interrupts{};
};

struct Notice {
  Actor* actor;
  double time;
};

class Chains {
 public:
  [[nodiscard]] bool idle(const Actor& actor) const;
  [[nodiscard]] std::optional<double> due(const Actor& actor) const;

  /// The current chain, but for the running one, in the order in which it is searched.
  [[nodiscard]] std::vector<Actor*> search_order() const;

  /// Takes `actor` off every list, and out of the queue that it waits in.
  void remove(Actor& actor);
  /// Puts `actor` last in its priority on the current chain.
  void enter(Actor& actor);
  /// Makes `actor` the next to run. If a process is running, it stops, and goes on after `actor`.
  void run_directly(Actor& actor);
  void schedule(Actor& actor, double time, bool prior);
  void put_beside(Actor& actor, Actor& other, bool before);
  void set_priority(Actor& actor, int priority);

  /// Blocks the running process where it stands on the current chain.
  void block(Wait wait, std::optional<double> deadline);
  void passivate(std::optional<double> deadline);
  void drop_deadline(Actor& actor);
  /// Ends a wait that was not met. The process keeps its place.
  void unblock(Actor& actor);
  void interrupt(Actor& actor, std::string cause);
  /// Applies the oldest interrupt of a suspended process, if it has one.
  void apply_interrupt(Actor& actor);

  /// The next to run before `limit`, moving the clock as needed; null if there is none.
  Actor* next(double limit);
  /// Sets the clock, and moves what is then due to the current chain.
  void advance(double time);

  double now = 0;
  Actor* running = nullptr;
  std::vector<Actor*> front;    ///< These run first, in this order. They have a place in `current` too.
  std::vector<Actor*> current;  ///< In order of entry, the running and the blocked included.
  std::vector<Notice> future;
  std::vector<Notice> deadlines;  ///< In the order they were set.

 private:
  void wake(Actor& actor);
  Actor* next_now();
};

}  // namespace rules::model
