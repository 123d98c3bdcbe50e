#include "study/search/selection.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include "study/search/triangle.hpp"

namespace holdfast::detail::search {
namespace {

// A response that varies in other designs but has not yet in this one may hide a rare event.
constexpr std::size_t runs_to_trust_a_constant = 100;

class Selector {
 public:
  Selector(const Problem& problem, Samples& samples)
      : problem_{problem},
        samples_{samples},
        count_{samples.size()},
        first_runs_{first_runs_for(problem, samples)},
        most_runs_{
            std::min(static_cast<double>(problem.most_runs),
                     static_cast<double>(samples.left()) / std::min(static_cast<double>(count_), 6.0))},
        triangle_{(1 - problem.assurance) / std::max(1.0, static_cast<double>(verdicts())), first_runs_},
        contenders_(count_),
        met_(count_, std::vector<bool>(requirements())),
        beats_(count_, std::vector<bool>(count_)) {}

  Selection run() {
    std::vector<Samples::Id> busy(count_);
    std::iota(busy.begin(), busy.end(), 0);
    // One run first, so that a design that always fails wastes no more.
    bool going = samples_.fulfill(busy, 1) && samples_.fulfill(busy, first_runs_);
    std::erase_if(busy, [&](Samples::Id design) { return samples_.failed(design); });
    if (going) choose_zones();
    for (std::size_t runs = first_runs_; going;) {
      for (const Samples::Id design : busy) check_requirements(design);
      compare(busy);
      drop_beaten();
      std::erase_if(busy, [&](Samples::Id design) { return !needs_runs(design); });
      if (busy.empty()) break;
      // To look only now and then keeps the threads busy, and does not weaken the assurance.
      const auto step = std::min<std::size_t>(
          {runs / 8 + 1, samples_.left() / busy.size(), std::max(problem_.most_runs, runs) - runs});
      going = step > 0 && samples_.fulfill(busy, runs += step);
      if (std::erase_if(busy, [&](Samples::Id design) { return samples_.failed(design); }) > 0 &&
          reopen(busy))
        runs = first_runs_;
    }
    return outcome(going);
  }

 private:
  static std::size_t first_runs_for(const Problem& problem, const Samples& samples) {
    const std::size_t usual = std::clamp<std::size_t>(500 / samples.size(), 10, 20);
    const std::size_t affordable = samples.left() / samples.size() / 2;
    return std::max<std::size_t>(
        2, std::min({problem.first_runs.value_or(usual), affordable, problem.most_runs}));
  }

  std::size_t requirements() const { return problem_.scales.size(); }
  // Those that must all be right. The best can be lost at each of its requirements, and to each other design.
  // With no cost, the verdict on every design counts.
  std::size_t verdicts() const {
    return problem_.has_cost ? count_ - 1 + requirements() : count_ * requirements();
  }
  bool is_in(Samples::Id design) const {
    return !samples_.failed(design) && contenders_[design].standing <= Standing::feasible;
  }
  double mean_of(Samples::Id design, std::size_t response) const {
    return moments_of(samples_.values(design, response)).mean;
  }

  // Below 0 if the design seems to miss a requirement.
  double least_margin(Samples::Id design) const {
    double least = INFINITY;
    for (std::size_t r = 0; r < requirements(); ++r)
      least = std::min(least, mean_of(design, r + 1) / problem_.scales[r]);
    return least;
  }

  auto rank_of(Samples::Id design) const {
    const Standing standing = contenders_[design].standing;
    if (samples_.failed(design) || samples_.runs(design) == 0) return std::tuple{3, 0.0, 0.0, design};
    const double margin = least_margin(design);
    if (standing == Standing::infeasible || (standing != Standing::feasible && margin < 0)) {
      return std::tuple{2, -margin, mean_of(design, 0), design};
    }
    if (!problem_.has_cost) return std::tuple{0, standing == Standing::feasible ? 0.0 : 1.0, -margin, design};
    return std::tuple{standing == Standing::beaten ? 1 : 0, mean_of(design, 0), -margin, design};
  }

