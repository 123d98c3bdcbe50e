#pragma once

#include <optional>
#include <string>
#include <vector>
#include "report/chart.hpp"

namespace holdfast::detail::report {

/// An axis as it is drawn: its ends, its ticks, and where a value falls. First it takes the values, then it
/// settles, and then it places them.
class Ruler {
 public:
  explicit Ruler(Axis axis) : axis_{std::move(axis)} {}

  bool can_show(double value) const;
  void take(std::optional<double> value);
  void take(const std::optional<Range>& range);
  /// If `tight`, it ends at the outermost values and not at round ones.
  void settle(int most_steps, bool tight = false);

  /// From 0 to 100. What lies beyond an end is put on it.
  double percent(double value) const;
  /// Whether it can be shown, and lies between the ends.
  bool covers(double value) const;
  /// The ticks along the bottom of a chart.
  std::string across_html() const;
  /// The rules across a plot, with their labels on the left.
  std::string levels_html() const;

 private:
  double transformed(double value) const;
  void choose_ticks(int most_steps, bool tight);

  Axis axis_;
  std::optional<Range> ends_;  // in logarithms, if the axis is
};

}  // namespace holdfast::detail::report
