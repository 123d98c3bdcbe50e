#pragma once

#include "report/document.hpp"
#include "report/study/selection.hpp"

// The sections of a study's report, each made in the file of its name. One with no blocks is not drawn.
namespace holdfast::detail::report {

/// The best design, its requirements, the runners-up, and how sure all that is.
Section decision_section(const Selection& selection);
/// The trade-offs, and the progress of the search. Part of the decision.
Plots decision_plots(const Results& results, const Decision& decision);
/// The designs that a decision passed over.
Section dropout_section(const Results& results);
/// The effects of --vary, or the indices of --sensitivity.
Section influence_section(const Selection& selection);
/// Curves or heat maps, if one or two parameters differ among the scenarios.
Section sweep_section(const Selection& selection);

/// The verdicts, the warnings, the headline figures, and what the model and the analysis have to add.
Section answer_section(const Selection& selection);
/// The warnings of the study and of its scenarios. Part of the answer.
Prose study_warnings(const Selection& selection);

/// A table with a row for each of those metrics.
Section figure_section(const Selection& selection, std::string id, std::string title, Indexes metrics);
/// The headlines with their intervals drawn: tiles for one scenario, and otherwise bars. Part of the answer.
void add_headlines(Section& section, const Selection& selection);

/// The figures that were split by class, period or attribute.
Section split_section(const Selection& selection);
/// The share of the time at each length of a queue, or number of units in use.
Section occupancy_section(const Selection& selection);
/// The shares of time that resources and units spent working, idle, down and so on.
Section time_share_section(const Selection& selection);
/// The quantiles and histograms of single observations.
Section spread_section(const Selection& selection);
/// The means over time, pooled over the replications.
Section series_section(const Selection& selection);
Section parameter_section(const Selection& selection);
/// The first few kinds of failure, each with one cause and the command that repeats it.
Section failure_section(const Results& results);

}  // namespace holdfast::detail::report
