#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timetable.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace holdfast {

/// What `spawn_cycle` takes.
struct CycleOptions {
  Timing on;                                ///< how long it stays on
  Timing off;                               ///< how long it stays off
  bool starts_on = true;                    ///< the first phase
  std::optional<double> first_change = {};  ///< a time; by default after a whole phase
};

/// Something that is on and off in turn: a tide, a traffic light, the weather. It changes before anyone else
/// moves at that time. Its figure NAME.on is the share of the time that it was on. Made by `spawn_cycle`
/// or `spawn_windows`.
class Cycle final : public Process {
  struct Key {
    explicit Key() = default;
  };

 public:
  /// Call `spawn_cycle` or `spawn_windows` instead.
  Cycle(Key, Simulation& sim, const std::string& name, CycleOptions options,
        std::optional<Timetable> timetable = {});

  /// A tracked predicate may read this.
  bool on() const { return state_.value() != 0; }

  /// Blocks the caller until it is on.
  void wait_until_on() const;
  /// Blocks the caller until it is off.
  void wait_until_off() const;

 private:
  friend Ref<Cycle> spawn_cycle(Simulation&, const std::string&, const CycleOptions&);
  friend Ref<Cycle> spawn_windows(Simulation&, const std::string&, const Timetable&);

  void body() override;
  void hold_phase();
  void follow(const Timetable& timetable);

  CycleOptions options_;
  std::optional<Timetable> timetable_;
  Stream draws_;
  TimeWeighted state_;
  std::string on_words_;
  std::string off_words_;
};

/// Starts a cycle. Throws `Error` if a phase is negative, both are 0, or the first change is in the past.
Ref<Cycle> spawn_cycle(Simulation& sim, const std::string& name, const CycleOptions& options);

/// Starts a cycle that is on while `timetable` is above 0; see `Timetable::windows`. The run warns if it goes
/// past the end of a series. Throws `Error` for a weekly timetable on a clock with no calendar.
Ref<Cycle> spawn_windows(Simulation& sim, const std::string& name, const Timetable& timetable);

}  // namespace holdfast
