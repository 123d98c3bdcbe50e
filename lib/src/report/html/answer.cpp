#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include "output/quoting.hpp"
#include "report/html/sections.hpp"
#include "report/text/text_details.hpp"
#include "report/wording.hpp"

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_answer_bytes = 350'000;
constexpr std::size_t most_sentence_bytes = 30'000;

std::string sentences_html(std::string_view style, std::string_view lead,
                           const std::vector<std::string>& sentences) {
  constexpr std::size_t most = 12;
  std::string html;
  std::size_t count = 0;
  for (; count < std::min(sentences.size(), most) && html.size() < most_sentence_bytes; ++count) {
    html += fmt::format("<p>{}{}</p>", lead, html_text(sentences[count], sentence_limit));
  }
  if (html.empty()) return {};
  return fmt::format("<div class=\"card {}\">{}{}</div>\n", style, html,
                     left_out_html(sentences.size() - count, "line"));
}

/// A sentence that every scenario has is given once.
void gather(const Results& results, std::vector<std::string> ScenarioResult::* list,
            std::vector<std::string>& all) {
  std::map<std::string_view, std::set<const ScenarioResult*>> sayers;
  for (const auto& scenario : results.scenarios) {
    for (const auto& sentence : scenario.*list) sayers[sentence].insert(&scenario);
  }
  for (const auto& scenario : results.scenarios) {
    for (const auto& sentence : scenario.*list) {
      if (sayers[sentence].size() < results.scenarios.size()) {
        all.push_back(fmt::format("With {}: {}", scenario.name, sentence));
      } else if (&scenario == &results.scenarios.front()) {
        all.push_back(sentence);
      }
    }
  }
}

std::vector<std::string> warnings_of(const Results& results) {
  std::vector<std::string> warnings;
  if (results.interrupted)
    warnings.emplace_back("The study was interrupted: these are the replications that were done.");
  if (const auto failed = count_failures(results); failed > 0) {
    warnings.push_back(count_of(failed, "replication") +
                       " failed. The figures leave that out, and so may be biased; see the end of the page.");
  }
  warnings.insert(warnings.end(), results.warnings.begin(), results.warnings.end());
  gather(results, &ScenarioResult::warnings, warnings);
  return warnings;
}

std::vector<std::string> remarks_of(const Results& results) {
  std::vector<std::string> remarks;
  gather(results, &ScenarioResult::remarks, remarks);
  for (const auto& scenario : results.scenarios) {
    const std::string where = results.scenarios.size() > 1 ? fmt::format("With {}: ", scenario.name) : "";
    for (const auto& metric : scenario.metrics) {
      if (metric.validation) remarks.push_back(where + describe_validation(metric));
    }
    if (const auto time = scenario.suggested_warmup) {
      remarks.push_back(
          fmt::format("{}Suggested warm-up: {}.", where, *time > 0 ? show_time(results, *time) : "none"));
    }
  }
  return remarks;
}

/// From 0, so that lengths can be compared.
Scale scale_for(const Outline& outline, std::size_t index, int most_steps) {
  double low = 0;
  double high = 0;
  for (const std::size_t scenario : outline.scenarios) {
    const MetricResult& metric = outline.results.scenarios[scenario].metrics[index];
    const double reach = metric.half_width.value_or(0);
    low = std::min({low, metric.mean.value_or(0) - reach, metric.theory.value_or(0)});
    high = std::max({high, metric.mean.value_or(0) + reach, metric.theory.value_or(0)});
  }
  return {low, high, most_steps};
}

std::string axis_html(const Scale& scale, const MetricInfo& metric) {
  std::string ticks;
  for (int i = 0; i <= scale.steps; ++i) {
    const double value = std::abs(scale.tick(i)) < scale.step / 1e6 ? 0 : scale.tick(i);
    ticks += tick_html(scale.percent(value), show_estimate(metric, {value, {}, 0}));
  }
  return fmt::format(R"(<div class="axis" aria-hidden="true">{}</div>)", ticks);
}

std::string interval_html(const Scale& scale, const MetricResult& metric) {
  const auto mark = [&](std::string_view kind, double from, double to) {
    const double left = scale.percent(std::min(from, to));
    const std::string width =
        from == to ? "" : fmt::format(";width:{:.2f}%", scale.percent(std::max(from, to)) - left);
    return fmt::format(R"(<i class="{}" style="left:{:.2f}%{}"></i>)", kind, left, width);
  };
  std::string marks;
  if (const auto mean = metric.mean) {
    marks = mark("stem", 0, *mean) + mark("dot", *mean, *mean);
    if (metric.half_width) marks += mark("whisker", *mean - *metric.half_width, *mean + *metric.half_width);
  }
  if (metric.theory) marks += mark("theory", *metric.theory, *metric.theory);
  return fmt::format(R"(<div class="interval" aria-hidden="true">{}</div>)", marks);
}

