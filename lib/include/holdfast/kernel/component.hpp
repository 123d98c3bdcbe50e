#pragma once

#include <deque>
#include <holdfast/detail/base/link.hpp>
#include <holdfast/detail/kernel/clock.hpp>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace holdfast {

class Simulation;

/// The base of a simulation's named parts: resources, stores, tallies and the like. One may be destroyed
/// before or after its simulation, but cannot be copied or moved: keep many in a `std::deque`.
class Component : private detail::Link<Component> {
 public:
  Component(const Component&) = delete;
  Component& operator=(const Component&) = delete;
  virtual ~Component();

  /// What reports, traces and errors call it.
  const std::string& name() const noexcept { return name_; }
  /// Throws `Error` if the simulation is gone.
  Simulation& simulation() const;

  /// Forgets what was measured so far, as at the end of a warm-up.
  virtual void reset_statistics() {}

 protected:
  /// Throws `Error` if `name` is empty.
  Component(Simulation& simulation, std::string name);

  /// For the library's own components. Others ask `simulation()` for the time.
  detail::Clock& clock() const noexcept { return *clock_; }

 private:
  friend class Simulation;
  friend class detail::Chain<Component>;

  detail::Clock* clock_;
  std::string name_;
};

namespace detail {

/// Whether `T` is a component that a vector could neither make nor move.
template <class T>
inline constexpr bool is_fixed_component = requires(T* pointer, const Component* base) {
  base = pointer;
  sizeof(T);
  requires !requires { T(); };
  requires !requires { T(std::declval<T>()); };
};

}  // namespace detail
}  // namespace holdfast

/// @cond
// Gives one error in place of pages from inside the standard library. The base and the members are there only
// so that the uses of such a vector add no more.
template <class T>
  requires holdfast::detail::is_fixed_component<T>
class std::vector<T, std::allocator<T>> : public std::deque<T> {  // NOLINT(cert-dcl58-cpp)
  static_assert(!holdfast::detail::is_fixed_component<T>,
                "resources, stores and measures cannot move, so a std::vector cannot hold them; use a "
                "std::deque, and add each with emplace_back(sim, name, ...)");

 public:
  vector() = default;
  vector(std::initializer_list<T>);
  template <class Value>
  vector(std::size_t, const Value&);
  void reserve(std::size_t);
  void push_back(const T&);
};
/// @endcond
