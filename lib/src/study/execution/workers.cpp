#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <future>
#include <holdfast/base/error.hpp>
#include <thread>
#include "study/execution/conductor.hpp"
#include "study/execution/workers.hpp"
#include "study/replication/replicator.hpp"

namespace holdfast::detail {
namespace {

void work_through(const Work& work, std::optional<TaskNumber> watched) {
  using Time = std::chrono::steady_clock;
  constexpr std::size_t largest_batch = 1024;
  Replicator replicator{work.plan, work.model};
  std::vector<Record> done;
  if (watched) done.push_back(replicator.run(*watched, work.plan.options.watcher));

  for (std::size_t wanted = 1;;) {
    const auto tasks = work.exchange(std::exchange(done, {}), wanted);
    if (tasks.empty()) return;
    done.reserve(tasks.size());
    const auto start = Time::now();
    for (const auto task : tasks) {
      // Long runs that follow short ones come in a large batch, and a kill must not cost all of it.
      if (!done.empty() && Time::now() - start > work.batch_time * 2)
        work.exchange(std::exchange(done, {}), 0);
      done.push_back(replicator.run(task));
    }
    const auto spent = Time::now() - start;
    if (spent < work.batch_time / 2) wanted = std::min(2 * wanted, largest_batch);
    if (spent > work.batch_time * 2) wanted = std::max<std::size_t>(1, wanted / (spent / work.batch_time));
  }
}

void work_or_fail(const Work& work, std::optional<TaskNumber> watched) {
  try {
    work_through(work, watched);
  } catch (...) {
    work.fail(std::current_exception());
  }
}

}  // namespace

void run_workers(const Work& work, unsigned threads) {
  const auto tasks = work.plan.end - work.plan.begin;
  std::vector<std::thread> others;
  others.reserve(threads);
  // None works until all have started: if their stacks use up the memory, a run would die of it.
  std::promise<bool> all_started;
  const auto go = all_started.get_future().share();
  std::exception_ptr trouble;
  try {
    while (others.size() + 1 < std::min<std::uint64_t>(threads, tasks)) {
      others.emplace_back([&work, go] {
        if (go.get()) work_or_fail(work, {});
      });
    }
  } catch (...) {
    trouble = std::current_exception();
  }
  all_started.set_value(!trouble);
  if (!trouble) work_or_fail(work, work.watched);
  for (auto& thread : others) thread.join();
  if (!trouble) return;
  work.fail(std::make_exception_ptr(Error{fmt::format("--jobs: cannot start thread {} ({}); ask for fewer",
                                                      others.size() + 2, describe_exception(trouble))}));
}

unsigned usable_cores() {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace holdfast::detail
