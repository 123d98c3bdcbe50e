#pragma once

#include <functional>
#include <holdfast/io/results/results.hpp>
#include <memory>
#include "study/execution/executor.hpp"

namespace holdfast::detail {

/// Decides which runs a study makes, and what they show. It lives on rank 0 alone. If it decides by the plan
/// and the records only, it asks for the same runs when it is started again, and so goes on from a
/// checkpoint.
class Procedure {
 public:
  virtual ~Procedure() = default;

  /// Asks for runs until it has enough, or a request is not met.
  virtual void run(Executor& executor) = 0;
  /// What the records so far show. It is called once: after `run`, or on another thread if the study is
  /// abandoned while `run` waits for a request.
  virtual Results results() = 0;
};

/// All that it takes to run a study.
struct StudySetup {
  /// Called once on each rank. It is a function so that all ranks come to hear of what it throws on one.
  std::function<Plan()> plan;
  std::function<std::unique_ptr<Procedure>(const Plan&)> procedure;
  ModelRef model;
  bool mpi = false;
  /// Called when the plan and the checkpoint have been accepted.
  std::function<void()> begun{};
  /// If the runs under way do not end soon after Ctrl-C, this gets the results so far, on another thread, and
  /// gives a status with which the program ends at once. Without it, the study waits for them.
  std::function<int(Results)> abandon{};
};

/// Runs a study. Every rank calls it, and gets the same results or the same error.
Results execute(const StudySetup& setup);

}  // namespace holdfast::detail
