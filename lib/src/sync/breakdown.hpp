#pragma once

#include <deque>
#include <holdfast/detail/sync/gauge.hpp>
#include <holdfast/detail/sync/growing_waits.hpp>
#include <vector>
#include "sync/split.hpp"

namespace holdfast::detail {

/// What `measure` adds to a mean of waits, stays or observations: service levels and percentiles, and all of
/// these for each group of each split.
class Breakdown {
 public:
  explicit Breakdown(const Gauge& gauge) : gauge_{gauge} {}

  /// Throws `Error` once there are observations.
  void extend(const MeasureOptions& more);
  /// `came` is when a displaced job first came.
  void add(const Visit& visit, double came);
  void reset();
  void report(FigureWriter& writer) const;

 private:
  struct Target {
    double met = 0;
    double cases = 0;
    std::uint64_t undecided = 0;
  };
  struct Counts {
    double sum = 0;
    double served = 0;
    double unserved = 0;
    std::uint64_t open = 0;
    double open_time = 0;
    std::vector<Target> targets;  // one a limit
  };
  struct Group {
    Counts counts;
    GrowingWaits lengths;
  };

  Group& group_of(std::size_t split, const Visit& visit, double came) const;
  void grow(std::size_t split) const;
  void count(Counts& counts, const Visit& visit, double came) const;
  void judge(Target& target, double limit, const Visit& visit, double came) const;
  void report_group(FigureWriter& writer, std::size_t split, const std::string& ending, const Counts& counts,
                    const Histogram& lengths) const;

  const Gauge& gauge_;
  MeasureOptions options_;
  // A report may come upon a group whose visits are all open. Figures point to the histograms.
  mutable std::vector<Split> splits_;
  mutable std::vector<std::deque<Group>> groups_;
  bool begun_ = false;
};

}  // namespace holdfast::detail
