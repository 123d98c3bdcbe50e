#pragma once

#include <holdfast/io/results/results.hpp>
#include <vector>
#include "report/text/text_page.hpp"

// The parts of the text report that appear only on request, or when something went wrong.
namespace holdfast::detail {

std::uint64_t count_failures(const Results& results);

/// The warnings of the study and of its scenarios.
void write_warnings(TextPage& page, const Results& results);
/// The model's remarks.
void write_remarks(TextPage& page, const Results& results);
/// The suggested warm-up and the validations.
void write_findings(TextPage& page, const Results& results);
/// Quantiles of the metrics at those indexes, and bars if there is one scenario.
void write_histograms(TextPage& page, const Results& results, const std::vector<std::size_t>& metrics);
/// A line of bars for each time series.
void write_series(TextPage& page, const Results& results, const std::vector<std::size_t>& metrics);
/// The first few kinds of failure, each with one cause and the command that repeats it.
void write_failures(TextPage& page, const Results& results);

}  // namespace holdfast::detail
