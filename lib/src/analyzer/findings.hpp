#pragma once

#include <holdfast/stats/summary.hpp>
#include <optional>
#include <string>
#include <vector>
#include "analyzer/schedule.hpp"
#include "input/fit/analysis.hpp"

namespace holdfast::detail::analyzer {

/// Values, and the distributions that were fitted to them.
struct Fitted {
  Summary summary;
  std::optional<fit::Analysis> analysis;
  /// Why there is no analysis.
  std::string refusal;

  std::optional<double> sd() const;
  /// The best fit, or else the first of the rejected ones. Null if there is none.
  const Fit* leader() const;
};

/// What was found for one group, or for all rows.
struct Finding {
  std::string group;
  /// The observations, or the gaps between arrivals.
  Fitted values;
  /// The gaps less the closed time within them, if there is any.
  std::optional<Fitted> open_gaps;
  std::vector<RateTest> rate_tests;
  /// Empty, like the schedule, unless there are times of arrival in a known unit.
  std::optional<Profile> profile;
  Schedule schedule;

  /// What a model should draw from.
  const Fitted& advised() const { return open_gaps ? *open_gaps : values; }
  /// Whether arrivals at one rate, around the clock, agree with the log. Empty if it is too short to tell.
  std::optional<bool> one_rate_will_do() const;
  bool needs_schedule() const { return profile && one_rate_will_do() == false; }
};

struct Findings {
  std::string column;
  bool are_arrivals = false;
  bool have_dates = false;
  /// False if the stamps are dates alone.
  bool have_hours = true;
  /// What was skipped or assumed.
  std::vector<std::string> notes;
  std::vector<std::int64_t> missing_days;
  Finding all;
  std::vector<Finding> groups;
};

/// Reads the file and analyzes it. Throws `Error` at a bad file, or if there is nothing to report.
Findings investigate(const Request& request);

std::string findings_json(const Request& request, const Findings& findings);

/// "minutes", or nothing if the unit is not known.
std::string unit_name(const Request& request);

}  // namespace holdfast::detail::analyzer
