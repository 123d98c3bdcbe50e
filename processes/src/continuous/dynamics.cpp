#include "dynamics.hpp"

#include <algorithm>

#include "refuse.hpp"

// Keeping the variables abreast of the clock.
namespace holdfast {

using integration::Numbers;
using integration::refuse;

Integrator::Dynamics::Dynamics(Simulation& sim, std::string name, const IntegratorOptions& options)
    : sim_{sim},
      name_{std::move(name)},
      step_limit_{options.step_limit},
      stepper_{[this](double time, const Numbers& state, Numbers& rates) { evaluate(time, state, rates); },
               options},
      time_{sim.now()},
      quiet_since_{sim.now()} {}

Integrator::Variable& Integrator::Dynamics::add(std::string name, double value) {
  return variables_.emplace_back(Variable{.name = std::move(name), .since = sim_.now(), .value = value});
}

void Integrator::Dynamics::remove(const Variable& variable) noexcept {
  for (Threshold* threshold : thresholds_) {
    if (threshold->variable != &variable) continue;
    threshold->variable = nullptr;
    threshold->lost = true;
  }
  variables_.remove_if([&](const Variable& each) { return &each == &variable; });
  stale_ = true;
}

double Integrator::Dynamics::time_of_reading(const Variable& variable) {
  const Trial* trial = Trial::current;
  if (trial == nullptr) {
    catch_up();
    return time_;
  }
  if (&trial->dynamics == this) return trial->time;
  refuse(
      "a formula of {} reads {}, which belongs to {}; give variables that depend on each other one "
      "integrator",
      trial->dynamics.name_, variable.name, name_);
}

double Integrator::Dynamics::value_of(const Variable& variable) {
  const double time = time_of_reading(variable);
  if (variable.straight()) return variable.line_at(time);
  return Trial::current != nullptr ? Trial::current->state[variable.slot] : variable.value;
}

void Integrator::Dynamics::before_change(Variable& variable) {
  if (Trial::current != nullptr)
    refuse("a formula changes {}; formulas may only read the model", variable.name);
  check_not_in_predicate("changing a continuous variable");
  catch_up();
  variable.area = variable.area_at(time_);
  variable.value = variable.line_at(time_);
  variable.since = time_;
}

void Integrator::Dynamics::after_change(const Variable& variable) {
  stale_ = changed_ = true;
  if (!variable.straight()) begin_observing();
  for (Threshold* threshold : thresholds_) {
    if (threshold->variable == &variable) watch(*threshold);
  }
}

void Integrator::Dynamics::begin_observing() {
  if (std::exchange(observing_, true)) return;
  sim_.attach(*this);
  quiet_since_ = sim_.now();
}

void Integrator::Dynamics::observe(const Happening& happening) {
  if (happening.action == Action::clock_moved) {
    catch_up();
    stale_ = true;  // if the run ends here, its caller may change the model unseen
    return;
  }
  // Scouts change nothing, and two would keep each other busy for ever.
  const bool process_runs =
      happening.action == Action::runs && dynamic_cast<const Scout*>(happening.process) == nullptr;
  if (!process_runs && happening.action != Action::event) return;
  stale_ = true;
  quiet_since_ = happening.time;
  quiet_steps_ = 0;
}

void Integrator::Dynamics::catch_up() {
  const double now = sim_.now();
  if (now == time_) return;
  if (observing_ && !std::ranges::all_of(variables_, &Variable::straight)) {
    if (stale_) {
      restart();
    } else if (stepper_.system_changed()) {
      refuse_impure();
    }
    while (stepper_.end() < now) step();
    stepper_.state_at(now, state_);
    for (Variable& variable : variables_) {
      if (variable.straight()) continue;
      variable.since = now;
      variable.value = state_[variable.slot];
      variable.area = variable.area_at_start + state_[variable.slot + 1];
    }
  }
  time_ = now;
}

/// The state is each variable and its area, and then the integral of each awaited formula. Those integrals
/// are not used, but keep the steps short enough for the formula's turns to show.
void Integrator::Dynamics::restart() {
  state_.clear();
  for (Variable& variable : variables_) {
    if (variable.straight()) continue;
    variable.slot = state_.size();
    variable.area_at_start = variable.area;
    state_.insert(state_.end(), {variable.value, 0.0});
  }
  for (const Threshold* threshold : thresholds_) {
    if (!threshold->formula.empty()) state_.push_back(0);
  }
  stepper_.start(time_, state_, changed_);
  if (stepper_.system_changed()) refuse_impure();
  stale_ = changed_ = false;
}

void Integrator::Dynamics::evaluate(double time, const Numbers& state, Numbers& rates) {
  const Trial trial{*this, time, state};
  auto rate = rates.begin();
  for (const Variable& variable : variables_) {
    if (variable.straight()) continue;
    *rate++ = variable.formula(time) + variable.rate;
    *rate++ = state[variable.slot];
  }
  for (const Threshold* threshold : thresholds_) {
    if (!threshold->formula.empty()) *rate++ = threshold->formula(time);
  }
}

void Integrator::Dynamics::step() {
  constexpr double end_of_time = 1e100;  // where all is at rest, steps grow until they get here
  if (++quiet_steps_ > step_limit_ || stepper_.end() > end_of_time) {
    refuse(
        "{} has integrated for {} steps with nothing else happening since time {:.12g}{}; give a wait that "
        "may never end "
        "a deadline or the run an end; if the equations are stiff or the model means this, raise the option "
        "step_limit",
        name_, std::exchange(quiet_steps_, 0) - 1, quiet_since_, describe_waits());
  }
  if (!stepper_.step()) refuse_step();
}

void Integrator::Dynamics::refuse_step() const {
  std::string cause = "no step is short enough for the tolerance, as when a value grows without bound";
  if (const auto culprit = stepper_.culprit()) {
    cause = "a formula that a process waits for is not finite";
    for (const Variable& variable : variables_) {
      if (variable.straight() || *culprit - variable.slot > 1) continue;
      cause = fmt::format("the rate of {} is not finite", variable.name);
    }
  }
  refuse(
      "{} cannot integrate past time {:.12g}: {}; a formula must be defined a little beyond every threshold, "
      "as "
      "sqrt(max(x, 0)) is",
      name_, stepper_.end(), cause);
}

void Integrator::Dynamics::refuse_impure() const {
  refuse(
      "a formula of {} gave two results for one time and state; use its argument in place of the "
      "simulation's "
      "clock, and draw random numbers in a process",
      name_);
}

}  // namespace holdfast
