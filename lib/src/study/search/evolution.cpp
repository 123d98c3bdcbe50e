#include "study/search/evolution.hpp"

#include <algorithm>
#include <cmath>

#include "study/search/breeding.hpp"

namespace holdfast::detail::search {
namespace {

constexpr double smallest_population = 6;
// Standard errors that a margin must have to spare, or the search would end just beyond the limit.
constexpr double usual_caution = 0.5;

class Evolution {
 public:
  Evolution(const Problem& problem, Samples& samples)
      : problem_{problem},
        samples_{samples},
        random_{Seed{.value = problem.seed}, "search"},
        budget_{static_cast<double>(samples.left())},
        largest_population_{
            std::clamp(budget_ / 60, smallest_population,
                       std::max(80.0, 12.0 * static_cast<double>(problem.space.axes.size())))},
        most_runs_{std::clamp(std::max(budget_ / 100, std::sqrt(budget_) / 2), 2.0,
                              std::max(2.0, static_cast<double>(problem.most_runs)))} {}

  Search run(std::size_t finalists) {
    scatter();
    // A small space runs out of new designs, and generations then cost nothing.
    for (int idle = 0; idle < 30 && !population_.empty() && progress() < 0.95;) {
      const std::uint64_t used = samples_.used();
      if (!sharpen() || !challenge()) break;
      cull();
      idle = samples_.used() == used ? idle + 1 : 0;
    }
    cull();
    return {shortlist(finalists), std::move(leads_), best_known()};
  }

 private:
  double progress() const { return static_cast<double>(samples_.used()) / budget_; }
  Merit merit(Samples::Id design, Samples::Id reference) const {
    return merit_of(problem_, samples_, design, reference, usual_caution);
  }

  void scatter() {
    const auto count = static_cast<std::size_t>(std::max(largest_population_, budget_ / 10));
    for (std::size_t i = 0; i < count || population_.empty(); ++i) {
      const auto point = problem_.space.draw(random_);
      if (!point && i >= draws_before_giving_up && population_.empty()) return;
      if (point && samples_.id_of(*point) == population_.size()) population_.push_back({population_.size()});
    }
    samples_.fulfill(members(), 1);
    cull();
  }

  std::vector<Samples::Id> members() const {
    std::vector<Samples::Id> designs(population_.size());
    std::ranges::transform(population_, designs.begin(), &Member::design);
    return designs;
  }

  // Puts the best first, and drops those for whom there is no more room.
  void cull() {
    if (population_.empty()) return;
    std::map<Samples::Id, Merit> merits;
    const Samples::Id reference = population_[0].design;
    std::erase_if(population_, [&](const Member& member) {
      return !merits.emplace(member.design, merit(member.design, reference)).second;
    });
    std::ranges::sort(population_, {},
                      [&](const Member& member) { return std::pair{merits[member.design], member.design}; });
    const double room = largest_population_ * std::pow(smallest_population / largest_population_, progress());
    population_.resize(std::min(population_.size(), static_cast<std::size_t>(std::ceil(room))));

    const Samples::Id leader = population_[0].design;
    if (!std::isfinite(merits[leader].shortfall)) return;
    // A few hundred steps are enough to draw.
    if (leads_.size() > 1 &&
        static_cast<double>(samples_.used() - leads_[leads_.size() - 2].runs) < budget_ / 200)
      leads_.pop_back();
    leads_.push_back({samples_.point(leader), samples_.used(), merits[leader].cost,
                      merit_of(problem_, samples_, leader, reference, 0).shortfall == 0});
  }

  bool is_feasibility_in_doubt(Samples::Id design) const {
    return merit_of(problem_, samples_, design, design, 3).shortfall > 0 &&
           merit_of(problem_, samples_, design, design, -3).shortfall == 0;
  }

  // Gives the members more runs if the best cannot be told from the middle one, or from the limit.
  bool sharpen() {
    const Samples::Id best = population_[0].design;
    const Samples::Id middle = population_[population_.size() / 2].design;
    const bool is_blurred =
        !is_clearly_worse(problem_, samples_, middle, best) || is_feasibility_in_doubt(best);
    const double allowed = std::pow(most_runs_, std::min(1.0, 1.2 * progress()));
    if (is_blurred && static_cast<double>(runs_) < allowed) runs_ += runs_ / 4 + 1;
    const bool done = samples_.fulfill(members(), runs_);
    cull();
    return done;
  }

