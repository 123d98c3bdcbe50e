#include "study/execution/conductor.hpp"
#include <condition_variable>
#include <cstdlib>
#include <holdfast/io/results/formats.hpp>
#include <thread>
#include "study/checkpoint/checkpoint.hpp"
#include "study/execution/interrupts.hpp"
#include "study/execution/ledger.hpp"
#include "study/execution/progress.hpp"
#include "study/execution/ranks.hpp"
#include "study/replication/replicator.hpp"

namespace holdfast::detail {
namespace {

// A study on rank 0, or on the only process. Workers run the tasks, one thread serves the other ranks, and
// one more does all that takes a system call: the bar, the checkpoint, and the response to Ctrl-C.
class Conductor {
 public:
  explicit Conductor(const Commission& commission) : commission_{commission}, plan_{commission.plan()} {
    if (!plan_.options.checkpoint.empty()) resume();
    if (plan_.options.progress && ProgressBar::can_show()) {
      bar_.emplace(ledger_.count().done, plan_.options.precision.has_value());
    }
    if (plan_.options.interruptible) catcher_.emplace();
    if (commission.begun) commission.begun();
  }

  void work(Cluster* cluster) noexcept {
    const Work work{.plan = plan_,
                    .model = commission_.model,
                    .exchange = [this](auto done, auto wanted) { return exchange(std::move(done), wanted); },
                    .fail = [this](auto error) { ledger_.stop(std::move(error)); },
                    .batch_time = std::chrono::milliseconds{2},
                    .watched = plan_.watched};
    std::thread attendant;
    std::thread server;
    try {
      if (checkpoint_ || bar_ || catcher_) attendant = std::thread{[this] { attend(); }};
      if (cluster != nullptr) server = std::thread{[&] { serve_ranks(*cluster, work); }};
      run_workers(work, threads_for(plan_.options.jobs, cluster));
    } catch (...) {
      ledger_.stop(std::current_exception());
      if (cluster != nullptr && !server.joinable()) dismiss_ranks(*cluster);
    }
    if (server.joinable()) server.join();
    {
      const std::lock_guard lock{mutex_};
      finished_ = true;
    }
    wake_.notify_one();
    if (attendant.joinable()) attendant.join();
  }

  Results close() {
    bar_.reset();
    save(true);
    auto results = ledger_.close();
    if (checkpoint_ && checkpoint_->warning()) results.warnings.push_back(*checkpoint_->warning());
    return results;
  }

 private:
  void resume() {
    checkpoint_.emplace(plan_);
    const auto run_again = [&](TaskNumber task) { return Replicator{plan_, commission_.model}.run(task); };
    checkpoint_->load(run_again, [&](Record record) {
      std::vector<Record> one;
      one.push_back(std::move(record));
      ledger_.exchange(std::move(one), 0);
    });
  }

  std::vector<TaskNumber> exchange(std::vector<Record> done, std::size_t wanted) {
    if (checkpoint_) checkpoint_->add(done);
    if (plan_.options.interruptible && InterruptCatcher::caught()) ledger_.stop();
    return ledger_.exchange(std::move(done), wanted);
  }

  void save(bool sync) {
    try {
      if (checkpoint_ && !unwritable_) checkpoint_->flush(sync);
    } catch (...) {
      unwritable_ = true;
      ledger_.stop(std::current_exception());
    }
  }

  void attend() {
    constexpr auto tick = std::chrono::milliseconds{100};
    constexpr int ticks_of_patience = 5;
    int ticks_interrupted = 0;
    std::unique_lock lock{mutex_};
    while (!wake_.wait_for(lock, tick, [this] { return finished_; })) {
      save(false);
      const auto count = ledger_.count();
      if (bar_) bar_->show(count.done, count.total);
      if (!catcher_ || !InterruptCatcher::caught() || ++ticks_interrupted < ticks_of_patience) continue;
      catcher_.reset();  // another Ctrl-C now ends the program
      if (commission_.abandon) abandon();
    }
  }

  // A replication cannot be stopped from outside, and may be hours from its end or in an endless loop. The
  // workers still use the model, so the program must end without returning or running destructors.
  void abandon() {
    try {
      std::_Exit(commission_.abandon(close()));
    } catch (...) {
      ledger_.stop(std::current_exception());
    }
  }

  const Commission& commission_;
  const Plan plan_;
  Ledger ledger_{plan_};
  std::optional<Checkpoint> checkpoint_;
  std::optional<ProgressBar> bar_;
  std::optional<InterruptCatcher> catcher_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  bool unwritable_ = false;
};

Results conduct_ranks(Cluster& cluster, const Commission& commission) {
  std::optional<Conductor> conductor;
  try {
    conductor.emplace(commission);
    conductor->work(&cluster);
    auto results = conductor->close();
    announce_outcome(cluster, true, to_json(results));
    return results;
  } catch (...) {
    if (!conductor) dismiss_ranks(cluster);
    announce_outcome(cluster, false, describe_exception(std::current_exception()));
    throw;
  }
}

}  // namespace

Results conduct(const Commission& commission) {
  if (auto* cluster = commission.mpi ? join_cluster() : nullptr) {
    const Cluster::InUse in_use{*cluster};
    return cluster->rank() == 0 ? conduct_ranks(*cluster, commission) : assist(*cluster, commission);
  }
  Conductor conductor{commission};
  conductor.work(nullptr);
  return conductor.close();
}

std::string describe_exception(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& exception) {
    return exception.what();
  } catch (...) {
    return "an exception that is not a std::exception";
  }
}

}  // namespace holdfast::detail
