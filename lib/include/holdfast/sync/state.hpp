#pragma once

#include <holdfast/detail/kernel/watchable.hpp>
#include <utility>

namespace holdfast {

class Simulation;

/// A variable that tracked predicates may read: setting it has those that read it tested again.
template <class T>
class State {
 public:
  /// Starts at `value`.
  explicit State(Simulation&, T value = T{}) : value_{std::move(value)} {}
  /// So that states can be kept in a `std::vector`.
  State(State&& other) noexcept : value_{std::move(other.value_)} { other.watchers_.changed(); }

  /// The value.
  const T& get() const {
    watchers_.read();
    return value_;
  }

  /// Does not stop the caller. Throws `Error` in a predicate.
  void set(T value) {
    update([&](T& own) { own = std::move(value); });
  }

  /// Changes the value in place, by `change(value)`, which must not block.
  template <class Change>
  void update(Change&& change) {
    detail::check_not_in_predicate("setting a State");
    watchers_.changed();  // first, in case `change` throws halfway; nobody is tested before the caller stops
    std::forward<Change>(change)(value_);
  }

  /// Adds `amount`, as `update` would.
  State& operator+=(const T& amount) {
    update([&](T& own) { own += amount; });
    return *this;
  }
  /// Subtracts `amount`, as `update` would.
  State& operator-=(const T& amount) {
    update([&](T& own) { own -= amount; });
    return *this;
  }

 private:
  T value_;
  detail::Watchable watchers_;
};

}  // namespace holdfast
