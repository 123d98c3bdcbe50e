#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>
#include <string_view>
#include <vector>

// How figures, counts and lists are written, in reports and in the sentences of an analysis.
namespace holdfast::detail {

/// That many significant digits, or all of a whole number's, with thousands set off: "6.343", "60,000".
std::string show_number(double value, int digits = 4);
/// "2 hours", "1 hour", or the text alone if the unit is empty.
std::string with_unit(const std::string& text, const std::string& unit);
/// A value in its metric's terms: "6.343 hours", "81.4%".
std::string show_value(const MetricInfo& metric, double value);
/// "6.34 ± 0.41", "81.4% ± 1.2%" or "no data", with the digits that the interval supports and no unit.
std::string show_estimate(const MetricInfo& metric, const MeanEstimate& estimate);
/// A difference with its sign: "-4.21 ± 0.35". That of a fraction is in percentage points.
std::string show_change(const MetricInfo& metric, const MeanEstimate& change);
/// The size of a difference with its unit: "4.21 ± 0.35 hours", "3.1 ± 0.2 points".
std::string show_gap(const MetricInfo& metric, const MeanEstimate& change);
/// Whether the interval on a difference leaves out 0.
bool is_clear(const MeanEstimate& change);

/// "Wait for a berth (hours)".
std::string label_with_unit(const MetricInfo& metric);
/// "1 replication", "2,000 replications".
std::string count_of(std::uint64_t count, std::string_view noun);
/// "a", "a and b", "a, b and c"; a long list ends in "and 7 more".
std::string list_of(const std::vector<std::string>& items);
/// "672 hours".
std::string show_time(const Results& results, double time);

}  // namespace holdfast::detail
