#include <holdfast/processes/cycle.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/processes/checks.hpp>

namespace holdfast {

Cycle::Cycle(Key, Simulation& sim, const std::string& name, CycleOptions options,
             std::optional<Timetable> timetable)
    : options_{std::move(options)},
      timetable_{std::move(timetable)},
      draws_{sim, name + ".phases"},
      state_{sim, name + ".on", options_.starts_on ? 1.0 : 0.0, Dimension::fraction},
      on_words_{name + " to be on"},
      off_words_{name + " to be off"} {}

void Cycle::wait_until_on() const {
  wait_until(tracked, described(std::string_view{on_words_}, [this] { return on(); }));
}

void Cycle::wait_until_off() const {
  wait_until(tracked, described(std::string_view{off_words_}, [this] { return !on(); }));
}

void Cycle::body() {
  if (timetable_) return follow(*timetable_);
  options_.first_change ? hold_until(*options_.first_change) : hold_phase();
  for (;;) {
    state_.set(on() ? 0 : 1);
    hold_phase();
  }
}

void Cycle::hold_phase() { hold((on() ? options_.on : options_.off).draw(draws_)); }

void Cycle::follow(const Timetable& timetable) {
  const Calendar& calendar = simulation().calendar();
  for (auto step = timetable.at(calendar, now()); std::isfinite(step.until);) {
    hold_until(step.until);
    step = timetable.at(calendar, step.until);
    state_.set(step.value > 0 ? 1 : 0);
  }
  if (const auto last = timetable.last_time()) {
    hold_until(std::max(*last, now()));
    simulation().warn(fmt::format("its series ends here, so it stays {}; give a longer series, or a period",
                                  on() ? "on" : "off"));
  }
}

Ref<Cycle> spawn_cycle(Simulation& sim, const std::string& name, const CycleOptions& options) {
  check_at_least(name, "the time on", options.on.mean(), 0);
  check_at_least(name, "the time off", options.off.mean(), 0);
  check_positive(name, "the time on and off together", options.on.mean() + options.off.mean());
  if (options.first_change) check_at_least(name, "the first change", *options.first_change, sim.now());
  return sim.spawn<Cycle>({.name = name, .priority = top_priority}, Cycle::Key{}, sim, name, options);
}

Ref<Cycle> spawn_windows(Simulation& sim, const std::string& name, const Timetable& timetable) {
  const CycleOptions start{.on = 0, .off = 0, .starts_on = timetable.at(sim.calendar(), sim.now()).value > 0};
  return sim.spawn<Cycle>({.name = name, .priority = top_priority}, Cycle::Key{}, sim, name, start,
                          timetable);
}

}  // namespace holdfast
