#pragma once

#include <cstdio>
#include <exception>

namespace holdfast::detail {

/// For destructors, which cannot throw but must not lose a failure either.
template <class Close>
void close_or_warn(Close close) noexcept {
  try {
    close();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "holdfast: warning: %s\n", error.what());
  }
}

}  // namespace holdfast::detail
