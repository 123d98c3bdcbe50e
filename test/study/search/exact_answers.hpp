#pragma once

// The exact figures of problems from the literature, by which a search's answer is judged.

#include <algorithm>
#include <numeric>
#include <vector>

#include <cmath>

namespace known {

using Numbers = std::vector<double>;

inline Numbers poisson_chances(double mean) {
  Numbers chances{std::exp(-mean)};
  for (int k = 1; k < 200; ++k) chances.push_back(chances.back() * mean / k);
  return chances;
}

/// The cost of a period under Zheng and Federgruen's (s, S) policy, by its renewal formula.
inline double periodic_review_cost(const Numbers& chances, double reorder_at, double up_to) {
  Numbers visits;
  double sum = 64;
  for (std::size_t j = 0; static_cast<double>(j) < up_to - reorder_at; ++j) {
    double flow = j == 0 ? 1 : 0;
    for (std::size_t k = 1; k <= j; ++k) flow += chances[k] * visits[j - k];
    visits.push_back(flow / (1 - chances[0]));
    for (std::size_t k = 0; k < 80; ++k) {
      const double left = up_to - static_cast<double>(j + k);
      sum += visits[j] * chances[k] * (left > 0 ? left : -9 * left);
    }
  }
  return sum / std::accumulate(visits.begin(), visits.end(), 0.0);
}

/// The throughput of three exponential servers that block after service, by their Markov chain. A state is
/// the number of jobs between the first two servers and between the last two, each with a blocked one.
inline double line_throughput(const Numbers& rates, std::size_t second_places, std::size_t third_places) {
  const std::size_t width = third_places + 2;
  Numbers chances((second_places + 2) * width);
  chances[0] = 1;
  const double all = rates[0] + rates[1] + rates[2];
  for (int step = 0; step < 5000; ++step) {
    Numbers next(chances.size());
    for (std::size_t state = 0; state < chances.size(); ++state) {
      const std::size_t before = state / width;
      const std::size_t after = state % width;
      const std::size_t blocked =
          after > third_places ? 1 : 0;  // such a job keeps its place at the second station
      next[before + blocked <= second_places ? state + width : state] += chances[state] * rates[0] / all;
      next[before > 0 && blocked == 0 ? state - width + 1 : state] += chances[state] * rates[1] / all;
      next[after > 0 ? state - 1 : state] += chances[state] * rates[2] / all;
    }
    chances = next;
  }
  double idle = 0;
  for (std::size_t state = 0; state < chances.size(); state += width) idle += chances[state];
  return rates[2] * (1 - idle);
}

}  // namespace known
