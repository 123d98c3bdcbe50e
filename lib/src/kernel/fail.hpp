#pragma once

#include <fmt/format.h>

#include <holdfast/kernel/observer.hpp>

namespace holdfast::detail {

[[noreturn, gnu::cold]] void fail_with(fmt::string_view format, fmt::format_args arguments);

/// Throws an `Error` that names the running process and the time, if there is a run.
template <class... Arguments>
[[noreturn, gnu::cold, gnu::noinline]] void fail(fmt::format_string<const Arguments&...> format,
                                                 Arguments... arguments) {
  fail_with(text_of_format(format), fmt::make_format_args(arguments...));
}

}  // namespace holdfast::detail
