#pragma once

#include <functional>
#include <holdfast/kernel/simulation.hpp>
#include <optional>
#include "study/replication/run_windows.hpp"

namespace holdfast::detail {

class Cohort;

/// What a model may set, beside times, to end its warm-up and its run.
struct RunConditions {
  std::function<bool()> warm;
  std::function<bool()> over;
};

/// Takes one run through its warm-up, its measured time, and the time in which its last entities finish.
class TimeKeeper {
 public:
  TimeKeeper(const Plan& plan, const RunConditions& conditions, Simulation& sim, RunWindows& windows)
      : plan_{plan}, conditions_{conditions}, sim_{sim}, windows_{windows} {}

  /// Runs the warm-up, and gives whether there is one. Throws `Error` if the run ends in it.
  bool warm_up();
  /// Runs to the end. Throws `Error` at a deadlock.
  Outcome measure();
  /// Whether the end came by the model's condition.
  bool condition_met() const noexcept { return met_; }
  /// Runs on until the closed `cohort` is done, and gives false if the limit or a standstill came first.
  bool follow(Cohort& cohort);

 private:
  bool is_over(const Outcome& outcome) const;
  std::optional<Outcome> pass_windows_before(double time);
  Outcome run_to_end(std::string_view watcher, const std::function<bool()>& condition);
  void refuse_deadlock();

  const Plan& plan_;
  const RunConditions& conditions_;
  Simulation& sim_;
  RunWindows& windows_;
  bool met_ = false;
};

}  // namespace holdfast::detail
