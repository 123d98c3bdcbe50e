#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <set>
#include "input/table/command.hpp"
#include "input/table/text.hpp"
#include "input/table/unit.hpp"
#include "study/plan/digest.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/scenarios.hpp"
#include "study/plan/suggestion.hpp"

namespace holdfast::detail {
namespace {

class ScenarioMaker {
 public:
  ScenarioMaker(const Definition& definition, InputFiles& inputs)
      : definition_{definition}, inputs_{inputs}, reader_{inputs}, set_(definition.parameters.size()) {
    for (const auto& parameter : definition.parameters) {
      made_.defaults.values.push_back(read(parameter, parameter.text, "the default of --"));
    }
    made_.list = {made_.defaults};
  }

  Scenarios make(const StudyOptions& options) {
    if (!options.scenarios.empty()) read_rows(options.scenarios);
    auto count = static_cast<double>(made_.list.size());
    for (const auto& factor : options.grid) count *= static_cast<double>(factor.values.size());
    if (count > max_scenarios) {
      throw Error{
          fmt::format("the lists of values make {:g} scenarios, and a study can have {}; shorten the lists",
                      count, max_scenarios)};
    }
    for (const auto& factor : options.grid) cross(factor);
    finish();
    return std::move(made_);
  }

 private:
  ParameterValue read(const Declaration& parameter, const std::string& word, std::string_view prefix) {
    try {
      return reader_.read(parameter, word);
    } catch (const std::exception& error) {
      throw Error{fmt::format("{}{}: {}", prefix, flag_of(parameter.name), error.what())};
    }
  }

  // A duration is put in the parameter's own unit, and 85% is 85 for one that counts percent.
  double read_number_for(const Declaration& parameter, const Table::Row& row) const {
    auto unit = table::time_unit_named(parameter.unit);
    if (parameter.unit.empty() && parameter.kind == Setting::Kind::number)
      unit = definition_.known_time_unit();
    const double number = table::quantity(row, parameter.name, unit);
    const bool counts_percent = table::read_unit(parameter.unit).is_percent;
    if (!counts_percent || !table::is_in_percent(row, parameter.name)) return number;
    return parse_number(fmt::format("{:.15g}", 100 * number));
  }

  ParameterValue read_cell(const Declaration& parameter, const Table::Row& row) {
    auto word = row.text(parameter.name);
    const bool quantity = parameter.kind == Setting::Kind::integer || parameter.kind == Setting::Kind::number;
    if (quantity && table::key_of(word) == unlimited_word) {
      word = unlimited_word;
    } else if (quantity) {
      word = fmt::to_string(read_number_for(parameter, row));
    }
    try {
      return reader_.read(parameter, word);
    } catch (const std::exception& error) {
      row.refuse(parameter.name, error.what());
    }
  }

  void warn_of_unused(const std::string& column, const std::string& path) {
    std::vector<std::string> known;
    known.reserve(definition_.parameters.size());
    for (const auto& parameter : definition_.parameters) known.push_back(parameter.name);
    const auto hint = suggestion(table::key_of(column), known);
    made_.warnings.push_back(fmt::format("The column {} of {} names no parameter, and was not used{}",
                                         quote_briefly(column), path, hint.empty() ? "." : hint));
  }

