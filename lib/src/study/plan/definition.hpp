#pragma once

#include <deque>
#include <holdfast/base/calendar.hpp>
#include <holdfast/experiment/parameter.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace holdfast::detail {

/// All that a model declared about its study. Handles point into the deques.
struct Definition {
  std::string name;
  std::string description;
  std::string time_unit;
  std::optional<std::string> start;
  std::optional<double> until;
  double warmup = 0;
  std::uint64_t replications = 1;
  bool terminating = false;
  bool follow = false;
  std::optional<double> follow_limit;
  std::deque<Declaration> parameters;
  std::deque<MetricInfo> metrics;

  /// `time_unit`, if it is one that dates and clock times can be turned into.
  TimeUnit known_time_unit() const;
  /// None unless the model gave a start. Throws `Error` if that cannot be used.
  Calendar calendar() const;
  /// The parameter of that name or flag, or null.
  const Declaration* find(std::string_view parameter) const;
};

/// "mean-gap" for "mean_gap".
std::string flag_of(std::string_view parameter);

}  // namespace holdfast::detail
