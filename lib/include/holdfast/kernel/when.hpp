#pragma once

#include <holdfast/kernel/ref.hpp>
#include <limits>

namespace holdfast {

/// The type of `prior`.
struct Prior {
  explicit Prior() = default;
};
/// Puts a process or an event ahead of all that is due at the same time.
inline constexpr Prior prior;

/// When a process or an event is to run. Made by `at`, `delay`, `before` and `after`.
class When {
 private:
  friend class detail::Scheduler;
  friend When at(double time) noexcept;
  friend When at(double time, Prior) noexcept;
  friend When delay(double duration) noexcept;
  friend When delay(double duration, Prior) noexcept;
  friend When before(detail::Target other) noexcept;
  friend When after(detail::Target other) noexcept;

  enum class Clause { at, delay, before, after };

  When(Clause clause, double value, bool is_prior) noexcept
      : clause_{clause}, prior_{is_prior}, value_{value} {}
  When(Clause clause, detail::Target other) noexcept : clause_{clause}, other_{other.ref()} {}

  Clause clause_;
  bool prior_ = false;
  double value_ = 0;
  Ref<> other_;
};

/// At `time`, which must not lie in the past.
inline When at(double time) noexcept { return {When::Clause::at, time, false}; }
/// Likewise, ahead of all that is due then.
inline When at(double time, Prior) noexcept { return {When::Clause::at, time, true}; }
/// After `duration`, which must not be negative.
inline When delay(double duration) noexcept { return {When::Clause::delay, duration, false}; }
/// Likewise, ahead of all that is due then.
inline When delay(double duration, Prior) noexcept { return {When::Clause::delay, duration, true}; }
/// Just ahead of another process, at its time.
inline When before(detail::Target other) noexcept { return {When::Clause::before, other}; }
/// Just behind another process, at its time.
inline When after(detail::Target other) noexcept { return {When::Clause::after, other}; }

/// A deadline for a blocking call. Made by `within`.
struct Within {
  /// The same as `within(how_long)`.
  explicit constexpr Within(double how_long) noexcept : duration{how_long} {}
  double duration;  ///< counted from the call
};

/// As a blocking call's last argument: give up after `duration`, once nothing else can move at that time.
/// An infinite duration sets no deadline.
constexpr Within within(double duration) noexcept { return Within{duration}; }

/// The priority above all others, kept for shifts, tides and the like, which so change before anyone moves.
inline constexpr int top_priority = std::numeric_limits<int>::max();

namespace detail {

inline constexpr double never = std::numeric_limits<double>::infinity();
inline constexpr Within no_deadline{never};

}  // namespace detail
}  // namespace holdfast
