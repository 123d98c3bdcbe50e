#pragma once

#include <holdfast/detail/kernel/wait.hpp>
#include <string>
#include <type_traits>

namespace holdfast {

/// The type of `tracked`.
struct Tracked {
  explicit Tracked() = default;
};
/// Says that a predicate reads only `State` and the library's own objects.
inline constexpr Tracked tracked;

namespace detail {

enum class Tracking : unsigned char {
  none,
  trusted,  ///< one of the library's own predicates
  claimed,  ///< the user says that it is trackable
  audited,  ///< and that is checked at every scan
};

#if defined(NDEBUG) || defined(__OPTIMIZE__)
constexpr Tracking users_tracking = Tracking::claimed;
#else
constexpr Tracking users_tracking = Tracking::audited;
#endif

/// A wait for a predicate.
class Condition : public Wait {
 public:
  Condition(Task& task, Tracking tracking) noexcept;

  /// Blocks unless the predicate holds. Gives false if the deadline expired.
  [[gnu::always_inline]] bool await(Within deadline) { return can_move() || block(deadline); }

  bool can_move() noexcept final;
  void withdraw(Cause) noexcept override { unsubscribe(); }
  std::string describe() const override { return "a condition"; }
  void audit() noexcept final;

 protected:
  ~Condition() = default;
  virtual bool test() = 0;

 private:
  friend class Scheduler;
  friend class Watchable;
  friend void read_unwatchable() noexcept;
  struct MoreSubscriptions;

  bool test_safely() noexcept;
  void unsubscribe() noexcept;

  Tracking tracking_;
  bool reads_unwatchable_ = false;
  Subscription subscription_;
  MoreSubscriptions* more_ = nullptr;
};

template <class Words, class Predicate>
struct Described {
  bool operator()() const { return static_cast<bool>(predicate()); }

  Words awaited_words;
  mutable Predicate predicate;
};

template <class Predicate>
class PredicateCondition : public Condition {
  static_assert(std::is_invocable_v<Predicate&>,
                "wait_until takes a predicate that it can test again, not a value: write "
                "wait_until([&] { return ...; })");

 public:
  PredicateCondition(Task& task, Tracking tracking, Predicate& predicate) noexcept
      : Condition{task, tracking}, predicate_{predicate} {}

  std::string describe() const final {
    if constexpr (requires { predicate_.awaited_words; }) return std::string{predicate_.awaited_words};
    return Condition::describe();
  }

 private:
  bool test() final { return static_cast<bool>(predicate_()); }

  Predicate& predicate_;
};

template <class Predicate>
[[gnu::always_inline]] inline bool wait_for(Tracking tracking, Predicate& predicate, Within deadline) {
  PredicateCondition<Predicate> condition{blocking_caller("wait_until", deadline), tracking, predicate};
  return condition.await(deadline);
}

}  // namespace detail

/// Throws `Error`, naming `call`, if a predicate is being tested. A predicate is tested any number of times,
/// so a function of your own that changes the model can begin with this.
inline void check_not_in_predicate(const char* call) { detail::check_not_in_predicate(call); }

/// A predicate with words for what is awaited, which traces, pages and diagnoses show in place of "a
/// condition": `wait_until(hf::described("high water", [&] { return depth > 9; }))`.
template <class Words, class Predicate>
  requires std::is_constructible_v<std::string, Words>
detail::Described<Words, Predicate> described(Words words, Predicate predicate) {
  return {static_cast<Words&&>(words), static_cast<Predicate&&>(predicate)};
}

/// Blocks until `predicate()` is true, which it then is on return. The predicate may read any state, and is
/// tested whenever a process has stopped or the clock has moved. It must neither block nor change the model;
/// what it throws goes to the caller of `run`.
template <class Predicate>
[[gnu::always_inline]] inline void wait_until(Predicate&& predicate) {
  detail::wait_for(detail::Tracking::none, predicate, detail::no_deadline);
}

/// Likewise, but gives false if the deadline came first.
template <class Predicate>
[[gnu::always_inline]] inline bool wait_until(Predicate&& predicate, Within deadline) {
  return detail::wait_for(detail::Tracking::none, predicate, deadline);
}

/// The same order and result, but the predicate is tested again only when something that it read has changed.
template <class Predicate>
[[gnu::always_inline]] inline void wait_until(Tracked, Predicate&& predicate) {
  detail::wait_for(detail::users_tracking, predicate, detail::no_deadline);
}

/// Likewise, but gives false if the deadline came first.
template <class Predicate>
[[gnu::always_inline]] inline bool wait_until(Tracked, Predicate&& predicate, Within deadline) {
  return detail::wait_for(detail::users_tracking, predicate, deadline);
}

}  // namespace holdfast
