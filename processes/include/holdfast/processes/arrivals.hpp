#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/rates.hpp>
#include <holdfast/processes/timing.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>

namespace holdfast {

/// What `spawn_arrivals` may take before its action.
struct ArrivalOptions {
  std::optional<double> first = {};            ///< the time of the first arrival; by default after one gap
  double until = detail::ready_made::forever;  ///< none comes after this time
  /// How many come in all. The last batch is cut short to fit.
  std::uint64_t limit = std::numeric_limits<std::uint64_t>::max();
  Distribution batch = Distribution::constant(1);  ///< how many come together: whole numbers from 0
  int priority = 0;                                ///< of the source, against what else is due at the time
};

namespace detail::ready_made {

template <class Gaps>
concept Thinned = requires(Gaps gaps) { gaps.rate_at(gaps.highest); };

template <class Gaps>
concept ArrivalGaps = std::convertible_to<Gaps, Timing> || std::same_as<Gaps, RateSchedule> ||
                      Thinned<Gaps> || std::is_invocable_r_v<double, Gaps&>;

/// An action that took time would put off all later arrivals, and so thin them out unnoticed.
template <class Action, class... Arguments>
void call_in_no_time(Simulation& sim, Action& action, const Arguments&... arguments) {
  const double start = sim.now();
  action(arguments...);
  if (sim.now() == start) return;
  throw Error{"its action held or waited, which delays the next; have the action spawn a process for that"};
}

template <class Gaps, class Arrive>
class ArrivalSource final : public Process {
 public:
  ArrivalSource(Simulation& sim, const std::string& name, Gaps gaps, ArrivalOptions options, Arrive arrive)
      : sim_{sim},
        gap_draws_{sim, name + ".gaps"},
        batch_draws_{sim, name + ".batches"},
        gaps_{std::move(gaps)},
        options_{std::move(options)},
        arrive_{std::move(arrive)} {}

 private:
  void body() override {
    if (options_.first) {
      if (!is_due(*options_.first)) return;
      // Not hold(0), which would let later entrants go ahead of the first arrival.
      if (*options_.first != now()) hold_until(*options_.first);
      let_batch_in();
    }
    while (options_.limit > 0) {
      const double time = now() + draw_gap();
      if (!is_due(time)) return;
      hold_until(time);
      if (survives_thinning()) let_batch_in();
    }
  }

  bool is_due(double time) const { return options_.limit > 0 && time <= options_.until && time < forever; }

  void let_batch_in() {
    for (double size = draw_batch(); size > 0 && options_.limit > 0; --size, --options_.limit) {
      call_in_no_time(sim_, arrive_);
    }
  }

  double draw_gap() {
    double gap = 0;
    if constexpr (std::same_as<Gaps, Timing>) {
      gap = gaps_.draw(gap_draws_);
    } else if constexpr (std::same_as<Gaps, RateSchedule>) {
      gap = gaps_.draw_gap(gap_draws_, now());
    } else if constexpr (Thinned<Gaps>) {
      gap = gap_draws_.exponential(rate(gaps_.highest));
    } else {
      gap = gaps_();
    }
    if (gap >= 0) return gap;
    throw Error{fmt::format("drew a gap of {}; draw gaps that are never negative", gap)};
  }

  /// Lewis and Shedler's method: candidates come at the highest rate, and a share of them is kept.
  bool survives_thinning() {
    if constexpr (Thinned<Gaps>) {
      const double rate = gaps_.rate_at(now());
      if (rate >= 0 && rate <= gaps_.highest) return gap_draws_.uniform() * gaps_.highest < rate;
      throw Error{fmt::format("the rate is {}; keep it from 0 to the highest rate, {}, or raise that", rate,
                              gaps_.highest)};
    } else {
      return true;
    }
  }

  double draw_batch() {
    const double size = options_.batch.draw(batch_draws_);
    if (size >= 0 && size == std::floor(size)) return size;
    throw Error{fmt::format("drew a batch of {}; give a distribution of whole numbers from 0", size)};
  }

  Simulation& sim_;
  Stream gap_draws_;
  Stream batch_draws_;
  Gaps gaps_;
  ArrivalOptions options_;  // its limit counts down
  Arrive arrive_;
};

}  // namespace detail::ready_made

/// Starts a process that calls `arrive()` for each arrival; that is where the model spawns its entity. `gaps`
/// is a number, a `Distribution`, a `RateSchedule`, a `RateCurve`, or a callable that gives the next gap. The
/// draws come from the streams NAME.gaps and NAME.batches. Kill the process to end the arrivals.
///
/// Throws `Error` at a bad option. The run throws it at a negative gap, or if `arrive` lets time pass.
template <detail::ready_made::ArrivalGaps Gaps, std::invocable Arrive>
Ref<> spawn_arrivals(Simulation& sim, const std::string& name, Gaps gaps, const ArrivalOptions& options,
                     Arrive arrive) {
  using Kept = std::conditional_t<std::convertible_to<Gaps, Timing>, Timing, Gaps>;
  if (options.first) detail::ready_made::check_at_least(name, "the first arrival", *options.first, sim.now());
  if (std::isnan(options.until)) throw Error{name + ": until is not a number"};
  if constexpr (std::same_as<Kept, Timing>) {
    // Without this, memory could fill up with entities before the clock's standing still is noticed.
    if (Timing(gaps).mean() == 0 && options.limit == ArrivalOptions{}.limit) {
      throw Error{name + ": with gaps of 0 the arrivals never end; give longer gaps, or a limit"};
    }
  }
  return sim.spawn<detail::ready_made::ArrivalSource<Kept, Arrive>>(
      {.name = name, .priority = options.priority}, sim, name, Kept(std::move(gaps)), options,
      std::move(arrive));
}

template <detail::ready_made::ArrivalGaps Gaps, std::invocable Arrive>
Ref<> spawn_arrivals(Simulation& sim, const std::string& name, Gaps gaps, Arrive arrive) {
  return spawn_arrivals(sim, name, std::move(gaps), ArrivalOptions{}, std::move(arrive));
}

}  // namespace holdfast
