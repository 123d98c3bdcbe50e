#pragma once

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <limits>
#include <utility>

namespace holdfast::detail::views {

inline constexpr double endless = std::numeric_limits<double>::infinity();

/// For a process that is to look at the model when all others have moved.
inline constexpr int bottom_priority = std::numeric_limits<int>::min();

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw Error{fmt::format(format, std::forward<Arguments>(arguments)...)};
}

}  // namespace holdfast::detail::views
