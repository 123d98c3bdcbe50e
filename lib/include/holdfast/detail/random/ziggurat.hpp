#pragma once

#include <cstdint>
#include <holdfast/detail/random/engine.hpp>

// Marsaglia and Tsang's method. A density is covered by a stack of boxes of equal area. A draw picks a box
// and a point across it, and 98 times in 100 the point is under the box above, so surely under the curve.
// The box and the point take separate bits of one number.
namespace holdfast::detail {

struct Ziggurat {
  static constexpr unsigned layers = 256;

  double width[layers + 1];   // from the bottom up; the lowest box stands for the tail too
  double bottom[layers + 1];  // the density at that width
};

extern const Ziggurat exponential_ziggurat;
extern const Ziggurat normal_ziggurat;

/// Finish a draw whose point `x` is not under the box above.
double exponential_edge(Engine& engine, unsigned layer, double x) noexcept;
double normal_edge(Engine& engine, unsigned layer, double x) noexcept;

/// With mean 1.
inline double standard_exponential(Engine& engine) noexcept {
  const std::uint64_t bits = engine.next();
  const unsigned layer = bits % Ziggurat::layers;
  const double across = static_cast<double>(static_cast<std::int64_t>(bits >> 11)) * 0x1p-53;
  const double x = across * exponential_ziggurat.width[layer];
  if (x < exponential_ziggurat.width[layer + 1]) [[likely]] {
    return x;
  }
  return exponential_edge(engine, layer, x);
}

/// With mean 0 and standard deviation 1.
inline double standard_normal(Engine& engine) noexcept {
  const std::uint64_t bits = engine.next();
  const unsigned layer = bits % Ziggurat::layers;
  const double across = static_cast<double>(static_cast<std::int64_t>(bits) >> 11) * 0x1p-52;
  const double x = across * normal_ziggurat.width[layer];
  if (__builtin_fabs(x) < normal_ziggurat.width[layer + 1]) [[likely]] {
    return x;
  }
  return normal_edge(engine, layer, x);
}

}  // namespace holdfast::detail
