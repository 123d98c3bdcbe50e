#include <holdfast/processes/continuous.hpp>

#include <cmath>

#include "dynamics.hpp"
#include "refuse.hpp"

namespace holdfast {

using integration::refuse;

Integrator::Integrator(Simulation& simulation, std::string name, const IntegratorOptions& options)
    : Component{simulation, std::move(name)} {
  if (!(options.relative_tolerance >= 1e-14 && options.relative_tolerance < 1)) {
    refuse("{}: relative_tolerance is {}; give one from 1e-14 to below 1", this->name(),
           options.relative_tolerance);
  }
  if (!(options.absolute_tolerance > 0 && std::isfinite(options.absolute_tolerance))) {
    refuse("{}: absolute_tolerance is {}; give a finite one above 0", this->name(),
           options.absolute_tolerance);
  }
  if (!(options.max_step > 0)) refuse("{}: max_step is {}; give one above 0", this->name(), options.max_step);
  if (options.step_limit == 0) refuse("{}: step_limit must be at least 1", this->name());
  dynamics_ = new Dynamics{simulation, this->name(), options};
  intrusive_ptr_add_ref(dynamics_);
}

Integrator::~Integrator() { intrusive_ptr_release(dynamics_); }

bool Integrator::wait(Formula formula, double direction, double level, Within deadline) {
  if (formula.empty()) refuse("{}: cannot wait for an empty formula", name());
  simulation();  // throws if that is gone
  Threshold threshold{.formula = std::move(formula), .direction = direction, .level = level};
  return dynamics_->await(threshold, deadline);
}

Continuous::Continuous(Integrator& integrator, std::string name, double value)
    : Measured{integrator.simulation(), std::move(name)},
      dynamics_{integrator.dynamics_},
      measured_from_{simulation().now()} {
  if (!std::isfinite(value)) refuse("{}: the value is {}; give a finite one", this->name(), value);
  variable_ = &dynamics_->add(this->name(), value);
  intrusive_ptr_add_ref(dynamics_);
}

Continuous::~Continuous() {
  dynamics_->remove(*variable_);
  intrusive_ptr_release(dynamics_);
}

double Continuous::value() const {
  note_read();
  simulation().now();  // a tracked predicate so depends on the clock
  return dynamics_->value_of(*variable_);
}

double Continuous::rate() const {
  note_read();
  simulation().now();
  const double time = dynamics_->time_of_reading(*variable_);
  return variable_->straight() ? variable_->rate : variable_->formula(time) + variable_->rate;
}

template <class Change>
void Continuous::change(const char* what, double number, Change change) {
  if (!std::isfinite(number)) refuse("{}: the {} is {}; give a finite one", name(), what, number);
  simulation();  // throws if that is gone
  dynamics_->before_change(*variable_);
  change(*variable_);
  dynamics_->after_change(*variable_);
  note_change();
}

void Continuous::set(double value) {
  change("value", value, [&](auto& variable) { variable.value = value; });
}

void Continuous::set_rate(double rate) {
  change("rate", rate, [&](auto& variable) {
    variable.formula = {};
    variable.rate = rate;
  });
}

void Continuous::set_rate(Formula rate) {
  if (rate.empty()) refuse("{}: the formula for the rate is empty", name());
  change("rate", 0, [&](auto& variable) {
    variable.formula = std::move(rate);
    variable.rate = 0;
  });
}

void Continuous::add_rate(double change) {
  double sum = variable_->rate + change;
  // Flows of 0.1 and 0.2 that open and close again must leave no trickle.
  if (std::abs(sum) < 1e-12 * std::abs(change)) sum = 0;
  this->change("rate", sum, [&](auto& variable) { variable.rate = sum; });
}

bool Continuous::wait(double direction, double level, Within deadline) {
  simulation();  // throws if that is gone
  Integrator::Threshold threshold{.variable = variable_, .direction = direction, .level = level};
  return dynamics_->await(threshold, deadline);
}

double Continuous::area() const { return variable_->area_at(dynamics_->time_of_reading(*variable_)); }

std::optional<double> Continuous::mean() const {
  note_read();
  const double time = simulation().now() - measured_from_;
  if (time == 0) return std::nullopt;
  return (area() - area_before_) / time;
}

void Continuous::reset_statistics() {
  measured_from_ = simulation().now();
  area_before_ = area();
  note_change();
}

void Continuous::report(FigureWriter& writer) const {
  writer.time_mean({}, mean(), Dimension::number, simulation().now() - measured_from_);
  writer.present("value", value(), Dimension::number);
}

Load Continuous::load() const { return {.value = value()}; }

}  // namespace holdfast
