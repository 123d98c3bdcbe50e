#pragma once

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <utility>

namespace holdfast::integration {

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw Error{fmt::format(format, std::forward<Arguments>(arguments)...)};
}

}  // namespace holdfast::integration
