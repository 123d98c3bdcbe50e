#pragma once

#include <string>
#include "analyzer/findings.hpp"
#include "report/document.hpp"

// The findings in words, tables and charts, for the text and the page alike.
namespace holdfast::detail::analyzer {

report::Document describe(const std::string& program, const Request& request, const Findings& findings);

/// What to put in a model, with the warnings on it.
void add_advice(report::Section& section, const Fitted& fitted);
/// The table of all fits, and the charts.
void add_ranking(report::Section& section, const Fitted& fitted, const report::Axis& axis);
/// The histogram with the first fits, and the quantile plot.
report::Plots plots_of(const fit::Analysis& analysis, const Fit& leader, const report::Axis& axis);

/// Whether one rate will do, and what to do if not.
void add_rate_verdict(report::Section& section, const Finding& finding, const Request& request);
/// The rates by hour and by weekday, and the tests.
void add_rates(report::Section& section, const Finding& finding, const Findings& findings);

/// "shifted gamma".
std::string name_of(const Fit& fit);
/// "with the hour of the day".
std::string words_for(Variation variation);
/// "0.27" or "<0.01".
std::string show_p_value(double p_value);

}  // namespace holdfast::detail::analyzer
