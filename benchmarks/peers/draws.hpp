// The draws of the C++ contenders. All use Holdfast's generator, so that none wins or loses by it.
#pragma once

#include <cstddef>
#include <holdfast/random/stream.hpp>

class Draws {
 public:
  double gap() { return stream_.exponential(holdfast::mean(1 / 0.9)); }
  double service() { return stream_.exponential(holdfast::mean(1)); }
  double with_mean(double mean) { return stream_.exponential(holdfast::mean(mean)); }
  std::size_t index(long count) {
    return static_cast<std::size_t>(stream_.uniform() * static_cast<double>(count));
  }

 private:
  holdfast::Stream stream_{holdfast::Seed{}, "benchmark"};
};
