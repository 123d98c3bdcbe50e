#include <algorithm>
#include <set>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

/// In the order in which the scenarios have them.
std::vector<std::string> values_of(const Results& results, std::size_t parameter) {
  std::vector<std::string> values;
  std::set<std::string_view> seen;
  for (const ScenarioResult& scenario : results.scenarios) {
    const std::string& text = scenario.parameters[parameter].text;
    if (seen.insert(text).second) values.push_back(text);
  }
  return values;
}

Facts::Fact parameter_fact(const Results& results, const Setting& setting, const std::string& value) {
  const auto help = results.parameter_help.find(setting.name);
  return {setting.name, with_unit(value, value.ends_with("unlimited") ? "" : setting.unit),
          help == results.parameter_help.end() ? "" : help->second};
}

/// Empty if the scenarios' names give the values, as they do unless a table gave the names.
Table values_by_scenario(const Selection& selection, Indexes varied) {
  const auto& scenarios = selection.results.scenarios;
  Table table{.header = {""}};
  for (const std::size_t i : varied) table.header.push_back(scenarios.front().parameters[i].name);
  bool names_tell = true;
  for (const std::size_t scenario : selection.scenarios) {
    auto& row = table.rows.emplace_back(1, scenario_name(selection.results, scenario));
    for (const std::size_t i : varied) {
      const Setting& setting = scenarios[scenario].parameters[i];
      row.emplace_back(setting.text);
      names_tell = names_tell && scenarios[scenario].name.find(setting.name + '=') != std::string::npos;
    }
  }
  return names_tell ? Table{} : table;
}

}  // namespace

Section parameter_section(const Selection& selection) {
  const Results& results = selection.results;
  const auto& baseline = results.scenarios.front().parameters;
  std::vector<std::size_t> varied;
  Facts fixed;
  Facts all;  // those that vary come first
  for (std::size_t i = 0; i < baseline.size(); ++i) {
    if (const auto values = values_of(results, i); values.size() > 1) {
      varied.push_back(i);
      all.facts.push_back(parameter_fact(results, baseline[i], list_of(values)));
    } else if (!baseline[i].text.empty()) {
      fixed.facts.push_back(parameter_fact(results, baseline[i], baseline[i].text));
    }
  }
  all.facts.insert(all.facts.end(), fixed.facts.begin(), fixed.facts.end());
  Section section{.id = "parameters", .title = "Parameters", .appendix = true};
  section.add(values_by_scenario(selection, varied))
      .add(std::move(fixed), Medium::text)
      .add(std::move(all), Medium::page);
  return section;
}

}  // namespace holdfast::detail::report
