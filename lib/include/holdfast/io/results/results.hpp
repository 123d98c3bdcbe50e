#pragma once

#include <cstdint>
#include <holdfast/io/results/decision.hpp>
#include <holdfast/io/results/metric_result.hpp>
#include <holdfast/io/results/scenario_result.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// The comparison of the scenarios on a metric that the model wants low or high.
struct Ranking {
  std::string metric{};               ///< its name
  std::optional<std::size_t> best{};  ///< an index into the scenarios; empty if the data cannot tell
  std::string sentence{};             ///< the finding, for people
};

/// All that a study found, as plain data. The first scenario is the baseline.
struct Results {
  std::string study{};                         ///< its name
  std::string description{};                   ///< as the model gave it
  std::string version{};                       ///< of Holdfast
  std::uint64_t seed = 1;                      ///< from which each replication gets its own
  std::optional<std::uint64_t> replication{};  ///< its number, if one was run alone
  std::string time_unit{};                     ///< "hours"; may be empty
  std::optional<double> until{};               ///< empty if each run went on until nothing was left to do
  double warmup = 0;                           ///< the time at which the statistics were reset
  double confidence = 0.95;                    ///< of the intervals
  bool common_random_numbers = true;           ///< whether the scenarios share their draws
  bool antithetic = false;                     ///< whether replications ran in mirrored pairs
  std::uint64_t batches = 0;                   ///< if not 0, intervals come from that many batches of one run
  bool interrupted = false;  ///< stopped early: the figures are those of the replications that were done

  std::vector<ScenarioResult> scenarios{};  ///< the baseline first
  std::vector<Ranking> rankings{};  ///< one for each metric with a goal, if there are scenarios to compare
  std::vector<std::string> warnings{};  ///< on the study as a whole, such as a column that was not used

  /// How the program was called, quoted for a shell. Not stored in JSON, which is the same however it was
  /// run.
  std::string program{};
  /// The flags that it was given, likewise.
  std::string arguments{};
  /// What each parameter means, by its name, as --help says it. For the page; not stored in JSON.
  std::map<std::string, std::string> parameter_help{};
  /// The moment of time 0, as `Calendar::start` gives it. Empty if the model gave none.
  std::string start{};
  /// Whether those who came within the measured time were followed beyond it, as `StudyOptions::follow` asks.
  bool followed = false;

  std::optional<Decision> decision{};      ///< if the study was to minimize, maximize or meet requirements
  std::vector<Effect> effects{};           ///< with `vary`: by metric, and the largest first
  std::vector<Sensitivity> sensitivity{};  ///< with `sensitivity`: by metric, and the largest total first

  /// Whether the study ran to its end and no replication failed. A design that a decision passed over does
  /// not count.
  bool ok() const noexcept;
  /// A metric of the baseline. Throws `Error` if there is none of that name.
  const MetricResult& operator[](std::string_view metric) const;
};

namespace detail {
/// Throws `Error` unless all scenarios have the same parameters and metrics, which the reports rely on.
void check_shape(const Results& results);
}  // namespace detail

}  // namespace holdfast
