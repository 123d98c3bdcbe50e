#pragma once

#include <type_traits>

namespace holdfast {

/// A parameter of a distribution that says what it is, since books differ on what "exponential(10)" means.
/// Make one with the function of the same name: `hf::mean(10)`.
struct Mean {
  double value;
};
struct Rate {
  double value;
};
struct Sd {
  double value;
};
struct Mode {
  double value;
};
struct Shape {
  double value;
};
struct Scale {
  double value;
};
struct LogMean {
  double value;
};
struct LogSd {
  double value;
};

/// The mean of the draws.
constexpr Mean mean(double value) noexcept { return {value}; }
/// Events in a unit of time: the inverse of a mean gap, or of a scale.
constexpr Rate rate(double value) noexcept { return {value}; }
/// The standard deviation of the draws, not their variance.
constexpr Sd sd(double value) noexcept { return {value}; }
/// The most likely value.
constexpr Mode mode(double value) noexcept { return {value}; }
/// The shape of a gamma or a Weibull distribution; at 1, either is exponential.
constexpr Shape shape(double value) noexcept { return {value}; }
/// The scale of a gamma or a Weibull distribution, in the unit of the draws.
constexpr Scale scale(double value) noexcept { return {value}; }
/// The mean and the standard deviation of the natural logarithm of the draws.
constexpr LogMean log_mean(double value) noexcept { return {value}; }
constexpr LogSd log_sd(double value) noexcept { return {value}; }

namespace detail {

template <class... Arguments>
concept AnyBare = (std::is_arithmetic_v<Arguments> || ...);

template <class... Arguments>
concept AnyFractional = (std::is_floating_point_v<Arguments> || ...);

// The body of a call with bare numbers. It cannot be compiled, and says why.
template <class... Arguments>
double unnamed_parameter() {
  static_assert(!AnyBare<Arguments...>,
                "say what each number is, as in exponential(hf::mean(10)), exponential(hf::rate(0.1)) or "
                "normal(hf::mean(14), hf::sd(3))");
  return 0;
}

}  // namespace detail
}  // namespace holdfast