  // Each member meets a challenger, whose runs double for as long as it is ahead. One that has lost before
  // gets more runs than it had then, so that no design is shut out by one unlucky replication.
  bool challenge() {
    std::vector<std::pair<std::size_t, Member>> races;
    for (std::size_t parent = 0; parent < population_.size(); ++parent) {
      const auto child = breed(problem_.space, samples_, population_, parent, random_);
      if (child && !is_clearly_worse(problem_, samples_, child->design, population_[parent].design)) {
        races.emplace_back(parent, *child);
      }
    }
    while (!races.empty()) {
      std::vector<Samples::Wish> wishes;
      wishes.reserve(races.size());
      for (const auto& [parent, child] : races) {
        wishes.push_back({child.design, std::clamp<std::size_t>(2 * samples_.runs(child.design), 1, runs_)});
      }
      if (!samples_.fulfill(wishes)) return false;
      std::erase_if(races, [&](const auto& race) { return is_over(population_[race.first], race.second); });
    }
    return true;
  }

  bool is_over(Member& parent, const Member& child) const {
    if (merit(parent.design, parent.design) < merit(child.design, parent.design)) return true;
    if (samples_.runs(child.design) < runs_ && !samples_.failed(child.design)) return false;
    parent = child;
    return true;
  }

  // Designs that differ by a hair on a continuum would only crowd out other finalists.
  bool is_like_one_of(const std::vector<Samples::Id>& others, Samples::Id design) const {
    return std::ranges::any_of(others, [&](Samples::Id other) {
      for (std::size_t i = 0; i < problem_.space.axes.size(); ++i) {
        const Axis& axis = problem_.space.axes[i];
        const double hair = axis.is_continuum() ? (axis.last() - axis.first()) / 1000 : 0;
        if (std::abs(samples_.point(design)[i] - samples_.point(other)[i]) > hair) return false;
      }
      return true;
    });
  }

  // The best by several degrees of caution: the cheapest may turn out to miss a requirement on fresh runs.
  std::vector<Samples::Id> promising(std::size_t count) const {
    std::vector<Samples::Id> chosen;
    const std::vector<double> cautions{usual_caution, 3, usual_caution, -2, 6, usual_caution, 0, 2, 15, -1};
    for (std::size_t i = 0; i < count; ++i) {
      std::optional<std::pair<Merit, Samples::Id>> best;
      for (Samples::Id design = 0; design < samples_.size(); ++design) {
        if (samples_.failed(design) || (!samples_.interrupted() && 4 * samples_.runs(design) < runs_) ||
            samples_.runs(design) == 0 || is_like_one_of(chosen, design))
          continue;
        const std::pair entry{
            merit_of(problem_, samples_, design, population_[0].design, cautions[i % cautions.size()]),
            design};
        if (!best || entry < *best) best = entry;
      }
      if (best) chosen.push_back(best->second);
    }
    return chosen;
  }

  std::vector<Point> shortlist(std::size_t count) {
    if (population_.empty()) return {};
    // Some look good only because they have had few runs.
    for (int round = 0; round < 4 && samples_.fulfill(promising(count), runs_);) ++round;
    std::vector<Samples::Id> designs = promising(count);
    const Samples::Id leader = population_[0].design;
    if (!designs.empty() && !samples_.failed(leader) && samples_.runs(leader) > 0) {
      if (std::erase(designs, leader) == 0) designs.pop_back();
      designs.insert(designs.begin(), leader);
    }
    std::vector<Point> points(designs.size());
    std::ranges::transform(designs, points.begin(),
                           [&](Samples::Id design) { return samples_.point(design); });
    return points;
  }

  std::vector<Trial> best_known() const {
    constexpr std::size_t most = 300;
    std::vector<std::pair<std::size_t, Samples::Id>> by_runs;
    for (Samples::Id design = 0; design < samples_.size(); ++design) {
      if (!samples_.failed(design) && samples_.runs(design) > 0)
        by_runs.emplace_back(samples_.runs(design), design);
    }
    std::ranges::sort(by_runs, std::greater{});
    by_runs.resize(std::min(by_runs.size(), most));
    std::vector<Trial> trials;
    for (const auto& [runs, design] : by_runs) {
      Trial& trial = trials.emplace_back(
          Trial{samples_.point(design), runs, moments_of(samples_.values(design, 0)).mean});
      for (std::size_t r = 1; r <= problem_.scales.size(); ++r)
        trial.margins.push_back(moments_of(samples_.values(design, r)).mean);
      trial.feasible = std::ranges::all_of(trial.margins, [](double margin) { return margin >= 0; });
    }
    return trials;
  }

  const Problem& problem_;
  Samples& samples_;
  Stream random_;
  double budget_;
  double largest_population_;
  double most_runs_;
  std::size_t runs_ = 1;  // of each member
  std::vector<Member> population_;
  std::vector<Trial> leads_;
};

}  // namespace

Search evolve(const Problem& problem, Samples& samples, std::size_t finalists) {
  return Evolution{problem, samples}.run(finalists);
}

}  // namespace holdfast::detail::search
