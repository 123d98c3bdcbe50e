#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/base/version.hpp>
#include <holdfast/io/results/formats.hpp>
#include <mutex>
#include <thread>
#include "study/checkpoint/record_bytes.hpp"
#include "study/execution/ranks.hpp"
#include "study/plan/digest.hpp"

namespace holdfast::detail {
namespace {

enum RankMessage : std::uint64_t { asks_for_tasks, takes_leave };

std::uint64_t digest_of_study(const Plan& plan) {
  return digest_of(fmt::format("{}\n{}", version(), fmt::join(plan.identity(), "\n")));
}

void send_tasks(Cluster& cluster, int rank, const std::vector<TaskNumber>& tasks) {
  WireWriter reply;
  reply.count(tasks.size());
  for (const auto task : tasks) reply.count(task);
  cluster.send(rank, reply.bytes());
}

// `answer` gets each request after its first word; `complain` gets what a rank gave as its reason for
// leaving.
void answer_until_all_left(Cluster& cluster, const auto& answer, const auto& complain) {
  for (int staying = cluster.size() - 1; staying > 0;) {
    const auto [rank, bytes] = cluster.receive();
    WireReader message{bytes};
    if (message.count() == asks_for_tasks) {
      send_tasks(cluster, rank, answer(rank, message));
      continue;
    }
    --staying;
    if (const auto error = message.text(); !error.empty()) complain(rank, error);
  }
}

// Gives what went wrong, if anything did.
std::string work_for_rank_0(Cluster& cluster, const Commission& commission) {
  const auto plan = commission.plan();
  const auto study = digest_of_study(plan);
  std::mutex mutex;
  std::string failure;
  const auto exchange = [&](const std::vector<Record>& done, std::size_t wanted) {
    WireWriter request;
    request.count(asks_for_tasks);
    request.count(study);
    request.count(wanted);
    request.records(done);
    const std::lock_guard lock{mutex};
    if (!failure.empty()) return std::vector<TaskNumber>{};
    cluster.send(0, request.bytes());
    const auto bytes = cluster.receive().second;
    WireReader reply{bytes};
    std::vector<TaskNumber> tasks(reply.count());
    for (auto& task : tasks) task = reply.count();
    return tasks;
  };
  const auto fail = [&](const std::exception_ptr& error) {
    const std::lock_guard lock{mutex};
    failure = describe_exception(error);
  };
  run_workers({plan, commission.model, exchange, fail, std::chrono::milliseconds{50}},
              threads_for(plan.options.jobs, &cluster));
  return failure;
}

}  // namespace

void serve_ranks(Cluster& cluster, const Work& work) {
  const auto study = digest_of_study(work.plan);
  const auto complain = [&](int rank, const std::string& error) {
    work.fail(std::make_exception_ptr(Error{fmt::format("rank {}: {}", rank, error)}));
  };
  const auto answer = [&](int rank, WireReader& request) -> std::vector<TaskNumber> {
    if (request.count() != study) {
      complain(rank,
               "its study differs from that of rank 0; give all ranks the same program, flags and files");
      return {};
    }
    try {
      const auto wanted = request.count();
      return work.exchange(request.records(), wanted);
    } catch (...) {
      work.fail(std::current_exception());
      return {};
    }
  };
  answer_until_all_left(cluster, answer, complain);
}

void dismiss_ranks(Cluster& cluster) {
  answer_until_all_left(
      cluster, [](int, WireReader&) { return std::vector<TaskNumber>{}; }, [](int, const auto&) {});
}

void announce_outcome(Cluster& cluster, bool well, std::string_view text) {
  WireWriter outcome;
  outcome.count(well ? 1 : 0);
  outcome.text(text);
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, outcome.bytes());
}

Results assist(Cluster& cluster, const Commission& commission) {
  WireWriter leave;
  leave.count(takes_leave);
  try {
    leave.text(work_for_rank_0(cluster, commission));
  } catch (...) {
    leave.text(describe_exception(std::current_exception()));
  }
  cluster.send(0, leave.bytes());

  const auto bytes = cluster.receive().second;
  WireReader outcome{bytes};
  if (outcome.count() == 0) throw Error{outcome.text()};
  return from_json(outcome.text());
}

unsigned threads_for(unsigned jobs, const Cluster* cluster) {
  if (jobs > 0) return jobs;
  if (cluster == nullptr) return usable_cores();
  const auto share = std::thread::hardware_concurrency() / static_cast<unsigned>(cluster->neighbors());
  return std::clamp(share, 1U, usable_cores());
}

}  // namespace holdfast::detail
