#pragma once

#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <limits>
#include <optional>

namespace holdfast {

/// Real time, in seconds. Derive from it to pace against another clock, or to test without waiting.
class WallClock {
 public:
  virtual ~WallClock() = default;

  /// Seconds since any fixed moment. It never goes back.
  virtual double now() = 0;
  /// May return early, and is then called again.
  virtual void sleep(double seconds) = 0;
};

/// What a `Pacer` may take last.
struct PacerOptions {
  /// The run throws `Error` if it falls more seconds behind than this.
  double max_lag = std::numeric_limits<double>::infinity();
  /// By default the system's steady clock. It must outlive the pacer.
  WallClock* clock = nullptr;
};

/// While it lives, holds a simulation back to the wall clock, from the first step that it sees. A run that
/// has fallen behind goes at full speed until it has caught up. A pacer only observes: it changes no order,
/// and keeps no run alive.
class Pacer final : private Observer {
 public:
  /// A unit of simulated time is to take `seconds_per_unit`. Throws `Error` unless that is finite and above
  /// 0, and for a negative `max_lag`.
  Pacer(Simulation& simulation, double seconds_per_unit, const PacerOptions& options = {});

  /// Changes the pace from now on, and restarts.
  void set_pace(double seconds_per_unit);
  /// Forgets any lag. Call it after a pause between two runs, or the next hurries to make up for that.
  void restart() noexcept;
  /// How many seconds late the clock's last move was.
  double lag() const noexcept { return lag_; }

 private:
  void observe(const Happening& happening) override;

  WallClock& wall_;
  double max_lag_;
  double seconds_per_unit_ = 1;
  double time_;                // the simulation's, when it was last seen
  std::optional<double> due_;  // when `time_` was due on the wall clock
  double lag_ = 0;
};

}  // namespace holdfast