std::string theory_html(const MetricResult& metric) {
  if (!metric.theory) return {};
  return fmt::format("<small>theory (dotted): {}</small>", show_estimate(metric, {metric.theory, {}, 0}));
}

std::string tile_html(const Outline& outline, std::size_t index) {
  const MetricResult& metric = outline.metric(index);
  const Scale scale = scale_for(outline, index, 4);
  const bool drawn = metric.half_width || metric.theory;
  return fmt::format(R"(<div class="card"><h3>{}</h3><p class="big">{} {} {}</p>{}</div>)",
                     outline.label(index, false), estimate_html(outline, 0, index),
                     metric.fraction || !metric.mean ? "" : html_text(metric.unit), theory_html(metric),
                     drawn ? interval_html(scale, metric) + axis_html(scale, metric) : "");
}

std::string change_html(const MetricResult& metric, bool baseline) {
  const auto& change = metric.difference;
  if (!change) return baseline ? R"(<td class="hint">baseline</td>)" : "<td></td>";
  return fmt::format(R"(<td data-label="Change">{}{}</td>)", show_change(metric, *change),
                     change->half_width && !is_clear(*change) ? "<small>no clear change</small>" : "");
}

std::string comparison_html(const Outline& outline, std::size_t index) {
  const Results& results = outline.results;
  const MetricResult& first = outline.metric(index);
  const auto ranking = std::ranges::find(results.rankings, first.name, &Ranking::metric);
  const Scale scale = scale_for(outline, index, 5);
  std::string rows;
  for (const std::size_t scenario : outline.scenarios) {
    const MetricResult& metric = results.scenarios[scenario].metrics[index];
    const bool best = ranking != results.rankings.end() && ranking->best == scenario;
    rows += fmt::format("<tr{}><th scope=\"row\">{}{}</th><td>{}</td><td>{}{}</td>{}</tr>\n",
                        best ? " class=\"best\"" : "", outline.scenario_name(scenario),
                        best ? R"( <span class="badge">best</span>)" : "", interval_html(scale, metric),
                        estimate_html(outline, scenario, index), theory_html(metric),
                        change_html(metric, scenario == 0));
  }
  const char* goal = first.goal == Goal::minimize ? "lower is better" : "higher is better";
  return fmt::format(
      R"(<div class="card"><h3>{} <span class="hint">{}</span></h3><table class="compared">)"
      R"(<thead><tr><th>Scenario</th><th></th><th>Mean</th><th>Change from baseline</th></tr></thead>)"
      R"(<tbody>{}<tr class="foot"><td></td><td>{}</td><td></td><td></td></tr></tbody></table></div>)",
      outline.label(index, true), first.goal == Goal::none ? "" : goal, rows, axis_html(scale, first));
}

std::string figures_html(const Outline& outline) {
  std::string html;
  for (const std::size_t index : outline.headlines) {
    if (html.size() > most_answer_bytes) break;  // the tables follow
    html += (outline.compares() ? comparison_html(outline, index) : tile_html(outline, index)) + '\n';
  }
  if (html.empty()) return {};
  if (!outline.compares()) html = fmt::format(R"(<div class="tiles">{}</div>)", html);
  const bool intervals = std::ranges::any_of(outline.results.scenarios, [](const ScenarioResult& scenario) {
    return std::ranges::any_of(scenario.metrics,
                               [](const auto& metric) { return metric.half_width.has_value(); });
  });
  const std::string meaning = intervals ? describe_intervals(outline.results) +
                                              " The whiskers draw it: it shows how exactly the mean is "
                                              "known, not how much single cases vary."
                                        : "These figures have no confidence intervals. If the model draws at "
                                          "random, another run may differ.";
  return fmt::format(R"({}<p class="hint">{}</p>{})", html, html_text(meaning, sentence_limit),
                     left_out_html(outline.results.scenarios.size() - outline.scenarios.size(), "scenario"));
}

}  // namespace

std::string answer_html(const Outline& outline) {
  const Results& results = outline.results;
  std::string title = results.study;
  std::ranges::replace(title, '_', ' ');  // it is usually the name of a program
  std::vector<std::string> verdicts;
  verdicts.reserve(results.rankings.size());
  for (const Ranking& ranking : results.rankings) verdicts.push_back(ranking.sentence);
  return fmt::format(
      "<header><h1>{}</h1><p class=\"lead\">{}</p><p class=\"hint\">{}</p></header>\n"
      "<section id=\"answer\"><h2>Answer</h2>\n{}{}{}{}</section>\n",
      html_text(title), html_text(results.description, sentence_limit),
      html_text(describe_runs(results), sentence_limit), sentences_html("verdict", "", verdicts),
      sentences_html("warning", "<b>Warning:</b> ", warnings_of(results)), figures_html(outline),
      sentences_html("remarks", "", remarks_of(results)));
}

}  // namespace holdfast::detail::watch
