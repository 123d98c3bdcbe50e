#pragma once

#include <cstdint>
#include <holdfast/base/seed.hpp>
#include <string_view>

namespace holdfast::detail {

/// Blackman and Vigna's xoshiro256++, with a period of 2^256 - 1. All 64 bits are good, which the ziggurats
/// rely on.
class Engine {
 public:
  Engine() noexcept = default;
  Engine(const Seed& seed, std::string_view name) noexcept;

  std::uint64_t next() noexcept {
    const std::uint64_t result = rotate(a_ + d_, 23) + a_;
    const std::uint64_t shifted = b_ << 17;
    c_ ^= a_;
    d_ ^= b_;
    b_ ^= c_;
    a_ ^= d_;
    c_ ^= shifted;
    d_ = rotate(d_, 45);
    return result;
  }

  /// The middle of one of 2^52 equal cells, so that it is never 0 or 1, and 1 - u is exact.
  double uniform() noexcept {
    return (static_cast<double>(static_cast<std::int64_t>(next() >> 12)) + 0.5) * 0x1p-52;
  }

 private:
  static std::uint64_t rotate(std::uint64_t bits, int by) noexcept { return bits << by | bits >> (64 - by); }

  std::uint64_t a_ = 1;
  std::uint64_t b_ = 0;
  std::uint64_t c_ = 0;
  std::uint64_t d_ = 0;
};

}  // namespace holdfast::detail
