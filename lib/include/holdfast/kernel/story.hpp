#pragma once

#include <concepts>
#include <cstddef>
#include <holdfast/detail/kernel/rests.hpp>
#include <utility>

namespace holdfast {

/// What the body of a process returns if it is a coroutine: a lambda `[&]() -> hf::Story {...}`, or a member
/// `hf::Story story()` in place of `body`. Such a process has no stack while it is in `co_await rest(...)`.
/// Every ordinary call works in it as ever. If a story is made and then dropped, the run throws `Error`.
class [[nodiscard("a story runs only as the body of a process: give its function to sim.spawn")]] Story {
 public:
  /// For the compiler.
  using promise_type = detail::StoryPromise;

  /// Leaves `other` empty.
  Story(Story&& other) noexcept : frame_{std::exchange(other.frame_, nullptr)}, size_{other.size_} {}
  ~Story() {
    if (frame_ != nullptr) drop(frame_);
  }

 private:
  friend promise_type;
  friend void detail::begin_story(Story story) noexcept;

  Story(void* frame, std::size_t size) noexcept : frame_{frame}, size_{size} {}
  static void drop(void* frame) noexcept;

  void* frame_;
  std::size_t size_;
};

/// \cond
inline Story detail::StoryPromise::get_return_object() noexcept {
  return {StoryHandle::from_promise(*this).address(), latest_frame_size};
}
/// \endcond

// Each rest is awaited in a story, and throws what its ordinary form throws. With `or_interrupt` as a further
// argument it gives a `Wakeup`. A kill destroys the locals of a resting story, and throws nothing in it.

/// As `hold(duration)`.
template <std::same_as<OrInterrupt>... Tag>
auto rest(double duration, Tag...) noexcept {
  return detail::Rest<detail::RestResult<void, Tag...>, double, detail::rest_for>{duration};
}

/// `rest(at(time))` is as `hold_until(time)`. Throws `Error` for any other clause.
template <std::same_as<OrInterrupt>... Tag>
auto rest(const When& when, Tag...) {
  return detail::Rest<detail::RestResult<void, Tag...>, double, detail::rest_until>{
      detail::time_to_rest_until(when)};
}

/// As `passivate()`.
template <std::same_as<OrInterrupt>... Tag>
auto rest(Tag...) noexcept {
  return detail::Rest<detail::RestResult<void, Tag...>, Within, detail::rest_passive>{detail::no_deadline};
}

/// As `passivate(deadline)`: gives false if nobody has activated the process by then.
template <std::same_as<OrInterrupt>... Tag>
auto rest(Within deadline, Tag...) noexcept {
  return detail::Rest<detail::RestResult<bool, Tag...>, Within, detail::rest_passive>{deadline};
}

/// As `wait_until(predicate)`.
template <std::invocable Predicate, std::same_as<OrInterrupt>... Tag>
auto rest(Predicate&& predicate, Tag...) {
  return detail::RestingWait<detail::RestResult<void, Tag...>, Predicate>{
      detail::Tracking::none, std::forward<Predicate>(predicate), detail::no_deadline};
}

/// As `wait_until(predicate, deadline)`: gives false if the deadline came first.
template <std::invocable Predicate, std::same_as<OrInterrupt>... Tag>
auto rest(Predicate&& predicate, Within deadline, Tag...) {
  return detail::RestingWait<detail::RestResult<bool, Tag...>, Predicate>{
      detail::Tracking::none, std::forward<Predicate>(predicate), deadline};
}

/// As `wait_until(tracked, predicate)`.
template <std::invocable Predicate, std::same_as<OrInterrupt>... Tag>
auto rest(Tracked, Predicate&& predicate, Tag...) {
  return detail::RestingWait<detail::RestResult<void, Tag...>, Predicate>{
      detail::users_tracking, std::forward<Predicate>(predicate), detail::no_deadline};
}

/// As `wait_until(tracked, predicate, deadline)`: gives false if the deadline came first.
template <std::invocable Predicate, std::same_as<OrInterrupt>... Tag>
auto rest(Tracked, Predicate&& predicate, Within deadline, Tag...) {
  return detail::RestingWait<detail::RestResult<bool, Tag...>, Predicate>{
      detail::users_tracking, std::forward<Predicate>(predicate), deadline};
}

template <std::same_as<bool> Value, class... More>
void rest(Value, More...) = delete;  // Give a predicate that can be tested again: [&] { return ...; }

}  // namespace holdfast