  std::vector<Samples::Id> ranked() const {
    std::vector<decltype(rank_of(0))> ranks;
    ranks.reserve(count_);
    for (Samples::Id design = 0; design < count_; ++design) ranks.push_back(rank_of(design));
    std::ranges::sort(ranks);
    std::vector<Samples::Id> order(count_);
    std::ranges::transform(ranks, order.begin(), [](const auto& rank) { return std::get<3>(rank); });
    return order;
  }

  // If a design that has failed had beaten others, those come back.
  bool reopen(std::vector<Samples::Id>& busy) {
    bool any = false;
    for (Samples::Id design = 0; design < count_; ++design) {
      if (!samples_.failed(design) || contenders_[design].standing != Standing::feasible) continue;
      contenders_[design].standing = Standing::open;
      any = any || std::ranges::count(beats_[design], true) > 0;
    }
    if (!any) return false;
    busy.clear();
    for (Samples::Id design = 0; design < count_; ++design) {
      if (contenders_[design].standing == Standing::beaten) contenders_[design].standing = Standing::open;
      if (is_in(design)) busy.push_back(design);
    }
    return true;
  }

  bool may_hide_a_rare_event(std::size_t response, std::size_t runs) const {
    return varies_[response] &&
           static_cast<double>(runs) < std::min<double>(runs_to_trust_a_constant, most_runs_ / 2);
  }

  void choose_zones() {
    varies_.assign(requirements() + 1, false);
    std::vector<Samples::Id> order = ranked();
    std::erase_if(order, [&](Samples::Id design) { return !is_in(design); });
    for (const Samples::Id design : order) {
      if (moments_of(samples_.values(design, 0)).variance > 0) varies_[0] = true;
      for (std::size_t r = 0; r < requirements(); ++r) {
        const double variance = moments_of(samples_.values(design, r + 1)).variance;
        contenders_[design].tolerances.push_back(
            triangle_.zone_for(variance, problem_.scales[r], most_runs_));
        if (variance > 0) varies_[r + 1] = true;
      }
    }
    // The leader's closest rivals decide how fine a difference can be told.
    const std::size_t rivals = std::min<std::size_t>(order.size(), 4);
    double variance = 0;
    for (std::size_t i = 1; i < rivals; ++i) {
      variance += moments_of_difference(samples_.values(order[i], 0), samples_.values(order[0], 0)).variance /
                  static_cast<double>(rivals - 1);
    }
    const double size = order.empty() ? 0 : std::abs(mean_of(order[0], 0));
    indifference_ = problem_.indifference.value_or(triangle_.zone_for(variance, size, most_runs_ / 2));
  }

  // The published procedures keep the variance of the first runs. A larger one from all runs is safer where
  // responses are skewed.
  void check_requirements(Samples::Id design) {
    Contender& contender = contenders_[design];
    if (contender.standing != Standing::open) return;
    for (std::size_t r = 0; r < requirements(); ++r) {
      if (met_[design][r]) continue;
      const auto margins = samples_.values(design, r + 1);
      const Moments all = moments_of(margins);
      const double variance = std::max(all.variance, moments_of(margins.first(first_runs_)).variance);
      if (variance == 0 && all.mean >= 0 && may_hide_a_rare_event(r + 1, margins.size())) continue;
      double& tolerance = contender.tolerances[r];
      if (tolerance == 0) tolerance = triangle_.zone_for(variance, problem_.scales[r], most_runs_);
      if (!triangle_.is_left(all.mean, variance, margins.size(), tolerance)) continue;
      if (all.mean < 0) {
        contender.standing = Standing::infeasible;
        return;
      }
      met_[design][r] = true;
    }
    if (std::ranges::count(met_[design], false) == 0) contender.standing = Standing::feasible;
  }

