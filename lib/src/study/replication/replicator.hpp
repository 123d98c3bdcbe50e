#pragma once

#include <holdfast/experiment/study.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <optional>
#include <vector>
#include "study/replication/field_list.hpp"
#include "study/replication/window_means.hpp"

namespace holdfast::detail {

/// Runs tasks one after another on one thread, and keeps its buffers between them.
class Replicator {
 public:
  Replicator(const Plan& plan, ModelRef model) : plan_{plan}, model_{model}, usual_fields_(plan.width()) {}

  /// What the model throws becomes the record's failure.
  Record run(TaskNumber task, RunWatcher* watcher = nullptr);

 private:
  friend class holdfast::Run;
  enum class Stage { building, simulating, simulated };

  const ParameterValue& value_of(const Declaration& parameter) const;
  void simulate();
  Outcome advance(Sampler& sampler);
  void collect(Sampler& sampler, double time);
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
  Record record_;
  RunWatcher* watcher_ = nullptr;
  std::size_t left_alive_ = 0;  // processes that could not be unwound
  Stage stage_ = Stage::building;
};

}  // namespace holdfast::detail
