#pragma once

#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <vector>
#include "trace/time_text.hpp"

namespace holdfast::detail {

/// An observer's way to its simulation, which may be destroyed before it.
class WatchedRun {
 public:
  WatchedRun(const Simulation& simulation, int decimals)
      : simulation_{&simulation}, start_{simulation.now()}, style_{decimals, simulation.calendar()} {}

  /// Must be given every happening.
  void follow(const Happening& happening) noexcept {
    shut_down_ = happening.action == Action::shutdown;
    last_time_ = happening.time;
    style_.calendar = simulation_->calendar();  // the model may set it after the observer is made
  }

  /// Null after a shutdown, since the destructor may have been its cause.
  const Simulation* simulation() const noexcept { return shut_down_ ? nullptr : simulation_; }
  const TimeStyle& style() const noexcept { return style_; }
  double start() const noexcept { return start_; }
  double now() const { return shut_down_ ? last_time_ : simulation_->now(); }
  std::vector<Component*> components() const {
    return shut_down_ ? std::vector<Component*>{} : simulation_->components();
  }

 private:
  const Simulation* simulation_;
  double start_;
  TimeStyle style_;
  double last_time_ = 0;
  bool shut_down_ = false;
};

}  // namespace holdfast::detail
