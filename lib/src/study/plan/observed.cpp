#include "study/plan/observed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "input/table/kind.hpp"
#include "input/table/text.hpp"
#include "input/table/unit.hpp"
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {
namespace {

const MetricInfo* declared_metric(const Definition& definition, const std::string& name) {
  const auto found = std::ranges::find(definition.metrics, name, &MetricInfo::name);
  return found == definition.metrics.end() ? nullptr : &*found;
}

TimeUnit time_unit_of_metric(const Definition& definition, const std::string& name) {
  const auto* metric = declared_metric(definition, name);
  const auto own = metric != nullptr ? table::time_unit_named(metric->unit) : TimeUnit::unknown;
  return own != TimeUnit::unknown ? own : definition.known_time_unit();
}

std::vector<double> read_observed_file(const Observed& observed, const Definition& definition,
                                       InputFiles& inputs) {
  const auto table = inputs
                         .read(observed_input, observed.file,
                               {.time_unit = time_unit_of_metric(definition, observed.metric)})
                         .table;
  const bool takes_only_column = !table.has(observed.metric) && table.columns().size() == 1;
  const auto& column = takes_only_column ? table.columns().front() : observed.metric;
  auto values = table.sample(column);
  inputs.keep_notes(table);
  if (takes_only_column && column != "column 1") {
    inputs.add_note(fmt::format(
        "{}: took its only column, {}, for the observed values of {}; if that is right, --{} {} says so.",
        observed.file, table::shown(column), observed.metric, table_flag_name(definition, "map"),
        table::shown(observed.metric + '=' + column)));
  }
  return values;
}

}  // namespace

std::optional<std::vector<double>> read_observed_list(const std::string& word, const std::string& metric,
                                                      const Definition& definition) {
  const bool has_only_numbers = word.find_first_not_of("0123456789+-.,eE") == std::string::npos;
  std::vector<double> values;
  for (const auto& item : split_list(word)) {
    if (has_only_numbers) {
      values.push_back(parse_number(item));
      continue;
    }
    const auto kind = table::kind_of(table::trimmed(item));
    const auto amount = table::read_amount(table::trimmed(item), kind).with_point;
    if (!amount) return {};
    const bool is_time = kind == table::Kind::duration || kind == table::Kind::clock;
    const double unit = is_time ? table::seconds_in(time_unit_of_metric(definition, metric)) : 1;
    if (unit == 0)
      throw Error{quote_briefly(item) + " cannot be put in the model's unit of time; give a plain number"};
    if (kind == table::Kind::clock && std::ranges::count(item, ':') == 1) {
      throw Error{quote_briefly(item) +
                  " could be hours and minutes or minutes and seconds; write all three, as in 1:30:00"};
    }
    values.push_back(*amount / unit);
  }
  return values;
}

void read_observed(Observed& observed, const Definition& definition, InputFiles& inputs) {
  try {
    if (!observed.file.empty()) {
      const auto values = read_observed_file(observed, definition, inputs);
      observed.values.insert(observed.values.end(), values.begin(), values.end());
    }
  } catch (const Error& error) {
    throw Error{fmt::format("--observed: {}", error.what())};
  }
  const auto* metric = declared_metric(definition, observed.metric);
  if ((metric != nullptr && metric->fraction) || observed.metric.ends_with(".utilization"))
    check_shares(observed);
}

void check_shares(const Observed& observed) {
  // Overtime can take a utilization somewhat above 1.
  const double most = observed.metric.ends_with("utilization") ? 1.5 : 1;
  const auto large = std::ranges::find_if(observed.values, [&](double value) { return value > most; });
  if (large == observed.values.end()) return;
  throw Error{fmt::format(
      "--observed: {0} is a share of 1, so it cannot be {1}; write {1}% or {2:g}{3}", observed.metric, *large,
      *large / 100,
      observed.file.empty() ? "" : fmt::format(", or give --map \"{}=COLUMN in percent\"", observed.metric))};
}

}  // namespace holdfast::detail
