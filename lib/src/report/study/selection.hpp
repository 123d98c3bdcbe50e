#pragma once

#include <holdfast/io/results/formats.hpp>
#include <span>
#include <string>
#include <vector>
#include "report/cell.hpp"

namespace holdfast::detail::report {

using Indexes = std::span<const std::size_t>;

/// The metrics that say how a resource, a pool or a unit spent its time.
struct TimeShares {
  std::string owner;
  std::vector<std::pair<std::string, std::size_t>> states{};  ///< "off_duty", and the index of its share
  std::optional<std::size_t> overtime{};
};

/// Which scenarios and metrics a study's report shows, and where.
struct Selection {
  Selection(const Results& results, ReportDetail detail);

  bool compares() const noexcept { return scenarios.size() > 1; }
  const MetricResult& metric(std::size_t scenario, std::size_t index) const {
    return results.scenarios[scenario].metrics[index];
  }
  /// The headlines, then the others.
  std::vector<std::size_t> main_metrics() const;

  const Results& results;
  ReportDetail detail;
  /// All in their order, or if there are too many the baseline, the winners and the next best. Of a decision
  /// it is the first few, and of effects the baseline.
  std::vector<std::size_t> scenarios;
  std::string basis = "first scenarios";  ///< which those are, if not all
  // Each metric is in one of these four.
  std::vector<std::size_t> headlines;
  std::vector<std::size_t> others;
  std::vector<std::size_t> at_end;
  std::vector<std::size_t> on_request;
  std::vector<TimeShares> time_shares;
};

/// "berths=3", or "Scenario 2" if it has no name.
std::string scenario_name(const Results& results, std::size_t scenario);
/// "`text`, with berths=3", or `text` alone in a study of one scenario.
std::string in_scenario(const Results& results, std::size_t scenario, const std::string& text);
/// "Wait for a berth (hours)". One of the library's metrics that has no label gets plain words for the page.
Cell label_cell(const MetricInfo& metric);

}  // namespace holdfast::detail::report
