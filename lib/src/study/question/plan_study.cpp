#include "study/question/plan_study.hpp"

#include <algorithm>
#include "study/procedure/planned_runs.hpp"
#include "study/question/design_space.hpp"
#include "study/question/procedures.hpp"

namespace holdfast::detail {
namespace {

// An effect is of no use without its interval.
constexpr std::uint64_t replications_to_vary = 30;

// The options as `make_plan` knows them. The watcher is left out until the scenarios are final.
StudyOptions without_question(const Definition& definition, StudyOptions options, const Question& question) {
  for (const OpenParameter& open : question.open) {
    auto words = open.words;
    if (open.range)
      words = question.is_planned() ? written_out(*open.parameter, *open.range)
                                    : std::vector{Argument{open.range->low}.text()};
    if (!question.is_planned()) words.resize(1);
    options.grid[open.factor].values = {words.begin(), words.end()};
  }
  options.watcher = nullptr;
  if (!question.is_planned()) options.max_replications = StudyOptions{}.max_replications;
  if (options.vary && !options.replications && !options.replication && !options.precision &&
      options.batches == 0)
    options.replications = std::max(replications_to_vary, (definition.replications + 1) / 2 * 2);
  return options;
}

}  // namespace

Plan plan_study(const Definition& definition, const StudyOptions& options) {
  const Question question = read_question(definition, options);
  Plan plan = make_plan(definition, without_question(definition, options, question));
  plan.options.grid = options.grid;
  plan.options.max_replications = options.max_replications;
  plan.options.watcher = options.watcher;
  if (!question.is_planned()) return plan;
  if (question.kind == Question::Kind::effects) add_nearby_scenarios(plan);
  drop_forbidden_scenarios(plan, question);
  plan_runs(plan);
  return plan;
}

std::unique_ptr<Procedure> make_procedure(const Plan& plan, std::size_t with_histograms) {
  Question question = read_question(*plan.definition, plan.options);
  if (question.kind == Question::Kind::decision) return make_deciding(plan, std::move(question));
  if (question.kind == Question::Kind::sensitivity) return make_weighing(plan, question);
  auto planned = make_planned_runs(plan, with_histograms);
  return question.kind == Question::Kind::effects ? make_varying(plan, std::move(planned))
                                                  : std::move(planned);
}

std::vector<std::string> weighed_metrics(const Definition& definition, std::vector<std::string> given) {
  std::vector<std::string> headlines;
  for (const auto& metric : definition.metrics) {
    if (metric.headline) headlines.push_back(metric.name);
  }
  return headlines.empty() ? std::move(given) : std::move(headlines);
}

}  // namespace holdfast::detail
