#include "study/question/design_space.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {

DesignSpace::DesignSpace(const Plan& plan, const Question& question)
    : plan_{plan}, first_open_{plan.width() > 1 || question.open.empty() ? 1U : 0U} {
  if (first_open_ > 0) space_.axes.push_back(search::Axis::choices(plan.width()));
  for (const OpenParameter& open : question.open) add_axis(open);
  for (const SumLimit& each : question.restrictions) {
    if (each.relation != SumLimit::Relation::at_least) add_restriction(each, 1);
    if (each.relation != SumLimit::Relation::at_most) add_restriction(each, -1);
  }
}

void DesignSpace::add_axis(OpenParameter open) {
  const std::size_t index = open.parameter->index;
  std::set<std::string> seen;
  std::map<double, std::string> by_number;
  for (const auto& word : open.words) {
    const auto value = make_variant(plan_, {.changes = {{index, word}}}).values[index];
    if (!seen.insert(value.text).second)
      throw Error{
          fmt::format("--{}: {} is in the list twice", flag_of(open.parameter->name), quote_briefly(word))};
    by_number[number_in_sums(value)] = word;
  }
  if (const auto& range = open.range) {
    space_.axes.push_back(range->step ? search::Axis::steps(range->low, *range->step, range->count())
                                      : search::Axis::continuum(range->low, range->high));
  } else if (open.parameter->kind == Setting::Kind::text) {
    space_.axes.push_back(search::Axis::choices(open.words.size()));
  } else {
    std::vector<double> numbers;
    open.words.clear();
    for (const auto& [number, word] : by_number) {
      numbers.push_back(number);
      open.words.push_back(word);
    }
    space_.axes.push_back(search::Axis::list(std::move(numbers)));
  }
  open_.push_back(std::move(open));
}

void DesignSpace::add_restriction(const SumLimit& condition, double sign) {
  search::Restriction restriction{std::vector<double>(space_.axes.size()), sign * condition.limit,
                                  std::vector<double>(plan_.width()), condition.strict};
  for (const Sum::Term& term : condition.sum.terms) {
    const auto open = std::ranges::find(open_, term.parameter, &OpenParameter::parameter);
    if (open != open_.end()) {
      restriction.weights[first_open_ + static_cast<std::size_t>(open - open_.begin())] += sign * term.factor;
      continue;
    }
    for (std::size_t i = 0; i < plan_.width() && term.factor != 0; ++i)
      restriction.offsets[i] +=
          sign * term.factor * number_in_sums(plan_.scenarios.list[i].values[term.parameter->index]);
  }
  space_.restrictions.push_back(std::move(restriction));
}

Variant DesignSpace::variant_at(const search::Point& point) const {
  Variant variant{.base = first_open_ > 0 ? static_cast<std::size_t>(point[0]) : 0};
  for (std::size_t i = 0; i < open_.size(); ++i) {
    const auto& [parameter, factor, range, words] = open_[i];
    const double place = point[first_open_ + i];
    variant.changes.emplace_back(
        parameter->index,
        range ? fmt::to_string(range->step ? range->at(static_cast<std::uint64_t>(place)) : place)
              : words[static_cast<std::size_t>(place)]);
  }
  return variant;
}

std::string DesignSpace::name_of(std::size_t axis) const {
  if (axis >= first_open_) return open_[axis - first_open_].parameter->name;
  std::vector<std::string> differing;
  for (const auto& parameter : plan_.definition->parameters) {
    if (is_open(parameter.index) && std::ranges::count(open_, &parameter, &OpenParameter::parameter) == 0)
      differing.push_back(parameter.name);
  }
  return differing.size() == 1 ? differing.front() : "scenarios";
}

bool DesignSpace::is_open(std::size_t parameter) const {
  const auto& rows = plan_.scenarios.list;
  return std::ranges::any_of(open_, [&](const auto& open) { return open.parameter->index == parameter; }) ||
         std::ranges::any_of(rows, [&](const Scenario& row) {
           return row.values[parameter].text != rows[0].values[parameter].text;
         });
}

Scenario DesignSpace::overall() const {
  Scenario all = plan_.scenarios.list.front();
  all.name.clear();
  for (std::size_t i = 0; i < all.values.size(); ++i) {
    if (is_open(i)) all.values[i].text = "by scenario";
  }
  for (const OpenParameter& open : open_) {
    std::vector<std::string> words;
    for (const Argument& value : plan_.options.grid[open.factor].values) words.push_back(value.text());
    all.values[open.parameter->index].text = fmt::format("{}", fmt::join(words, ","));
  }
  return all;
}

void drop_forbidden_scenarios(Plan& plan, const Question& question) {
  if (question.restrictions.empty()) return;
  const DesignSpace rows{plan, {.restrictions = question.restrictions}};
  std::vector<Scenario> allowed;
  for (std::size_t i = 0; i < plan.width(); ++i) {
    if (rows.space().allows({static_cast<double>(i)})) allowed.push_back(plan.scenarios.list[i]);
  }
  if (allowed.empty()) refuse_restrictions(question);
  plan.scenarios.list = std::move(allowed);
}

void refuse_restrictions(const Question& question) {
  throw Error{
      fmt::format("--require: no values of the parameters were found that meet \"{}\"; widen their ranges",
                  fmt::join(question.restriction_texts, "\" and \""))};
}

}  // namespace holdfast::detail
