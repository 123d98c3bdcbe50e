#pragma once

#include <holdfast/stats/time_average.hpp>
#include <holdfast/stats/time_series.hpp>
#include <optional>
#include <string>
#include <vector>
#include "trace/component_state.hpp"

namespace holdfast::detail {

/// The states of one component over a whole run, in bounded memory: every step at first, and equal buckets
/// with their extremes once there are too many. Or, likewise, the number who wait for something else.
class ComponentHistory {
 public:
  struct Curves {
    bool thinned = false;
    // All three have the same times.
    std::vector<TimeSeries::Bucket> queue{};
    std::vector<TimeSeries::Bucket> value{};
    std::vector<TimeSeries::Bucket> capacity{};
  };

  ComponentHistory(std::string name, ComponentKind kind, double time, const ComponentState& state);

  void set(double time, const ComponentState& state);
  /// Starts the averages again, as at the end of a warm-up.
  void reset(double time);
  Curves curves(double end) const;

  const ComponentState& state() const noexcept { return state_; }
  std::optional<double> mean_queue(double end) const { return queue_.mean(end); }
  std::optional<double> mean_value(double end) const { return value_.mean(end); }
  /// Busy unit-time over available unit-time.
  std::optional<double> utilization(double end) const;

  std::string name;
  ComponentKind kind;
  double start;
  std::vector<std::string> unit_labels;  ///< of a pool
  double peak = 0;                       ///< the longest queue, and when it first was that long
  double peak_time = 0;
  bool has_changed = false;
  bool capacity_has_changed = false;
  bool unlimited = false;  ///< at some time

 private:
  struct Step {
    double from;
    double to;
    double queue;
    double value;
    double capacity;
  };
  struct Buckets {
    TimeSeries queue;
    TimeSeries value;
    TimeSeries capacity;

    void add(const Step& step);
  };

  Step present_step(double end) const;
  void keep(const Step& step);

  ComponentState state_;
  double since_;
  std::vector<Step> steps_;
  std::optional<Buckets> buckets_;
  TimeAverage queue_;
  TimeAverage value_;
  TimeAverage available_;
};

}  // namespace holdfast::detail
