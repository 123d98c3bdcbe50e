#pragma once

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <vector>
#include "study/execution/progress.hpp"
#include "study/execution/run_request.hpp"
#include "study/execution/workers.hpp"
#include "study/plan/scenario_list.hpp"

namespace holdfast::detail {

/// Hands out the runs of one request after another, and puts their records back in order. Any thread may call
/// it.
class RunQueue {
 public:
  /// How long `next` waits if there is no run to give.
  enum class Wait { never, for_the_request, for_the_study };
  using FindStored = std::function<std::optional<Record>(RunId)>;

  /// `workers` is about how many threads will ask, on all ranks.
  RunQueue(const ScenarioList& scenarios, std::size_t workers) : scenarios_{scenarios}, workers_{workers} {}

  /// Starts on `request`, which must live until `end_request`, and takes in what `stored` has of it. The
  /// caller is to make the watched run, and gets it here.
  std::optional<Assignment> begin_request(const RunRequest& request, const FindStored& stored);
  /// Passes on the records that lie beyond a gap, and drops any that come later. Gives whether the request
  /// was met. Throws the error that stopped the queue.
  bool end_request();

  /// Up to `wanted` runs. With `Wait::for_the_request`, none means that the request can be ended.
  std::vector<Assignment> next(std::size_t wanted, Wait wait);
  void deliver(std::vector<Record> records);

  /// Hands out no more runs, ever, and keeps the first `error`.
  void stop(std::exception_ptr error = nullptr);
  bool stopped() const;
  void throw_error() const;
  Progress progress() const;

 private:
  std::vector<Assignment> hand_out(std::size_t wanted);
  Assignment assign(std::uint64_t position);
  void accept(Record& record);
  void pass_on(const Record& record);

  const ScenarioList& scenarios_;
  std::size_t workers_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool stopped_ = false;
  std::exception_ptr error_;
  Progress progress_;  // `done` counts what was passed on

  // Of the request in hand, if there is one.
  const RunRequest* request_ = nullptr;
  std::uint64_t passed_ = 0;  // all positions before it were passed on
  std::uint64_t next_ = 0;
  std::uint64_t end_ = 0;
  std::uint64_t under_way_ = 0;
  std::map<std::uint64_t, Record> early_;
};

}  // namespace holdfast::detail
