#pragma once

#include <holdfast/processes/continuous.hpp>
#include <memory>
#include <optional>
#include <vector>

// The numerics of continuous variables, which know nothing of the simulation.
namespace holdfast::integration {

using Numbers = std::vector<double>;

/// Integrates a step at a time, and knows the solution throughout the last one.
class Stepper {
 public:
  /// Fills in the rates, given the time and the state.
  using System = Callback<void(double, const Numbers&, Numbers&)>;

  Stepper(System system, const IntegratorOptions& options);
  ~Stepper();

  /// Begins anew, with a last step of no length. If `afresh`, the length of earlier steps is no guide.
  void start(double time, const Numbers& state, bool afresh);
  /// Makes the next step. Gives false if none is short enough to be finite and within the tolerance.
  bool step();

  double begin() const { return begin_.time; }
  double end() const { return end_.time; }
  /// For a time within the last step.
  void state_at(double time, Numbers& state) const;
  /// Whether the system now gives other rates for the beginning of the last step than it did.
  bool system_changed();
  /// Which part of the state was the last to have a rate that is not finite, since the last step.
  std::optional<std::size_t> culprit() const { return culprit_; }

 private:
  struct Method;
  struct Point {
    double time = 0;
    Numbers state;
    Numbers rates;
  };

  void evaluate(double time, const Numbers& state, Numbers& rates);
  bool try_step(double length);

  System system_;
  double max_step_;
  std::unique_ptr<Method> method_;
  Point begin_;
  Point end_;
  Point trial_;
  double next_length_;
  std::optional<std::size_t> culprit_;
};

/// The first time from `begin` to `end` at which `gap` is 0 or more, also if it is negative again by the end.
std::optional<double> first_crossing(const Formula& gap, double begin, double end);

}  // namespace holdfast::integration
