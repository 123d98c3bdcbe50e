#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <memory>
#include <thread>
#include <vector>
#include "study/replication/replicator.hpp"

namespace holdfast::detail {

/// A run that a worker is to make.
struct Assignment {
  std::uint64_t position = 0;
  RunId run;
  std::shared_ptr<const Scenario> scenario;
};

/// Where workers get their runs and leave their records. Any thread may call these.
struct WorkSource {
  /// Waits for up to that many runs; none ends the work.
  std::function<std::vector<Assignment>(std::size_t)> next;
  std::function<void(std::vector<Record>)> deliver;
  /// Told of an error that is no replication's own. It must make `next` give no more runs.
  std::function<void(std::exception_ptr)> fail;
  /// Runs are taken in batches that last about this long, so that short ones share the cost of asking.
  std::chrono::microseconds batch_time{};
};

/// Makes runs on one thread.
class Worker {
 public:
  Worker(const Plan& plan, ModelRef model) : plan_{plan}, replicator_{plan, model} {}

  /// Works until `source` has no more.
  void work(const WorkSource& source);
  Record make(const Assignment& assignment, RunWatcher* watcher = nullptr);

 private:
  const Plan& plan_;
  Replicator replicator_;
  std::size_t wanted_ = 1;
};

/// The threads that work beside the calling one.
class WorkerThreads {
 public:
  WorkerThreads(const Plan& plan, ModelRef model, WorkSource source)
      : plan_{plan}, model_{model}, source_{std::move(source)} {}
  ~WorkerThreads() { join(); }

  /// Starts threads until there are `workers`, the calling one included. Throws `Error` if it cannot.
  void grow_to(std::size_t workers);
  /// Waits until the source has no more for any of them.
  void join();

 private:
  const Plan& plan_;
  ModelRef model_;
  WorkSource source_;
  std::vector<std::thread> threads_;
};

}  // namespace holdfast::detail
