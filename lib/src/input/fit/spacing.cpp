#include "input/fit/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>
#include "input/fit/scoring.hpp"

namespace holdfast::detail::fit {
namespace {

// Points that cut the line, and the weight of each piece: one more than the points.
struct Cuts {
  std::vector<double> edges;
  std::vector<double> weights;
};

// Cuts lie closer in the tails, and always beside the least and the greatest value.
Cuts cuts_of(const Readings& readings) {
  constexpr double pieces = 32;
  const double half_step = readings.rounding.step / 2;
  const double total = readings.spread.size + (readings.coarse ? 0 : 1);
  Cuts cuts;
  double rank = 0;
  double rank_of_last = 0;
  double next = 0;
  const auto offer = [&](double edge, bool is_end) {
    if ((rank < next && !is_end) || (!cuts.edges.empty() && edge - cuts.edges.back() <= half_step)) return;
    cuts.edges.push_back(edge);
    cuts.weights.push_back(rank - rank_of_last);
    rank_of_last = rank;
    const double angle = std::asin(std::sqrt(rank / total)) + std::numbers::pi / 2 / pieces;
    next = total * std::pow(std::sin(std::min(angle, std::numbers::pi / 2)), 2) - 0.5;
  };
  const auto& bins = readings.bins;
  for (const auto& bin : bins) {
    const bool is_end = &bin == &bins.front() || &bin == &bins.back();
    if (readings.coarse) offer(bin.value - half_step, is_end);
    rank += readings.coarse ? bin.count : (bin.count + 1) / 2;
    offer(readings.coarse ? bin.value + half_step : bin.value, is_end);
    if (!readings.coarse) rank += (bin.count - 1) / 2;
  }
  cuts.weights.push_back(total - rank_of_last);
  return cuts;
}

// A search from one member of a family, in coordinates in which every point is a member that holds the
// values.
class SpacingSearch {
 public:
  SpacingSearch(const Family& family, const Readings& readings)
      : family_{family}, readings_{readings}, cuts_{cuts_of(readings)} {
    const double reach =
        readings.coarse ? readings.rounding.step * (readings.rounding.of_stamps ? 1 : 0.5) : 0;
    highest_low_ = readings.bins.front().value + reach;
    lowest_high_ = readings.bins.back().value - reach;
  }

  std::vector<double> chances(const Parameters& parameters) const {
    std::vector<double> pieces;
    if (!is_tame(parameters)) return pieces;
    double below = 0;
    for (const double edge : cuts_.edges) {
      const double through = readings_.chance_below(family_, parameters, edge);
      pieces.push_back(through - below);
      below = through;
    }
    pieces.push_back(1 - below);
    return pieces;
  }

  double score(const Parameters& parameters) const {
    return weighted_log_sum(cuts_.weights, chances(parameters));
  }

  Parameters best_near(const Parameters& start, bool stages_may_move) const {
    const auto at = [&](const Triple& steps) { return moved(start, steps, stages_may_move); };
    std::array<bool, 3> free{};
    for (std::size_t i = 0; i < free.size(); ++i) {
      free[i] = family_.roles[i] != Role::none && (stages_may_move || family_.roles[i] != Role::stages);
    }
    return at(
        most_likely_shares([&](const Triple& steps) { return chances(at(steps)); }, cuts_.weights, free));
  }

  // The Anderson-Darling distance is also a weighted sum of logarithms: of the chances on either side of each
  // cut.
  Parameters closest_near(const Parameters& start) const {
    const double total = std::accumulate(cuts_.weights.begin(), cuts_.weights.end(), 0.0);
    std::vector<double> weights;
    double rank = 0;
    for (std::size_t i = 0; i < cuts_.edges.size(); ++i) {
      rank += cuts_.weights[i];
      const double width = (cuts_.weights[i] + cuts_.weights[i + 1]) / total;
      weights.insert(weights.end(), {width * rank, width * (total - rank)});
    }
    const auto sides = [&](const Triple& steps) {
      const Parameters parameters = moved(start, steps, false);
      std::vector<double> shares;
      for (const double edge : cuts_.edges) {
        const double below = readings_.chance_below(family_, parameters, edge);
        shares.insert(shares.end(), {below, 1 - below});
      }
      return shares;
    };
    return moved(start, most_likely_shares(sides, weights, {true, true, true}), false);
  }

