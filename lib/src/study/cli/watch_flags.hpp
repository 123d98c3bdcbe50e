#pragma once

#include "study/cli/extension.hpp"

namespace holdfast::detail {

/// --trace, --timeline, --html and the flags that say what they watch.
std::unique_ptr<Extension> make_watch_flags();

}  // namespace holdfast::detail
