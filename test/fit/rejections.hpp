#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <vector>
#include "input/fit/goodness.hpp"

// How often the test rejects a family that is true. The tests take a short form of this trial, and a
// benchmark the long one.
namespace testing::rejections {

namespace fit = holdfast::detail::fit;

struct Member {
  std::string_view family;
  fit::Parameters parameters;
  double step;  ///< a third to a half of its standard deviation
};

inline constexpr std::array<Member, 15> members{{{"exponential", {2.5}, 1},
                                                 {"erlang", {3, 12}, 3},
                                                 {"gamma", {1.6, 4}, 2},
                                                 {"weibull", {1.7, 30}, 5},
                                                 {"lognormal", {2, 0.6}, 2},
                                                 {"truncated_normal", {4, 3}, 1},
                                                 {"normal", {14, 3}, 1},
                                                 {"uniform", {2.2, 9.9}, 1},
                                                 {"triangular", {5, 7, 15}, 1},
                                                 {"pert", {5, 8, 20}, 1},
                                                 {"beta", {2, 3}, 0.1},
                                                 {"shifted_exponential", {2.5, 0, 4.2}, 1},
                                                 {"shifted_gamma", {2, 4, 10}, 2},
                                                 {"shifted_weibull", {1.5, 8, 10}, 2},
                                                 {"shifted_lognormal", {2, 0.6, 10}, 2}}};

enum class Reading { exact, rounded, between_stamps };

/// Draws as a log would hold them.
inline std::vector<double> logged(const Member& member, Reading reading, std::size_t size,
                                  std::uint64_t seed) {
  holdfast::Stream stream{holdfast::Seed{seed}, "observations"};
  const auto distribution = fit::family_named(member.family).make(member.parameters);
  std::vector<double> values(size);
  double clock = stream.uniform();  // in steps
  for (double& value : values) {
    value = distribution.draw(stream);
    const double before = clock;
    clock += value / member.step;
    if (reading == Reading::rounded) value = member.step * std::round(value / member.step);
    if (reading == Reading::between_stamps) value = member.step * (std::floor(clock) - std::floor(before));
  }
  return values;
}

/// The step is not told, but found from the values.
inline fit::Readings readings(const Member& member, Reading reading, std::size_t size, std::uint64_t seed) {
  const fit::Sample sample{logged(member, reading, size, seed)};
  auto rounding = fit::find_rounding(sample);
  rounding.of_stamps = reading == Reading::between_stamps;
  return {sample, rounding, false};
}

inline double p_value(const Member& member, Reading reading, std::size_t size, std::uint64_t seed) {
  return fit::p_value(fit::family_named(member.family), readings(member, reading, size, seed));
}

/// Of so many samples, how many reject their own family.
inline int count(const Member& member, Reading reading, std::size_t size, int samples, int first_seed = 0) {
  int rejected = 0;
  for (int seed = first_seed; seed < first_seed + samples; ++seed) {
    rejected += p_value(member, reading, size, static_cast<std::uint64_t>(seed)) <= 0.05 ? 1 : 0;
  }
  return rejected;
}

}  // namespace testing::rejections
