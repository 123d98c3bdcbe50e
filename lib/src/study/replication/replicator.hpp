#pragma once

#include <exception>
#include <holdfast/detail/experiment/model_ref.hpp>
#include <holdfast/experiment/run.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <optional>
#include <vector>
#include "study/replication/field_list.hpp"
#include "study/replication/window_means.hpp"

namespace holdfast::detail {

/// The message of any exception.
std::string describe_exception(const std::exception_ptr& error);

/// Makes runs one after another on one thread, and keeps its buffers between them.
class Replicator {
 public:
  Replicator(const Plan& plan, ModelRef model) : plan_{plan}, model_{model} {}

  /// What the model throws becomes the record's failure.
  Record run(RunId id, const Scenario& scenario, RunWatcher* watcher = nullptr);

 private:
  friend class holdfast::Run;
  enum class Stage { building, simulating, simulated };

  const ParameterValue& value_of(const Declaration& parameter) const;
  void simulate();
  Outcome advance(WindowMeans& windows);
  void collect(WindowMeans& windows, double time);
  void end_simulation();
  std::string describe_failure() const;

  const Plan& plan_;
  ModelRef model_;
  std::vector<Fields> usual_fields_;  // by scenario
  Fields latest_fields_;
  std::vector<Figure> figures_;
  FieldList fields_;

  // Of the run in hand.
  std::optional<Simulation> sim_;
  const Scenario* scenario_ = nullptr;
  Record record_;
  RunWatcher* watcher_ = nullptr;
  std::size_t left_alive_ = 0;  // processes that could not be unwound
  Stage stage_ = Stage::building;
};

}  // namespace holdfast::detail
