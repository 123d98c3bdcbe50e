#pragma once

#include <functional>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

/// What counts toward a unit's next failure.
enum class Aging {
  by_time,  ///< all time, whether the unit works or idles
  by_work,  ///< the time in which it works
  by_jobs,  ///< the jobs that it finishes
};

/// What `spawn_breakdowns` takes.
struct BreakdownOptions {
  Timing time_to_failure;         ///< of one unit, from its last repair, counted as `aging` says
  Timing time_to_repair;          ///< the work on one repair
  std::optional<int> units = {};  ///< how many units can fail; by default all that are installed
  bool together = false;          ///< they fail and are repaired as one, as in a power cut
  /// What becomes of a job for which no working unit is left. With `finish` the repair runs during the job,
  /// and with `wait` it begins after the job.
  Excess excess = Excess::displace;
  Resource* repairers = nullptr;  ///< if given, a repair needs one of these, and queues for it
  int priority = 0;               ///< of the repairs in that queue
  bool preempt = false;           ///< whether they displace the repairers' work of lower priority
  Aging aging = Aging::by_time;   ///< what `time_to_failure` counts
  /// In place of `repairers`: does a repair of the given length, and may block, as to take a fitter from a
  /// `Pool`.
  std::function<void(double)> repair = {};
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

  /// The process of one unit, or of all that fail together.
  struct Wearer {
    Ref<> process;             ///< ends after this one has
    bool awaits_jobs = false;  ///< it is blocked until jobs are done, which may never be
  };

  void body() override;
  void add_wearers();
  void wear(int number, Stream& draws);
  bool take_down(int number, int units, double life);
  void discard_body() noexcept override;
  void repair(double duration) const;

  Resource& resource_;
  BreakdownOptions options_;
  Count failures_;
  TimeWeighted down_;
  Tally downtime_;
  std::string kind_;  // the name of the figures
  std::vector<Wearer> wearers_;
};

/// Has the units of `resource` fail and be repaired, each with a stream of its own. The figures are named by
/// `name`, so that one resource can have several kinds of failure. Throws `Error` at a bad option.
Ref<Breakdowns> spawn_breakdowns(Resource& resource, const std::string& name,
                                 const BreakdownOptions& options);

/// Likewise, with the figures named by the resource.
Ref<Breakdowns> spawn_breakdowns(Resource& resource, const BreakdownOptions& options);

}  // namespace holdfast
