#include <fmt/format.h>

#include <algorithm>
#include <holdfast/io/results/formats.hpp>
#include "output/quoting.hpp"
#include "results/streaming.hpp"

namespace holdfast {
namespace detail {
namespace {

std::string csv_setting(const Setting& setting) {
  if (setting.kind == Setting::Kind::flag) return setting.text == "yes" ? "TRUE" : "FALSE";
  const bool plain_number = setting.kind != Setting::Kind::text &&
                            setting.text.find_first_not_of("0123456789.e+-") == std::string::npos;
  return plain_number ? setting.text : csv_text(setting.text);
}

std::string csv_header(const Results& results) {
  std::string header = "scenario,scenario_name";
  if (!results.scenarios.empty()) {
    for (const auto& setting : results.scenarios.front().parameters) {
      const bool taken = setting.name == "scenario" || setting.name == "scenario_name" ||
                         setting.name == "replication" || setting.name == "metric" || setting.name == "value";
      header += ',' + csv_text(taken ? "parameter." + setting.name : setting.name);
    }
  }
  return header + ",replication,metric,value\n";
}

void write_csv_rows(const TextSink& sink, std::size_t number, const ScenarioResult& scenario) {
  auto start = fmt::format("{},{}", number, csv_text(scenario.name));
  for (const auto& setting : scenario.parameters) start += ',' + csv_setting(setting);
  std::vector<std::string> names;
  std::size_t rows = 0;
  for (const auto& metric : scenario.metrics) {
    names.push_back(csv_text(metric.name));
    rows = std::max(rows, metric.values.size());
  }
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (row >= scenario.metrics[i].values.size()) continue;
      const auto& [replication, value] = scenario.metrics[i].values[row];
      sink(fmt::format("{},{},{},{}\n", start, replication, names[i], value ? fmt::to_string(*value) : ""));
    }
  }
}

}  // namespace

void write_csv(const Results& results, const TextSink& sink) {
  check_shape(results);
  sink(csv_header(results));
  for (std::size_t i = 0; i < results.scenarios.size(); ++i)
    write_csv_rows(sink, i + 1, results.scenarios[i]);
}

}  // namespace detail

std::string to_csv(const Results& results) {
  return detail::collect_text([&](const detail::TextSink& sink) { detail::write_csv(results, sink); });
}

}  // namespace holdfast
