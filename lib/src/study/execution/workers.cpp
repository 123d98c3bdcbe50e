#include "study/execution/workers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <holdfast/base/error.hpp>
#include <utility>
#include "study/execution/run_log.hpp"

namespace holdfast::detail {

Record Worker::make(const Assignment& assignment, RunWatcher* watcher) {
  std::optional<RunLog> log;
  if (!plan_.options.log.empty()) watcher = &log.emplace(plan_.options.log, assignment, watcher);
  auto record = replicator_.run(assignment.run, *assignment.scenario, watcher);
  if (log && !record.failure) record.log = log->spool();
  record.position = assignment.position;
  return record;
}

void Worker::work(const WorkSource& source) {
  using Time = std::chrono::steady_clock;
  constexpr std::size_t largest_batch = 1024;
  for (auto batch = source.next(wanted_); !batch.empty(); batch = source.next(wanted_)) {
    std::vector<Record> done;
    done.reserve(batch.size());
    const auto start = Time::now();
    for (const auto& assignment : batch) {
      // Long runs that follow short ones come in a large batch, and a kill must not cost all of it.
      if (!done.empty() && Time::now() - start > source.batch_time * 2)
        source.deliver(std::exchange(done, {}));
      done.push_back(make(assignment));
    }
    const auto spent = Time::now() - start;
    source.deliver(std::move(done));
    if (spent < source.batch_time / 2) wanted_ = std::clamp(2 * batch.size(), wanted_, largest_batch);
    if (spent > source.batch_time * 2)
      wanted_ = std::max<std::size_t>(1, batch.size() / (spent / source.batch_time));
  }
}

void WorkerThreads::grow_to(std::size_t workers) {
  if (threads_.size() + 1 >= workers) return;
  // None works until all have started: if their stacks use up the memory, a run would die of it.
  std::promise<bool> all_started;
  const auto work = [this, go = all_started.get_future().share()] {
    try {
      if (go.get()) Worker{plan_, model_}.work(source_);
    } catch (...) {
      source_.fail(std::current_exception());
    }
  };
  try {
    while (threads_.size() + 1 < workers) threads_.emplace_back(work);
  } catch (...) {
    all_started.set_value(false);
    throw Error{fmt::format("--jobs: cannot start thread {} ({}); ask for fewer", threads_.size() + 2,
                            describe_exception(std::current_exception()))};
  }
  all_started.set_value(true);
}

void WorkerThreads::join() {
  for (auto& thread : std::exchange(threads_, {})) thread.join();
}

}  // namespace holdfast::detail
