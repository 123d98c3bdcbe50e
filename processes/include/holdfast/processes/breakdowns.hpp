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
  Timing time_to_repair;   ///< the work on one repair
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
  struct Key {
    explicit Key() = default;
  };

 public:
  /// Call `spawn_breakdowns` instead.
  Breakdowns(Key, Resource& resource, const std::string& name, BreakdownOptions options);

  /// How many there were.
  const Count& failures() const noexcept { return failures_; }
  /// The number of units that are down.
  const TimeWeighted& down() const noexcept { return down_; }
  /// The times from a failure to the end of its repair.
  const Tally& downtime() const noexcept { return downtime_; }

 private:
  friend Ref<Breakdowns> spawn_breakdowns(Resource&, const std::string&, const BreakdownOptions&);

  void body() override;
  void wear(int units, Stream& draws);
  void repair(double duration) const;

  Resource& resource_;
  BreakdownOptions options_;
  Count failures_;
  TimeWeighted down_;
  Tally downtime_;
};

/// Has the units of `resource` fail and be repaired, each with a stream of its own. The figures are named by
/// `name`, so that one resource can have several kinds of failure. Throws `Error` at a bad option.
Ref<Breakdowns> spawn_breakdowns(Resource& resource, const std::string& name,
                                 const BreakdownOptions& options);

/// Likewise, with the figures named by the resource.
Ref<Breakdowns> spawn_breakdowns(Resource& resource, const BreakdownOptions& options);

}  // namespace holdfast
