#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>
#include <string_view>
#include <vector>

// The parts of the page that need no script. Together they stay under 1.3 MB whatever the results are, and
// say what they leave out.
namespace holdfast::detail::watch {

/// Which scenarios and metrics the page shows, and where.
struct Outline {
  explicit Outline(const Results& results);

  bool compares() const noexcept { return results.scenarios.size() > 1; }
  /// The baseline's, which has the words for all.
  const MetricResult& metric(std::size_t index) const { return results.scenarios.front().metrics[index]; }
  // As HTML.
  std::string label(std::size_t metric, bool with_unit) const;
  std::string scenario_name(std::size_t index) const;

  const Results& results;
  std::vector<std::size_t> scenarios;  ///< in order; the baseline and the best are always among them
  std::vector<std::size_t> headlines;
  std::vector<std::size_t> labeled;  ///< with the headlines
  std::vector<std::size_t> at_end;
  std::vector<std::size_t> rest;
};

/// A scale with round ticks that takes in `low` and `high`.
struct Scale {
  Scale(double low, double high, int most_steps, double least_step = 0);

  /// From 0 at `low` to 100 at `high`.
  double percent(double value) const;
  /// The `index`th tick, from 0 to `steps`.
  double tick(int index) const { return low + index * step; }

  double low;
  double high;
  double step;
  int steps;
};

/// A tick and its label, on an element of class "axis".
std::string tick_html(double percent, std::string_view label);
/// Says that `count` things had no room; empty for none.
std::string left_out_html(std::size_t count, std::string_view noun);
/// An estimate, in an element that names its scenario and metric for programs that read the page.
std::string estimate_html(const Outline& outline, std::size_t scenario, std::size_t metric);

/// The heading, the verdicts, the warnings, and the headline figures with their intervals drawn.
std::string answer_html(const Outline& outline);
std::string tables_html(const Outline& outline);
std::string histograms_html(const Outline& outline);
/// Parameters, failures, and how to reproduce it.
std::string details_html(const Outline& outline);

}  // namespace holdfast::detail::watch
