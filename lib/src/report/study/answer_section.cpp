#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"
#include "results/failures.hpp"

namespace holdfast::detail::report {
namespace {

std::string said_of(const Results& results, std::size_t scenario, const std::string& sentence) {
  return results.scenarios.size() > 1 ? fmt::format("With {}: {}", scenario_name(results, scenario), sentence)
                                      : sentence;
}

/// A sentence that every scenario has is given once. Those of scenarios that are not shown are counted.
void add_sentences(Prose& prose, const Selection& selection,
                   std::vector<std::string> ScenarioResult::* list) {
  const auto& scenarios = selection.results.scenarios;
  std::unordered_map<std::string_view, std::size_t> sayers;
  for (const ScenarioResult& scenario : scenarios) {
    const auto& sentences = scenario.*list;
    for (const auto sentence : std::set<std::string_view>{sentences.begin(), sentences.end()})
      ++sayers[sentence];
  }
  const auto is_own = [&](const std::string& sentence) { return sayers[sentence] < scenarios.size(); };
  const auto has_own = [&](const ScenarioResult& scenario) {
    return std::ranges::any_of(scenario.*list, is_own);
  };
  auto unheard = static_cast<std::uint64_t>(std::ranges::count_if(scenarios, has_own));
  for (const std::size_t scenario : selection.scenarios) {
    if (has_own(scenarios[scenario])) --unheard;
    for (const std::string& sentence : scenarios[scenario].*list) {
      if (is_own(sentence)) {
        prose.paragraphs.push_back(said_of(selection.results, scenario, sentence));
      } else if (scenario == 0) {
        prose.paragraphs.push_back(sentence);
      }
    }
  }
  if (unheard == 0) return;
  prose.paragraphs.push_back(
      fmt::format("{} of the scenarios that are not shown {} {}; --all and --json give them.",
                  show_number(static_cast<double>(unheard)), unheard == 1 ? "has" : "have",
                  prose.tone == Tone::warning ? "warnings" : "notes"));
}

std::string describe_validation(const MetricInfo& metric, const Agreement& check) {
  const auto tolerance = show_gap(metric, {check.tolerance, {}, 0});
  std::string finding = "the data cannot tell whether the difference is within " + tolerance;
  if (check.finding == Agreement::Finding::within) finding = "the difference is within " + tolerance;
  if (check.finding == Agreement::Finding::outside) finding = "the difference is more than " + tolerance;
  return fmt::format("{}: the model is {} {} the mean of {}, {}. At {}% assurance, {}.", metric.label,
                     show_gap(metric, {check.difference, check.half_width, 0}),
                     check.difference < 0 ? "below" : "above",
                     count_of(check.observed_count, "observed value"),
                     show_value(metric, check.observed_mean), show_number(100 * check.assurance), finding);
}

void add_findings(Section& section, const Selection& selection) {
  const Results& results = selection.results;
  Prose warmups{.title = "Suggested warm-up (MSER-5)"};
  Prose validations{.title = "Validation"};
  for (const std::size_t scenario : selection.scenarios) {
    if (const auto time = results.scenarios[scenario].suggested_warmup)
      warmups.paragraphs.push_back(
          said_of(results, scenario, *time > 0 ? show_time(results, *time) : "none needed"));
    for (const MetricResult& metric : results.scenarios[scenario].metrics) {
      if (metric.validation)
        validations.paragraphs.push_back(
            said_of(results, scenario, describe_validation(metric, *metric.validation)));
    }
  }
  section.add(std::move(warmups)).add(std::move(validations));
}

}  // namespace

Prose study_warnings(const Selection& selection) {
  const Results& results = selection.results;
  Prose warnings{Tone::warning, results.warnings};
  if (results.interrupted)
    warnings.paragraphs.emplace(warnings.paragraphs.begin(),
                                "INTERRUPTED: these are the replications that were done.");
  if (const auto failed = count_failures(results); failed > 0) {
    warnings.paragraphs.push_back(
        fmt::format("{} failed and {} left out, which may bias the figures; see the end.",
                    count_of(failed, "replication"), failed == 1 ? "is" : "are"));
  }
  add_sentences(warnings, selection, &ScenarioResult::warnings);
  return warnings;
}

Section answer_section(const Selection& selection) {
  Section section{"answer", "Answer"};
  Prose verdicts{Tone::verdict};
  for (const Ranking& ranking : selection.results.rankings) verdicts.paragraphs.push_back(ranking.sentence);
  section.add(std::move(verdicts)).add(study_warnings(selection));
  add_headlines(section, selection);
  Prose remarks{.title = "Notes"};
  add_sentences(remarks, selection, &ScenarioResult::remarks);
  section.add(std::move(remarks));
  add_findings(section, selection);
  return section;
}

}  // namespace holdfast::detail::report
