#pragma once

#include <holdfast/io/results/metric_result.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <optional>
#include <vector>

// What an observer reads of the model, beside the happenings.
namespace holdfast::detail::watch {

/// The state of a resource, a store, a level or the like.
struct Reading {
  double value = 0;
  std::optional<double> capacity{};  ///< empty if there is no limit
  double queue = 0;

  bool operator==(const Reading&) const = default;
};

/// What a state is that of.
enum class Sort {
  units,   ///< a resource, whose units processes hold
  amount,  ///< a store, a level or any value that lasts
  line,    ///< a queue and nothing else, as at a barrier
  waits,   ///< no component, but all who wait for one sort of thing, such as a condition
  other,   ///< a component with no state that lasts, such as a tally
};

Sort sort_of(const Component& component);
/// Of a `Measured`, which all are that say they have changed, or whose sort is not `other`.
Reading read(const Component& component);

/// A figure of a component. The name of the time's unit is not known yet.
struct FigureReading {
  MetricResult metric;
  bool is_time = false;
};

std::vector<FigureReading> read_figures(const Simulation& simulation);

/// An observer's way to its simulation, which may be destroyed before it.
class WatchedRun {
 public:
  explicit WatchedRun(const Simulation& simulation) : simulation_{&simulation}, start_{simulation.now()} {}

  /// Must be given every happening.
  void follow(const Happening& happening) noexcept {
    shut_down_ = happening.action == Action::shutdown;
    last_time_ = happening.time;
  }

  /// Null after a shutdown, since the destructor may have been its cause.
  const Simulation* simulation() const noexcept { return shut_down_ ? nullptr : simulation_; }
  double start() const noexcept { return start_; }
  double now() const { return shut_down_ ? last_time_ : simulation_->now(); }
  std::vector<Component*> components() const {
    return shut_down_ ? std::vector<Component*>{} : simulation_->components();
  }

 private:
  const Simulation* simulation_;
  double start_;
  double last_time_ = 0;
  bool shut_down_ = false;
};

}  // namespace holdfast::detail::watch