 private:
  // Past a shape of ten million the incomplete gamma function is slow, and loses accuracy.
  bool is_tame(const Parameters& p) const {
    const bool has_shape = family_.roles[1] == Role::positive && family_.roles[0] != Role::place;
    return std::isfinite(p[0] + p[1] + p[2]) && !(has_shape && p[0] > 1e7);
  }

  Parameters moved(const Parameters& start, const Triple& steps, bool stages_may_move) const {
    Parameters p = start;
    for (std::size_t i = 0; i < p.size(); ++i) {
      const Role role = family_.roles[i];
      if (role == Role::positive || (role == Role::stages && stages_may_move)) p[i] *= std::exp(steps[i]);
      if (role == Role::real) p[i] += steps[i];
      if (role == Role::place) p[i] += steps[i] * start[1];
      if (role == Role::low) p[i] = highest_low_ - (highest_low_ - p[i]) * std::exp(steps[i]);
      if (role == Role::high) p[i] = lowest_high_ + (p[i] - lowest_high_) * std::exp(steps[i]);
    }
    if (family_.roles[1] == Role::mode) {
      const double angle = std::asin(std::sqrt((start[1] - start[0]) / (start[2] - start[0])));
      p[1] = std::lerp(p[0], p[2], std::pow(std::sin(angle + steps[1]), 2));
    }
    return p;
  }

  const Family& family_;
  const Readings& readings_;
  Cuts cuts_;
  double highest_low_ = 0;
  double lowest_high_ = 0;
};

// Members that hold all the values, of which the search takes the best to start from.
std::vector<Parameters> starts_for(const Family& family, const Readings& readings) {
  const Sample& sample = readings.spread;
  const double least = std::min(sample.min, readings.bins.front().value);
  if (family.is_shifted()) {
    std::vector<Parameters> starts;
    for (const double distance : {1 / sample.size, 0.1, 0.5, 2.0}) {
      const double origin = least - distance * (sample.quantile(0.5) - least + 0.01 * sample.sd);
      starts.push_back(family.estimate(sample.thinned(40, origin)).parameters);
      starts.back()[2] = origin;
    }
    return starts;
  }
  if (family.roles[0] != Role::low) return {family.estimate(sample).parameters};
  const double margin = sample.sd / std::sqrt(sample.size);
  const double low = least - margin;
  const double high = std::max(sample.max, readings.bins.back().value) + margin;
  if (family.roles[1] != Role::mode) return {{low, high}};
  std::vector<Parameters> starts;
  for (const double share : {0.1, 0.3, 0.5, 0.7, 0.9})
    starts.push_back({low, std::lerp(low, high, share), high});
  return starts;
}

}  // namespace

Parameters estimate_by_spacings(const Family& family, const Readings& readings) {
  const SpacingSearch search{family, readings};
  const auto best_of = [&](const std::vector<Parameters>& members) {
    std::vector<double> scores(members.size());
    std::ranges::transform(members, scores.begin(), [&](const Parameters& p) { return search.score(p); });
    return members[static_cast<std::size_t>(std::ranges::max_element(scores) - scores.begin())];
  };
  const Parameters found = search.best_near(best_of(starts_for(family, readings)), true);
  if (family.roles[0] != Role::stages) return found;
  const double fewer = std::max(1.0, std::floor(found[0]));
  return best_of(
      {search.best_near({fewer, found[1]}, false), search.best_near({fewer + 1, found[1]}, false)});
}

Parameters estimate_by_distance(const Family& family, const Readings& readings) {
  const auto starts = starts_for(family, readings);
  return SpacingSearch{family, readings}.closest_near(starts[starts.size() / 2]);
}

}  // namespace holdfast::detail::fit
