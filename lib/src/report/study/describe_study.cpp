#include "report/study/describe_study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "report/figure_text.hpp"
#include "report/study/figure_marks.hpp"
#include "report/study/sections.hpp"
#include "results/failures.hpp"

namespace holdfast::detail::report {
namespace {

std::string describe_runs(const Results& results) {
  if (results.scenarios.empty()) return "Nothing was run.";
  const auto [least, most] =
      std::ranges::minmax_element(results.scenarios, {}, &ScenarioResult::replications);
  auto text = count_of(most->replications, "replication");
  if (least->replications < most->replications) text = fmt::format("{} to {}", least->replications, text);
  if (results.replication) text = fmt::format("Replication {} alone, a run", *results.replication);
  if (results.decision) text = count_of(results.decision->runs, "run");
  if (!results.sensitivity.empty()) text = count_of(results.sensitivity.front().runs, "run");
  if (results.until) text += " of " + show_time(results, *results.until);
  if (!results.start.empty()) text += " from " + results.start;
  if (const auto& decision = results.decision) {
    text += " for " + count_of(decision->designs, "design");
    if (decision->searched && has_figures(results))
      text += fmt::format(", with fresh replications for the best {}", decision->finalists.size());
  } else if (results.scenarios.size() > 1)
    text += " in each of " + count_of(results.scenarios.size(), "scenario");
  if (results.warmup > 0)
    text += fmt::format(", the first {} left out as warm-up", show_time(results, results.warmup));
  if (results.followed) text += ", with all who came followed to their end";
  if (results.antithetic) text += ", in antithetic pairs";
  if (!results.common_random_numbers) text += ", with independent draws";
  return fmt::format("{}; seed {}.", text, results.seed);
}

template <class Test>
bool any_figure(const Selection& selection, Indexes metrics, Test test) {
  return std::ranges::any_of(selection.scenarios, [&](std::size_t scenario) {
    return std::ranges::any_of(metrics, [&](std::size_t index) {
      return test(selection.results.scenarios[scenario], selection.metric(scenario, index));
    });
  });
}

bool has_interval(const ScenarioResult& /*scenario*/, const MetricResult& metric) {
  return metric.half_width.has_value();
}

/// What the signs in the figures mean.
Prose key_to_figures(const Selection& selection) {
  const Results& results = selection.results;
  if (results.scenarios.front().metrics.empty()) return {};
  auto shown = selection.main_metrics();
  shown.insert(shown.end(), selection.at_end.begin(), selection.at_end.end());
  Prose key{Tone::hint};
  if (any_figure(selection, shown, has_interval) ||
      any_figure(selection, selection.on_request, has_interval)) {
    key.paragraphs.push_back(fmt::format(
        "Figures are means; ± gives the {}% confidence interval{}.", show_number(100 * results.confidence),
        results.batches > 0 ? fmt::format(", from {} batches of the run", results.batches) : ""));
    if (results.scenarios.size() > 2 && !selection.headlines.empty())
      key.paragraphs.emplace_back(
          "The intervals on a figure's changes are widened so that they all hold together.");
  } else {
    key.paragraphs.emplace_back(
        "If the model draws at random, one run can mislead: --replications 20 gives intervals.");
  }
  for (auto& sentence : explain_marks(selection, shown)) key.paragraphs.push_back(std::move(sentence));
  return key;
}

Section reproduction_section(const Results& results) {
  Facts facts{{{.name = "Seed", .value = fmt::to_string(results.seed), .id = "seed"},
               {.name = "Version", .value = "Holdfast " + results.version, .id = "version"}}};
  if (!results.program.empty()) {
    facts.facts.insert(
        facts.facts.begin(),
        {.name = "Command", .value = results.program + ' ' + results.arguments, .id = "command"});
  }
  return {
      .id = "reproduce", .title = "To reproduce this", .blocks = {{facts, Medium::page}}, .appendix = true};
}

/// The page has the key under the first figures, and folds those that the text gives on request.
void add_figures(std::vector<Section>& sections, const Selection& selection) {
  const bool answered = !selection.headlines.empty();
  Prose key = key_to_figures(selection);
  if (answered) sections.back().add(key, Medium::page);
  if (any_figure(selection, selection.headlines, has_interval)) {
    sections.back().add(
        Prose{Tone::hint, {"A whisker shows how exactly the mean is known, not how much single cases vary."}},
        Medium::page);
  }
  sections.push_back(sweep_section(selection));
  sections.push_back(
      figure_section(selection, "figures", answered ? "Other figures" : "Figures", selection.others));
  if (!answered) sections.back().add(key, Medium::page);
  sections.push_back(figure_section(selection, "at-end", "Still in the system at the end", selection.at_end));

  const std::string more = count_of(selection.on_request.size(), "more figure");
  Section& folded =
      sections.emplace_back(figure_section(selection, "more-figures", more, selection.on_request));
  folded.folded = true;
  if (!selection.on_request.empty()) key.paragraphs.push_back(fmt::format("--all shows {}.", more));

  sections.push_back(split_section(selection));
  sections.push_back(occupancy_section(selection));
  sections.push_back(time_share_section(selection));
  sections.push_back(spread_section(selection));
  sections.push_back(series_section(selection));
  sections.push_back(parameter_section(selection));
  sections.push_back({.blocks = {{std::move(key), Medium::text}}});
}

}  // namespace

Document describe_study(const Results& results, ReportDetail detail) {
  check_shape(results);
  const Selection selection{results, detail};
  Document document{results.study, results.description, {describe_runs(results)}};
  if (const auto left_out = results.scenarios.size() - selection.scenarios.size();
      left_out > 0 && !results.decision && results.effects.empty()) {
    document.preamble.push_back(fmt::format("The {} are shown. --all and --json have the other {}.",
                                            selection.basis, show_number(static_cast<double>(left_out))));
  }
  document.sections.push_back(decision_section(selection));
  document.sections.push_back(influence_section(selection));
  if (results.scenarios.empty() || all_failed(results) || (results.interrupted && !has_figures(results))) {
    document.add_section("answer", "Answer").add(study_warnings(selection));
  } else {
    document.sections.push_back(answer_section(selection));
    if (results.decision) document.sections.back().title = "Main figures";
    if (!results.effects.empty()) document.sections.back().title = "The baseline";
    if (!results.sensitivity.empty()) document.sections.back().title = "Means over the ranges";
    add_figures(document.sections, selection);
  }
  document.sections.push_back(dropout_section(results));
  document.sections.push_back(failure_section(results));
  document.sections.push_back(reproduction_section(results));
  return document;
}

}  // namespace holdfast::detail::report
