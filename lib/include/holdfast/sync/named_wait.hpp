#pragma once

#include <holdfast/detail/sync/gate.hpp>
#include <holdfast/kernel/wait_until.hpp>
#include <string>
#include <utility>

namespace holdfast {

/// A name for a `wait_until`, which then has the statistics of a queue. Each process brings its own
/// predicate, and they go on in the same order as at a plain `wait_until`. It is a `Measured`, and also has
/// `queue_length()` and the statistics `queue()`.
class NamedWait : public detail::Gate {
 public:
  /// `name` shows in traces, and begins the names of its figures.
  NamedWait(Simulation& simulation, std::string name) : Gate{simulation, std::move(name)} {}

  ///@{
  /// Blocks as the free function of this name does. With a deadline, it gives false if that came first.
  template <class Predicate>
  void wait_until(Predicate&& predicate) {
    wait_until(predicate, detail::no_deadline);
  }
  template <class Predicate>
  bool wait_until(Predicate&& predicate, Within deadline) {
    return await(detail::Tracking::none, predicate, deadline);
  }
  template <class Predicate>
  void wait_until(Tracked, Predicate&& predicate) {
    wait_until(tracked, predicate, detail::no_deadline);
  }
  template <class Predicate>
  bool wait_until(Tracked, Predicate&& predicate, Within deadline) {
    return await(detail::users_tracking, predicate, deadline);
  }
  ///@}

 private:
  class Waiter;

  template <class Predicate>
  bool await(detail::Tracking tracking, Predicate& predicate, Within deadline) {
    static_assert(std::is_invocable_v<Predicate&>,
                  "wait_until takes a predicate that it can test again, not a value: write "
                  "wait_until([&] { return ...; })");
    auto test = [&predicate] { return static_cast<bool>(predicate()); };
    return await(
        tracking, &test, [](void* erased) { return (*static_cast<decltype(test)*>(erased))(); }, deadline);
  }
  bool await(detail::Tracking tracking, void* predicate, bool (*test)(void*), Within deadline);
};

}  // namespace holdfast
