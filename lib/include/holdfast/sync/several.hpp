#pragma once

#include <concepts>
#include <holdfast/sync/resource.hpp>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <vector>

// Requests to several resources at once. Such a request has a place in each of their queues. It throws
// `Error` if it names no resource or one twice, or for what `Resource::acquire` refuses.
namespace holdfast {

/// Units of one resource, as in `{tugs, 2}`.
struct Need {
  /// `count` units of `of`.
  Need(Resource& of, int count = 1) noexcept : resource{&of}, demand{.units = count} {}
  /// For a resource that serves by key. It cannot preempt.
  Need(Resource& of, const Demand& in_full) noexcept : resource{&of}, demand{in_full} {}
  Need(Resource&, std::floating_point auto) = delete;  // Units are whole: give an int.

  Resource* resource;  ///< which is asked
  Demand demand;       ///< what is asked of it
};

namespace detail {

/// A braced list, a vector or an array.
template <class T>
struct Several : std::span<const T> {
  Several(const std::initializer_list<T>& list) noexcept : std::span<const T>{list.begin(), list.size()} {}
  template <class Range>
    requires std::is_convertible_v<const Range&, std::span<const T>>
  Several(const Range& range) noexcept : std::span<const T>(range) {}
};

}  // namespace detail

/// Blocks until all needs can be met together, and takes nothing before that. Those behind it in a queue wait
/// meanwhile. Throws `Error` if the queues' disciplines could order two such requests differently.
Claims acquire_all(detail::Several<Need> needs);
/// Likewise, but gives up at the deadline, and balks if it would have to wait and any of the queues is full.
Attempt<Claims> acquire_all(detail::Several<Need> needs, Within deadline);
/// Likewise, with no deadline.
Attempt<Claims> acquire_all(detail::Several<Need> needs, OrBalk);

/// Blocks until one need can be met; of several, the first. `Claim::resource` tells which.
Claim acquire_any(detail::Several<Need> needs);
/// Likewise, but gives up at the deadline. It stays out of full queues, and balks if all are full.
Attempt<Claim> acquire_any(detail::Several<Need> needs, Within deadline);
/// Likewise, with no deadline.
Attempt<Claim> acquire_any(detail::Several<Need> needs, OrBalk);

}  // namespace holdfast
