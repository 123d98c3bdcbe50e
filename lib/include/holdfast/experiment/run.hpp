#pragma once

#include <cstdint>
#include <functional>
#include <holdfast/experiment/parameter.hpp>
#include <holdfast/random/distribution.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace holdfast {

class Simulation;

namespace detail {
class Replicator;
}

/// One replication of one scenario, as the model function sees it. The function builds the model on `sim()`,
/// calls `simulate()` once, and may then record metrics of its own. Several runs go on at once, in different
/// threads, so the function must not change anything outside itself.
class Run {
 public:
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  /// A fresh simulation, seeded for this replication.
  Simulation& sim() const noexcept;

  ///@{
  /// The parameter's value in this scenario. Throws `Error` if it belongs to another study.
  int operator[](Parameter<int> parameter) const;
  double operator[](Parameter<double> parameter) const;
  bool operator[](Parameter<bool> parameter) const;
  const std::string& operator[](Parameter<std::string> parameter) const;
  const Distribution& operator[](Parameter<Distribution> parameter) const;
  ///@}
  /// What was read from the file, or null if none was given. All runs share it.
  template <class T>
  const T* operator[](Input<T> input) const {
    return static_cast<const T*>(contents(*input.declaration_));
  }
  ///@{
  /// Whether the parameter was given as "unlimited".
  bool unlimited(Parameter<int> parameter) const;
  bool unlimited(Parameter<double> parameter) const;
  ///@}

  /// The name of this scenario, as in the report and the entity log: "berths=3". Empty if nothing varies.
  const std::string& scenario() const noexcept;
  /// This replication's number, counted from 1.
  std::uint64_t replication() const noexcept;
  /// When the run ends, or infinity if it goes on until nothing is left to do.
  double until() const noexcept;
  /// When statistics start.
  double warmup() const noexcept;

  /// Lets the warm-up last until `condition()` is true, as in `[&] { return stay.count() >= 100; }`, and at
  /// least as long as `warmup()`. The condition is tested as that of `wait_until` is. The run fails if it
  /// ends first. Throws `Error` after `simulate`, and under --batches.
  void warm_up_until(std::function<bool()> condition);
  /// Ends the run as soon as `condition()` is true after the warm-up, which has reset all counts. If
  /// `until()` comes first, the report warns. Throws as `warm_up_until` does.
  void end_when(std::function<bool()> condition);

  /// Runs the warm-up, resets the statistics, runs to the end, and takes every figure of the simulation as a
  /// metric. Then, also if it throws, it unwinds all processes, while the model's variables still live.
  /// Throws what a process threw, and `Error` at a deadlock or if the run stopped within the warm-up.
  void simulate();

  /// The value of a metric in this run; empty for no data. Throws `Error` if there is none of that name yet.
  std::optional<double> metric(std::string_view name) const;
  /// Adds a metric. Empty or NaN (0.0 / 0) means no data. Throws `Error` at infinity, or a name that is
  /// taken.
  void record(std::string_view name, std::optional<double> value);
  /// Gives the value that theory expects of a metric in this scenario, to be shown beside the estimate.
  void theory(std::string_view name, double value);
  /// Adds a sentence to this scenario's report; it is shown once, however many runs say it.
  void remark(std::string_view sentence);

 private:
  friend class detail::Replicator;
  explicit Run(detail::Replicator& replicator) : replicator_{replicator} {}

  const void* contents(const detail::Declaration& input) const;

  detail::Replicator& replicator_;
};

}  // namespace holdfast
