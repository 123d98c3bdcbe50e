#pragma once

#include <functional>
#include <holdfast/io/results/output_file.hpp>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>
#include "study/checkpoint/checkpoint.hpp"
#include "study/execution/cluster.hpp"
#include "study/execution/run_queue.hpp"
#include "study/execution/ticker.hpp"
#include "system/signals.hpp"

namespace holdfast::detail {

/// Makes the runs that it is asked for, again and again: on this process's threads and on the other ranks, or
/// from the checkpoint. It shows the progress and stops at Ctrl-C, if the plan says so. One thread owns it,
/// on rank 0, and works too.
class Executor {
 public:
  struct Hooks {
    /// Called before the first run, when the checkpoint has been accepted.
    std::function<void()> begun{};
    /// Called on another thread if the runs under way do not end soon after Ctrl-C. The request has then been
    /// given all that is done. The workers still use the model, so it must end the program.
    std::function<void()> abandon{};
  };

  /// `cluster` is null if the program runs alone. Throws `Error` if the checkpoint is refused.
  Executor(const Plan& plan, ModelRef model, Cluster* cluster, Hooks hooks);
  ~Executor() { end_work(); }

  const ScenarioList& scenarios() const noexcept { return scenarios_; }
  /// Gives the index that runs of it have. Call it between requests. Throws `Error` at a bad value.
  std::size_t add_scenario(const Variant& variant);
  /// Frees all that were added, whose indexes then lose their meaning. Call it after a request that was met.
  void forget_variants() { scenarios_.forget_variants(); }
  /// Returns when the request is met, or with false after Ctrl-C. Throws what its functions threw, and
  /// `Error` at trouble with a thread, a rank or the checkpoint; that must end the study.
  bool run(const RunRequest& asked);

  /// Sends the threads and the ranks home, and puts the checkpoint and the log on the disk. Throws as `run`
  /// does.
  void close();
  /// What the report must say of the runs that came from the checkpoint.
  std::vector<std::string> warnings() const;

 private:
  WorkSource source(RunQueue::Wait wait);
  void start();
  RunRequest with_log(RunRequest request);
  void work_on(const RunRequest& request);
  void tick();
  void abandon();
  void save(bool sync);
  void end_work() noexcept;

  const Plan& plan_;
  Cluster* cluster_;  // null once the other ranks have left
  Hooks hooks_;
  unsigned threads_;
  ScenarioList scenarios_{plan_};
  RunQueue queue_;
  Worker worker_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<OutputFile> log_;
  bool started_ = false;
  bool unwritable_ = false;
  int ticks_interrupted_ = 0;
  // The owner holds it except while it waits for runs, so a study is never abandoned while it uses their
  // records.
  std::mutex owner_mutex_;
  std::unique_lock<std::mutex> owner_lock_{owner_mutex_};
  std::optional<ProgressBar> bar_;
  std::optional<system::InterruptCatcher> catcher_;
  WorkerThreads others_;
  std::thread rank_server_;
  std::optional<Ticker> ticker_;  // does all that takes a system call: the bar, the checkpoint, and Ctrl-C
};

}  // namespace holdfast::detail
