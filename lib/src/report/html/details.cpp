#include <fmt/format.h>

#include <algorithm>
#include <span>
#include "output/quoting.hpp"
#include "report/html/sections.hpp"
#include "report/text/text_details.hpp"
#include "report/wording.hpp"

// The page's tables.
namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_columns = 6;  // so that a table fits a sheet
constexpr std::size_t most_table_bytes = 130'000;
constexpr std::size_t most_parameter_bytes = 60'000;
constexpr std::size_t command_limit = 4000;

using Indexes = std::span<const std::size_t>;

/// Rows of cells, as tables of a few scenarios each. Gives up on the rows that pass `most_bytes`.
template <class Heading, class Cell>
std::string scenario_tables(const Outline& outline, Indexes rows, std::size_t most_bytes,
                            std::string_view noun, Heading heading, Cell cell) {
  const std::size_t count = (outline.scenarios.size() + most_columns - 1) / most_columns;
  std::vector<std::string> heads(count);
  std::vector<std::string> bodies(count);
  for (std::size_t i = 0; outline.compares() && i < outline.scenarios.size(); ++i) {
    heads[i / most_columns] +=
        fmt::format(R"(<th scope="col">{}</th>)", outline.scenario_name(outline.scenarios[i]));
  }
  std::size_t done = 0;
  for (std::size_t bytes = 0; done < rows.size() && bytes < most_bytes; ++done) {
    bytes = 0;
    for (std::string& body : bodies)
      body += fmt::format("\n<tr><th scope=\"row\">{}</th>", heading(rows[done]));
    for (std::size_t i = 0; i < outline.scenarios.size(); ++i) {
      bodies[i / most_columns] += fmt::format("<td>{}</td>", cell(outline.scenarios[i], rows[done]));
    }
    for (std::string& body : bodies) bytes += (body += "</tr>").size();
  }
  std::string html;
  for (std::size_t i = 0; done > 0 && i < count; ++i) {
    const std::string head =
        heads[i].empty() ? "" : fmt::format("<thead><tr><th></th>{}</tr></thead>", heads[i]);
    html += fmt::format(
        "<div class=\"card table\"><div class=\"scroll\"><table>{}<tbody>{}</tbody></table></div></div>\n",
        head, bodies[i]);
  }
  return html + left_out_html(rows.size() - done, noun);
}

std::string figure_tables(const Outline& outline, Indexes metrics) {
  const auto heading = [&](std::size_t metric) { return outline.label(metric, true); };
  return scenario_tables(outline, metrics, most_table_bytes, "figure", heading,
                         [&](std::size_t scenario, std::size_t index) {
                           const MetricResult& metric = outline.results.scenarios[scenario].metrics[index];
                           std::string estimate = estimate_html(outline, scenario, index);
                           if (!metric.theory) return estimate;
                           return fmt::format("{}<small>theory: {}</small>", estimate,
                                              show_estimate(metric, {metric.theory, {}, 0}));
                         });
}

std::string parameters_html(const Outline& outline) {
  if (outline.scenarios.empty()) return {};
  const auto& scenarios = outline.results.scenarios;
  const auto& baseline = scenarios.front().parameters;
  std::vector<std::size_t> given;
  for (std::size_t i = 0; i < baseline.size(); ++i) {
    if (std::ranges::any_of(scenarios, [i](const auto& one) { return !one.parameters[i].text.empty(); }))
      given.push_back(i);
  }
  if (given.empty()) return {};
  const auto heading = [&](std::size_t i) {
    return html_text(label_with_unit({.label = baseline[i].name, .unit = baseline[i].unit}));
  };
  const auto cell = [&](std::size_t scenario, std::size_t i) {
    return html_text(scenarios[scenario].parameters[i].text);
  };
  return fmt::format("<section id=\"parameters\"><h2>Parameters</h2>\n{}</section>\n",
                     scenario_tables(outline, given, most_parameter_bytes, "parameter", heading, cell));
}

std::string command_html(const Results& results, const std::string& arguments) {
  return fmt::format("<pre>{} {}</pre>",
                     html_text(results.program.empty() ? results.study : results.program, sentence_limit / 4),
                     html_text(arguments, command_limit));
}

std::string failures_html(const Outline& outline) {
  constexpr std::size_t most = 3;
  const Results& results = outline.results;
  std::string html;
  std::size_t shown = 0;
  for (std::size_t scenario = 0; scenario < results.scenarios.size(); ++scenario) {
    for (const FailedRun& failure : results.scenarios[scenario].failures) {
      if (shown == most) break;
      ++shown;
      html += fmt::format(
          R"(<div class="card warning"><h3>Replication {}{}</h3><pre>{}</pre><p>To run it again:</p>{}</div>)",
          failure.replication, outline.compares() ? ", with " + outline.scenario_name(scenario) : "",
          html_text(failure.cause, sentence_limit), command_html(results, failure.arguments));
    }
  }
  if (shown == 0) return {};
  return fmt::format("<section id=\"failures\"><h2>Failed runs</h2>{}{}</section>\n", html,
                     left_out_html(count_failures(results) - shown, "failure"));
}

}  // namespace

std::string tables_html(const Outline& outline) {
  if (outline.labeled.empty() && outline.at_end.empty() && outline.rest.empty()) return {};
  std::string html = "<section id=\"figures\"><h2>Figures</h2>\n" + figure_tables(outline, outline.labeled);
  if (!outline.at_end.empty())
    html += "<h3>Still in the system at the end</h3>" + figure_tables(outline, outline.at_end);
  if (!outline.rest.empty()) {
    html += fmt::format("<details><summary>{}</summary>{}</details>",
                        count_of(outline.rest.size(), "more figure"), figure_tables(outline, outline.rest));
  }
  return html + "</section>\n";
}

std::string details_html(const Outline& outline) {
  const Results& results = outline.results;
  std::string command;
  if (!results.program.empty()) {
    command = fmt::format(R"(<tr><th scope="row">Command</th><td id="command">{}</td></tr>)",
                          command_html(results, results.arguments));
  }
  return fmt::format(
      R"({}{}<section id="reproduce"><h2>To reproduce this</h2><div class="card"><table class="words">{})"
      R"(<tr><th scope="row">Seed</th><td id="seed">{}</td></tr>)"
      R"(<tr><th scope="row">Version</th><td id="version">Holdfast {}</td></tr></table></div></section>)",
      failures_html(outline), parameters_html(outline), command, results.seed, html_text(results.version));
}

}  // namespace holdfast::detail::watch
