#pragma once

#include <holdfast/kernel/when.hpp>
#include <string_view>

// What a process can do, at any call depth. Calls that suspend throw `Error` outside a process, and
// `Interrupted` if the process is interrupted meanwhile. All refuse a process of another simulation.
namespace holdfast {
namespace detail {

// Each does the work on the chains, and leaves the switch to its inline caller.
Handover prepare_hold(double duration);
Handover prepare_hold_until(double time);
Handover prepare_passivate();
Handover prepare_passivate(Within deadline);
// These give no `self` if the caller goes on.
Handover prepare_activate(Task* task, const When* when, bool again);
Handover prepare_cancel(Task* task);

[[gnu::always_inline]] inline void maybe_hand_over(Handover handover) {
  if (handover.self != nullptr) hand_over(handover);
}

}  // namespace detail

/// The time of the running simulation. Outside a run, ask the simulation.
double now();

/// The running process. Empty in `main`, in a plain event and in a predicate.
Ref<> current() noexcept;

/// Suspends for `duration`, which must be finite and not negative. `hold(0)` lets those of the same or a
/// higher priority go first.
[[gnu::always_inline]] inline void hold(double duration) {
  detail::hand_over(detail::prepare_hold(duration));
}

/// Suspends until `time`, which must be finite and not in the past.
[[gnu::always_inline]] inline void hold_until(double time) {
  detail::hand_over(detail::prepare_hold_until(time));
}

/// Suspends until activated.
[[gnu::always_inline]] inline void passivate() { detail::hand_over(detail::prepare_passivate()); }

/// Likewise, but gives false if nobody has activated the process by the deadline.
[[gnu::always_inline]] inline bool passivate(Within deadline) {
  return !detail::hand_over(detail::prepare_passivate(deadline)).expired;
}

/// Runs a passive process at once; the caller goes on as soon as that stops. From `main` or a plain event,
/// makes it the next to run. Does nothing to a process that is not passive, or to an empty handle.
[[gnu::always_inline]] inline void activate(detail::Target process) {
  detail::maybe_hand_over(detail::prepare_activate(process.task, nullptr, false));
}

/// Schedules a passive process. Beside an idle process it stays passive.
[[gnu::always_inline]] inline void activate(detail::Target process, const When& when) {
  detail::maybe_hand_over(detail::prepare_activate(process.task, &when, false));
}

/// As `activate`, but also moves a scheduled or running process. Throws `Error` for a blocked one.
[[gnu::always_inline]] inline void reactivate(detail::Target process) {
  detail::maybe_hand_over(detail::prepare_activate(process.task, nullptr, true));
}
/// Likewise, to the time or the place that `when` gives.
[[gnu::always_inline]] inline void reactivate(detail::Target process, const When& when) {
  detail::maybe_hand_over(detail::prepare_activate(process.task, &when, true));
}

/// Makes a scheduled or running process passive. Throws `Error` for a blocked one.
[[gnu::always_inline]] inline void cancel(detail::Target process) {
  detail::maybe_hand_over(detail::prepare_cancel(process.task));
}

/// Makes the process's suspended call, or else its next, throw `Interrupted`. Does not stop the caller.
/// An ended process ignores it.
void interrupt(detail::Target process, std::string_view cause = {});

/// Unwinds the process's stack at once; the caller then goes on. An ended process ignores it.
void kill(detail::Target process);

/// Blocks until the process has ended. Throws `Error` for an empty handle and for the caller itself.
void join(detail::Target process);
/// Likewise, but gives false if the deadline came first.
bool join(detail::Target process, Within deadline);

}  // namespace holdfast
