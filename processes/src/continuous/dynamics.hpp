#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/processes/continuous.hpp>
#include <list>

#include "stepper.hpp"

namespace holdfast {

/// The state of a `Continuous`. One without a formula moves on a straight line, and is not integrated.
struct Integrator::Variable {
  std::string name;
  double since = 0;  // the time of `value` and `area`
  double value = 0;
  double area = 0;  // the integral of the value
  double rate = 0;  // added to the formula, if any
  Formula formula = {};
  std::size_t slot = 0;  // in the stepper's state: the value, and after it the area gained since the start
  double area_at_start = 0;

  bool straight() const { return formula.empty(); }
  double line_at(double time) const { return value + rate * (time - since); }
  double area_at(double time) const { return area + (value + line_at(time)) / 2 * (time - since); }
};

/// What a process waits for. It lies on that process's stack.
struct Integrator::Threshold {
  const Variable* variable = nullptr;
  Formula formula = {};  // if there is no variable
  double direction = 1;  // 1 to reach the level from below, -1 from above
  double level = 0;
  Event alarm = {};   // stops the clock where a straight line reaches the level
  bool lost = false;  // the variable was destroyed

  std::string words() const;
  bool needs_integration() const { return variable != nullptr ? !variable->straight() : !lost; }
};

/// The variables of an integrator, and their ties to the clock.
///
/// Formulas may read anything, so the variables are brought up to date each time the clock moves, before any
/// process can change that. While a process waits for a threshold, a scout also integrates one step ahead
/// whenever all others have moved, and has the clock stop at the end of that step or at a crossing within it.
class Integrator::Dynamics final : private Observer {
 public:
  Dynamics(Simulation& sim, std::string name, const IntegratorOptions& options);

  friend void intrusive_ptr_add_ref(Dynamics* dynamics) noexcept { ++dynamics->references_; }
  friend void intrusive_ptr_release(Dynamics* dynamics) noexcept {
    if (--dynamics->references_ == 0) delete dynamics;
  }

  Variable& add(std::string name, double value);
  void remove(const Variable& variable) noexcept;

  /// The time that is being tried, in a formula; else the clock's, up to which this then integrates.
  double time_of_reading(const Variable& variable);
  double value_of(const Variable& variable);

  /// Call these before and after a change to a variable.
  void before_change(Variable& variable);
  void after_change(const Variable& variable);

  bool await(Threshold& threshold, Within deadline);

 private:
  class Scout;
  class Trial;

  // dynamics.cpp
  void observe(const Happening& happening) override;
  void begin_observing();
  void catch_up();
  void restart();
  void step();
  void evaluate(double time, const integration::Numbers& state, integration::Numbers& rates);
  [[noreturn]] void refuse_step() const;
  [[noreturn]] void refuse_impure() const;

  // thresholds.cpp
  double gap_of(const Threshold& threshold, double time);
  void watch(Threshold& threshold);
  void set_alarm(Threshold& threshold);
  bool needs_scout() const;
  void spawn_scout();
  void scout();
  double look_ahead();
  std::string describe_waits() const;

  Simulation& sim_;  // used only by callers that have checked that it exists
  std::string name_;
  std::uint64_t step_limit_;
  std::size_t references_ = 0;
  std::list<Variable> variables_;
  std::vector<Threshold*> thresholds_;
  integration::Stepper stepper_;
  integration::Numbers state_;
  double time_;             // up to which the variables with formulas are integrated
  bool stale_ = true;       // the model may have changed since the stepper started
  bool changed_ = true;     // and a variable or a wait certainly has
  bool observing_ = false;  // only once there is a formula, since an observed simulation is slower
  const Process* scout_ = nullptr;
  double quiet_since_;  // when a process or an event last ran
  std::uint64_t quiet_steps_ = 0;
};

/// The process that looks ahead. It lives while a wait needs it.
class Integrator::Dynamics::Scout final : public Process {
 public:
  explicit Scout(Dynamics& dynamics) : dynamics_{&dynamics} { dynamics.scout_ = this; }
  ~Scout() override {
    if (dynamics_->scout_ == this) dynamics_->scout_ = nullptr;
  }

 private:
  void body() override;

  boost::intrusive_ptr<Dynamics> dynamics_;
};

/// While this lasts, the variables read as at a time and a state that the stepper tries.
class Integrator::Dynamics::Trial {
 public:
  Trial(const Dynamics& of, double at, const integration::Numbers& in) noexcept
      : dynamics{of}, time{at}, state{in}, outer_{std::exchange(current, this)} {}
  Trial(const Trial&) = delete;
  ~Trial() { current = outer_; }

  static inline thread_local const Trial* current = nullptr;

  const Dynamics& dynamics;
  double time;
  const integration::Numbers& state;

 private:
  const Trial* outer_;
};

}  // namespace holdfast
