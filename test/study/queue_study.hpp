#pragma once

#include <holdfast/study.hpp>

namespace testing {

namespace hf = holdfast;

/// M/M/c/K in minutes. By default it is M/M/1/3 at a load of 1.6.
struct QueueStudy {
  hf::Study study{"queue", "A queue with limited room"};
  hf::Parameter<int> docks = study.parameter("docks", 1, "Docks").at_least(1);
  hf::Parameter<int> room = study.parameter("room", 2, "Places to wait").at_least(0).or_unlimited();
  hf::Parameter<double> gap = study.parameter("mean_gap", 30.0, "Between arrivals").unit("minutes").above(0);

  QueueStudy() {
    study.time_unit("minutes").until(3000);
    study.metric("dock.wait", "Wait").minimize();
    study.metric("turned_away", "Turned away").fraction();
  }

  void operator()(hf::Run& run) const {
    auto& sim = run.sim();
    hf::Resource dock{sim, "dock", run[docks], {.queue_limit = static_cast<std::size_t>(run[room])}};
    hf::Tally turned_away{sim, "turned_away"};
    hf::Stream gaps{sim, "gaps"};
    hf::Stream work{sim, "work"};
    sim.spawn("gate", [&] {
      for (;;) {
        hf::hold(gaps.exponential(hf::mean(run[gap])));
        sim.spawn("truck", [&, unloading = work.exponential(hf::mean(48))] {
          const auto bay = dock.acquire(1, hf::or_balk);
          turned_away.add(bay.has_value() ? 0 : 1);
          if (bay.has_value()) hf::hold(unloading);
        });
      }
    });
    run.simulate();
  }

  hf::Results run(const hf::StudyOptions& options) const { return study.run(options, *this); }
};

/// From the balance equations: the chance of n in the system is in proportion to 1.6^n, for n up to 3.
namespace queue_theory {
inline constexpr double total = 1 + 1.6 + 2.56 + 4.096;
inline constexpr double turned_away = 4.096 / total;
inline constexpr double utilization = 1 - 1 / total;
inline constexpr double queue_length = (2.56 + 2 * 4.096) / total;
inline constexpr double wait = queue_length * 30 / (1 - turned_away);
}  // namespace queue_theory

inline bool covers(const hf::MeanEstimate& estimate, double value) {
  const double error = estimate.mean.value() - value;
  return error <= estimate.half_width.value() && -error <= estimate.half_width.value();
}

/// A model with no processes, whose metric "x" is `formula(run)`.
template <class Formula>
auto giving(Formula formula) {
  return [formula](hf::Run& run) {
    run.simulate();
    run.record("x", formula(run));
  };
}

inline double number_of(const hf::Run& run) { return static_cast<double>(run.replication()); }
inline double draw(hf::Run& run) { return hf::Stream{run.sim(), "u"}.uniform(0, 1); }

}  // namespace testing
