#include "analyzer/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"

namespace holdfast::detail::analyzer {
namespace {

std::string summary_line(const Fitted& fitted, const std::string& what) {
  const Summary& summary = fitted.summary;
  if (summary.count() < 2) return fmt::format("{} {}", summary.count(), what);
  return fmt::format("{} {}, from {:g} to {:g}, with mean {:g} and standard deviation {:g}", summary.count(),
                     what, summary.min().value_or(NAN), summary.max().value_or(NAN),
                     summary.mean().value_or(NAN), fitted.sd().value_or(NAN));
}

std::string label_of(const Finding& group) { return group.group.empty() ? "(blank)" : group.group; }

std::vector<report::Cell> row_of(const std::string& label, const Finding& finding, bool of_arrivals) {
  const auto shown = [](std::optional<double> value) { return value ? show_number(*value) : ""; };
  const Fitted& fitted = finding.advised();
  const Fit* fit = fitted.leader();
  const auto will_do = finding.one_rate_will_do();
  return {label,
          show_number(static_cast<double>(fitted.summary.count())),
          shown(fitted.summary.mean()),
          shown(fitted.sd()),
          fit == nullptr ? "none" : name_of(*fit) + (fit->rejected() ? " (rejected)" : ""),
          fit == nullptr ? "" : show_number(fit->distribution.mean()),
          fit == nullptr ? "" : show_number(fit->sd),
          !of_arrivals || !will_do ? ""
          : *will_do               ? "will do"
                                   : "will not do"};
}

report::Table table_of_groups(const Findings& findings, const std::string& by) {
  report::Table table{.header = {by, findings.are_arrivals ? "gaps" : "values", "mean", "sd", "best fit",
                                 "its mean", "its sd", "one rate"}};
  for (const Finding& group : findings.groups)
    table.rows.push_back(row_of(label_of(group), group, findings.are_arrivals));
  table.rows.push_back(row_of("all together", findings.all, findings.are_arrivals));
  return table;
}

void add_best_fit(report::Section& section, const Finding& finding) {
  if (finding.open_gaps) {
    section.add(report::Prose{.paragraphs = {fmt::format("Without the closed time there are {}.",
                                                         summary_line(*finding.open_gaps, "gaps"))}});
  }
  add_advice(section, finding.advised());
}

// Where a model needs a schedule, the answer offers no distribution of gaps that could be pasted by mistake.
void add_answer(report::Section& section, const Finding& finding, const Findings& findings,
                const Request& request) {
  if (findings.are_arrivals) add_rate_verdict(section, finding, request);
  if (!finding.needs_schedule()) add_best_fit(section, finding);
}

// The gaps as they stand in the log are what one would fit by hand, so the report shows why that misleads.
void add_all_gaps(report::Section& section, const Fitted& gaps, const report::Axis& axis) {
  const Fit* fit = gaps.leader();
  if (fit == nullptr) return;
  section.add(report::Prose{
      .paragraphs = {fmt::format(
          "Do not draw from these: some gaps span closed hours, and a distribution would scatter such "
          "gaps through the day. The data have mean {}, and the {} fit has mean {}.",
          show_number(gaps.summary.mean().value_or(NAN)), name_of(*fit),
          show_number(fit->distribution.mean()))}});
  add_ranking(section, gaps, axis);
}

report::Axis axis_of(const Findings& findings, const Request& request) {
  return {.title = findings.are_arrivals ? "Gap" : findings.column, .unit = unit_name(request)};
}

void add_whole(report::Document& document, const Findings& findings, const Request& request) {
  const Finding& all = findings.all;
  const auto axis = axis_of(findings, request);
  add_answer(document.add_section("answer", "Answer"), all, findings, request);
  if (findings.are_arrivals) add_rates(document.add_section("rates", "Arrival rates"), all, findings);
  auto& fits = document.add_section("fits", all.open_gaps ? "Fits to the gaps in open hours" : "Fits");
  if (all.needs_schedule()) {
    if (varies(all.rate_tests))
      fits.add(report::Prose{
          .paragraphs = {"These gaps mix busy times with quiet ones, so prefer the schedule."}});
    add_best_fit(fits, all);
  }
  add_ranking(fits, all.advised(), axis);
  if (all.open_gaps)
    add_all_gaps(document.add_section("all-gaps", "Fits to the gaps with the closed time in them"),
                 all.values, axis);
}

// The text gives each group's answer; the page has the rest for the largest ones.
void add_groups(report::Document& document, const Findings& findings, const Request& request) {
  constexpr std::size_t most_in_full = 20;
  document.add_section("answer", "Answer").add(table_of_groups(findings, request.by));
  for (std::size_t i = 0; i < findings.groups.size(); ++i) {
    const Finding& group = findings.groups[i];
    if (!group.values.analysis && i >= most_in_full) continue;
    const auto title = fmt::format("{}: {}", request.by, label_of(group));
    add_answer(document.add_section(fmt::format("group-{}", i + 1), title), group, findings, request);
    if (i >= most_in_full) continue;
    auto& details = document.add_section(fmt::format("fits-{}", i + 1), title + ", in detail");
    if (findings.are_arrivals) add_rates(details, group, findings);
    add_ranking(details, group.advised(), axis_of(findings, request));
    std::erase_if(details.blocks,
                  [](const report::Block& block) { return block.medium == report::Medium::text; });
    for (auto& block : details.blocks) block.medium = report::Medium::page;
  }
}

}  // namespace

std::string show_p_value(double p_value) { return p_value < 0.01 ? "<0.01" : fmt::format("{:.2f}", p_value); }

report::Document describe(const std::string& program, const Request& request, const Findings& findings) {
  const auto what = fmt::format("{} {:?}", findings.are_arrivals ? "gaps in" : "values of", findings.column);
  report::Document document{.title = program,
                            .subtitle = "the log " + request.file,
                            .preamble = {summary_line(findings.all.values, what)}};
  if (const auto unit = unit_name(request); !unit.empty())
    document.preamble.push_back(fmt::format("Times are in {}.", unit));
  document.preamble.insert(document.preamble.end(), findings.notes.begin(), findings.notes.end());
  if (findings.groups.empty()) {
    add_whole(document, findings, request);
  } else {
    add_groups(document, findings, request);
  }
  return document;
}

}  // namespace holdfast::detail::analyzer
