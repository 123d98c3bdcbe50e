#pragma once

#include <cstdint>
#include <holdfast/io/results/metric_result.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// The value of one parameter in one scenario.
struct Setting {
  enum class Kind { integer, number, flag, text };

  std::string name{};
  std::string text{};  ///< as on the command line: "2", "0.5", "yes", "unlimited", a file's name
  Kind kind = Kind::text;
  std::string unit{};
};

/// A replication that threw or ended in deadlock. It adds nothing to the estimates.
struct FailedRun {
  std::uint64_t replication = 0;  ///< counted from 1
  std::string cause{};
  std::string arguments{};  ///< the flags that run it again alone, quoted for a shell
};

/// What the replications of one scenario gave.
struct ScenarioResult {
  std::string name{};  ///< "berths=3", from the parameters that vary; empty if none does
  std::vector<Setting> parameters{};
  std::uint64_t replications = 0;       ///< how many ended well
  std::vector<MetricResult> metrics{};  ///< the same metrics, in the same order, in every scenario
  std::vector<FailedRun> failures{};
  std::vector<std::string> warnings{};  ///< sentences on why the figures may mislead
  std::vector<std::string> remarks{};   ///< sentences from the model
  std::optional<double> suggested_warmup{};

  /// The metric of that name, or null.
  const MetricResult* find(std::string_view metric) const noexcept;
  /// The metric of that name. Throws `Error` if there is none.
  const MetricResult& operator[](std::string_view metric) const;
};

/// The comparison of the scenarios on a metric that the model wants low or high.
struct Ranking {
  std::string metric{};
  std::optional<std::size_t> best{};  ///< an index into the scenarios; empty if the data cannot tell
  std::string sentence{};
};

/// All that a study found, as plain data. The first scenario is the baseline.
struct Results {
  std::string study{};
  std::string description{};
  std::string version{};  ///< of Holdfast
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> replication{};  ///< its number, if one was run alone
  std::string time_unit{};
  std::optional<double> until{};  ///< empty if each run went on until nothing was left to do
  double warmup = 0;
  double confidence = 0.95;
  bool common_random_numbers = true;
  bool antithetic = false;
  std::uint64_t batches = 0;  ///< if not 0, intervals come from that many batches of one run
  bool interrupted = false;   ///< stopped early: the figures are those of the replications that were done

  std::vector<ScenarioResult> scenarios{};
  std::vector<Ranking> rankings{};
  std::vector<std::string> warnings{};  ///< on the study as a whole, such as a column that was not used

  /// How the program was called, quoted for a shell. Not stored in JSON, which is the same however it was
  /// run.
  std::string program{};
  std::string arguments{};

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
