// The future events chain beside a binary heap. The workload is chain/PATTERN or heap/PATTERN, on N notices;
// a unit takes one notice out and schedules it again. The answer is a hash of the order in which they came
// due, which must be the same for both.
#include "kernel/future_chain.hpp"
#include <cstdint>
#include <holdfast/holdfast.hpp>
#include <string_view>
#include <vector>

#include "../protocol.h"
#include "heaps.hpp"

namespace {

namespace hf = holdfast;

class Chain {
 public:
  struct Notice : hf::detail::Notice {
    Notice() : hf::detail::Notice{Kind::event} {}
  };

  void insert(Notice& notice) { chain_.insert(notice); }
  static void cancel(Notice& notice) { notice.unlink(); }
  Notice& pop() {
    auto& first = static_cast<Notice&>(*chain_.first());
    first.unlink();
    return first;
  }

 private:
  hf::detail::FutureChain chain_;
};

constexpr auto exponential = [](hf::Stream& stream) { return stream.exponential(hf::mean(1)); };
constexpr auto constant = [](hf::Stream&) { return 1.0; };
/// Nine in ten are from 0 to 1, and the others from 1000 to 1001.
constexpr auto bimodal = [](hf::Stream& stream) {
  const double u = stream.uniform();
  return u < 0.9 ? u * (1 / 0.9) : 991 + 10 * u;
};
/// Pareto with shape 1, which has no mean.
constexpr auto heavy_tailed = [](hf::Stream& stream) { return 1 / stream.uniform(); };

template <class Queue, bool Cancels = false, class Delay>
int churn(Trial& trial, Delay delay) {
  std::vector<typename Queue::Notice> notices(trial.n);
  Queue queue;
  hf::Stream stream{hf::Seed{}, "delays"};
  double now = 0;
  std::uint32_t order = 0;

  const auto schedule = [&](auto& notice) {
    notice.time = now + delay(stream);
    queue.insert(notice);
  };
  const auto run = [&](long units) {
    for (long unit = 0; unit < units; ++unit) {
      if constexpr (Cancels) {
        if (unit % 10 != 0) {
          auto& notice = notices[static_cast<std::size_t>(stream.uniform() * static_cast<double>(trial.n))];
          queue.cancel(notice);
          schedule(notice);
          continue;
        }
      }
      auto& notice = queue.pop();
      now = notice.time;
      order = order * 31 + static_cast<std::uint32_t>(&notice - notices.data());
      schedule(notice);
    }
  };

  for (auto& notice : notices) schedule(notice);
  run(trial.n);  // so that the times are spread as they will stay
  begin_steady_state(&trial);
  run(trial.units);
  begin_teardown(&trial);
  return end_trial(&trial, order);
}

template <class Queue, class CancellingQueue>
int churn_by(Trial& trial, std::string_view pattern) {
  if (pattern == "exponential") return churn<Queue>(trial, exponential);
  if (pattern == "constant") return churn<Queue>(trial, constant);
  if (pattern == "bimodal") return churn<Queue>(trial, bimodal);
  if (pattern == "heavy-tailed") return churn<Queue>(trial, heavy_tailed);
  if (pattern == "canceled") return churn<CancellingQueue, true>(trial, exponential);
  return no_such_workload;
}

/// N processes set UNITS far deadlines, none of which comes due. The answer is how many notices are left.
int withdraw_deadlines(Trial& trial) {
  hf::Simulation sim;
  std::vector<hf::Ref<>> sleepers(trial.n);
  for (auto& sleeper : sleepers) {
    sleeper = sim.spawn("sleeper", [] {
      while (hf::passivate(hf::within(1e12))) {
      }
    });
  }
  sim.spawn("waker", [&] {
    for (long unit = 0; unit < trial.units; ++unit) {
      hf::hold(1);
      hf::activate(sleepers[unit % trial.n]);
    }
  });
  begin_steady_state(&trial);
  sim.run_through(static_cast<double>(trial.units));
  begin_teardown(&trial);
  return end_trial(&trial, static_cast<double>(sim.future_chain().size()));
}

}  // namespace

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  const std::string_view workload = trial.workload;
  const std::string_view pattern = workload.substr(workload.find('/') + 1);
  if (workload.starts_with("chain/")) return churn_by<Chain, Chain>(trial, pattern);
  if (workload.starts_with("heap/")) return churn_by<PlainHeap, IndexedHeap>(trial, pattern);
  if (workload == "deadlines") return withdraw_deadlines(trial);
  return no_such_workload;
}
