#include "input/fit/laws.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "input/fit/numerics.hpp"

namespace holdfast::detail::fit {
namespace {

using P = const Parameters&;

double log_normal_density(double z) { return -(z * z + std::log(2 * std::numbers::pi)) / 2; }

double log_gamma_density(double shape, double scale, double x) {
  return x <= 0 ? -HUGE_VAL
                : (shape - 1) * std::log(x / scale) - x / scale - log_gamma(shape) - std::log(scale);
}

double log_beta_density(double alpha, double beta, double x) {
  if (x <= 0 || x >= 1) return -HUGE_VAL;
  return (alpha - 1) * std::log(x) + (beta - 1) * std::log1p(-x) - log_beta(alpha, beta);
}

double beta_sd(double alpha, double beta) {
  return std::sqrt(alpha * beta / (alpha + beta + 1)) / (alpha + beta);
}

// How far `x` is on the way from the low bound to the high one.
double way_to(P p, double x) { return (x - p[0]) / (p[2] - p[0]); }

double pert_alpha(P p) { return 1 + 4 * way_to(p, p[1]); }

}  // namespace

const Law exponential_law{
    [](P p, double x) { return x <= p[2] ? 0 : -std::expm1((p[2] - x) / p[0]); },
    [](P p, double x) { return x < p[2] ? -HUGE_VAL : (p[2] - x) / p[0] - std::log(p[0]); },
    [](P p) { return p[0]; }};

const Law gamma_law{[](P p, double x) { return gamma_cdf(p[0], (x - p[2]) / p[1]); },
                    [](P p, double x) { return log_gamma_density(p[0], p[1], x - p[2]); },
                    [](P p) { return std::sqrt(p[0]) * p[1]; }};

const Law weibull_law{
    [](P p, double x) { return x <= p[2] ? 0 : -std::expm1(-std::pow((x - p[2]) / p[1], p[0])); },
    [](P p, double x) {
      const double y = (x - p[2]) / p[1];
      return y <= 0 ? -HUGE_VAL : std::log(p[0] / p[1]) + (p[0] - 1) * std::log(y) - std::pow(y, p[0]);
    },
    [](P p) {
      const double log_mean = log_gamma(1 + 1 / p[0]);
      return p[1] * std::exp(log_mean) *
             std::sqrt(std::max(0.0, std::expm1(log_gamma(1 + 2 / p[0]) - 2 * log_mean)));
    }};

const Law lognormal_law{
    [](P p, double x) { return x <= p[2] ? 0 : normal_cdf((std::log(x - p[2]) - p[0]) / p[1]); },
    [](P p, double x) {
      if (x <= p[2]) return -HUGE_VAL;
      return log_normal_density((std::log(x - p[2]) - p[0]) / p[1]) - std::log((x - p[2]) * p[1]);
    },
    [](P p) { return std::exp(p[0] + p[1] * p[1] / 2) * std::sqrt(std::expm1(p[1] * p[1])); }};

const Law erlang_law{[](P p, double x) { return gamma_cdf(p[0], x * p[0] / p[1]); },
                     [](P p, double x) { return log_gamma_density(p[0], p[1] / p[0], x); },
                     [](P p) { return p[1] / std::sqrt(p[0]); }};

const Law truncated_normal_law{
    [](P p, double x) { return x <= 0 ? 0 : 1 - normal_cdf((p[0] - x) / p[1]) / normal_cdf(p[0] / p[1]); },
    [](P p, double x) {
      return x < 0 ? -HUGE_VAL
                   : log_normal_density((x - p[0]) / p[1]) - std::log(p[1] * normal_cdf(p[0] / p[1]));
    },
    [](P p) {
      const double cut = -p[0] / p[1];
      const double hazard = std::exp(log_normal_density(cut)) / normal_cdf(-cut);
      return p[1] * std::sqrt(1 + cut * hazard - hazard * hazard);
    }};

const Law normal_law{[](P p, double x) { return normal_cdf((x - p[0]) / p[1]); },
                     [](P p, double x) { return log_normal_density((x - p[0]) / p[1]) - std::log(p[1]); },
                     [](P p) { return p[1]; }};

const Law uniform_law{[](P p, double x) { return std::clamp((x - p[0]) / (p[1] - p[0]), 0.0, 1.0); },
                      [](P p, double x) { return x < p[0] || x > p[1] ? -HUGE_VAL : -std::log(p[1] - p[0]); },
                      [](P p) { return (p[1] - p[0]) / std::sqrt(12.0); }};

const Law triangular_law{
    [](P p, double x) {
      const auto [low, mode, high] = p;
      if (x <= low) return 0.0;
      if (x >= high) return 1.0;
      if (x <= mode) return (x - low) / (high - low) * (x - low) / (mode - low);
      return 1 - (high - x) / (high - low) * (high - x) / (high - mode);
    },
    [](P p, double x) {
      const auto [low, mode, high] = p;
      if (x <= low || x >= high) return -HUGE_VAL;
      return std::log(2 / (high - low) * (x <= mode ? (x - low) / (mode - low) : (high - x) / (high - mode)));
    },
    [](P p) {
      const double peak = way_to(p, p[1]);
      return (p[2] - p[0]) * std::sqrt((1 - peak + peak * peak) / 18);
    }};

const Law pert_law{[](P p, double x) { return beta_cdf(pert_alpha(p), 6 - pert_alpha(p), way_to(p, x)); },
                   [](P p, double x) {
                     return log_beta_density(pert_alpha(p), 6 - pert_alpha(p), way_to(p, x)) -
                            std::log(p[2] - p[0]);
                   },
                   [](P p) { return (p[2] - p[0]) * beta_sd(pert_alpha(p), 6 - pert_alpha(p)); }};

const Law beta_law{[](P p, double x) { return beta_cdf(p[0], p[1], x); },
                   [](P p, double x) { return log_beta_density(p[0], p[1], x); },
                   [](P p) { return beta_sd(p[0], p[1]); }};

}  // namespace holdfast::detail::fit
