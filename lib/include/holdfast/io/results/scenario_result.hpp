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

}  // namespace holdfast
