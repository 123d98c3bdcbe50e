#pragma once

#include <type_traits>

namespace holdfast {

/// The mean of a distribution. Each parameter says what it is, since books differ on what "exponential(10)"
/// means. Write it as `hf::mean(10)`.
struct Mean {
  double value;  ///< in the unit of the draws
};
/// The rate of a distribution. Write it as `hf::rate(0.1)`.
struct Rate {
  double value;  ///< events in a unit of time
};
/// The standard deviation of a distribution. Write it as `hf::sd(3)`.
struct Sd {
  double value;  ///< in the unit of the draws
};
/// The most likely value of a distribution. Write it as `hf::mode(12)`.
struct Mode {
  double value;  ///< in the unit of the draws
};
/// The shape of a gamma or a Weibull distribution. Write it as `hf::shape(2)`.
struct Shape {
  double value;  ///< has no unit
};
/// The scale of a gamma or a Weibull distribution. Write it as `hf::scale(5)`.
struct Scale {
  double value;  ///< in the unit of the draws
};
/// The mean of the logarithm of a lognormal distribution. Write it as `hf::log_mean(2)`.
struct LogMean {
  double value;  ///< often written mu
};
/// The standard deviation of the logarithm of a lognormal distribution. Write it as `hf::log_sd(0.5)`.
struct LogSd {
  double value;  ///< often written sigma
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
/// The mean of the natural logarithm of the draws.
constexpr LogMean log_mean(double value) noexcept { return {value}; }
/// The standard deviation of the natural logarithm of the draws.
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
