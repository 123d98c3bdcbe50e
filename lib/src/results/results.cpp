#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/results.hpp>

namespace holdfast {
namespace {

bool fits_its_scenarios(const Decision& decision, std::size_t scenarios) {
  const auto count = decision.requirements.size();
  return (decision.finalists.empty() || decision.finalists.size() == scenarios) &&
         std::ranges::all_of(decision.finalists,
                             [&](const auto& each) {
                               return each.sums.size() == count && each.tolerances.size() == count;
                             }) &&
         std::ranges::all_of(decision.trials, [&](const auto& each) { return each.sums.size() == count; });
}

}  // namespace

const MetricResult* ScenarioResult::find(std::string_view metric) const noexcept {
  const auto found = std::ranges::find(metrics, metric, &MetricResult::name);
  return found == metrics.end() ? nullptr : &*found;
}

const MetricResult& ScenarioResult::operator[](std::string_view metric) const {
  if (const auto* found = find(metric)) return *found;
  if (replications == 0 && !failures.empty()) {
    throw Error{fmt::format("there is no metric \"{}\", since every replication failed: {}", metric,
                            failures.front().cause)};
  }
  std::string known;
  for (const auto& other : metrics) known += (known.empty() ? "; the results have " : ", ") + other.name;
  throw Error{fmt::format("there is no metric \"{}\"{}", metric, known)};
}

bool Results::ok() const noexcept {
  return !interrupted &&
         std::ranges::all_of(scenarios, [](const auto& each) { return each.failures.empty(); });
}

const MetricResult& Results::operator[](std::string_view metric) const {
  if (scenarios.empty()) throw Error{"these results have no scenario"};
  return scenarios.front()[metric];
}

void detail::check_shape(const Results& results) {
  for (const auto& scenario : results.scenarios) {
    const auto& baseline = results.scenarios.front();
    if (!std::ranges::equal(scenario.metrics, baseline.metrics, {}, &MetricResult::name,
                            &MetricResult::name) ||
        !std::ranges::equal(scenario.parameters, baseline.parameters, {}, &Setting::name, &Setting::name)) {
      throw Error{"every scenario must have the same parameters and metrics, in the same order"};
    }
  }
  if (results.decision && !fits_its_scenarios(*results.decision, results.scenarios.size()))
    throw Error{
        "a decision must have a finalist for each scenario, and in each a figure for each requirement"};
  for (const auto& ranking : results.rankings) {
    if (ranking.best && *ranking.best >= results.scenarios.size()) {
      throw Error{fmt::format("the best scenario for \"{}\" is not among the scenarios", ranking.metric)};
    }
  }
}

}  // namespace holdfast
