// A stream's draws of real numbers.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/random/stream.hpp>
#include "random/special.hpp"
#include "random/truncated_normal.hpp"

namespace holdfast {
namespace {

// Marsaglia and Tsang's method, for a shape of at least 1.
double gamma_by_rejection(detail::Engine& engine, double shape) {
  const double d = shape - 1.0 / 3;
  const double c = 1 / std::sqrt(9 * d);
  while (true) {
    const double z = detail::standard_normal(engine);
    const double root = 1 + c * z;
    if (root <= 0) continue;
    const double v = root * root * root;
    const double u = engine.uniform();
    const double square = z * z;
    if (u < 1 - 0.0331 * square * square || std::log(u) < square / 2 + d * (1 - v + std::log(v)))
      return d * v;
  }
}

// The logarithm of a gamma draw, since with a small shape the draw itself can be too small for a double.
double log_of_gamma_draw(detail::Engine& engine, double shape) {
  const double larger = gamma_by_rejection(engine, shape + 1);
  return std::log(larger) - detail::standard_exponential(engine) / shape;
}

void require_shape(const char* what, double shape) {
  detail::require_positive(what, shape);
  detail::require_at_most_a_billion(what, shape);
}

void require_mode(const char* distribution, double low, double mode, double high) {
  detail::require_bounds(distribution, low, high);
  if (mode >= low && mode <= high) return;
  throw Error{fmt::format("{}: the mode must be from {} to {}, not {}", distribution, low, high, mode)};
}

// Rounding must not carry a draw past its bound.
double stretch(double share, double low, double high) { return std::min(low + (high - low) * share, high); }

}  // namespace

double Stream::inverted_exponential() { return -std::log(number_to_invert()); }

double Stream::inverted_normal() { return detail::normal_quantile(number_to_invert()); }

double Stream::standard_gamma(double shape) {
  require_shape("gamma: the shape", shape);
  if (!fast()) return detail::gamma_quantile(shape, number_to_invert());
  return shape >= 1 ? gamma_by_rejection(engine_, shape) : std::exp(log_of_gamma_draw(engine_, shape));
}

double Stream::standard_beta(double alpha, double beta) {
  if (!fast()) return detail::beta_quantile(alpha, beta, number_to_invert());
  // The two draws are in separate statements because compilers order operands differently.
  if (alpha >= 1 && beta >= 1) {
    const double first = gamma_by_rejection(engine_, alpha);
    return first / (first + gamma_by_rejection(engine_, beta));
  }
  const double first = log_of_gamma_draw(engine_, alpha);
  return 1 / (1 + std::exp(log_of_gamma_draw(engine_, beta) - first));
}

double Stream::truncated_normal(Mean mean, Sd sd, double low, double high) {
  detail::require_finite("truncated normal: the mean", mean.value);
  detail::require_not_negative("truncated normal: the standard deviation", sd.value);
  if (!(low <= high) || (low == high && std::isinf(low)))
    detail::refuse_bounds("truncated normal", low, high);
  if (sd.value == 0 && (mean.value < low || mean.value > high)) {
    detail::refuse_parameter("truncated normal: with no deviation, the mean", "within the bounds",
                             mean.value);
  }
  if (sd.value == 0 || low == high) {
    uniform();  // keeps a shared generator in step
    return std::clamp(mean.value, low, high);
  }
  const double from = (low - mean.value) / sd.value;
  const double to = (high - mean.value) / sd.value;
  double z = 0;
  if (fast() && from <= 0 && to >= 0 && to - from >= 1) {  // at least a third of all draws fit
    do {
      z = standard_normal();
    } while (z < from || z > to);
  } else {
    const detail::TruncatedNormal cut{from, to};
    z = cut.quantile(uniform());
  }
  return std::clamp(mean.value + sd.value * z, low, high);
}

double Stream::lognormal(Mean mean, Sd sd) {
  detail::require_positive("lognormal: the mean", mean.value);
  detail::require_not_negative("lognormal: the standard deviation", sd.value);
  const double ratio = sd.value / mean.value;
  detail::require_finite("lognormal: the square of deviation over mean", ratio * ratio);
  const double log_variance = std::log1p(ratio * ratio);
  return mean.value * std::exp(std::sqrt(log_variance) * standard_normal() - log_variance / 2);
}

double Stream::lognormal(LogMean log_mean, LogSd log_sd) {
  detail::require_finite("lognormal: the mean of the logarithm", log_mean.value);
  detail::require_not_negative("lognormal: the standard deviation of the logarithm", log_sd.value);
  return std::exp(log_mean.value + log_sd.value * standard_normal());
}

double Stream::triangular(double low, Mode mode, double high) {
  require_mode("triangular", low, mode.value, high);
  const double u = uniform();
  if (low == high) return low;
  const double peak = (mode.value - low) / (high - low);
  return stretch(u < peak ? std::sqrt(u * peak) : 1 - std::sqrt((1 - u) * (1 - peak)), low, high);
}

double Stream::pert(double low, Mode mode, double high) {
  require_mode("PERT", low, mode.value, high);
  const double peak = low == high ? 0 : (mode.value - low) / (high - low);
  return stretch(standard_beta(1 + 4 * peak, 5 - 4 * peak), low, high);
}

double Stream::beta(double alpha, double beta, double low, double high) {
  require_shape("beta: alpha", alpha);
  require_shape("beta: beta", beta);
  detail::require_bounds("beta", low, high);
  return stretch(standard_beta(alpha, beta), low, high);
}

double Stream::gamma(Shape shape, Scale scale) {
  detail::require_positive("gamma: the scale", scale.value);
  return standard_gamma(shape.value) * scale.value;
}

double Stream::gamma(Shape shape, Rate rate) {
  detail::require_positive("gamma: the rate", rate.value);
  return standard_gamma(shape.value) / rate.value;
}

double Stream::gamma(Shape shape, Mean mean) {
  detail::require_positive("gamma: the mean", mean.value);
  return standard_gamma(shape.value) / shape.value * mean.value;
}

double Stream::erlang(std::int64_t stages, Mean mean) {
  require_shape("Erlang: the number of stages", static_cast<double>(stages));
  detail::require_positive("Erlang: the mean", mean.value);
  return gamma(Shape{static_cast<double>(stages)}, mean);
}

double Stream::weibull(Shape shape, Scale scale) {
  detail::require_positive("Weibull: the shape", shape.value);
  detail::require_positive("Weibull: the scale", scale.value);
  return scale.value * std::pow(standard_exponential(), 1 / shape.value);
}

}  // namespace holdfast
