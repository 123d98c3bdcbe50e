#include "input/fit/scoring.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

// Fisher's method of scoring, with Levenberg's damping. It takes a tenth of the tries of a simplex, which
// matters because every resample is fitted again.
namespace holdfast::detail::fit {
namespace {

struct Slopes {
  Triple gradient{};
  std::array<Triple, 3> information{};
};

Slopes slopes_of(const std::vector<double>& weights, const std::vector<double>& shares,
                 const std::array<std::vector<double>, 3>& nudged, double nudge) {
  Slopes slopes;
  for (std::size_t piece = 0; piece < shares.size(); ++piece) {
    if (weights[piece] == 0) continue;
    Triple rise{};
    for (std::size_t i = 0; i < 3; ++i) {
      if (!nudged[i].empty()) rise[i] = (nudged[i][piece] / shares[piece] - 1) / nudge;
    }
    for (std::size_t i = 0; i < 3; ++i) {
      slopes.gradient[i] += weights[piece] * rise[i];
      for (std::size_t j = 0; j < 3; ++j) slopes.information[i][j] += weights[piece] * rise[i] * rise[j];
    }
  }
  return slopes;
}

// The matrix is positive definite, so elimination needs no pivots.
Triple damped_step(Slopes slopes, double damping) {
  auto& [step, matrix] = slopes;
  for (std::size_t i = 0; i < 3; ++i) matrix[i][i] += damping;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t row = 0; row < 3; ++row) {
      if (row == i) continue;
      const double factor = matrix[row][i] / matrix[i][i];
      for (std::size_t j = 0; j < 3; ++j) matrix[row][j] -= factor * matrix[i][j];
      step[row] -= factor * step[i];
    }
  }
  for (std::size_t i = 0; i < 3; ++i) step[i] /= matrix[i][i];
  return step;
}

}  // namespace

double weighted_log_sum(const std::vector<double>& weights, const std::vector<double>& shares) {
  if (shares.empty()) return -HUGE_VAL;
  double sum = 0;
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (weights[i] == 0) continue;
    if (!(shares[i] > 0)) return -HUGE_VAL;
    sum += weights[i] * std::log(shares[i]);
  }
  return sum;
}

Triple most_likely_shares(const std::function<std::vector<double>(const Triple&)>& shares_at,
                          const std::vector<double>& weights, const std::array<bool, 3>& free) {
  constexpr double nudge = 1e-6;
  constexpr double enough = 1e-3;  // far below what chance makes of a log-likelihood
  constexpr double longest_step = 2;
  Triple at{};
  auto shares = shares_at(at);
  double value = weighted_log_sum(weights, shares);
  double damping = 0.1;
  for (int round = 0; round < 100 && std::isfinite(value); ++round) {
    std::array<std::vector<double>, 3> nudged;
    for (std::size_t i = 0; i < 3; ++i) {
      Triple beside = at;
      beside[i] += nudge;
      if (free[i]) nudged[i] = shares_at(beside);
    }
    const Slopes slopes = slopes_of(weights, shares, nudged, nudge);
    for (;; damping *= 5) {
      Triple next = damped_step(slopes, damping);
      if (!(std::inner_product(next.begin(), next.end(), slopes.gradient.begin(), 0.0) > enough)) return at;
      if (std::ranges::any_of(next, [](double x) { return std::abs(x) > longest_step; })) continue;
      std::ranges::transform(next, at, next.begin(), std::plus{});
      auto tried = shares_at(next);
      const double reached = weighted_log_sum(weights, tried);
      if (reached <= value) continue;
      at = next;
      value = reached;
      shares = std::move(tried);
      break;
    }
    damping = std::max(damping / 5, 1e-3);
  }
  return at;
}

}  // namespace holdfast::detail::fit
