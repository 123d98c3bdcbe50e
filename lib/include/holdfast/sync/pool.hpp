#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <holdfast/sync/unit.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// Which of the free units that suit a request gets it. Among equals it is the one that was added first.
enum class Pick {
  first,         ///< the one that was added first
  longest_idle,  ///< the longest free, since its last job, its repair or the start of its duty
  least_used,    ///< the one that has been claimed for the least time since it was added
};

/// What a `Pool` may take last.
struct PoolOptions {
  Pick pick = Pick::first;              ///< how it chooses among the free units
  std::size_t queue_limit = unlimited;  ///< how many may wait; one more balks
  /// The time that a unit needs between jobs of two different kinds.
  std::function<double(std::string_view from, std::string_view to)> changeover = {};
  std::vector<std::string> states = {};  ///< the model's own, for `Claim::set_state`
};

/// A request for one unit of a pool, as in `crew.use(4, {.skills = {"welding"}})`.
struct UnitDemand {
  std::vector<std::string> skills = {};  ///< the unit must have all of them; its label counts as one
  std::string kind = {};                 ///< of the job, for changeovers; with none, it needs none
  /// Displaces a holder of lower priority from a suitable unit that is up and on duty: the lowest, and then
  /// the latest served. It does so once no request for the same skills waits ahead of this one.
  bool preempt = false;
  std::optional<int> priority = {};  ///< of this request and its claim, in place of that of the process
  /// The model's own rule: of the free units that suit, the one of least cost is taken, and `Pick` settles
  /// ties. It is asked again if the job is displaced, and may only read the model.
  std::function<double(const Unit&)> cost = {};
  bool same_unit = false;  ///< if displaced, it waits for the unit that it had, and not for any that suits
  IfPreempted if_preempted = IfPreempted::resume;  ///< for a job of `use`, and for a changeover
  bool quiet = false;                              ///< as that of a `Demand`, for `acquire`
};

/// Units that differ, such as the people of a crew, and one queue for them. The queue is ordered by priority
/// and then by request, and a unit that comes free goes to the first request that it suits. It keeps its own
/// statistics, and is a `Measured`. Tracked predicates may read its getters.
class Pool final : public detail::Facility, private detail::Contended {
 public:
  /// Starts with no units. Throws `Error` for a state that `Resource::report_states` would refuse.
  Pool(Simulation& simulation, std::string name, PoolOptions options = {});
  ~Pool() override;

  /// Adds a unit, which is on duty from now; that may be done during a run. Throws `Error` if the label is
  /// empty or taken, if a word is both a label and a skill, or if the speed is not positive and finite.
  Unit& add(std::string label, UnitOptions options = {});
  /// How many units it has.
  int size() const;
  /// The unit of that label. Throws `Error` if there is none.
  Unit& operator[](std::string_view label) const;
  /// The unit of that number, counted from 1. Throws `Error` if there is none.
  Unit& unit(int number) const;
  /// The unit that `claim` has. Throws `Error` unless it holds one of this pool.
  Unit& unit_of(const Claim& claim) const;

  /// Blocks until a unit that suits is free for this request, and has been changed over to its kind. Throws
  /// `Error` if no unit has the skills, and at a full queue.
  Claim acquire(const UnitDemand& demand = {});
  ///@{
  /// As the plain `acquire`, but balks at a full queue, and gives up if it has no unit at the deadline.
  Attempt<Claim> acquire(const UnitDemand& demand, Within deadline);
  Attempt<Claim> acquire(Within deadline) { return acquire({}, deadline); }
  Attempt<Claim> acquire(const UnitDemand& demand, OrBalk) { return acquire(demand, detail::no_deadline); }
  Attempt<Claim> acquire(std::same_as<OrBalk> auto) { return acquire({}, detail::no_deadline); }
  ///@}
  /// Takes a free unit that suits, if there is one. It never blocks or preempts, so plain events and `main`
  /// may call it, and it leaves any changeover to `Claim::work`.
  Attempt<Claim> try_acquire(const UnitDemand& demand = {});

  ///@{
  /// Acquires, holds for `duration` divided by the unit's speed, and releases. A deadline is for the first
  /// grant. If the process is interrupted, `Interrupted::time_left` is the work that is left, at speed 1.
  void use(double duration, const UnitDemand& demand = {}) {
    serve(duration, demand, detail::no_deadline, false);
  }
  [[nodiscard]] Verdict use(double duration, const UnitDemand& demand, Within deadline) {
    return serve(duration, demand, deadline, true);
  }
  [[nodiscard]] Verdict use(double duration, Within deadline) { return use(duration, {}, deadline); }
  [[nodiscard]] Verdict use(double duration, const UnitDemand& demand, OrBalk) {
    return use(duration, demand, detail::no_deadline);
  }
  [[nodiscard]] Verdict use(double duration, std::same_as<OrBalk> auto) { return use(duration, {}, or_balk); }
  ///@}

  /// How many units are claimed.
  int in_use() const;
  /// How many units are up, on duty, free and not promised to a request.
  int available() const;
  /// How many requests wait, displaced jobs included.
  std::size_t queue_length() const { return note_read(), queue_.meter.length(); }
  /// The processes that wait, in order of the queue.
  std::vector<Ref<>> waiters() const { return waiters_in(queue_); }
  /// The queue's statistics. A displaced job counts once, with the sum of its waits.
  QueueStatistics queue() const { return statistics_of(queue_); }
  ///@{
  /// As that of `Resource`, over all units.
  std::optional<double> utilization() const;
  std::uint64_t preemptions() const;
  std::optional<double> time_share(std::string_view state) const;
  double overtime() const;
  ///@}

  /// Starts its statistics afresh, and keeps its state.
  void reset_statistics() override;
  /// Writes its statistics as figures.
  void report(FigureWriter& writer) const override;
  /// Leaves out the figures of its units too.
  void leave_out_of_report() override;
  /// The units in use, those that may take jobs, and how many requests wait.
  Load load() const override;

 private:
  friend class detail::Dispatcher;
  friend class detail::Service;

  // pool.cpp
  Claim empty_claim(const UnitDemand& demand);
  Attempt<Claim> obtain(const UnitDemand& demand, Within deadline, bool may_balk);
  Verdict serve(double duration, const UnitDemand& demand, Within deadline, bool may_balk);
  void rearrange(detail::Request&) noexcept override {}

  // pool_report.cpp
  detail::TimeSheet time_sheet() const;
  double sum_of(double (Resource::*time)() const) const;
  std::string describe(const detail::Request& request) const override;
  std::string explain(const detail::Request& request) const override;

  // resource_deadlock.cpp
  bool may_be_deadlocked() const noexcept override { return !queue_.empty(); }
  void add_to(detail::WaitGraph& graph) override;

  PoolOptions options_;
  detail::RequestQueue queue_;
  std::unique_ptr<detail::Dispatcher> dispatcher_;
  std::vector<std::unique_ptr<Unit>> units_;
};

}  // namespace holdfast
