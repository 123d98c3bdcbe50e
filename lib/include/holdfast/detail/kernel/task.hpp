#pragma once

#include <cstdint>
#include <holdfast/coroutine/context.hpp>
#include <holdfast/detail/base/link.hpp>
#include <holdfast/detail/kernel/watchable.hpp>
#include <string>
#include <string_view>

namespace holdfast {
class Process;
}

/// The kernel's records of what it schedules.
namespace holdfast::detail {

class ListBase;
class Scheduler;
class Wait;
struct Entity;
struct Interruption;
struct Sibling;
struct Task;

/// Something that falls due at a time.
struct Notice : Link<Notice> {
  enum class Kind : std::uint8_t { process, event, deadline };
  explicit Notice(Kind what) noexcept : kind{what} {}

  double time = 0;
  Kind kind;
};

enum class Place : std::uint8_t {
  nowhere,  ///< passive
  future,   ///< on the future events chain
  front,    ///< to run before all on the current events chain
  caller,   ///< likewise, and suspended only to let a process that it activated run
  listed,   ///< on the current events chain and worth a try, in its sorted list
  heaped,   ///< likewise, in its heap
  parked,   ///< blocked, and not looked at until it is nudged
  polled,   ///< blocked, and tested at every scan
  running,
  ended,
};

/// A process or a plain event, as the chains see it. The current events chain is ordered by priority, then
/// by ticket, then among siblings.
struct Entry : Notice {
  using Notice::Notice;

  Place place = Place::nowhere;
  bool alert = false;     // throw when it resumes: it was interrupted or killed
  bool troubled = false;  // look when it suspends: it is dying, or interrupts are pending
  int priority = 0;
  std::uint64_t ticket = 0;
  Wait* wait = nullptr;
  Scheduler* scheduler = nullptr;
};

/// The rest of an entry, apart so that what every switch reads lies together.
struct EntryDetails {
  Sibling* sibling = nullptr;
  std::uint32_t heap_index = 0;
  std::uint32_t references = 0;
  std::string_view name;
  const Task* maker = nullptr;  // which may be gone, so only ever compared
};

/// Something that a process has, and gives up at its end.
struct Possession : Link<Possession> {
  /// Must unlink it.
  virtual void give_up() noexcept = 0;
  virtual std::string describe() const = 0;
  /// Its process's priority has changed. All of its possessions get `note_priority`, which sets nothing off,
  /// before any gets `reprioritize`.
  virtual void note_priority() noexcept {}
  virtual void reprioritize() = 0;

 protected:
  ~Possession() = default;
};

/// Work that outlasts one hold or wait of its process: a job of `use`.
struct Errand {
  /// Another has activated, reactivated, canceled or interrupted the process. May call `turn_hold_into`.
  virtual void rescheduled() noexcept = 0;
  /// What an interrupt is to report.
  virtual double time_left() const noexcept = 0;

 protected:
  ~Errand() = default;
};

struct Deadline : Notice {
  explicit Deadline(Task& owner) noexcept : Notice{Kind::deadline}, task{&owner} {}
  Task* task;
};

struct Alive;   // tags the chain of a simulation's processes
struct Member;  // tags the users' lists

/// What it takes to give a process a stack: at its start, and a story after each rest.
struct Launch {
  void* frame = nullptr;  // of a story's coroutine, once it has begun
  std::uint32_t frame_size = 0;
  std::uint32_t stack_size = 0;
};

/// The kernel's side of a process. It has no `resume_point` before its start, and while it rests.
struct Task : Entry, Context, Launch, EntryDetails, Link<Alive>, Link<Member> {
  explicit Task(Process& owner) noexcept : Entry{Kind::process}, process{&owner} {}

  void note_rescheduled() const noexcept {
    if (errand != nullptr) errand->rescheduled();
  }

  Process* process;
  Deadline deadline{*this};
  ListBase* list = nullptr;
  Chain<Possession> possessions;
  Watchable watchers;
  Interruption* interruptions = nullptr;  // the last of a ring
  Errand* errand = nullptr;
  Entity* entity = nullptr;  // null until it has a class or an attribute, or a gauge asks
  double born = 0;
  std::uint64_t id = 0;
  std::uint64_t number = 0;  // among the processes of its class; 0 if it was given a name, which it owns
  std::uint32_t object_size = 0;
  bool started = false;
  bool dying = false;
  bool has_killer = false;     // which goes on when this has unwound
  bool unwinding = false;      // suspended while an exception unwinds it, and so not to be thrown into
  bool expired = false;        // how its last wait with a deadline ended
  bool waits_in_list = false;  // suspended in `wait(list)`
  bool has_restored = false;   // it has brought back units of a resource; see `Outages`
};

/// The switch that a suspending call has prepared. `resume_point` is null if there is none left to make.
struct Handover {
  void* resume_point;
  Task* self;
};

/// Never returns, but is not marked so, as it would then keep a frame for the unwinder to pass.
void throw_alert(Task& self);

[[gnu::always_inline]] inline void check_alert(Task& self) {
  if (self.alert) [[unlikely]] {
    throw_alert(self);
    __builtin_unreachable();
  }
}

/// The second half of every call that suspends.
[[gnu::always_inline]] inline Task& hand_over(Handover handover) {
  if (handover.resume_point != nullptr) jump(*handover.self, handover.resume_point);
  check_alert(*handover.self);
  return *handover.self;
}

}  // namespace holdfast::detail
