#pragma once

#include <exception>
#include <holdfast/detail/experiment/model_ref.hpp>
#include <holdfast/experiment/run.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <optional>
#include <vector>
#include "study/replication/field_list.hpp"
#include "study/replication/time_keeper.hpp"
#include "study/replication/unfinished.hpp"
#include "sync/cohort.hpp"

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
  void check_condition(std::string_view call, const std::function<bool()>& condition) const;
  void run_and_collect();
  std::size_t collect();
  void tell_of_ending(const Outcome& outcome, bool condition_met, double start);
  void say(Field::Role role, std::string_view sentence) {
    fields_.add(sentence, role, Field::Scale::plain, 0);
  }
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
  std::optional<Cohort> cohort_;
  RunConditions conditions_;
  const Scenario* scenario_ = nullptr;
  Record record_;
  RunWatcher* watcher_ = nullptr;
  std::size_t left_alive_ = 0;  // processes that could not be unwound
  std::optional<std::size_t> metrics_when_followed_;
  Stage stage_ = Stage::building;
};

}  // namespace holdfast::detail
