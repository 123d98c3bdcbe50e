// Models for the flow diagram's hard cases: a line whose items pass through stores, and a job shop in which
// jobs go from any machine to any other.
#include <fmt/format.h>

#include <deque>
#include <holdfast/study.hpp>

namespace hf = holdfast;

namespace {

void run_line(hf::Run& run, int count) {
  hf::Simulation& sim = run.sim();
  hf::Stream work{sim, "work"};
  std::deque<hf::Store<int>> buffers;
  for (int i = 1; i <= count; ++i) buffers.emplace_back(sim, fmt::format("buffer {}", i), 4);
  sim.spawn("saw", [&] {
    for (;;) {
      hf::hold(work.exponential(hf::mean(1)));
      buffers.front().put(0);
    }
  });
  for (std::size_t i = 0; i < buffers.size(); ++i) {
    sim.spawn(fmt::format("press {}", i + 1), [&, i] {
      for (;;) {
        const int part = buffers[i].get();
        hf::hold(work.exponential(hf::mean(i == 1 ? 1.5 : 0.8)));
        if (i + 1 < buffers.size()) buffers[i + 1].put(part);
      }
    });
  }
  run.simulate();
}

void run_job_shop(hf::Run& run, int count) {
  hf::Simulation& sim = run.sim();
  hf::Stream chance{sim, "chance"};
  std::deque<hf::Resource> machines;
  for (int i = 1; i <= count; ++i) machines.emplace_back(sim, fmt::format("machine {}", i), 1);
  const auto job = [&] {
    do {
      hf::Resource& machine = machines[static_cast<std::size_t>(chance.uniform() * count)];
      if (machine.use({.duration = chance.exponential(hf::mean(1))}, hf::within(6)) != hf::Verdict::granted)
        return;
    } while (chance.bernoulli(0.6));
  };
  sim.spawn("door", [&] {
    for (;;) {
      sim.spawn("job", job);
      hf::hold(chance.exponential(hf::rate(0.3 * count)));
    }
  });
  run.simulate();
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"flow_models", "A line or a job shop"};
  study.time_unit("minutes").until(500);
  const auto line = study.parameter("line", false, "A line in place of the job shop");
  const auto count = study.parameter("count", 3, "How many machines there are").at_least(1);
  return study.main(argc, argv,
                    [&](hf::Run& run) { (run[line] ? run_line : run_job_shop)(run, run[count]); });
}
