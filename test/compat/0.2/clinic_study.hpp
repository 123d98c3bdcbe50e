#pragma once

#include <algorithm>
#include <atomic>
#include <iomanip>
#include <sstream>

#include "../../support/scratch.hpp"
#include "../common.hpp"

namespace released {

template <class Model>
int status_of(const hf::Study& study, const Model& model, const std::string& flags) {
  std::istringstream line{flags};
  std::vector<std::string> words{"model"};
  for (std::string word; line >> std::quoted(word, '\'');) words.push_back(word);
  std::vector<const char*> arguments(words.size());
  std::ranges::transform(words, arguments.begin(), [](const std::string& word) { return word.c_str(); });
  return study.main(static_cast<int>(arguments.size()), arguments.data(), model);
}

/// The study that wrote the files in stored/0.2. An M/M/c queue with a load of 1.5, unless its flags change
/// it.
struct Clinic : testing::Scratch {
  Clinic() {
    study.time_unit("hours").start("2026-03-02 06:00").until(100).warmup(10);
    study.metric("doctors.wait", "Wait for a doctor").headline();
  }

  void operator()(hf::Run& run) const {
    ++runs;
    hf::Simulation& sim = run.sim();
    hf::Resource staff{sim, "doctors", run[doctors]};
    hf::measure(sim, "doctors.wait", {.by = {"class"}, .within = {1}, .percentiles = {90}});
    hf::Stream draws{sim, "visits"};
    hf::spawn_arrivals(sim, "door", hf::Distribution::exponential(hf::mean(run[gap])), [&] {
      sim.spawn("patient", [&, need = run[visit].draw(draws)] { staff.use(need); });
    });
    run.simulate();
  }

  /// Runs the command line with these flags, and gives the JSON that it wrote.
  std::string json_of(const std::string& flags) const {
    BOOST_REQUIRE_EQUAL(status_of(study, *this, flags + " --json " + path("results.json")), 0);
    return testing::contents_of(path("results.json"));
  }

  hf::Study study{"clinic"};
  hf::Parameter<int> doctors = study.parameter("doctors", 2);
  hf::Parameter<double> gap = study.parameter("gap", 1.0);
  hf::Parameter<hf::Distribution> visit = study.distribution("visit", "exponential(mean=1.5)");
  mutable std::atomic<int> runs = 0;
};

}  // namespace released
