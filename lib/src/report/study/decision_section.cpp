#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"
#include "report/study/decision_terms.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

using Standing = Decision::Standing;

/// A sum of parameters, such as the number of tractors, is no estimate, and "5 ± 0" would only puzzle.
MeanEstimate plain_if_exact(MeanEstimate estimate) {
  if (estimate.half_width == 0.0) estimate.half_width.reset();
  return estimate;
}

class DecisionWriter {
 public:
  DecisionWriter(const Selection& selection, const Decision& decision)
      : selection_{selection},
        results_{selection.results},
        decision_{decision},
        objective_{terms_of(results_, decision.objective)} {}

  Prose verdict() const {
    std::string text = opening();
    const bool is_in_name = results_.scenarios.front().name.starts_with(objective_.name + '=');
    if (const auto objective = plain_if_exact(decision_.finalists.front().objective);
        objective.mean && !is_in_name) {
      text += fmt::format(
          " {}{} is {}.", objective_.label == objective_.name ? "With it, " : "", objective_.label,
          with_unit(show_estimate(objective_, objective), objective_.fraction ? "" : objective_.unit));
    }
    return {Tone::verdict, {text}};
  }

  Table requirements() const {
    Table table{"Requirements", {"", "mean", "margin", ""}};
    for (std::size_t i = 0; i < decision_.requirements.size(); ++i) {
      const auto& requirement = decision_.requirements[i];
      const MetricInfo terms = terms_of(results_, requirement.sum);
      const MeanEstimate& sum = decision_.finalists.front().sums[i];
      const MeanEstimate margin = margin_of(requirement, sum);
      std::string finding = margin.mean.value_or(-1) >= 0 ? "met" : "missed";
      if (!is_clear(margin) && margin.half_width != 0.0) finding = "too near to tell";
      table.rows.push_back(
          {requirement.text, show_estimate(terms, sum), show_change(terms, margin), finding});
    }
    for (const auto& text : decision_.restrictions) table.rows.push_back({text, "", "", "met"});
    return table;
  }

  Table rivals() const {
    if (decision_.finalists.size() < 2) return {};
    const bool has_goal = decision_.goal != Goal::none;
    Table table{has_goal ? "The best and the runners-up" : "Designs",
                {"", objective_.label.size() > 24 ? "sum" : objective_.label, "from the first"}};
    for (const auto& requirement : decision_.requirements) table.header.push_back(requirement.sum);
    table.header.emplace_back();
    for (const std::size_t index : listed()) {
      const auto& finalist = decision_.finalists[index];
      auto& row = table.rows.emplace_back(1, scenario_name(results_, index));
      row.emplace_back(has_goal ? show_estimate(objective_, plain_if_exact(finalist.objective)) : "");
      row.emplace_back(has_goal && index > 0 ? show_change(objective_, plain_if_exact(finalist.difference))
                                             : "");
      for (std::size_t i = 0; i < finalist.sums.size(); ++i)
        row.emplace_back(show_estimate(terms_of(results_, decision_.requirements[i].sum), finalist.sums[i]));
      row.emplace_back(standing_of(index));
    }
    return table;
  }

  Prose sureness() const {
    Prose prose{.title = "How sure"};
    if (decision_.settled) {
      prose.paragraphs.push_back(assurance() + tolerances());
    } else if (decision_.searched && results_.scenarios.front().replications < 2) {
      prose.paragraphs.emplace_back(
          "Not sure: the figures are the search's own, which favor the designs that were lucky.");
    } else {
      prose.paragraphs.push_back(
          fmt::format("Not sure: the runs ended before the comparison did, so no assurance holds.{}",
                      results_.interrupted
                          ? ""
                          : " Raise --budget or --max-replications, or accept a larger --indifference."));
    }
    if (decision_.searched)
      prose.paragraphs.front() +=
          " The designs were too many to try all, so the search may have missed a better one.";
    if (prose.paragraphs.front().empty()) prose.paragraphs.clear();
    return prose;
  }

  Prose dropouts() const {
    if (decision_.dropouts.empty()) return {};
    return {Tone::warning,
            {fmt::format("{} {} passed over, since a run failed or gave no data; see the end.",
                         count_of(decision_.dropout_count, "design"),
                         decision_.dropout_count == 1 ? "was" : "were")}};
  }

 private:
  std::size_t count(Standing standing) const {
    return static_cast<std::size_t>(
        std::ranges::count(decision_.finalists, standing, &Decision::Finalist::standing));
  }
  std::string_view rival() const { return decision_.searched ? "finalist" : "design"; }

  std::string opening() const {
    const auto& name = results_.scenarios.front().name;
    const std::string design = name.empty() ? "the design as it is given" : name;
    if (!decision_.feasible) {
      const auto* none = decision_.settled ? "No design meets" : "No design seems to meet";
      return fmt::format("{} the requirements. The nearest is {}.",
                         decision_.searched ? "The search found no design that meets" : none, design);
    }
    if (decision_.goal != Goal::none)
      return fmt::format("{} {}.", decision_.settled ? "Choose" : "The best so far is", design);
    const auto meeting = count(Standing::feasible);
    if (meeting == 0) return fmt::format("The requirements seem to be met by {}.", design);
    if (decision_.finalists.size() == 1) return fmt::format("The requirements are met by {}.", design);
    return fmt::format("The requirements are met by {} of {}, and with the widest margin by {}.", meeting,
                       count_of(decision_.finalists.size(), rival()), design);
  }

