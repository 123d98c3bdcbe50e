#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// The part of a run to watch.
struct WatchFilter {
  double from = 0;                                      ///< the start of the window
  double to = std::numeric_limits<double>::infinity();  ///< what happens at that time is included
  /// Of processes, events and components; empty for all. "Ship" also picks "Ship 3", but not "Shipyard".
  std::vector<std::string> names{};

  /// Whether `time` is in the window.
  bool covers(double time) const noexcept { return from <= time && time <= to; }
  /// Whether `names` picks that name.
  bool picks(std::string_view name) const noexcept;
  /// Throws `Error` unless `from` is finite and 0 <= from <= to, or if a name is empty.
  void check() const;
};

}  // namespace holdfast
