#pragma once

// Problems whose best answer is known exactly. A run gives the exact figure plus normal noise, of which a
// part is common to all designs, as with common random numbers in a model.

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>
#include <numeric>

#include "exact_answers.hpp"
#include "study/search/solve.hpp"

namespace known {

namespace hf = holdfast;
namespace search = holdfast::detail::search;
using search::Axis;

struct Case {
  search::Problem problem;
  std::function<Numbers(const Numbers&)> exact;  ///< the responses, from the parameters' values
  Numbers noise;                                 ///< the standard deviation of each
  double common = 0.5;                           ///< the share of the noise's variance

  Numbers exact_at(const search::Point& point) const {
    Numbers values;
    for (std::size_t i = 0; i < point.size(); ++i) values.push_back(problem.space.axes[i].value_at(point[i]));
    return exact(values);
  }

  search::RunOrders runner(std::uint64_t seed) const {
    return [this, seed,
            ids = std::map<search::Point, std::pair<std::uint64_t, Numbers>>{}](auto orders) mutable {
      std::vector<search::Responses> all;
      for (const search::Order& order : orders) {
        auto [entry, fresh] = ids.try_emplace(order.point, ids.size() + 1, Numbers{});
        if (fresh) entry->second.second = exact_at(order.point);
        hf::Stream shared{hf::Seed{seed, order.replication, 0}, "noise"};
        hf::Stream own{hf::Seed{seed, order.replication, entry->second.first}, "noise"};
        Numbers& responses = all.emplace_back(entry->second.second);
        for (std::size_t i = 0; i < responses.size(); ++i) {
          responses[i] += shared.normal(hf::mean(0), hf::sd(noise[i] * std::sqrt(common)));
          responses[i] += own.normal(hf::mean(0), hf::sd(noise[i] * std::sqrt(1 - common)));
        }
      }
      return all;
    };
  }

  search::Solution solved(std::uint64_t seed) const {
    search::Problem seeded = problem;
    seeded.seed = seed;
    return search::solve(seeded, runner(seed));
  }
};

/// Zheng and Federgruen's periodic (s, S) policy, by its renewal formula.
inline Case periodic_review(double demand, double noise) {
  const auto cost = [chances = poisson_chances(demand)](const Numbers& x) -> Numbers {
    return {periodic_review_cost(chances, x[0], x[1])};
  };
  return {{.space = {{Axis::steps(0, 1, 80), Axis::steps(1, 1, 150)}, {{{1, -1}, -1}}}, .budget = 10'000},
          cost,
          {noise}};
}

/// Rossetti's (r, Q) policy with a fill rate of 0.95: the inventory position is uniform on r + 1 to r + Q.
inline Case reorder_point(double cost_noise, double fill_noise) {
  const auto figures = [chances = poisson_chances(1.8)](const Numbers& x) -> Numbers {
    double stock = 0;
    double fill = 0;
    for (int position = static_cast<int>(x[0]) + 1; position <= x[0] + x[1]; ++position) {
      for (int k = 0; k < std::min(position, 30); ++k) {
        stock += chances[static_cast<std::size_t>(k)] * (position - k) / x[1];
        fill += chances[static_cast<std::size_t>(k)] / x[1];
      }
    }
    return {0.15 * 3.6 / x[1] + 0.25 * stock, fill - 0.95};
  };
  return {{.space = {{Axis::steps(1, 1, 100), Axis::steps(1, 1, 100)}}, .scales = {0.95}, .budget = 20'000},
          figures,
          {cost_noise, fill_noise}};
}

/// Rastrigin's function, moved off the center: a local minimum at every whole step from the best, which is 0.
inline Case many_valleys(std::size_t axes, double noise, std::uint64_t budget) {
  const auto cost = [](const Numbers& x) -> Numbers {
    double sum = 0;
    for (const double value : x)
      sum += std::pow(value - 1.5, 2) + 10 - 10 * std::cos(2 * std::numbers::pi * (value - 1.5));
    return {sum};
  };
  return {{.space = {std::vector(axes, Axis::continuum(-5, 5))}, .budget = budget}, cost, {noise}};
}

/// Four whole numbers, five reals and three choices. The least cost is 100.
inline Case mixed(double noise) {
  std::vector axes(4, Axis::steps(0, 1, 41));
  axes.insert(axes.end(), 5, Axis::continuum(0, 10));
  axes.insert(axes.end(), 3, Axis::choices(4));
  const auto cost = [](const Numbers& x) -> Numbers {
    double sum = 100;
    for (std::size_t i = 0; i < 4; ++i) sum += std::pow(x[i] - 7.0 * static_cast<double>(i + 1), 2) / 10;
    for (std::size_t i = 4; i < 9; ++i) sum += std::pow(x[i] - (i == 4 ? 3 : x[i - 1] + 1), 2);
    for (std::size_t i = 9; i < 12; ++i) sum += x[i] == static_cast<double>(i - 9) ? 0 : 5;
    return {sum};
  };
  return {{.space = {axes}, .budget = 20'000}, cost, {noise}};
}

/// The least sum of `axes` reals whose reciprocals sum to at most 1 lies on that limit: `axes` squared.
inline Case on_the_limit(std::size_t axes, double noise) {
  const auto figures = [](const Numbers& x) -> Numbers {
    double delay = 0;
    for (const double value : x) delay += 1 / value;
    return {std::accumulate(x.begin(), x.end(), 0.0), 1 - delay};
  };
  return {{.space = {std::vector(axes, Axis::continuum(1, 30))}, .scales = {1}, .budget = 20'000},
          figures,
          {0, noise}};
}

/// Systems with variance 1 and no common noise.
inline Case normal_systems(const Numbers& means) {
  return {{.space = {{Axis::choices(means.size())}}},
          [means](const Numbers& x) { return Numbers{means[static_cast<std::size_t>(x[0])]}; },
          {1},
          0};
}

inline Case ishigami(double noise) {
  const auto response = [](const Numbers& x) {
    return Numbers{std::sin(x[0]) * (1 + 0.1 * std::pow(x[2], 4)) + 7 * std::pow(std::sin(x[1]), 2)};
  };
  return {
      {.space = {std::vector(3, Axis::continuum(-std::numbers::pi, std::numbers::pi))}}, response, {noise}};
}

}  // namespace known
