#pragma once

#include <concepts>
#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/callback.hpp>
#include <holdfast/processes/rates.hpp>
#include <holdfast/processes/timetable.hpp>
#include <holdfast/processes/timing.hpp>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace holdfast {

/// What `spawn_arrivals` may take before its action.
struct ArrivalOptions {
  std::optional<double> first = {};  ///< the time of the first arrival; by default after one gap
  double until = std::numeric_limits<double>::infinity();  ///< none comes after this time
  /// How many come in all. The last batch is cut short to fit.
  std::uint64_t limit = std::numeric_limits<std::uint64_t>::max();
  Distribution batch = Distribution::constant(1);  ///< how many come together: whole numbers from 0
  int priority = 0;                                ///< of the source, against what else is due at the time
};

/// The process behind `spawn_arrivals`, which alone can make it.
class ArrivalSource final : public Process {
  struct Key {
    explicit Key() = default;
  };

 public:
  /// Call `spawn_arrivals` instead.
  template <class Gaps, class Arrive>
  ArrivalSource(Key, const std::string& name, Gaps gaps, ArrivalOptions options, Arrive arrive)
      : options_{std::move(options)},
        arrive_{std::move(arrive)},
        gap_draws_{simulation(), name + ".gaps"},
        batch_draws_{simulation(), name + ".batches"} {
    if constexpr (std::convertible_to<Gaps, Timing>) {
      take_gaps(Timing(std::move(gaps)));
    } else if constexpr (std::same_as<Gaps, RateSchedule> || std::same_as<Gaps, Timetable>) {
      take_gaps(std::move(gaps));
    } else if constexpr (requires { gaps.rate_at(gaps.highest); }) {
      const double highest = gaps.highest;
      take_curve([curve = std::move(gaps)](double time) mutable { return curve.rate_at(time); }, highest);
    } else {
      static_assert(
          std::is_invocable_r_v<double, Gaps&>,
          "give the gaps as a number, a distribution, rates, or a callable that gives the next gap");
      take_callable(std::move(gaps));
    }
  }

 private:
  template <class Gaps, std::invocable Arrive>
  friend Ref<> spawn_arrivals(Simulation&, const std::string&, Gaps, const ArrivalOptions&, Arrive);

  static void check(const Simulation& sim, const std::string& name, const ArrivalOptions& options,
                    bool no_gaps);
  void take_gaps(Timing gaps);
  void take_gaps(RateSchedule rates);
  void take_gaps(Timetable rates);
  void take_curve(Callback<double(double)> rate_at, double highest);
  void take_callable(Callback<double()> next_gap);

  void body() override;
  double time_after(double gap);
  bool is_due(double time) const;
  void let_batch_in();

  ArrivalOptions options_;  // its limit counts down
  Callback<void()> arrive_;
  Stream gap_draws_;
  Stream batch_draws_;
  Callback<double()> next_time_;  // at which an arrival may come
  Callback<bool()> one_comes_;    // whether one then does; if this is empty, always
  double time_ = 0;               // the latest such time, before the clock's resolution rounded it
  double gap_ = 0;                // the latest gap,
  double equal_gaps_ = 0;         // how many of that length there have been in a row,
  double equal_since_ = 0;        // and when the first of them began
};

/// Starts a process that calls `arrive()` for each arrival; that is where the model spawns its entity. `gaps`
/// is a number, a `Distribution`, a `RateSchedule`, a `RateCurve`, a `Timetable` of arrivals an hour, or a
/// callable that gives the next gap. The draws come from the streams NAME.gaps and NAME.batches. Kill the
/// process to end the arrivals.
///
/// Throws `Error` at a bad option, and for a timetable on a clock with no calendar. The run throws it at a
/// negative gap, or if `arrive` lets time pass.
template <class Gaps, std::invocable Arrive>
Ref<> spawn_arrivals(Simulation& sim, const std::string& name, Gaps gaps, const ArrivalOptions& options,
                     Arrive arrive) {
  bool no_gaps = false;
  if constexpr (std::convertible_to<Gaps, Timing>) no_gaps = Timing(gaps).mean() == 0;
  ArrivalSource::check(sim, name, options, no_gaps);
  return sim.spawn<ArrivalSource>({.name = name, .priority = options.priority}, ArrivalSource::Key{}, name,
                                  std::move(gaps), options, std::move(arrive));
}

/// Likewise, with the default options.
template <class Gaps, std::invocable Arrive>
Ref<> spawn_arrivals(Simulation& sim, const std::string& name, Gaps gaps, Arrive arrive) {
  return spawn_arrivals(sim, name, std::move(gaps), ArrivalOptions{}, std::move(arrive));
}

}  // namespace holdfast
