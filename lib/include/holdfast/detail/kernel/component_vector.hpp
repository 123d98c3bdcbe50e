#pragma once

#include <cstddef>
#include <deque>
#include <initializer_list>
#include <utility>
#include <vector>

namespace holdfast {

class Component;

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
