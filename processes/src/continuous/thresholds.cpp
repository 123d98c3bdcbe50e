#include <algorithm>
#include <cmath>
#include <limits>

#include "dynamics.hpp"
#include "refuse.hpp"

// Waiting for a threshold. The waiter is in a plain `wait_until`, and so has the kernel's order, deadlines
// and interrupts. All that is done here is to have the clock stop at the moment when its predicate comes
// true.
namespace holdfast {

using integration::refuse;

std::string Integrator::Threshold::words() const {
  return fmt::format("{} to be at {} {}", variable != nullptr ? variable->name : "a formula",
                     direction > 0 ? "least" : "most", level);
}

bool Integrator::Dynamics::await(Threshold& threshold, Within deadline) {
  wait_until([] { return true; }, deadline);  // refuses a bad deadline, and a caller that is no process
  if (&current()->simulation() != &sim_) {
    refuse("{} belongs to another simulation; simulations share nothing", name_);
  }
  if (!std::isfinite(threshold.level)) {
    refuse("{}: cannot wait for a level of {}; give a finite one", name_, threshold.level);
  }
  const auto reached = [&] { return threshold.lost || gap_of(threshold, sim_.now()) >= 0; };
  if (reached()) return true;

  struct Withdrawal {
    ~Withdrawal() {
      threshold.alarm.cancel();
      std::erase(dynamics->thresholds_, &threshold);
      dynamics->stale_ = true;
    }
    boost::intrusive_ptr<Dynamics> dynamics;
    Threshold& threshold;
  } const withdrawal{this, threshold};
  thresholds_.push_back(&threshold);
  changed_ = changed_ || !threshold.formula.empty();
  watch(threshold);
  const bool in_time = wait_until(described(threshold.words(), reached), deadline);
  if (threshold.lost) refuse("the variable of {} that it waited for was destroyed", name_);
  return in_time;
}

/// Negative until the threshold is reached.
double Integrator::Dynamics::gap_of(const Threshold& threshold, double time) {
  const double value =
      threshold.variable != nullptr ? value_of(*threshold.variable) : threshold.formula(time);
  return threshold.direction * (value - threshold.level);
}

void Integrator::Dynamics::watch(Threshold& threshold) {
  threshold.alarm.cancel();
  if (!threshold.needs_integration()) return set_alarm(threshold);
  begin_observing();
  stale_ = true;
  if (scout_ == nullptr || scout_->terminated()) spawn_scout();
}

void Integrator::Dynamics::set_alarm(Threshold& threshold) {
  const Variable& variable = *threshold.variable;
  if (threshold.direction * variable.rate <= 0) return;
  double time = std::max(sim_.now(), variable.since + (threshold.level - variable.value) / variable.rate);
  // Rounding may leave the value a hair short.
  while (time < HUGE_VAL && threshold.direction * (variable.line_at(time) - threshold.level) < 0) {
    time = std::nextafter(time, HUGE_VAL);
  }
  if (time == HUGE_VAL) return;
  const std::string name = fmt::format("{} reaches {}", variable.name, threshold.level);
  threshold.alarm = sim_.schedule({.name = name}, at(time), [] {});
}

bool Integrator::Dynamics::needs_scout() const {
  return std::ranges::any_of(thresholds_, &Threshold::needs_integration);
}

void Integrator::Dynamics::spawn_scout() {
  sim_.spawn<Scout>({.name = name_, .priority = std::numeric_limits<int>::min()}, *this);
}

void Integrator::Dynamics::Scout::body() {
  try {
    dynamics_->scout();
  } catch (const std::exception&) {
    dynamics_->spawn_scout();  // the run fails, but may be continued
    throw;
  }
}

void Integrator::Dynamics::scout() {
  while (needs_scout()) {
    const double now = sim_.now();
    const double stop = look_ahead();
    double duration = stop - now;
    while (now + duration > stop) duration = std::nextafter(duration, 0.0);
    // No observer is told of what the caller of `run` changes between two runs, but the rates show it.
    const auto outdated = [this] { return stale_ || stepper_.system_changed(); };
    wait_until(described("the end of its step", outdated), within(duration));
  }
}

/// Gives the time at which the clock must stop next.
double Integrator::Dynamics::look_ahead() {
  catch_up();
  restart();
  step();
  double stop = stepper_.end();
  for (const Threshold* threshold : thresholds_) {
    if (!threshold->needs_integration()) continue;
    const Formula gap = [&](double time) {
      stepper_.state_at(time, state_);
      const Trial trial{*this, time, state_};
      return gap_of(*threshold, time);
    };
    stop = integration::first_crossing(gap, time_, stop).value_or(stop);
  }
  return stop;
}

std::string Integrator::Dynamics::describe_waits() const {
  const auto found = std::ranges::find_if(thresholds_, &Threshold::needs_integration);
  if (found == thresholds_.end()) return {};
  return ", while a process waits for " + (*found)->words();
}

}  // namespace holdfast
