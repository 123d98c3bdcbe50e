#pragma once

#include <cstdint>

namespace holdfast::detail {

/// Asks for the cache line that lies `lines` lines from `address`. Any address will do, valid or not.
inline void prefetch(const void* address, int lines = 0) noexcept {
  const auto line = reinterpret_cast<std::intptr_t>(address) + std::intptr_t{64} * lines;
  __builtin_prefetch(reinterpret_cast<const void*>(line));  // NOLINT(performance-no-int-to-ptr)
  asm volatile("");  // or GCC takes a function that only prefetches for one that does nothing, and drops it
}

}  // namespace holdfast::detail
