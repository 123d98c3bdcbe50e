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

/// A sentence that several scenarios have is given once. Those of scenarios that are not shown are counted.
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
  std::vector<std::string_view> in_order;
  std::unordered_map<std::string_view, std::vector<std::string>> names;
  for (const std::size_t scenario : selection.scenarios) {
    if (has_own(scenarios[scenario])) --unheard;
    for (const std::string& sentence : scenarios[scenario].*list) {
      if (!names.contains(sentence)) in_order.push_back(sentence);
      names[sentence].push_back(scenario_name(selection.results, scenario));
    }
  }
  for (const auto sentence : in_order) {
    prose.paragraphs.push_back(sayers[sentence] == scenarios.size()
                                   ? std::string{sentence}
                                   : fmt::format("With {}: {}", list_of(names[sentence]), sentence));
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
      warmups.paragraphs.push_back(said_of(
          results, scenario,
          *time > 0 ? show_time(results, *time) : "none found: the start does not stand out from the rest"));
    for (const MetricResult& metric : results.scenarios[scenario].metrics) {
      if (metric.validation)
        validations.paragraphs.push_back(
            said_of(results, scenario, describe_validation(metric, *metric.validation)));
    }
  }
  section.add(std::move(warmups)).add(std::move(validations));
}

/// Leaves as many paragraphs as fit above the headlines on a first screen, and gives the others.
Prose take_overflow(Prose& prose, std::string title) {
  constexpr std::ptrdiff_t most = 3;
  Prose overflow{.tone = prose.tone, .title = std::move(title)};
  if (std::ssize(prose.paragraphs) <= most + 1) return overflow;
  overflow.paragraphs.assign(prose.paragraphs.begin() + most, prose.paragraphs.end());
  prose.paragraphs.resize(most);
  return overflow;
}

}  // namespace

Prose study_warnings(const Selection& selection) {
  const Results& results = selection.results;
  Prose warnings{Tone::warning, results.warnings};
  if (results.interrupted)
    warnings.paragraphs.emplace(warnings.paragraphs.begin(),
                                "INTERRUPTED: these are the replications that were done.");
  if (const auto failed = count_failures(results); failed > 0) {
    warnings.paragraphs.insert(
        warnings.paragraphs.begin() + (results.interrupted ? 1 : 0),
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
  Prose warnings = study_warnings(selection);
  Prose more_verdicts = take_overflow(verdicts, "More answers");
  Prose more_warnings = selection.headlines.empty() ? Prose{} : take_overflow(warnings, "More warnings");
  if (!more_warnings.paragraphs.empty())
    warnings.paragraphs.push_back(
        fmt::format("{} more follow the figures.", more_warnings.paragraphs.size()));
  section.add(std::move(verdicts)).add(std::move(warnings));
  add_headlines(section, selection);
  section.add(std::move(more_verdicts)).add(std::move(more_warnings));
  Prose remarks{.title = "Notes"};
  add_sentences(remarks, selection, &ScenarioResult::remarks);
  section.add(std::move(remarks));
  add_findings(section, selection);
  return section;
}

}  // namespace holdfast::detail::report
