#include "study/plan/scenario_list.hpp"

#include <fmt/format.h>

#include <holdfast/base/error.hpp>

namespace holdfast::detail {

Scenario make_variant(const Plan& plan, const Variant& variant) {
  auto scenario = plan.scenarios.list.at(variant.base);
  for (const auto& [index, word] : variant.changes) {
    const auto& parameter = plan.definition->parameters.at(index);
    try {
      if (parameter.reader) throw Error{"an input file cannot be chosen once the study has begun"};
      scenario.values[index] = read_value(parameter, word);
    } catch (const Error& error) {
      throw Error{fmt::format("--{}: {}", flag_of(parameter.name), error.what())};
    }
    scenario.name +=
        fmt::format("{}{}={}", scenario.name.empty() ? "" : " ", parameter.name, scenario.values[index].text);
  }
  scenario.digest = digest_of_values(scenario);
  return scenario;
}

std::size_t ScenarioList::add(const Variant& variant) {
  if (variant.changes.empty()) return variant.base;
  if (planned_by_digest_.empty()) {
    for (std::size_t index = 0; index < plan_.width(); ++index)
      planned_by_digest_.try_emplace((*this)[index].digest, index);
  }
  auto scenario = make_variant(plan_, variant);
  const auto [place, is_new] = by_digest_.try_emplace(scenario.digest, size());
  if (is_new) added_.emplace_back(variant, std::move(scenario));
  return place->second;
}

void ScenarioList::forget_variants() {
  by_digest_.clear();
  added_.clear();
}

const Scenario& ScenarioList::operator[](std::size_t index) const {
  return index < plan_.width() ? plan_.scenarios.list[index] : added_.at(index - plan_.width()).second;
}

const Variant* ScenarioList::variant(std::size_t index) const {
  return index < plan_.width() ? nullptr : &added_.at(index - plan_.width()).first;
}

std::size_t ScenarioList::planned_alike(std::size_t index) const {
  if (index < plan_.width()) return index;
  const auto planned = planned_by_digest_.find((*this)[index].digest);
  return planned != planned_by_digest_.end() ? planned->second : index;
}

}  // namespace holdfast::detail
