#include "study/execution/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <mutex>
#include <thread>
#include "study/execution/rank_messages.hpp"
#include "study/execution/run_log.hpp"
#include "system/machine.hpp"

namespace holdfast::detail {
namespace {

enum RankMessage : std::uint64_t { asks_for_runs, delivers_records, takes_leave, delivers_rows };
enum RankReply : std::uint64_t { no_more_runs, some_or_none_yet };

// `handle` gets each message after its first word, and gives the reply, which only a call for runs has.
void answer_until_all_left(Cluster& cluster, const auto& handle) {
  for (int staying = cluster.size() - 1; staying > 0;) {
    const auto [rank, bytes] = cluster.receive();
    ByteReader message{bytes};
    const auto kind = message.count();
    const std::optional<ByteWriter> runs = handle(rank, kind, message);
    if (kind == takes_leave) --staying;
    if (kind != asks_for_runs) continue;
    ByteWriter reply;
    reply.count(runs ? some_or_none_yet : no_more_runs);
    cluster.send(rank, runs ? reply.bytes() + runs->bytes() : reply.bytes());
  }
}

// Rank 0, as the workers of another rank see it.
class Rank0 {
 public:
  Rank0(Cluster& cluster, const Plan& plan) : cluster_{cluster}, plan_{plan}, study_{digest_of_study(plan)} {}

  // Rank 0 answers at once, as a thread that waited for it would keep the others from delivering.
  std::vector<Assignment> next(std::size_t wanted) {
    constexpr std::chrono::microseconds longest_nap{5000};
    const std::lock_guard one_asks{asking_};
    for (std::chrono::microseconds nap{100};; nap = std::min(2 * nap, longest_nap)) {
      auto runs = ask(wanted);
      if (!runs) return {};
      if (!runs->empty()) return std::move(*runs);
      std::this_thread::sleep_for(nap);
    }
  }

  void deliver(const std::vector<Record>& records) {
    ByteWriter message;
    message.count(delivers_records);
    write_records(message, records);
    const std::lock_guard lock{mutex_};
    for (const Record& record : records) send_log(record);
    cluster_.send(0, message.bytes());
  }

  void fail(const std::exception_ptr& error) {
    const std::lock_guard lock{mutex_};
    if (!error_) error_ = error;
  }

  void throw_error() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  // In pieces and ahead of the record, so that neither rank holds all of a long run's.
  void send_log(const Record& record) {
    if (!record.log) return;
    record.log->read([&](std::string_view rows) {
      ByteWriter message;
      message.count(delivers_rows);
      message.count(record.position);
      message.text(rows);
      cluster_.send(0, message.bytes());
    });
  }

  std::optional<std::vector<Assignment>> ask(std::size_t wanted) {
    ByteWriter message;
    message.count(asks_for_runs);
    message.count(study_);
    message.count(wanted);
    const std::lock_guard lock{mutex_};
    if (error_) return {};
    cluster_.send(0, message.bytes());
    const auto bytes = cluster_.receive().second;
    ByteReader reply{bytes};
    if (reply.count() == no_more_runs) return {};
    return read_assignments(reply, plan_);
  }

  Cluster& cluster_;
  const Plan& plan_;
  std::uint64_t study_;
  std::mutex asking_;
  std::mutex mutex_;
  std::exception_ptr error_;
};

void make_runs_for_rank_0(Cluster& cluster, const Plan& plan, ModelRef model) {
  Rank0 rank_0{cluster, plan};
  const WorkSource source{[&](std::size_t wanted) { return rank_0.next(wanted); },
                          [&](const std::vector<Record>& records) { rank_0.deliver(records); },
                          [&](const std::exception_ptr& error) { rank_0.fail(error); },
                          std::chrono::milliseconds{50}};
  WorkerThreads others{plan, model, source};
  try {
    others.grow_to(threads_for(plan.options.jobs, &cluster));
    Worker{plan, model}.work(source);
  } catch (...) {
    rank_0.fail(std::current_exception());
  }
  others.join();
  rank_0.throw_error();
}

}  // namespace

void serve_ranks(Cluster& cluster, const Plan& plan, const ScenarioList& scenarios, const WorkSource& source,
                 const std::function<bool()>& over) {
  const auto study = digest_of_study(plan);
  ArrivingLogs logs{plan.options.log};
  const auto answer = [&](std::uint64_t kind, ByteReader& message) -> std::optional<ByteWriter> {
    if (kind == delivers_rows) logs.add(message);
    if (kind == delivers_records) source.deliver(logs.attach_to(read_records(message)));
    if (kind == takes_leave && message.left() > 0) throw Error{message.text()};
    if (kind != asks_for_runs) return {};
    if (message.count() != study)
      throw Error{
          "its study differs from that of rank 0; give all ranks the same program, flags and files, or add "
          "--no-mpi to run them apart"};
    const auto runs = source.next(message.count());
    if (runs.empty() && over()) return {};
    ByteWriter reply;
    write_assignments(reply, runs, scenarios);
    return reply;
  };
  answer_until_all_left(
      cluster, [&](int rank, std::uint64_t kind, ByteReader& message) -> std::optional<ByteWriter> {
        try {
          return answer(kind, message);
        } catch (...) {
          const auto cause = describe_exception(std::current_exception());
          source.fail(std::make_exception_ptr(Error{fmt::format("rank {}: {}", rank, cause)}));
          return {};
        }
      });
}

void dismiss_ranks(Cluster& cluster) {
  answer_until_all_left(cluster, [](int, std::uint64_t, ByteReader&) { return std::nullopt; });
}

void announce_outcome(Cluster& cluster, bool well, std::string_view text) {
  ByteWriter outcome;
  outcome.count(well ? 1 : 0);
  outcome.text(text);
  for (int rank = 1; rank < cluster.size(); ++rank) cluster.send(rank, outcome.bytes());
}

std::string work_for_rank_0(Cluster& cluster, const std::function<Plan()>& make_plan, ModelRef model) {
  ByteWriter leave;
  leave.count(takes_leave);
  try {
    make_runs_for_rank_0(cluster, make_plan(), model);
  } catch (...) {
    leave.text(describe_exception(std::current_exception()));
  }
  cluster.send(0, leave.bytes());

  const auto bytes = cluster.receive().second;
  ByteReader outcome{bytes};
  if (outcome.count() == 0) throw Error{outcome.text()};
  return outcome.text();
}

unsigned threads_for(unsigned jobs, const Cluster* cluster) {
  return jobs > 0
             ? jobs
             : system::usable_cores(cluster != nullptr ? static_cast<unsigned>(cluster->neighbors()) : 1);
}

}  // namespace holdfast::detail
