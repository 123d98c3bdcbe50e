#include "input/fit/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "input/fit/numerics.hpp"

namespace holdfast::detail::fit {
namespace {

double mean_log(const Sample& sample) {
  return sample.mean_of([](double x) { return std::log(x); });
}

// The logarithm of the mean less the mean of the logarithms: all that the gamma's shape depends on.
double log_spread(const Sample& sample) {
  return -sample.mean_of([&](double x) { return std::log(x / sample.mean); });
}

// For the best scale, which is the mean over the shape.
double gamma_log_likelihood(const Sample& sample, double shape) {
  return sample.size *
         (shape * (std::log(shape) - 1 - log_spread(sample)) - log_gamma(shape) - mean_log(sample));
}

double normal_log_likelihood(const Sample& sample, double mean, double sd) {
  const double squares = std::pow(sample.sd / sd, 2) + std::pow((sample.mean - mean) / sd, 2);
  return -sample.size * (std::log(sd) + std::log(2 * std::numbers::pi) / 2 + squares / 2);
}

// Searches the plane for the estimate with the greatest likelihood.
template <class EstimateAt>
Estimate most_likely(const EstimateAt& estimate_at, Point start, double tolerance) {
  return estimate_at(peak_near([&](Point at) { return estimate_at(at).log_likelihood; }, start, tolerance));
}

// Searches for the bounds, by the logarithms of their distances from the data. Each try costs a pass over the
// sample, and a thousandth in the log-likelihood is far below what chance makes of it.
Estimate with_best_bounds(const Sample& sample, Estimate (*within)(const Sample&, double low, double high)) {
  const auto estimate_at = [&](Point at) {
    return within(sample, sample.min - sample.sd * std::exp(at[0]), sample.max + sample.sd * std::exp(at[1]));
  };
  const double near = -std::log(sample.size) / 2;
  auto best = most_likely(estimate_at, {near, near}, 1e-3);
  if (sample.size >= 300) return best;
  // A small sample can have several peaks, often with the mode and a bound on the first or the last value.
  constexpr double touching = -10;
  for (const Point start :
       {Point{touching, near}, Point{near, touching}, Point{0, near - 1}, Point{near - 1, 0}}) {
    const auto other = most_likely(estimate_at, start, 1e-3);
    if (other.log_likelihood > best.log_likelihood) best = other;
  }
  return best;
}

// Between two observations the likelihood is convex in the mode, so the best mode is one of them. The density
// is 2 / (high - low), times the share of the way from the nearer bound to the mode.
Estimate triangular_within(const Sample& sample, double low, double high) {
  double log_rises = 0;  // over the values up to the mode
  double log_falls = 0;
  double count = 0;
  double best = -HUGE_VAL;
  double mode = sample.min;
  for (const double x : sample.values) {
    const double log_rise = std::log(x - low);
    const double log_fall = std::log(high - x);
    log_rises += log_rise;
    log_falls += log_fall;
    ++count;
    // The falls of the values above the mode are those of all, added below, less those seen so far.
    const double score = log_rises - count * log_rise - log_falls - (sample.size - count) * log_fall;
    if (score > best && std::isfinite(score)) {
      best = score;
      mode = x;
    }
  }
  return {{low, mode, high}, best + log_falls + sample.size * std::log(2 / (high - low))};
}

// The log-likelihood of a beta distribution on a given range, which depends on the data through two means.
class BetaLikelihood {
 public:
  BetaLikelihood(const Sample& sample, double low, double high)
      : size_{sample.size},
        log_width_{std::log(high - low)},
        log_rise_{sample.mean_of([&](double x) { return std::log(x - low); }) - log_width_},
        log_fall_{sample.mean_of([&](double x) { return std::log(high - x); }) - log_width_} {}

  double operator()(double alpha, double beta) const {
    return size_ * ((alpha - 1) * log_rise_ + (beta - 1) * log_fall_ - log_beta(alpha, beta) - log_width_);
  }

