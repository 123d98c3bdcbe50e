#include <fmt/format.h>

#include <algorithm>
#include <holdfast/io/results/formats.hpp>

namespace holdfast {
namespace {

// Spreadsheets run a cell that starts with one of = + - @, quoted or not; some skip white space first.
std::string csv_text(std::string_view text) {
  const auto first = text.find_first_not_of(" \t\r\n");
  const bool formula =
      first != std::string_view::npos && std::string_view{"=+-@"}.find(text[first]) != text.npos;
  // A semicolon or a tab ends a cell in some locales.
  const bool quoted = formula || text.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (!quoted) return std::string{text};
  std::string cell = formula ? "\"'" : "\"";
  for (const char character : text) cell.append(character == '"' ? 2 : 1, character);
  return cell + '"';
}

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

void append_csv_rows(std::string& csv, std::size_t number, const ScenarioResult& scenario) {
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
      csv += fmt::format("{},{},{},", start, replication, names[i]);
      if (value) csv += fmt::format("{}", *value);
      csv += '\n';
    }
  }
}

}  // namespace

std::string to_csv(const Results& results) {
  detail::check_shape(results);
  auto csv = csv_header(results);
  for (std::size_t i = 0; i < results.scenarios.size(); ++i)
    append_csv_rows(csv, i + 1, results.scenarios[i]);
  return csv;
}

}  // namespace holdfast
