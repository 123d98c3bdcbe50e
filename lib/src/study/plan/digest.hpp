#pragma once

#include <cstdint>
#include <string_view>

namespace holdfast::detail {

/// FNV-1a, which tells files and studies apart and must stay as it is for stored checkpoints.
inline std::uint64_t digest_of(std::string_view bytes, std::uint64_t start = 0xcbf29ce484222325) noexcept {
  for (const char byte : bytes) start = (start ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return start;
}

}  // namespace holdfast::detail
