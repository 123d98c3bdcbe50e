#pragma once

#include <cstddef>
#include <deque>
#include <initializer_list>
#include <type_traits>
#include <vector>

namespace holdfast {

class Count;
class Level;
class Pool;
class Resource;
class Signal;
class Tally;
class TimeWeighted;
template <class T, class Order>
class Store;

namespace detail {

/// Whether `T` is a component that a vector could neither make nor move. They are listed by name, since this
/// is asked for every vector of a program, and a test of `T` itself would instantiate types that are not yet
/// complete.
template <class T>
inline constexpr bool is_fixed_component =
    std::is_same_v<T, Count> || std::is_same_v<T, Level> || std::is_same_v<T, Pool> ||
    std::is_same_v<T, Resource> || std::is_same_v<T, Signal> || std::is_same_v<T, Tally> ||
    std::is_same_v<T, TimeWeighted>;
template <class T, class Order>
inline constexpr bool is_fixed_component<Store<T, Order>> = true;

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
