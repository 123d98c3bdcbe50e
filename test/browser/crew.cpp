// A model for the page's named units, days and clock times: three people work shifts for two days.
#include <fmt/format.h>

#include <holdfast/study.hpp>

namespace hf = holdfast;

namespace {

/// Eight hours a day, from that many hours after the start.
void work_shifts(hf::Simulation& sim, hf::Unit& person, double first) {
  person.set_capacity(0);
  sim.spawn("roster of " + person.label(), [&person, first] {
    for (hf::hold(first);; hf::hold(16)) {
      person.set_capacity(1);
      hf::hold(8);
      person.set_capacity(0);
    }
  });
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"crew", "Repairs by three people in shifts"};
  study.time_unit("hours").start("2026-03-02 06:00").until(48).replications(5);
  study.metric("crew.wait", "Wait for a repairer").minimize();
  const auto gap = study.parameter("gap", 2.5, "Mean time between jobs").unit("hours");

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Stream gaps{sim, "gaps"};
    hf::Pool crew{sim, "crew"};
    work_shifts(sim, crew.add("Ann"), 0);
    work_shifts(sim, crew.add("Bo"), 4);
    work_shifts(sim, crew.add("Cyrus"), 8);
    sim.schedule(hf::at(6), [&] { crew["Bo"].take_down(); });
    sim.schedule(hf::at(9), [&] { crew["Bo"].restore(); });
    sim.spawn("door", [&] {
      for (int job = 1;; ++job) {
        sim.spawn(fmt::format("Job {}", job), [&] { crew.use(2); });
        hf::hold(gaps.exponential(hf::mean(run[gap])));
      }
    });
    run.simulate();
  });
}
