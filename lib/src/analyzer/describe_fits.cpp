#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "analyzer/describe.hpp"
#include "input/fit/warnings.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail::analyzer {
namespace {

std::string verdict_on(const Fit& fit, const FitResults& results) {
  if (fit.rejected()) {
    return fmt::format(
        "Nothing fits. Draw from the data with hf::Distribution::empirical(values), or take the {} if it is "
        "close "
        "enough: it misstates the share of values below some point by {:.1f}%.",
        name_of(fit), 100 * fit.kolmogorov_smirnov);
  }
  return fmt::format("The {} fits best{} (p-value {}).", name_of(fit),
                     &fit == &results.fits.front() ? "" : " of those that are not rejected",
                     show_p_value(fit.p_value));
}

report::Table ranking_of(const Fitted& fitted, const FitResults& results) {
  report::Table table{.header = {"", "mean", "sd", "BIC - best", "largest gap", "A-D", "p-value"}};
  table.rows.push_back(
      {"the data", show_number(fitted.summary.mean().value_or(NAN)), show_number(fitted.sd().value_or(NAN))});
  for (const Fit& fit : results.fits) {
    report::Cell label{name_of(fit)};
    label.plain = fit.text;
    table.rows.push_back({label, show_number(fit.distribution.mean()), show_number(fit.sd),
                          fmt::format("{:.1f}", fit.bic - results.fits.front().bic),
                          fmt::format("{:.1f}%", 100 * fit.kolmogorov_smirnov),
                          fmt::format("{:.2f}", fit.anderson_darling),
                          (fit.rejected() ? "rejected: " : "") + show_p_value(fit.p_value)});
  }
  return table;
}

}  // namespace

std::string name_of(const Fit& fit) {
  auto name = fit.family;
  std::ranges::replace(name, '_', ' ');
  return name;
}

void add_advice(report::Section& section, const Fitted& fitted) {
  const Fit* fit = fitted.leader();
  if (fit == nullptr || !fitted.analysis) {
    section.add(report::Prose{
        .paragraphs = {fmt::format("No distribution is fitted: {}.",
                                   fitted.analysis ? "the values are too extreme" : fitted.refusal)}});
    return;
  }
  const FitResults& results = fitted.analysis->results;
  const auto moments =
      fmt::format(" It has mean {} and standard deviation {}; the data have {} and {}.",
                  show_number(fit->distribution.mean()), show_number(fit->sd),
                  show_number(fitted.summary.mean().value_or(NAN)), show_number(fitted.sd().value_or(NAN)));
  section.add(report::Prose{report::Tone::verdict, {verdict_on(*fit, results) + moments}});
  section.add(
      report::Prose{.verbatim = {"In a model:",
                                 fmt::format("  const auto distribution = {};{}", fit->code,
                                             fit->rejected() ? "  // rejected" : ""),
                                 "In a flag or a table of scenarios:", fmt::format("  \"{}\"", fit->text)}});
  auto warnings = results.warnings;
  const auto remark = fit::remark_on_rounding(fitted.analysis->rounding);
  if (std::erase(warnings, remark) > 0) section.add(report::Prose{.paragraphs = {remark}});
  section.add(report::Prose{report::Tone::warning, warnings});
}

void add_ranking(report::Section& section, const Fitted& fitted, const report::Axis& axis) {
  const Fit* leader = fitted.leader();
  if (leader == nullptr || !fitted.analysis) return;
  const FitResults& results = fitted.analysis->results;
  section.add(plots_of(*fitted.analysis, *leader, axis), report::Medium::page);
  section.add(ranking_of(fitted, results));
  std::string remarks =
      "A-D is the Anderson-Darling distance. The p-values allow for the parameters having been estimated "
      "from these same values.";
  for (const auto& reason : results.left_out) remarks += fmt::format(" Left out {}.", reason);
  section.add(report::Prose{report::Tone::hint, {remarks}});
}

}  // namespace holdfast::detail::analyzer
