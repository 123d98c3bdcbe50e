#pragma once

#include <array>
#include <holdfast/stats/histogram.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "study/plan/plan.hpp"

namespace holdfast::detail {

class LogSpool;

inline constexpr double no_data = std::numeric_limits<double>::quiet_NaN();

/// The one metric that every run has.
inline constexpr std::string_view alive_metric = "processes.alive";

/// Names one value of a record. The enums' numbers are stored in checkpoints: add to their ends only.
struct Field {
  /// The name of a remark or a warning is its sentence. A weight, or a percentile's probability, belongs to
  /// the metric of its name, and says that this is pooled over the replications.
  enum class Role { metric, at_end, theory, remark, warning, weight, probability };
  enum class Scale { plain, time, fraction };

  std::string name;
  Role role = Role::metric;
  Scale scale = Scale::plain;

  bool operator==(const Field&) const = default;
};

/// Replications mostly have the same fields, so they share one list of them.
using Fields = std::shared_ptr<const std::vector<Field>>;

/// The ways a run is cut into equal windows of time.
enum Cut : std::size_t { for_settling, for_series, for_warmup, for_batches, cut_count };

/// A mean's numerator and denominator in each window.
struct Track {
  std::size_t field = 0;
  std::vector<double> sums{};
  std::vector<double> weights{};
};

/// All that is kept of one run.
struct Record {
  RunId run{};
  std::uint64_t position = 0;  ///< in the list of runs that was asked for
  std::optional<std::string> failure{};
  Fields fields{};
  std::vector<double> values{};  ///< one a field
  std::vector<std::pair<std::size_t, Histogram>> histograms{};
  std::array<std::vector<Track>, cut_count> tracks{};
  std::shared_ptr<LogSpool> log{};  ///< its rows of the entity log, which a checkpoint does not store
};

}  // namespace holdfast::detail
