#pragma once

#include <concepts>
#include <holdfast/detail/kernel/story_promise.hpp>
#include <holdfast/kernel/wakeup.hpp>
#include <type_traits>
#include <utility>

// What `rest` gives to `co_await`. Each puts the running story where it will wait, and leaves the choice of
// the next process to the loop that resumed it.
namespace holdfast::detail {

Task& rest_for(double duration);
Task& rest_until(double time);
Task& rest_passive(Within deadline);
void rest_blocked(Wait& wait, Within deadline);
/// Throws `Error` unless `when` is a plain `at`.
double time_to_rest_until(const When& when);

/// `Wakeup` if there is a tag, or else `Plain`.
template <class Plain, class... Tag>
using RestResult = std::conditional_t<sizeof...(Tag) == 0, Plain, Wakeup>;

template <class Result>
[[gnu::always_inline]] inline Result result_of_rest(Task& self, bool has_deadline) {
  if constexpr (std::is_same_v<Result, Wakeup>) {
    return Resumption::of(self, has_deadline);
  } else {
    check_alert(self);
    return static_cast<Result>(!self.expired);
  }
}

template <class Result, class Argument, Task& (*Begin)(Argument)>
class [[nodiscard("a rest does nothing unless it is awaited: write co_await hf::rest(...)")]] Rest {
 public:
  explicit Rest(Argument argument) noexcept : argument_{argument} {}

  bool await_ready() const noexcept { return false; }
  void await_suspend(StoryHandle) { self_ = &Begin(argument_); }
  [[gnu::always_inline]] Result await_resume() const {
    return result_of_rest<Result>(*self_, std::is_same_v<Argument, Within>);
  }

 private:
  Argument argument_;
  Task* self_ = nullptr;
};

/// `Predicate` is a reference if the caller's predicate has a name.
template <class Predicate>
struct KeptPredicate {
  Predicate kept;
};

template <class Result, class Predicate>
class [[nodiscard(
    "a rest does nothing unless it is awaited: write co_await hf::rest(...)")]] RestingWait final
    : KeptPredicate<Predicate>,
      PredicateCondition<std::remove_reference_t<Predicate>> {
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ < 13
  static_assert(std::is_trivially_destructible_v<Predicate>,
                "GCC 12 destroys the captures of a lambda twice if it is written within a co_await; give the "
                "predicate a name first, or capture by reference");
#endif

 public:
  RestingWait(Tracking tracking, Predicate&& predicate, Within deadline)
      : KeptPredicate<Predicate>{std::forward<Predicate>(predicate)},
        RestingWait::PredicateCondition{blocking_caller("rest", deadline), tracking, this->kept},
        deadline_{deadline} {}

  bool await_ready() noexcept {
    this->notified_ = true;
    return at_once_ = this->can_move();
  }
  void await_suspend(StoryHandle) { rest_blocked(*this, deadline_); }
  [[gnu::always_inline]] Result await_resume() const {
    if (!at_once_) return result_of_rest<Result>(this->task(), true);
    if constexpr (std::is_same_v<Result, Wakeup>) {
      return Resumption::at_once();
    } else {
      return static_cast<Result>(true);
    }
  }

 private:
  Within deadline_;
  bool at_once_ = false;
};

}  // namespace holdfast::detail