 private:
  double size_, log_width_, log_rise_, log_fall_;
};

Estimate pert_within(const Sample& sample, double low, double high) {
  const BetaLikelihood beta{sample, low, high};
  const auto likelihood = [&](double share) { return beta(1 + 4 * share, 5 - 4 * share); };
  const double share = peak_in_unit_interval(likelihood);
  return {{low, std::lerp(low, high, share), high}, likelihood(share)};
}

}  // namespace

Estimate estimate_exponential(const Sample& sample) {
  return {{sample.mean}, -sample.size * (std::log(sample.mean) + 1)};
}

Estimate estimate_gamma(const Sample& sample) {
  const double spread = log_spread(sample);
  const double shape = rising_root([&](double k) { return spread - std::log(k) + digamma(k); }, 0.5 / spread);
  return {{shape, sample.mean / shape}, gamma_log_likelihood(sample, shape)};
}

// The likelihood has one peak in the shape, so the best whole number is next to the gamma's.
Estimate estimate_erlang(const Sample& sample) {
  const double below = std::max(1.0, std::floor(estimate_gamma(sample).parameters[0]));
  const Estimate fewer{{below, sample.mean}, gamma_log_likelihood(sample, below)};
  const Estimate more{{below + 1, sample.mean}, gamma_log_likelihood(sample, below + 1)};
  return more.log_likelihood > fewer.log_likelihood ? more : fewer;
}

Estimate estimate_weibull(const Sample& sample) {
  // Taken as shares of the greatest, the values' powers cannot overflow.
  auto shares = sample.values;
  for (double& x : shares) x = std::log(x / sample.max);
  const Sample logs{std::move(shares)};
  const auto mean_power = [&](double k) { return logs.mean_of([&](double y) { return std::exp(k * y); }); };
  const auto slope = [&](double k) {
    return logs.mean_of([&](double y) { return y * std::exp(k * y); }) / mean_power(k) - 1 / k - logs.mean;
  };
  const double shape = rising_root(slope, 1 / logs.sd);
  const double power = mean_power(shape);
  return {{shape, sample.max * std::pow(power, 1 / shape)},
          sample.size * (std::log(shape / power / sample.max) + (shape - 1) * logs.mean - 1)};
}

Estimate estimate_normal(const Sample& sample) {
  return {{sample.mean, sample.sd}, normal_log_likelihood(sample, sample.mean, sample.sd)};
}

Estimate estimate_lognormal(const Sample& sample) {
  auto logs = sample.values;
  for (double& x : logs) x = std::log(x);
  auto estimate = estimate_normal(Sample{std::move(logs)});
  estimate.log_likelihood -= sample.size * estimate.parameters[0];
  return estimate;
}

Estimate estimate_truncated_normal(const Sample& sample) {
  // Ever further into its tail, a normal only comes closer to the exponential.
  constexpr double deepest_cut = -10;
  const auto estimate_at = [&](Point at) {
    const double sd = sample.sd * std::exp(at[1]);
    const double mean = at[0] * sd;
    const double kept = sample.size * std::log(normal_cdf(at[0]));
    return Estimate{{mean, sd},
                    at[0] < deepest_cut ? -HUGE_VAL : normal_log_likelihood(sample, mean, sd) - kept};
  };
  return most_likely(estimate_at, {sample.mean / sample.sd, 0}, 1e-9);
}

Estimate estimate_uniform(const Sample& sample) {
  return {{sample.min, sample.max}, -sample.size * std::log(sample.max - sample.min)};
}

Estimate estimate_triangular(const Sample& sample) { return with_best_bounds(sample, triangular_within); }

Estimate estimate_pert(const Sample& sample) { return with_best_bounds(sample, pert_within); }

Estimate estimate_beta(const Sample& sample) {
  const BetaLikelihood likelihood{sample, 0, 1};
  const auto estimate_at = [&](Point at) {
    const double alpha = std::exp(at[0]);
    const double beta = std::exp(at[1]);
    return Estimate{{alpha, beta}, likelihood(alpha, beta)};
  };
  const double sum_by_moments = sample.mean * (1 - sample.mean) / (sample.sd * sample.sd) - 1;
  const Point start{std::log(sample.mean * sum_by_moments), std::log((1 - sample.mean) * sum_by_moments)};
  return most_likely(estimate_at, start, 1e-9);
}

}  // namespace holdfast::detail::fit
