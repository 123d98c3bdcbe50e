#pragma once

#include <cstdint>
#include <holdfast/io/results/metric_result.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// The value of one parameter in one scenario.
struct Setting {
  /// The type of the parameter.
  enum class Kind { integer, number, flag, text };

  std::string name{};      ///< of the parameter
  std::string text{};      ///< as on the command line: "2", "0.5", "yes", "unlimited", a file's name
  Kind kind = Kind::text;  ///< how JSON and CSV store it
  std::string unit{};      ///< "hours"; may be empty
};

/// A replication that threw or ended in deadlock. It adds nothing to the estimates.
struct FailedRun {
  std::uint64_t replication = 0;  ///< counted from 1
  std::string cause{};            ///< the error, or the account of the deadlock
  std::string arguments{};        ///< the flags that run it again alone, quoted for a shell
};

/// What the replications of one scenario gave.
struct ScenarioResult {
  std::string name{};                   ///< "berths=3", from the parameters that vary; empty if none does
  std::vector<Setting> parameters{};    ///< all of them, in the order of their declaration
  std::uint64_t replications = 0;       ///< how many ended well
  std::vector<MetricResult> metrics{};  ///< the same metrics, in the same order, in every scenario
  std::vector<FailedRun> failures{};    ///< in order of replication
  std::vector<std::string> warnings{};  ///< sentences on why the figures may mislead
  std::vector<std::string> remarks{};   ///< sentences from the model
  std::optional<double> suggested_warmup{};  ///< if that was asked for; 0 if none is needed

  /// The metric of that name, or null.
  const MetricResult* find(std::string_view metric) const noexcept;
  /// The metric of that name. Throws `Error` if there is none.
  const MetricResult& operator[](std::string_view metric) const;
};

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

  /// Whether the study ran to its end and no replication failed.
  bool ok() const noexcept;
  /// A metric of the baseline. Throws `Error` if there is none of that name.
  const MetricResult& operator[](std::string_view metric) const;
};

namespace detail {
/// Throws `Error` unless all scenarios have the same parameters and metrics, which the reports rely on.
void check_shape(const Results& results);
}  // namespace detail

}  // namespace holdfast
