#pragma once

#include <cstddef>
#include <holdfast/kernel/process.hpp>
#include <string>
#include <vector>

namespace holdfast {

/// Why a run ended.
enum class Reason {
  exhausted,     ///< nothing is left to happen
  time_reached,  ///< the clock reached the time asked for, with more to happen
  stopped,       ///< `Simulation::stop` was called
  stepped,       ///< `Simulation::step` made its step
  deadlock,      ///< some processes wait for each other in a circle; this overrides the first three
};

/// How a run ended.
struct Outcome {
  Reason reason = Reason::exhausted;  ///< why it ended
  double time = 0;                    ///< where it left the clock
  std::size_t blocked = 0;            ///< how many processes are in a call that waits for something
  std::string deadlock;  ///< who holds what and waits for what, a line each; empty if there is none

  /// All of that in words.
  std::string explanation() const;
};

/// Where the exception arose that a run last threw.
struct FailureSite {
  std::string name;  ///< of the process or the event
  double time = 0;   ///< when it was thrown
};

/// A line of the current or the future events chain.
struct ChainEntry {
  /// A process, a plain event, or the deadline of a process's wait.
  enum class Kind { process, event, deadline };

  Kind kind = Kind::process;       ///< what the line stands for
  std::string name;                ///< of the process or the event
  Ref<> process;                   ///< empty for a plain event
  double time = 0;                 ///< when it is due
  int priority = 0;                ///< higher goes first
  Status status = Status::ready;   ///< what the process is doing
  std::string waits_for;           ///< if it is blocked, as in "2 of tugs"
  std::vector<std::string> holds;  ///< its claims, as in "1 of berths"
};

}  // namespace holdfast