  // The first few, and then the nearest misses among those that would have been better.
  std::vector<std::size_t> listed() const {
    std::vector<std::size_t> rows = selection_.scenarios;
    const std::size_t most = rows.size() + (decision_.goal == Goal::none ? 30 : 2);
    for (std::size_t i = rows.size(); i < decision_.finalists.size() && rows.size() < most; ++i) {
      const double change = decision_.finalists[i].difference.mean.value_or(0);
      const bool is_better = decision_.goal == Goal::minimize ? change < 0 : change > 0;
      if (decision_.goal == Goal::none || (is_better && !seems_feasible(decision_, decision_.finalists[i])))
        rows.push_back(i);
    }
    return rows;
  }

  std::string standing_of(std::size_t index) const {
    const auto& finalist = decision_.finalists[index];
    if (finalist.standing == Standing::infeasible) return "misses";
    if (decision_.goal == Goal::none) return finalist.standing == Standing::feasible ? "meets" : "undecided";
    if (index == 0 && decision_.settled) return "chosen";
    if (finalist.standing != Standing::beaten) return "undecided";
    const bool is_higher = finalist.difference.mean > 0;
    return is_clear(finalist.difference) && is_higher == (decision_.goal == Goal::minimize) ? "worse"
                                                                                            : "about as good";
  }

  std::string assurance() const {
    const auto sure = fmt::format("With {}% assurance", show_number(100 * decision_.assurance, 6));
    const bool has_requirements = !decision_.requirements.empty();
    if (!decision_.feasible) return fmt::format("{}, no {} meets the requirements.", sure, rival());
    if (decision_.goal == Goal::none) return fmt::format("{}, every {} is judged rightly.", sure, rival());
    if (decision_.finalists.size() == 1)
      return has_requirements ? sure + ", it meets the requirements."
                              : "There was nothing to compare it with.";
    const auto by = decision_.indifference > 0
                        ? fmt::format(" by {} or more", show_gap(objective_, {decision_.indifference, {}, 0}))
                        : "";
    return fmt::format("{}, {}no other {}{} is better{}.", sure,
                       has_requirements ? "it meets the requirements, and " : "", rival(),
                       has_requirements ? " that does" : "", by);
  }

  // The widest among the designs whose verdict matters to the answer.
  std::string tolerances() const {
    std::vector<std::string> widths;
    for (std::size_t i = 0; i < decision_.requirements.size(); ++i) {
      double widest = 0;
      for (const auto& finalist : decision_.finalists) {
        const MeanEstimate margin = margin_of(decision_.requirements[i], finalist.sums[i]);
        const bool is_near =
            std::abs(margin.mean.value_or(0)) <= finalist.tolerances[i] + margin.half_width.value_or(0);
        if (is_near && finalist.standing != Standing::beaten)
          widest = std::max(widest, finalist.tolerances[i]);
      }
      const auto& sum = decision_.requirements[i].sum;
      if (widest > 0)
        widths.push_back(
            fmt::format("{} within {}", sum, show_gap(terms_of(results_, sum), {widest, {}, 0})));
    }
    return widths.empty()
               ? ""
               : fmt::format(" A mean of {} of its limit may have been judged either way.", list_of(widths));
  }

  const Selection& selection_;
  const Results& results_;
  const Decision& decision_;
  MetricInfo objective_;
};

}  // namespace

Section decision_section(const Selection& selection) {
  Section section{"decision", "Decision"};
  const auto& decision = selection.results.decision;
  if (!decision || decision->finalists.empty()) return section;
  const DecisionWriter writer{selection, *decision};
  section.add(writer.verdict())
      .add(writer.requirements())
      .add(writer.rivals())
      .add(writer.sureness())
      .add(writer.dropouts());
  return section.add(decision_plots(selection.results, *decision));
}

Section dropout_section(const Results& results) {
  Section section{.id = "dropouts", .title = "Designs that were passed over", .appendix = true};
  if (!results.decision || results.decision->finalists.empty() || results.decision->dropouts.empty())
    return section;
  const Decision& decision = *results.decision;
  const auto& [name, failure] = decision.dropouts.front();
  Prose prose{
      .tone = Tone::warning,
      .title = "PASSED OVER: " + name,
      .verbatim = {failure.cause, fmt::format("To run it again: {} {}",
                                              results.program.empty() ? results.study : results.program,
                                              failure.arguments)}};
  std::vector<std::string> others;
  for (std::size_t i = 1; i < std::min<std::size_t>(decision.dropouts.size(), 5); ++i)
    others.push_back(decision.dropouts[i].name);
  if (decision.dropout_count > others.size() + 1)
    others.push_back(fmt::format("{} more", decision.dropout_count - others.size() - 1));
  if (!others.empty()) {
    prose.paragraphs = {fmt::format("Also passed over: {}. --json has the cause and the command of {}.",
                                    list_of(others),
                                    decision.dropout_count > decision.dropouts.size()
                                        ? fmt::format("the first {}", decision.dropouts.size())
                                        : "each")};
  }
  return section.add(std::move(prose));
}

}  // namespace holdfast::detail::report