  bool is_undecided(Samples::Id one, Samples::Id other) const {
    return problem_.has_cost && one != other && is_in(one) && is_in(other) && !beats_[one][other] &&
           !beats_[other][one];
  }

  void compare(Samples::Id one, Samples::Id other) {
    const auto costs = samples_.values(one, 0);
    const auto others = samples_.values(other, 0);
    const Moments all = moments_of_difference(costs, others);
    const double variance =
        std::max(all.variance, moments_of_difference(costs.first(first_runs_), others).variance);
    const std::size_t pairs = std::min(costs.size(), others.size());
    if (std::sqrt(variance) <= 1e-13 * std::abs(costs[0])) {
      if (may_hide_a_rare_event(0, pairs)) return;
    } else {
      if (indifference_ == 0)
        indifference_ = triangle_.zone_for(variance, std::abs(costs[0]), most_runs_ / 2);
      if (!triangle_.is_left(all.mean, variance, pairs, indifference_)) return;
    }
    const bool wins = all.mean != 0 ? all.mean < 0 : least_margin(one) >= least_margin(other);
    beats_[wins ? one : other][wins ? other : one] = true;
  }

  void compare(const std::vector<Samples::Id>& designs) {
    for (const Samples::Id one : designs) {
      for (const Samples::Id other : designs) {
        if (one < other && is_undecided(one, other)) compare(one, other);
      }
    }
  }

  void drop_beaten() {
    for (Samples::Id winner = 0; winner < count_; ++winner) {
      if (!is_in(winner) || contenders_[winner].standing != Standing::feasible) continue;
      for (Samples::Id loser = 0; loser < count_; ++loser) {
        if (beats_[winner][loser] && is_in(loser)) contenders_[loser].standing = Standing::beaten;
      }
    }
  }

  bool needs_runs(Samples::Id design) const {
    if (contenders_[design].standing == Standing::open) return true;
    for (Samples::Id other = 0; other < count_; ++other) {
      if (is_undecided(design, other)) return true;
    }
    return false;
  }

  Selection outcome(bool settled) {
    const std::vector<Samples::Id> order = ranked();
    const int group = std::get<0>(rank_of(order[0]));
    Selection selection{.ranking = {},
                        .found = group <= 1,
                        .settled = settled && group % 2 == 0,
                        .indifference = indifference_};
    for (const Samples::Id design : order) {
      if (samples_.failed(design)) continue;
      add_figures(contenders_[design], problem_, samples_, design, order[0]);
      selection.ranking.push_back(contenders_[design]);
    }
    return selection;
  }

  const Problem& problem_;
  Samples& samples_;
  std::size_t count_;
  std::size_t first_runs_;
  double most_runs_;
  Triangle triangle_;
  double indifference_ = 0;
  std::vector<Contender> contenders_;
  std::vector<std::vector<bool>> met_;    // by design and requirement
  std::vector<std::vector<bool>> beats_;  // in cost, by winner and loser
  std::vector<bool> varies_;              // by response
};

}  // namespace

void add_figures(Contender& contender, const Problem& problem, const Samples& samples, Samples::Id design,
                 Samples::Id best) {
  contender.point = samples.point(design);
  contender.runs = samples.runs(design);
  for (std::size_t response = 0; contender.runs > 0 && response <= problem.scales.size(); ++response) {
    Summary& summary = contender.responses.emplace_back();
    for (const double value : samples.values(design, response)) summary.add(value);
  }
  for (std::size_t run = 0; run < std::min(contender.runs, samples.runs(best)); ++run)
    contender.extra_cost.add(samples.values(design, 0)[run] - samples.values(best, 0)[run]);
}

Selection select_best(const Problem& problem, Samples& samples) {
  if (samples.size() == 0) return {};
  return Selector{problem, samples}.run();
}

}  // namespace holdfast::detail::search
