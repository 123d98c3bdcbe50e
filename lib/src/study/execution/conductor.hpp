#pragma once

#include <exception>
#include <functional>
#include <holdfast/experiment/study.hpp>
#include "study/plan/plan.hpp"

namespace holdfast::detail {

/// A study to be run.
struct Commission {
  /// Called once on each rank. It is a function so that all ranks come to hear of what it throws on one.
  std::function<Plan()> plan;
  ModelRef model;
  bool mpi = false;
  /// Called when the plan and the checkpoint have been accepted.
  std::function<void()> begun{};
  /// If the running replications do not end soon after Ctrl-C, this gets the results so far, on another
  /// thread, and gives a status with which the program ends at once. Without it, the study waits for them.
  std::function<int(Results)> abandon{};
};

/// Runs a study on this process's threads, and on other ranks if there are any.
Results conduct(const Commission& commission);

/// The message of any exception.
std::string describe_exception(const std::exception_ptr& error);

}  // namespace holdfast::detail
