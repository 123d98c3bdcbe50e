#pragma once

#include <atomic>
#include <functional>
#include <holdfast/study.hpp>
#include <stdexcept>

namespace testing {

namespace hf = holdfast;

/// The mean wait is 12 / (desks * speed), with noise that all designs share. Rule "b" saves 1.
struct ShopStudy {
  ShopStudy() { study.metric("desk.wait", "Wait").minimize(); }

  hf::Study study{"shop"};
  hf::Parameter<int> desks = study.parameter("desks", 2).at_least(0).or_unlimited();
  hf::Parameter<double> speed = study.parameter("speed", 1.0).above(0);
  hf::Parameter<std::string> rule = study.choice("rule", {"a", "b"});
  hf::Parameter<std::string> note = study.parameter("note", "");
  std::function<void(hf::Run&)> after = [](hf::Run&) {};
  mutable std::atomic<std::uint64_t> runs = 0;

  void operator()(hf::Run& run) const {
    ++runs;
    if (run[desks] == 0) throw std::runtime_error{"no desk"};
    const double noise = hf::Stream{run.sim(), "noise"}.uniform(0.9, 1.1);
    run.simulate();
    run.record("desk.wait", noise * 12 / (run[desks] * run[speed]));
    run.record("check-in fee", run[rule] == "b" ? 0 : 1);
    after(run);
  }

  hf::Results run(hf::StudyOptions options) const {
    if (options.jobs == 0) options.jobs = 1;
    return study.run(options, *this);
  }
};

}  // namespace testing
