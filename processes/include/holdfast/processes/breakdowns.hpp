#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <optional>
#include <string>
#include <utility>

namespace holdfast {

/// What `spawn_breakdowns` takes.
struct BreakdownOptions {
  Timing time_to_failure;  ///< of one unit, from its last repair; it runs whether the unit works or idles
  Timing time_to_repair;
  std::optional<int> units = {};     ///< how many units can fail; by default the present capacity
  bool together = false;             ///< they fail and are repaired as one, as in a power cut
  Excess excess = Excess::displace;  ///< what becomes of a job for which no working unit is left
  Resource* repairers = nullptr;     ///< if given, a repair needs one of these, and queues for it
  int priority = 0;                  ///< of the repairs in that queue
  bool preempt = false;              ///< whether they displace the repairers' work of lower priority
};

/// The failures and repairs of a resource. Its figures are NAME.failures, NAME.down (the mean number of
/// units) and NAME.downtime (from a failure to the end of its repair). Once it is killed no more units fail,
/// and the repairs in hand are finished. Made by `spawn_breakdowns`.
class Breakdowns final : public Process {
 public:
  Breakdowns(detail::ready_made::Key, Resource& resource, const std::string& name, BreakdownOptions options)
      : resource_{resource},
        options_{std::move(options)},
        failures_{resource.simulation(), name + ".failures"},
        down_{resource.simulation(), name + ".down"},
        downtime_{resource.simulation(), name + ".downtime", Dimension::time} {}

  const Count& failures() const noexcept { return failures_; }
  const TimeWeighted& down() const noexcept { return down_; }
  const Tally& downtime() const noexcept { return downtime_; }

 private:
  friend Ref<Breakdowns> spawn_breakdowns(Resource&, const std::string&, const BreakdownOptions&);

  void body() override {
    for (;;) passivate();
  }

  /// The life of `units` that fail as one. It runs in a process of its own.
  void wear(int units, Stream& draws) {
    for (;;) {
      hold(options_.time_to_failure.draw(draws));
      if (terminated()) return;
      const double failed = now();
      failures_.add();
      down_.add(units);
      resource_.take_down(units, options_.excess);
      repair(options_.time_to_repair.draw(draws));
      resource_.restore(units);
      down_.add(-units);
      downtime_.add(now() - failed);
    }
  }

  void repair(double duration) const {
    if (options_.repairers == nullptr) return hold(duration);
    options_.repairers->use({.duration = duration, .preempt = options_.preempt});
  }

  Resource& resource_;
  BreakdownOptions options_;
  Count failures_;
  TimeWeighted down_;
  Tally downtime_;
};

/// Has the units of `resource` fail and be repaired, each with a stream of its own. The figures are named by
/// `name`, so that one resource can have several kinds of failure. Throws `Error` at a bad option.
inline Ref<Breakdowns> spawn_breakdowns(Resource& resource, const std::string& name,
                                        const BreakdownOptions& options) {
  const std::string title = "breakdowns of " + name;
  const int units = options.units.value_or(resource.capacity());
  detail::ready_made::check_at_least(title, "the option units", units, 1);
  detail::ready_made::check_positive(title, "the mean time to failure", options.time_to_failure.mean());
  detail::ready_made::check_at_least(title, "the mean time to repair", options.time_to_repair.mean(), 0);

  Simulation& sim = resource.simulation();
  auto breakdowns =
      sim.spawn<Breakdowns>({.name = title}, detail::ready_made::Key{}, resource, name, options);
  const int at_once = options.together ? units : 1;
  for (int number = 1; number <= units / at_once; ++number) {
    const std::string wearer = fmt::format("wear {} of {}", number, name);
    sim.spawn(
        {.name = wearer, .priority = options.priority},
        [breakdowns, at_once, draws = Stream{sim, wearer}]() mutable { breakdowns->wear(at_once, draws); });
  }
  return breakdowns;
}

/// Likewise, with the figures named by the resource.
inline Ref<Breakdowns> spawn_breakdowns(Resource& resource, const BreakdownOptions& options) {
  return spawn_breakdowns(resource, resource.name(), options);
}

}  // namespace holdfast
