#include <fmt/format.h>

#include <algorithm>
#include "report/figure_text.hpp"
#include "study/analysis/analysis.hpp"
#include "study/question/design_runs.hpp"
#include "study/question/procedures.hpp"
#include "study/search/sobol.hpp"
#include "study/search/solve.hpp"

namespace holdfast::detail {
namespace {

constexpr std::uint64_t least_rows = 16;
constexpr std::size_t most_failures_kept = 100;

Plan with_only(Plan plan, Scenario scenario) {
  plan.scenarios.list = {std::move(scenario)};
  return plan;
}

// Its one scenario has the figures over all ranges, from one run of each base point.
class Weighing final : public Procedure {
 public:
  Weighing(const Plan& plan, const Question& question)
      : designs_{plan, question},
        overall_{with_only(plan, designs_.overall())},
        runs_{plan, designs_, [this](const auto&, const auto&... run) { return respond(run...); }},
        budget_{plan.options.budget.value_or(search::usual_budget)} {
    if (question.open.empty() && plan.width() == 1)
      throw Error{
          "--sensitivity needs a range or a list for some parameters, as in --gap 8..12; --vary needs none"};
    if (const auto least = least_rows * search::runs_a_row(designs_.space()); budget_ < least)
      throw Error{
          fmt::format("--budget: {} runs are too few for these parameters; give {} or more", budget_, least)};
    if (plan.options.watcher != nullptr &&
        (plan.options.watched_scenario != 1 || plan.options.watched_replication == 0))
      throw Error{"a sensitivity study has one scenario to watch, and its replications are counted from 1"};
  }

  void run(Executor& executor) override {
    runs_.expect(budget_);
    found_ = weigh(runs_.on(executor));
    search::Point middle;
    for (const auto& axis : designs_.space().axes) middle.push_back(axis.place_at(0.5));
    if (!found_->interrupted) runs_.show_to_watcher(executor, middle);
  }

  Results results() override {
    const search::Sensitivity found = found_ ? std::move(*found_) : weigh(runs_.again());
    Results results = analyze(overall_, totals_, found.interrupted);
    results.scenarios.front().failures = failures_;
    if (found.rows_left_out > 0) {
      results.warnings.push_back(fmt::format(
          "{} of {} base points had a run that failed. The indices are those of the rest; narrow the ranges.",
          found.rows_left_out, found.rows_left_out + found.rows));
    }
    std::vector<std::string> unmoved;
    for (std::size_t i = 0; i < found.responses.size(); ++i) {
      if (found.responses[i].indices.empty()) unmoved.push_back(metrics_[i]);
      add_influence(results, metrics_[i], found.responses[i], found.runs);
    }
    if (!unmoved.empty()) {
      results.warnings.push_back(
          fmt::format("There are no indices for {}: the runs do not show that the mean changes over the "
                      "ranges. A larger --budget may.",
                      list_of(unmoved)));
    }
    return results;
  }

 private:
  search::Sensitivity weigh(const search::RunOrders& run) const {
    return search::sobol_indices(designs_.space(), run, budget_, overall_.options.seed,
                                 overall_.options.confidence);
  }

  search::Responses respond(const Scenario& scenario, const Record& record) {
    const bool starts_a_row = taken_++ % search::runs_a_row(designs_.space()) == 0;
    if (record.failure) {
      if (failures_.size() < most_failures_kept)
        failures_.push_back(runs_.failure_of(scenario, record, *record.failure));
      return {};
    }
    if (metrics_.empty()) metrics_ = weighed_metrics(*overall_.definition, metric_names_of(record));
    if (starts_a_row) {
      Record renumbered = record;
      renumbered.run.scenario = 0;
      totals_.add(renumbered);
    }
    search::Responses responses(metrics_.size());
    std::ranges::transform(metrics_, responses.begin(),
                           [&](const auto& name) { return metric_value_of(record, name); });
    return responses;
  }

  void add_influence(Results& results, const std::string& metric, const search::Influence& influence,
                     std::uint64_t runs) const {
    std::vector<Sensitivity> all;
    for (std::size_t axis = 0; axis < influence.indices.size(); ++axis) {
      const auto& [first, total] = influence.indices[axis];
      all.push_back(
          {metric, designs_.name_of(axis), first.mean, total.mean, first.half_width, total.half_width, runs});
    }
    std::ranges::sort(all, {},
                      [](const Sensitivity& each) { return std::pair{-each.total, each.parameter}; });
    results.sensitivity.insert(results.sensitivity.end(), all.begin(), all.end());
    if (all.empty() || influence.rows_without_data == 0) return;
    results.warnings.push_back(
        fmt::format("The indices of {} leave out {} at which a run gave no data for it.", metric,
                    count_of(influence.rows_without_data, "base point")));
  }

  DesignSpace designs_;
  Plan overall_;
  Totals totals_{overall_};
  DesignRuns runs_;
  std::uint64_t budget_;
  std::uint64_t taken_ = 0;
  std::vector<std::string> metrics_;
  std::vector<FailedRun> failures_;
  std::optional<search::Sensitivity> found_;
};

}  // namespace

std::unique_ptr<Procedure> make_weighing(const Plan& plan, const Question& question) {
  return std::make_unique<Weighing>(plan, question);
}

}  // namespace holdfast::detail
