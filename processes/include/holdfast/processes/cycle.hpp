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
  Timing on;  ///< how long it stays on, and off
  Timing off;
  bool starts_on = true;
  std::optional<double> first_change = {};  ///< a time; by default after a whole phase
};

/// Something that is on and off in turn: a tide, a traffic light, the weather. It changes before anyone else
/// moves at that time. Its figure NAME.on is the share of the time that it was on. Made by `spawn_cycle`.
class Cycle final : public Process {
 public:
  Cycle(detail::ready_made::Key, Simulation& sim, const std::string& name, CycleOptions options)
      : options_{std::move(options)},
        draws_{sim, name + ".phases"},
        state_{sim, name + ".on", options_.starts_on ? 1.0 : 0.0, Dimension::fraction},
        on_words_{name + " to be on"},
        off_words_{name + " to be off"} {}

  /// A tracked predicate may read this.
  bool on() const { return state_.value() != 0; }

  /// These block the caller until it is so.
  void wait_until_on() const {
    wait_until(tracked, described(std::string_view{on_words_}, [this] { return on(); }));
  }
  void wait_until_off() const {
    wait_until(tracked, described(std::string_view{off_words_}, [this] { return !on(); }));
  }

 private:
  void body() override {
    options_.first_change ? hold_until(*options_.first_change) : hold_phase();
    for (;;) {
      state_.set(on() ? 0 : 1);
      hold_phase();
    }
  }

  void hold_phase() { hold((on() ? options_.on : options_.off).draw(draws_)); }

  CycleOptions options_;
  Stream draws_;
  TimeWeighted state_;
  std::string on_words_;
  std::string off_words_;
};

/// Starts a cycle. Throws `Error` if a phase is negative, both are 0, or the first change is in the past.
inline Ref<Cycle> spawn_cycle(Simulation& sim, const std::string& name, const CycleOptions& options) {
  using detail::ready_made::check_at_least;
  check_at_least(name, "the time on", options.on.mean(), 0);
  check_at_least(name, "the time off", options.off.mean(), 0);
  detail::ready_made::check_positive(name, "the time on and off together",
                                     options.on.mean() + options.off.mean());
  if (options.first_change) check_at_least(name, "the first change", *options.first_change, sim.now());
  return sim.spawn<Cycle>({.name = name, .priority = top_priority}, detail::ready_made::Key{}, sim, name,
                          options);
}

}  // namespace holdfast
