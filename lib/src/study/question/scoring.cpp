#include "study/question/scoring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include "report/figure_text.hpp"
#include "study/analysis/precision.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/suggestion.hpp"
#include "study/question/design_runs.hpp"

namespace holdfast::detail {
namespace {

// The sum less `limit`. What rounding alone could have left is 0, so that 0.1 + 0.2 is at most 0.3.
double excess_in_run(const Sum& sum, double limit, const Scenario& scenario, const auto& metric_value,
                     std::string& cause) {
  double total = sum.constant - limit;
  double size = 0;
  for (const auto& [factor, name, parameter] : sum.terms) {
    if (factor == 0) continue;
    const double value =
        parameter != nullptr ? number_in_sums(scenario.values[parameter->index]) : metric_value(name);
    if (std::isnan(value)) cause = fmt::format("the run gave no data for {}", name);
    if (std::isinf(value)) cause = fmt::format("{} is unlimited, so a sum with it has no value", name);
    total += factor * value;
    size += std::abs(factor * value);
  }
  if (cause.empty() && !(size < 1e150)) cause = fmt::format("{} is too large to be averaged", sum.text());
  return std::abs(total) <= 1e-14 * size ? 0 : total;
}

[[noreturn]] void refuse_name(std::string_view flag, const std::string& name, std::vector<std::string> known,
                              const Definition& definition) {
  for (const auto& parameter : definition.parameters) {
    if (parameter.kind != Setting::Kind::text) known.push_back(parameter.name);
  }
  auto hint = metric_suggestion(name, known);
  if (const auto start = name.find_first_not_of("0123456789. ");
      start > 0 && start != std::string::npos && std::ranges::count(known, name.substr(start)) > 0) {
    hint = "; write * between a number and a name";
  }
  if (hint.empty()) hint = fmt::format("; it has {}; a run with --all shows every metric", list_of(known));
  throw LateRefusal{
      fmt::format("--{}: the model has no metric or parameter {}{}", flag, quote_briefly(name), hint)};
}

// "turned_away <= 2" is always met, and 2% was meant.
bool lacks_percent_sign(const SumLimit& limit, const std::string& text, const Record& record,
                        const Definition& definition) {
  const auto& terms = limit.sum.terms;
  if (terms.size() != 1 || terms[0].factor != 1 || text.find('%') != std::string::npos) return false;
  if (limit.limit < 1 || (limit.limit == 1 && limit.relation != SumLimit::Relation::at_most)) return false;
  const auto is_share = [&](const Field& field) {
    return field.name == terms[0].name && field.scale == Field::Scale::fraction;
  };
  const auto is_called_share = [&](const auto& metric) {
    return metric.name == terms[0].name && metric.fraction;
  };
  return std::ranges::any_of(*record.fields, is_share) ||
         std::ranges::any_of(definition.metrics, is_called_share);
}

}  // namespace

void Scoring::learn_names(const Record& record) {
  auto metrics = metric_names_of(record);
  for (const auto& described : plan_.definition->metrics) {
    if (std::ranges::count(metrics, described.name) == 0) metrics.push_back(described.name);
  }
  Question informed = read_question(*plan_.definition, plan_.options, metrics);
  const auto check = [&](std::string_view flag, const Sum& sum) {
    for (const Sum::Term& term : sum.terms) {
      const bool is_metric = std::ranges::count(metrics, term.name) > 0;
      if (term.parameter == nullptr && !is_metric) refuse_name(flag, term.name, metrics, *plan_.definition);
      if (term.parameter != nullptr && is_metric)
        warnings_.push_back(fmt::format("In --{}, {} is the parameter, and not the metric of the same name.",
                                        flag, term.name));
    }
  };
  check(informed.goal == Goal::maximize ? "maximize" : "minimize", informed.objective);
  for (const SumLimit& each : informed.requirements) check("require", each.sum);
  for (const SumLimit& each : informed.restrictions) check("require", each.sum);
  if (informed.requirements.size() != question_.requirements.size())
    throw LateRefusal{
        "--require: a metric's name reads as a sum of parameters; put spaces around the operators"};
  question_ = std::move(informed);
  for (std::size_t i = 0; i < question_.requirements.size(); ++i) {
    const SumLimit& each = question_.requirements[i];
    if (!lacks_percent_sign(each, question_.requirement_texts[i], record, *plan_.definition)) continue;
    warnings_.push_back(
        fmt::format("In --require, {0} is a share of 1, so {1} means {2}%. Write {1}% if that is meant.",
                    each.sum.text(), each.limit, 100 * each.limit));
  }
}

search::Responses Scoring::score(const Scenario& scenario, const Record& record, std::string& cause) {
  if (!std::exchange(names_known_, true)) learn_names(record);
  std::map<std::string, double> values;
  const auto metric_value = [&](const std::string& name) {
    const auto [place, is_new] = values.try_emplace(name);
    if (is_new) place->second = pooled_.next(scenario.digest, name, record);
    return place->second;
  };
  search::Responses responses{
      objective_of(excess_in_run(question_.objective, 0, scenario, metric_value, cause))};
  for (const SumLimit& each : question_.requirements) {
    const double excess = excess_in_run(each.sum, each.bound(), scenario, metric_value, cause);
    responses.push_back(each.relation == SumLimit::Relation::at_most ? 0 - excess : excess);
  }
  return cause.empty() ? responses : search::Responses{};
}

double Scoring::sum_of(std::size_t requirement, double margin) const {
  const SumLimit& each = question_.requirements[requirement];
  return each.bound() + (each.relation == SumLimit::Relation::at_most ? -margin : margin);
}

Decision::Finalist Scoring::finalist_of(const search::Contender& contender) const {
  Decision::Finalist finalist{.standing = contender.standing, .tolerances = contender.tolerances};
  finalist.sums.resize(question_.requirements.size());
  finalist.tolerances.resize(finalist.sums.size());
  if (contender.runs == 0) return finalist;
  const auto estimate = [&](const Summary& summary, const auto& convert) {
    MeanEstimate result = estimate_of(summary, plan_.options.confidence);
    if (result.mean) result.mean = convert(*result.mean);
    return result;
  };
  if (question_.goal != Goal::none) {
    const auto as_objective = [&](double cost) { return objective_of(cost); };
    finalist.objective = estimate(contender.responses[0], as_objective);
    finalist.difference = estimate(contender.extra_cost, as_objective);
  }
  for (std::size_t i = 0; i < finalist.sums.size(); ++i)
    finalist.sums[i] = estimate(contender.responses[i + 1], [&](double margin) { return sum_of(i, margin); });
  return finalist;
}

Decision Scoring::blank_decision() const {
  const StudyOptions& options = plan_.options;
  Decision decision{.goal = question_.goal,
                    .objective = options.minimize + options.maximize,
                    .restrictions = question_.restriction_texts};
  for (std::size_t i = 0; i < question_.requirements.size(); ++i) {
    const SumLimit& each = question_.requirements[i];
    decision.requirements.push_back({question_.requirement_texts[i], each.sum.text(),
                                     each.relation == SumLimit::Relation::at_most, each.limit});
  }
  return decision;
}

}  // namespace holdfast::detail