  void read_rows(const std::string& path) {
    const auto table = inputs_.read(scenarios_input, path, {}).table;
    std::vector<const Declaration*> columns;
    std::string name_column;
    for (const auto& column : table.columns()) {
      auto key = table::key_of(column);
      const auto is_named = [&](const Declaration& parameter) {
        return table::key_of(parameter.name) == key;
      };
      if (const auto parts = table::split_unit(column);
          parts && std::ranges::none_of(definition_.parameters, is_named)) {
        key = table::key_of(parts->name);
      }
      const auto found = std::ranges::find_if(definition_.parameters, is_named);
      if (found != definition_.parameters.end()) {
        columns.push_back(&*found);
        set_[found->index] = true;
      } else if (name_column.empty() && (key == "name" || key == "scenario")) {
        name_column = column;
      } else if (!table::is_used_by_options(table, column)) {
        warn_of_unused(column, path);
      }
    }
    if (columns.empty()) throw Error{fmt::format("{}: no column names a parameter; --help lists them", path)};
    if (table.empty() || table.size() > max_scenarios) {
      throw Error{
          fmt::format("{} has {} rows; a study has 1 to {} scenarios", path, table.size(), max_scenarios)};
    }

    made_.list.clear();
    std::set<std::string> names;
    for (const auto row : table) {
      auto& scenario = made_.list.emplace_back(made_.defaults);
      if (!name_column.empty()) scenario.name = row.text(name_column);
      if (!scenario.name.empty() && !names.insert(scenario.name).second) {
        row.refuse(name_column, "an earlier row has this name; give each scenario its own");
      }
      for (const auto* parameter : columns) {
        if (!row.blank(parameter->name)) scenario.values[parameter->index] = read_cell(*parameter, row);
      }
    }
    in_table_ = set_;
    inputs_.keep_notes(table);
  }

  void cross(const Factor& factor) {
    const auto* parameter = definition_.find(factor.parameter);
    if (parameter == nullptr) throw Error{"the study has no parameter " + quote_briefly(factor.parameter)};
    const auto flag = flag_of(parameter->name);
    if (factor.values.empty()) throw Error{fmt::format("--{}: the list of values is empty", flag)};
    if (set_[parameter->index]) {
      throw Error{
          fmt::format("--{} is set twice; give it in one list, or in the table of scenarios alone", flag)};
    }
    set_[parameter->index] = true;

    std::vector<ParameterValue> values;
    std::set<std::string> seen;
    for (const auto& argument : factor.values) {
      values.push_back(read(*parameter, argument.text(), "--"));
      if (!seen.insert(values.back().text).second) {
        throw Error{fmt::format("--{}: {} is in the list twice", flag, quote_briefly(values.back().text))};
      }
    }
    std::vector<Scenario> crossed;
    for (const auto& scenario : made_.list) {
      for (const auto& value : values) crossed.emplace_back(scenario).values[parameter->index] = value;
    }
    made_.list = std::move(crossed);
  }

  // A scenario is named by what sets it apart. A name from the table stands for the table's columns.
  void finish() {
    std::vector<bool> varies;
    varies.reserve(definition_.parameters.size());
    for (const auto& parameter : definition_.parameters) {
      varies.push_back(std::ranges::any_of(made_.list, [&, i = parameter.index](const Scenario& other) {
        return other.values[i].text != made_.list.front().values[i].text;
      }));
    }
    for (auto& scenario : made_.list) {
      const bool named = !scenario.name.empty();
      scenario.digest = digest_of_values(scenario);
      for (const auto& parameter : definition_.parameters) {
        const auto& value = scenario.values[parameter.index];
        if (!varies[parameter.index] || (named && in_table_[parameter.index])) continue;
        scenario.name += fmt::format("{}{}={}", scenario.name.empty() ? "" : " ", parameter.name,
                                     value.text.empty() ? "none" : value.text);
      }
      if (scenario.name.empty() && made_.list.size() > 1) {
        scenario.name = fmt::format("scenario {}", &scenario - made_.list.data() + 1);
      }
    }
  }

  const Definition& definition_;
  InputFiles& inputs_;
  ValueReader reader_;
  std::vector<bool> set_;
  std::vector<bool> in_table_;
  Scenarios made_;
};

}  // namespace

std::uint64_t digest_of_values(const Scenario& scenario) {
  auto digest = digest_of({});
  for (const auto& value : scenario.values) digest = digest_of(value.identity + '\n', digest);
  return digest;
}

Scenarios make_scenarios(const Definition& definition, const StudyOptions& options, InputFiles& inputs) {
  return ScenarioMaker{definition, inputs}.make(options);
}

}  // namespace holdfast::detail
