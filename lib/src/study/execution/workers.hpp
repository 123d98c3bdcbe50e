#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <holdfast/experiment/study.hpp>
#include <vector>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// What a crew of threads needs to run tasks.
struct Work {
  const Plan& plan;
  ModelRef model;
  /// Delivers records, and gets up to that many tasks; none ends the thread.
  std::function<std::vector<TaskNumber>(std::vector<Record>, std::size_t)> exchange;
  /// Told of an error that is no replication's own. It must make `exchange` give no more tasks.
  std::function<void(std::exception_ptr)> fail;
  /// Tasks are taken in batches that last about this long, so that short ones share the cost of an exchange.
  std::chrono::microseconds batch_time;
  /// A task for the calling thread to run first, under the plan's watcher.
  std::optional<TaskNumber> watched{};
};

/// Works on `threads` threads, the calling one among them, until there are no more tasks.
void run_workers(const Work& work, unsigned threads);

/// The cores that this process may use, as when a batch system has given it some of the machine's.
unsigned usable_cores();

}  // namespace holdfast::detail
