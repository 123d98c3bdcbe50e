#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include "study/analysis/analysis.hpp"
#include "study/question/design_runs.hpp"
#include "study/question/procedures.hpp"
#include "study/question/scoring.hpp"
#include "study/search/solve.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t most_dropouts_kept = 100;

search::Problem problem_of(const Plan& plan, const Question& question, const search::Space& space) {
  const StudyOptions& options = plan.options;
  search::Problem problem{.space = space,
                          .indifference = options.indifference,
                          .budget = options.budget,
                          .first_runs = options.replications,
                          .most_runs = options.max_replications,
                          .seed = options.seed,
                          .has_cost = question.goal != Goal::none};
  problem.assurance = options.assurance.value_or(problem.assurance);
  for (const SumLimit& each : question.requirements)
    problem.scales.push_back(each.limit == 0 ? 1 : std::abs(each.limit));
  if (!search::has_designs(problem)) refuse_restrictions(question);
  return problem;
}

class Deciding final : public Procedure {
 public:
  Deciding(const Plan& plan, Question question)
      : plan_{plan},
        designs_{plan, question},
        problem_{problem_of(plan, question, designs_.space())},
        scoring_{plan, std::move(question)},
        runs_{plan, designs_, [this](const auto&... run) { return respond(run...); }},
        compared_{plan} {
    if (plan.options.watcher != nullptr &&
        (plan.options.watched_scenario == 0 || plan.options.watched_replication == 0))
      throw Error{"there is no scenario or replication 0 to watch: both are counted from 1"};
  }

  void run(Executor& executor) override {
    runs_.expect(problem_.budget.value_or(search::usual_budget));
    solution_ =
        search::solve(problem_, runs_.on(executor), [this](const auto& points) { begin_comparing(points); });
    const auto& ranking = solution_->selection.ranking;
    if (!solution_->interrupted && plan_.options.watched_scenario - 1 < ranking.size())
      runs_.show_to_watcher(executor, ranking[plan_.options.watched_scenario - 1].point);
  }

  Results results() override {
    const search::Solution solution =
        solution_ ? std::move(*solution_) : search::solve(problem_, runs_.again());
    Results results = finalists_of(solution);
    results.decision = decision_of(solution, results);
    results.warnings.insert(results.warnings.end(), scoring_.warnings().begin(), scoring_.warnings().end());
    if (plan_.options.watcher != nullptr && plan_.options.watched_scenario > results.scenarios.size() &&
        !results.scenarios.empty())
      results.warnings.push_back(fmt::format("There is no scenario {} to watch: the study has {}.",
                                             plan_.options.watched_scenario, results.scenarios.size()));
    return results;
  }

 private:
  void begin_comparing(const std::vector<search::Point>& points) {
    compared_.scenarios.list.clear();
    for (const auto& point : points) {
      places_.emplace(point, compared_.width());
      compared_.scenarios.list.push_back(designs_.scenario_at(point));
    }
    totals_.emplace(compared_);
    scoring_.restart();
    if (!problem_.budget && !searched_) runs_.expect(points.size() * problem_.most_runs);
  }

  search::Responses respond(const search::Order& order, const Scenario& scenario, const Record& record) {
    searched_ = searched_ || !totals_;
    std::string cause = record.failure.value_or("");
    auto responses = record.failure ? search::Responses{} : scoring_.score(scenario, record, cause);
    if (responses.empty()) {
      if (dropped_.insert(scenario.digest).second && dropouts_.size() < most_dropouts_kept)
        dropouts_.push_back(
            {designs_.scenario_at(order.point).name, runs_.failure_of(scenario, record, cause)});
    } else if (totals_) {
      Record renumbered = record;
      renumbered.run.scenario = places_.at(order.point);
      totals_->add(renumbered);
    }
    return responses;
  }

  // The scenarios, the best first. If no design ran well, they are those that failed.
  Results finalists_of(const search::Solution& solution) {
    Plan shown = plan_;
    shown.scenarios.list.clear();
    std::vector<std::size_t> order;
    for (const auto& contender : solution.selection.ranking) {
      shown.scenarios.list.push_back(designs_.scenario_at(contender.point));
      if (totals_) order.push_back(places_.at(contender.point));
    }
    const bool none = shown.scenarios.list.empty();
    if (none) shown.scenarios.list = {designs_.overall()};
    Results results = analyze(shown, totals_ && !none ? totals_->rearranged(shown, order) : Totals{shown},
                              solution.interrupted);
    results.rankings.clear();
    for (std::size_t i = 0; none && i < dropouts_.size(); ++i)
      results.scenarios.front().failures.push_back(dropouts_[i].failure);
    return results;
  }

  Decision::Trial trial_of(const search::Trial& trial) const {
    Decision::Trial shown{designs_.scenario_at(trial.point).name, trial.runs,
                          scoring_.objective_of(trial.cost), trial.feasible};
    for (std::size_t i = 0; i < trial.margins.size(); ++i)
      shown.sums.push_back(scoring_.sum_of(i, trial.margins[i]));
    return shown;
  }

  Decision decision_of(const search::Solution& solution, const Results& results) const {
    Decision decision = scoring_.blank_decision();
    const search::Selection& selection = solution.selection;
    decision.runs = solution.runs;
    decision.feasible = selection.found;
    decision.settled = selection.settled;
    decision.assurance = problem_.assurance;
    decision.indifference = selection.indifference;
    decision.searched = solution.search.has_value();
    decision.designs = solution.designs;
    decision.dropouts = dropouts_;
    decision.dropout_count = dropped_.size();
    for (const auto& contender : selection.ranking)
      decision.finalists.push_back(scoring_.finalist_of(contender));
    const auto& settings = results.scenarios.front().parameters;
    for (std::size_t i = 0; i < settings.size() && !selection.ranking.empty(); ++i) {
      if (designs_.is_open(i)) decision.parameters.push_back(settings[i]);
    }
    if (!solution.search) return decision;
    for (const auto& lead : solution.search->leads) decision.progress.push_back(trial_of(lead));
    for (const auto& trial : solution.search->trials) decision.trials.push_back(trial_of(trial));
    return decision;
  }

  const Plan& plan_;
  DesignSpace designs_;
  search::Problem problem_;
  Scoring scoring_;
  DesignRuns runs_;
  std::optional<search::Solution> solution_;
  bool searched_ = false;
  std::set<std::uint64_t> dropped_;  // digests
  std::vector<Decision::Dropout> dropouts_;

  // Of the comparison, once it has begun.
  Plan compared_;
  std::map<search::Point, std::size_t> places_;
  std::optional<Totals> totals_;
};

}  // namespace

std::unique_ptr<Procedure> make_deciding(const Plan& plan, Question question) {
  return std::make_unique<Deciding>(plan, std::move(question));
}

}  // namespace holdfast::detail
