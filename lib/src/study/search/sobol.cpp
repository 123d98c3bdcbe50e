#include "study/search/sobol.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/random/sobol.hpp>
#include <cmath>
#include <functional>

namespace holdfast::detail::search {
namespace {

// The runs of one base point: A, B, and A with each axis in turn taken from B; each of them twice.
using Row = std::vector<Responses>;

// Sobol's points with their bits flipped at random, which keeps them as even and makes each uniform.
class BasePoints {
 public:
  BasePoints(const Space& space, std::uint64_t seed)
      : space_{space}, engine_{2 * space.axes.size()}, flips_(2 * space.axes.size()) {
    Stream random{Seed{.value = seed}, "sensitivity"};
    for (auto& bits : flips_) bits = static_cast<std::uint64_t>(std::ldexp(random.uniform(), 53));
  }

  void order_row(std::vector<Order>& orders) {
    std::array<Point, 2> base;
    for (std::size_t i = 0; i < flips_.size(); ++i) {
      const std::uint64_t bits = row_ == 0 ? 0 : engine_() >> 11U;  // Boost leaves out the first point, 0
      const double share = std::ldexp(static_cast<double>(bits ^ flips_[i]), -53);
      base[i % 2].push_back(space_.axes[i / 2].place_at(share));
    }
    const auto twice = [&](const Point& point) {
      orders.push_back({point, 2 * row_ + 1});
      orders.push_back({point, 2 * row_ + 2});
    };
    twice(base[0]);
    twice(base[1]);
    for (std::size_t i = 0; i < space_.axes.size(); ++i) {
      Point mixed = base[0];
      mixed[i] = base[1][i];
      twice(mixed);
    }
    ++row_;
  }

 private:
  const Space& space_;
  boost::random::sobol engine_;
  std::vector<std::uint64_t> flips_;
  std::uint64_t row_ = 0;
};

// The ratio of two means, with its interval by the delta method.
Interval ratio_of(const std::vector<double>& parts, const std::vector<double>& wholes, double confidence) {
  const double whole = moments_of(wholes).mean;
  const double ratio = moments_of(parts).mean / whole;
  Summary residuals;
  for (std::size_t i = 0; i < parts.size(); ++i) residuals.add((parts[i] - ratio * wholes[i]) / whole);
  return {ratio, confidence_interval(residuals, confidence)->half_width};
}

Influence influence_on(const std::vector<Row>& all, std::size_t response, std::size_t axes,
                       double confidence) {
  std::vector<std::reference_wrapper<const Row>> rows{all.begin(), all.end()};
  Influence influence{{}, std::erase_if(rows, [&](const Row& row) {
                        return std::ranges::any_of(
                            row, [&](const Responses& run) { return std::isnan(run[response]); });
                      })};
  if (rows.size() < 2) return influence;
  std::vector<double> singles;
  for (const Row& row : rows) {
    for (std::size_t run = 0; run < 4; ++run) singles.push_back(row[run][response]);
  }
  const Moments single = moments_of(singles);
  const auto by_row = [&](auto term) {
    std::vector<double> terms;
    terms.reserve(rows.size());
    for (const Row& row : rows)
      terms.push_back(term([&](std::size_t run) { return row[run][response] - single.mean; }));
    return terms;
  };
  const auto variances = by_row([](auto y) { return (y(0) * y(1) + y(2) * y(3)) / 2; });
  // A variance that cannot be told from 0 has no shares.
  const Moments variance = moments_of(variances);
  if (variance.mean <= 2 * std::sqrt(variance.variance / static_cast<double>(rows.size()))) return influence;

  for (std::size_t at = 4; at < 4 + 2 * axes; at += 2) {
    const auto firsts =
        by_row([&](auto y) { return (y(3) * (y(at) - y(0)) + y(2) * (y(at + 1) - y(1))) / 2; });
    const auto totals = by_row([&](auto y) { return (y(at) - y(0)) * (y(at + 1) - y(1)) / 2; });
    influence.indices.push_back(
        {ratio_of(firsts, variances, confidence), ratio_of(totals, variances, confidence)});
  }
  return influence;
}

}  // namespace

std::uint64_t runs_a_row(const Space& space) { return 2 * (space.axes.size() + 2); }

Sensitivity sobol_indices(const Space& space, const RunOrders& run, std::uint64_t budget, std::uint64_t seed,
                          double confidence) {
  const std::uint64_t width = runs_a_row(space);
  // The points are most even in blocks whose size is a power of two.
  const std::uint64_t block = std::max<std::uint64_t>(1, std::bit_floor(budget / width) / 8);
  BasePoints points{space, seed};
  Sensitivity result;
  std::vector<Row> rows;
  for (std::uint64_t left = budget / width / block; left > 0 && !result.interrupted; --left) {
    std::vector<Order> orders;
    for (std::uint64_t i = 0; i < block; ++i) points.order_row(orders);
    const std::vector<Responses> responses = run(orders);
    result.runs += responses.size();
    result.interrupted = responses.size() < orders.size();
    for (std::size_t at = 0; at + width <= responses.size(); at += width) {
      const auto row = std::span{responses}.subspan(at, width);
      if (std::ranges::any_of(row, [](const Responses& each) { return each.empty(); })) {
        ++result.rows_left_out;
      } else {
        rows.emplace_back(row.begin(), row.end());
      }
    }
  }
  result.rows = rows.size();
  for (std::size_t response = 0; rows.size() > 1 && response < rows[0][0].size(); ++response) {
    result.responses.push_back(influence_on(rows, response, space.axes.size(), confidence));
  }
  return result;
}

}  // namespace holdfast::detail::search
