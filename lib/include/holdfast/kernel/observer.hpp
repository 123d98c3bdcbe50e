#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <holdfast/detail/base/link.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace holdfast {

class Component;
class Process;
struct Motion;
namespace detail {
class Observers;
}

/// What a `Happening` tells of. Later versions may add to these.
enum class Action {
  created,
  activated,   ///< `process` was scheduled for `until` by `spawn`, or by another's `activate` or `reactivate`
  canceled,    ///< another made `process` passive
  runs,        ///< `process` starts or resumes, which ends its hold, its wait or its passive spell
  holds,       ///< until `until`
  passivates,  ///< in the list named by `text`, if any; `until` is the deadline
  waits,       ///< for `text`, at `component` if it is one thing; `until` is the deadline
  expires,     ///< the deadline of its wait has come
  interrupted,  ///< `text` is the cause; a wait ends here, though the process runs later
  killed,       ///< followed by `ends`
  ends,
  event,        ///< the plain event named `text` runs
  event_ends,   ///< it has run, and has left the current events chain
  acquires,     ///< `amount` units of `component`, listed in `units`, as the claim numbered `claim`
  releases,     ///< likewise; `process` is the one that then has the claim, if any
  preempted,    ///< `process` loses that claim
  balks,        ///< at the full queue of `component`
  puts,         ///< `amount` into `component`
  gets,         ///< `amount` out of `component`
  changed,      ///< the value, the capacity or the queue of `component` may have changed
  note,         ///< `text` comes from `hf::note`
  clock_moved,  ///< and all that is due has entered the current events chain
  statistics_reset,
  shutdown,  ///< all processes are about to be unwound, which is not reported
  moves,     ///< `motion` comes from `Map::show`; `process` is the one that moves, if any
};

/// One thing that happened. What it points to is valid during the call only.
struct Happening {
  Action action;                            ///< says what the other members mean
  double time = 0;                          ///< when it happened
  const Process* process = nullptr;         ///< to whom, if to a process
  const Component* component = nullptr;     ///< where, if at a component
  std::string_view text = {};               ///< a name, a cause or a note
  std::optional<double> until = {};         ///< the end of a hold, or a deadline
  double amount = 0;                        ///< units or items
  const std::vector<int>* units = nullptr;  ///< the numbers of the units of a claim
  std::uint64_t claim = 0;                  ///< the number of a claim at its resource
  const Motion* motion = nullptr;           ///< what moves on the map, and how
};

/// Is told all that happens in the simulation that it is attached to, until either is destroyed.
class Observer : private detail::Link<Observer> {
 public:
  Observer() = default;
  virtual ~Observer();

  /// May read the model, but not change it or block. Runs on the stack of some process, so its frames should
  /// be small. What it throws ends the run, and goes to the caller of `run`.
  virtual void observe(const Happening& happening) = 0;

 private:
  friend class detail::Observers;
  friend class detail::Chain<Observer>;
};

namespace detail {

bool anyone_observes() noexcept;
void note(fmt::string_view format, fmt::format_args arguments);

/// The text of a checked format. Old versions of fmt only convert, and new ones warn of that.
template <class Format>
fmt::string_view text_of_format(const Format& format) {
  if constexpr (requires { format.get(); }) {
    return format.get();
  } else {
    return format;
  }
}

}  // namespace detail

/// Adds a line, in fmt's syntax, to the trace of the running simulation. Unobserved, nothing is formatted.
template <class... Arguments>
void note(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  if (detail::anyone_observes())
    detail::note(detail::text_of_format(format), fmt::make_format_args(arguments...));
}

}  // namespace holdfast
