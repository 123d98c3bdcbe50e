#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/callback.hpp>
#include <holdfast/sync/measured.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>

namespace holdfast {

/// A callable that takes a time and gives a number. It may read the variables of its integrator, which then
/// have their values at that time, and any other state. It is called at trial times, so it must not read the
/// simulation's clock, draw random numbers, block, or change the model.
using Formula = Callback<double(double)>;

/// What an `Integrator` may take last.
struct IntegratorOptions {
  /// The error of a step is kept under the absolute tolerance plus the relative one times the value.
  double relative_tolerance = 1e-9;
  double absolute_tolerance = 1e-9;  ///< see the relative one
  /// The longest step. Set it if a formula has a pulse in time that a long step could pass over.
  double max_step = std::numeric_limits<double>::infinity();
  /// How many steps may pass with nothing else happening before the run throws `Error`.
  std::uint64_t step_limit = 1'000'000;
};

/// Advances continuous variables together, by the Dormand-Prince method with error control.
class Integrator : public Component {
 public:
  /// Throws `Error` at a bad option.
  Integrator(Simulation& simulation, std::string name, const IntegratorOptions& options = {});
  ~Integrator() override;

  /// Blocks until `formula` is at least `level`, as `Continuous::wait_at_least` does.
  void wait_at_least(Formula formula, double level) { wait(std::move(formula), 1, level, within(HUGE_VAL)); }
  /// Likewise, until it is at most `level`.
  void wait_at_most(Formula formula, double level) { wait(std::move(formula), -1, level, within(HUGE_VAL)); }
  /// Blocks until it is at least `level`, but gives false if the deadline came first.
  bool wait_at_least(Formula formula, double level, Within deadline) {
    return wait(std::move(formula), 1, level, deadline);
  }
  /// Likewise, until it is at most `level`.
  bool wait_at_most(Formula formula, double level, Within deadline) {
    return wait(std::move(formula), -1, level, deadline);
  }

 private:
  friend class Continuous;
  class Dynamics;
  struct Threshold;
  struct Variable;

  bool wait(Formula formula, double direction, double level, Within deadline);

  Dynamics* dynamics_ = nullptr;  // counted, as variables and waiters may outlive this
};

/// A quantity that changes between events, at a rate that is 0 at first. Its figures are NAME, the mean over
/// time, and NAME.value. The run throws `Error` if it cannot be integrated.
class Continuous : public Measured {
 public:
  /// Throws `Error`, as do the setters, for a number that is not finite.
  Continuous(Integrator& integrator, std::string name, double value = 0);
  ~Continuous() override;

  /// The value now; in a formula, at the formula's time.
  double value() const;
  /// Makes the value jump. Like the other setters it does not stop the caller.
  void set(double value);

  /// The change in a unit of time.
  double rate() const;
  /// A constant rate is followed exactly, with no integration.
  void set_rate(double rate);
  /// A rate that is a formula is integrated. Throws `Error` if the formula is empty.
  void set_rate(Formula rate);
  /// Adds a constant to the rate, so that each process can open and close a flow of its own.
  void add_rate(double change);

  /// Blocks until the value is at least `level`, which it then is on return. The clock stops at the first
  /// such moment, however brief. Throws `Error` if the variable is destroyed meanwhile.
  void wait_at_least(double level) { wait(1, level, within(HUGE_VAL)); }
  /// Likewise, until it is at most `level`.
  void wait_at_most(double level) { wait(-1, level, within(HUGE_VAL)); }
  /// Blocks until it is at least `level`, but gives false if the deadline came first.
  bool wait_at_least(double level, Within deadline) { return wait(1, level, deadline); }
  /// Likewise, until it is at most `level`.
  bool wait_at_most(double level, Within deadline) { return wait(-1, level, deadline); }

  /// The mean over time, up to now. Empty until time has passed.
  std::optional<double> mean() const;

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  template <class Change>
  void change(const char* what, double number, Change change);
  bool wait(double direction, double level, Within deadline);
  double area() const;

  Integrator::Dynamics* dynamics_;
  Integrator::Variable* variable_ = nullptr;
  double measured_from_;
  double area_before_ = 0;
};

}  // namespace holdfast
