#pragma once

#include <holdfast/kernel/interrupted.hpp>
#include <holdfast/kernel/wait_until.hpp>
#include <utility>

// The forms of a hold, a passivation and a wait that give an interrupt as their result, and so save the
// microseconds of a throw. In all else they are the same as the forms without `or_interrupt`.
namespace holdfast {

class Preempted;

/// The type of `or_interrupt`.
struct OrInterrupt {
  explicit OrInterrupt() = default;
};
/// As the last argument of `hold`, `hold_until`, `passivate`, `wait_until` or `rest`: an interrupt or a
/// preemption is not thrown, and the call gives a `Wakeup`. A kill still unwinds the process.
inline constexpr OrInterrupt or_interrupt;

/// How a call with `or_interrupt` ended. If it has an interrupt and is destroyed before anybody has asked
/// about that, the run throws `Error`.
class [[nodiscard]] Wakeup {
 public:
  /// Leaves `other` with no interrupt.
  Wakeup(Wakeup&& other) noexcept
      : interruption_{std::exchange(other.interruption_, nullptr)}, expired_{other.expired_} {}
  /// Lets go of its own interrupt, and takes that of `other`.
  Wakeup& operator=(Wakeup other) noexcept {
    std::swap(interruption_, other.interruption_);
    expired_ = other.expired_;
    return *this;
  }
  ~Wakeup() {
    if (interruption_ != nullptr) drop(interruption_);
  }

  /// Whether an interrupt or a preemption broke the call off.
  bool interrupted() const noexcept {
    if (interruption_ != nullptr) interruption_->seen = true;
    return interruption_ != nullptr;
  }
  /// Whether a preemption did. A plain interrupt does not count as asked about.
  bool preempted() const noexcept;
  /// Whether the deadline came first.
  bool expired() const noexcept { return expired_; }

  /// What would have been thrown. Throws `Error` unless `interrupted`.
  const Interrupted& interrupt() const&;
  const Interrupted& interrupt() && = delete;  // Keep the result in a variable first.
  /// Likewise, with the name of the resource. Throws `Error` unless `preempted`.
  const Preempted& preemption() const&;
  const Preempted& preemption() && = delete;  // Keep the result in a variable first.
  /// Throws the interrupt after all, for a caller to handle. Does nothing if there is none.
  void rethrow();

 private:
  friend struct detail::Resumption;

  Wakeup(detail::Interruption* interruption, bool expired) noexcept
      : interruption_{interruption}, expired_{expired} {}
  static void drop(detail::Interruption* interruption) noexcept;

  detail::Interruption* interruption_;
  bool expired_;
};

namespace detail {

/// The interrupt that the process has resumed with, which the caller then owns. Null if it was killed.
Interruption* take_alert(Task& self);

/// The results of a call whose process has just resumed.
struct Resumption {
  static Wakeup at_once() noexcept { return {nullptr, false}; }

  [[gnu::always_inline]] static Wakeup of(Task& self, bool has_deadline) {
    if (!self.alert) return {nullptr, has_deadline && self.expired};
    Interruption* interruption = take_alert(self);
    if (interruption == nullptr) check_alert(self);
    return {interruption, false};
  }

  [[gnu::always_inline]] static Wakeup after(Handover handover, bool has_deadline) {
    if (handover.resume_point != nullptr) jump(*handover.self, handover.resume_point);
    return of(*handover.self, has_deadline);
  }
};

template <class Predicate>
[[gnu::always_inline]] inline Wakeup wait_for(Tracking tracking, Predicate& predicate, Within deadline,
                                              OrInterrupt) {
  PredicateCondition<Predicate> condition{blocking_caller("wait_until", deadline), tracking, predicate};
  if (condition.can_move()) return Resumption::at_once();
  return Resumption::after(condition.prepare_block(deadline), true);
}

}  // namespace detail

///@{
/// Suspends as the form without `or_interrupt` does, but gives an interrupt as its result.
[[gnu::always_inline]] inline Wakeup hold(double duration, OrInterrupt) {
  return detail::Resumption::after(detail::prepare_hold(duration), false);
}
[[gnu::always_inline]] inline Wakeup hold_until(double time, OrInterrupt) {
  return detail::Resumption::after(detail::prepare_hold_until(time), false);
}
[[gnu::always_inline]] inline Wakeup passivate(OrInterrupt) {
  return detail::Resumption::after(detail::prepare_passivate(), false);
}
[[gnu::always_inline]] inline Wakeup passivate(Within deadline, OrInterrupt) {
  return detail::Resumption::after(detail::prepare_passivate(deadline), true);
}
template <class Predicate>
[[gnu::always_inline]] inline Wakeup wait_until(Predicate&& predicate, OrInterrupt tag) {
  return detail::wait_for(detail::Tracking::none, predicate, detail::no_deadline, tag);
}
template <class Predicate>
[[gnu::always_inline]] inline Wakeup wait_until(Predicate&& predicate, Within deadline, OrInterrupt tag) {
  return detail::wait_for(detail::Tracking::none, predicate, deadline, tag);
}
template <class Predicate>
[[gnu::always_inline]] inline Wakeup wait_until(Tracked, Predicate&& predicate, OrInterrupt tag) {
  return detail::wait_for(detail::users_tracking, predicate, detail::no_deadline, tag);
}
template <class Predicate>
[[gnu::always_inline]] inline Wakeup wait_until(Tracked, Predicate&& predicate, Within deadline,
                                                OrInterrupt tag) {
  return detail::wait_for(detail::users_tracking, predicate, deadline, tag);
}
///@}

}  // namespace holdfast
