// A model for the page's hard cases: any name, any number of resources, and as many events as wanted.
#include <fmt/format.h>

#include <deque>
#include <holdfast/study.hpp>

namespace hf = holdfast;

int main(int argc, char** argv) {
  hf::Study study{"stations", "Jobs queue at one of several stations"};
  study.time_unit("minutes").until(200);
  const auto name =
      study.parameter("name", "station", "The name of the first station; the others get a number");
  const auto count = study.parameter("count", 1, "How many stations there are").at_least(1);
  const auto units = study.parameter("units", 2, "The servers of each").at_least(1);
  const auto load = study.parameter("load", 0.9, "The work that comes for each server");
  const auto named_jobs = study.parameter("named_jobs", false, "Give jobs the stations' name too");

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Stream gaps{sim, "gaps"};
    hf::Stream work{sim, "work"};
    std::deque<hf::Resource> stations;
    for (int i = 0; i < run[count]; ++i) {
      stations.emplace_back(sim, i == 0 ? run[name] : fmt::format("{} {}", i + 1, run[name]), run[units]);
    }
    sim.spawn("door", [&] {
      for (std::size_t job = 0;; ++job) {
        hf::Resource& station = stations[job % stations.size()];
        sim.spawn(fmt::format("{} {}", job + 1, run[named_jobs] ? run[name] : "job"), [&work, &station] {
          auto claim = station.acquire();
          hf::hold(work.exponential(hf::mean(1)));
        });
        hf::hold(gaps.exponential(hf::rate(run[load] * run[units] * run[count])));
      }
    });
    run.simulate();
  });
}
