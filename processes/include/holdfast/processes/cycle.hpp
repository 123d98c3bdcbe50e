#pragma once

#include <holdfast/kernel/simulation.hpp>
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
/// moves at that time. Its figure NAME.on is the share of the time that it was on. Made by `spawn_cycle`.
class Cycle final : public Process {
  struct Key {
    explicit Key() = default;
  };

 public:
  /// Call `spawn_cycle` instead.
  Cycle(Key, Simulation& sim, const std::string& name, CycleOptions options);

  /// A tracked predicate may read this.
  bool on() const { return state_.value() != 0; }

  /// Blocks the caller until it is on.
  void wait_until_on() const;
  /// Blocks the caller until it is off.
  void wait_until_off() const;

 private:
  friend Ref<Cycle> spawn_cycle(Simulation&, const std::string&, const CycleOptions&);

  void body() override;
  void hold_phase();

  CycleOptions options_;
  Stream draws_;
  TimeWeighted state_;
  std::string on_words_;
  std::string off_words_;
};

/// Starts a cycle. Throws `Error` if a phase is negative, both are 0, or the first change is in the past.
Ref<Cycle> spawn_cycle(Simulation& sim, const std::string& name, const CycleOptions& options);

}  // namespace holdfast
