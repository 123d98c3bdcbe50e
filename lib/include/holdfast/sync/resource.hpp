#pragma once

#include <concepts>
#include <cstdint>
#include <holdfast/detail/sync/resource_wait.hpp>
#include <holdfast/detail/sync/unit_numbers.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/sync/attempt.hpp>
#include <holdfast/sync/claim.hpp>
#include <holdfast/sync/demand.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// Like units, such as berths or clerks, and a queue for them. It keeps its own statistics, and is a
/// `Measured`. Tracked predicates may read its getters. For units that differ, see `Pool`.
class Resource : public detail::Facility, private detail::Contended {
 public:
  /// Throws `Error` if `capacity` is below 1, or for a variable resource below 0.
  Resource(Simulation& simulation, std::string name, int capacity, ResourceOptions options = {});
  ~Resource() override;

  ///@{
  /// Blocks until the free units cover this request and all ahead of it. Throws `Error` for less than 1 unit,
  /// for more than a fixed capacity, and at a full queue.
  [[gnu::always_inline]] Claim acquire(int units = 1) {
    return Claim{obtain(units, detail::no_deadline, false).holding};
  }
  [[gnu::always_inline]] Claim acquire(const Demand& demand) {
    return Claim{obtain(demand, detail::no_deadline, false).holding};
  }
  ///@}

  ///@{
  /// As the plain `acquire`, but balks at a full queue, and gives up at the deadline if there is one.
  [[gnu::always_inline]] Attempt<Claim> acquire(const Demand& demand, Within deadline) {
    return attempt(obtain(demand, deadline, true));
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(int units, Within deadline) {
    return attempt(obtain(units, deadline, true));
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(Within deadline) { return acquire(1, deadline); }
  [[gnu::always_inline]] Attempt<Claim> acquire(const Demand& demand, OrBalk) {
    return acquire(demand, detail::no_deadline);
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(int units, OrBalk) {
    return acquire(units, detail::no_deadline);
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(OrBalk) { return acquire(1, detail::no_deadline); }
  ///@}

  /// Takes the units if they are `available`, and never blocks, so plain events and `main` may call it.
  Attempt<Claim> try_acquire(int units = 1);

  ///@{
  /// Acquires, holds for the job's duration and releases. A deadline is for the first grant. If the process
  /// is interrupted, in the queue or at work, `Interrupted::time_left` is the work that is left.
  void use(double duration) { use(Job{.duration = duration}); }
  void use(const Job& job) { serve(job, detail::no_deadline, false); }
  [[nodiscard]] Verdict use(double duration, Within deadline) {
    return use(Job{.duration = duration}, deadline);
  }
  [[nodiscard]] Verdict use(double duration, OrBalk) { return use(Job{.duration = duration}, or_balk); }
  [[nodiscard]] Verdict use(const Job& job, Within deadline) { return serve(job, deadline, true); }
  [[nodiscard]] Verdict use(const Job& job, OrBalk) { return serve(job, detail::no_deadline, true); }
  ///@}

  /// Sets how many units the shift has; several calls at one instant count as one change. Throws `Error` if
  /// the resource was not declared variable, if `capacity` is negative, and for `Excess::wait`.
  void set_capacity(int capacity, Excess excess = Excess::finish);
  /// Sets how many units exist. Throws `Error` if the resource is not variable, or for less than `capacity`.
  void set_installed(int units);

  /// Puts units out of order; any resource allows that. The shift then works on those that are still up.
  /// Blocks under `Excess::wait` only. Throws `Error` for less than 1 unit.
  void take_down(int units = 1, Excess excess = Excess::displace);
  /// Blocks until a unit has had `wear` from now, and takes `units` down before another job can start. The
  /// units that are up share the wear evenly. Throws `Error` if `wear` is empty, negative or not finite.
  void take_down_after(const Wear& wear, int units = 1, Excess excess = Excess::displace);
  /// Puts units back in order. Throws `Error` for less than 1, or more than are down.
  void restore(int units = 1);

  /// Takes units off the shift, as for a break; any resource allows that. By default it blocks until they
  /// have finished the job in hand. Throws `Error` for less than 1 unit.
  void take_off_duty(int units = 1, Excess excess = Excess::wait);
  /// Ends a break. Throws `Error` for less than 1 unit, or more than were taken off duty.
  void return_to_duty(int units = 1);

  ///@{
  /// A fraction would be cut off in silence. The compiler's message shows the line, and so its comment.
  template <std::floating_point F>
  Resource(Simulation&, std::string, F, ResourceOptions = {}) = delete;  // Units are whole: give an int.
  template <std::floating_point F, class... Rest>
  void acquire(F, Rest...) = delete;  // Units are whole. For a time call `use`; for amounts take a Level.
  void try_acquire(std::floating_point auto) = delete;                 // Units are whole: give an int.
  void set_capacity(std::floating_point auto, Excess = {}) = delete;   // Units are whole: give an int.
  void set_installed(std::floating_point auto) = delete;               // Units are whole: give an int.
  void take_down(std::floating_point auto, Excess = {}) = delete;      // Units are whole: give an int.
  void restore(std::floating_point auto) = delete;                     // Units are whole: give an int.
  void take_off_duty(std::floating_point auto, Excess = {}) = delete;  // Units are whole: give an int.
  void return_to_duty(std::floating_point auto) = delete;              // Units are whole: give an int.
  ///@}

  /// Whether it was made with the option `variable`.
  bool variable() const noexcept { return options_.variable; }
  /// How many units the shift has, whatever is down or on a break.
  int capacity() const { return read().capacity_; }
  /// How many units exist, on shift or not: the highest capacity so far, or as `set_installed` has it.
  int installed() const { return read().installed_; }
  /// How many units are out of order.
  int down() const { return read().down_; }
  /// How many units `take_off_duty` has taken.
  int off_duty() const { return read().off_duty_; }
  /// How many units may take jobs: the lesser of those on duty and those that are up.
  int working_capacity() const { return read().working_; }
  /// How many units are claimed. In overtime that is more than the capacity.
  int in_use() const { return read().in_use_; }
  /// The free units less those that queued requests ask for, or 0.
  int available() const;
  /// How many requests wait, displaced jobs included.
  std::size_t queue_length() const { return read().queue_.meter.length(); }
  /// The processes that have claims, in order of service.
  std::vector<Ref<>> holders() const;
  /// The processes that wait, in order of the queue.
  std::vector<Ref<>> waiters() const;

  /// Busy unit-time over available unit-time; a unit that works past its shift counts as both. Empty while
  /// there has been none available.
  std::optional<double> utilization() const;
  /// The queue's statistics. A displaced job counts once, with the sum of its waits.
  QueueStatistics queue() const { return statistics_of(queue_); }
  /// How many claims were lost to a preemptor or to a fall in capacity.
  std::uint64_t preemptions() const { return read().preemptions_; }

  /// Adds the share of time in each state, and the overtime, to the figures. `own` names further states for
  /// `Claim::set_state`; throws `Error` if one is empty or the name of a built-in state.
  void report_states(const std::vector<std::string>& own = {});
  /// The share of the installed unit-time that was spent "working", "blocked", in "setup", "idle", "down",
  /// "off_duty" or in a state of the model's own. Empty until there is such time. Throws `Error` for any
  /// other name.
  std::optional<double> time_share(std::string_view state) const;
  /// The unit-time that was claimed beyond the shift's capacity.
  double overtime() const;

  /// Starts its statistics afresh, and keeps its state.
  void reset_statistics() override;
  /// Writes its statistics as figures.
  void report(FigureWriter& writer) const override;
  /// The units in use, the working capacity, and how many requests wait.
  Load load() const override;

 private:
  friend class Claim;
  friend class Pool;
  friend class Unit;
  friend class detail::Dispatcher;
  friend class detail::JointWait;
  friend class detail::ResourceWait;
  friend class detail::Service;
  friend class detail::Stops;
  friend struct detail::Holding;
  struct Lottery;
  struct Extras;

  /// `what` is a `Demand`, or just a number of units.
  template <class What>
  [[gnu::always_inline]] detail::Grant obtain(const What& what, Within deadline, bool may_balk) {
    detail::Asking asking;
    return asking.await(ask(asking, what, deadline, may_balk));
  }
  [[gnu::always_inline]] static Attempt<Claim> attempt(detail::Grant grant) {
    return grant.holding != nullptr ? Attempt<Claim>{std::in_place, grant.holding}
                                    : Attempt<Claim>{grant.verdict};
  }

  const Resource& read() const {
    note_read();
    return *this;
  }
  /// What the queue may share out. It is negative in overtime.
  int supply() const noexcept { return unreserved_ - in_use_; }

  // resource.cpp: requests
  /// Those of a resource that is no longer plain, and of one that may be.
  Extras& extras();
  Extras& extras_for_preemption();
  void check(const Demand& demand) const;
  detail::Handover ask(detail::Asking& asking, const Demand& demand, Within deadline, bool may_balk);
  detail::Handover enter(detail::Asking& asking, const Demand& demand, Within deadline, bool may_balk);
  void insert(detail::Request& request, const Demand& demand);
  void renew_key(detail::Request& request) override;
  bool queue_is_full() const noexcept { return queue_.is_full(options_.queue_limit); }
  void balk(detail::Request& request);
  detail::Holding* grant_at_once(detail::Request& request);
  detail::Holding* grant_after_wait(detail::Request& request);
  detail::Holding* grant_for(const detail::Request& request);

  // resource_short_paths.cpp: the commonest requests, with less work than the above
  bool takes_short_path(int units) const noexcept;
  detail::Handover ask(detail::Asking& asking, int units, Within deadline, bool may_balk);
  detail::Handover ask_in_full(detail::Asking& asking, int units, Within deadline, bool may_balk);
  detail::Handover ask_busy(detail::Asking& asking, int units, Within deadline, bool may_balk);
  bool can_use_spare(int units) const noexcept;
  detail::Holding* grant_spare(int units, double waited, detail::Task& owner);
  bool release_to_spares(detail::Holding& holding) noexcept;
  detail::Holding* sole_victim(int units, const detail::Task& self) const noexcept;
  detail::Holding* take_without_waiting(int units, bool preempts, detail::Task& self);
  Verdict serve(const Job& job, Within deadline, bool may_balk);

  // resource_units.cpp: units change hands
  detail::Holding* grant(detail::Holding& holding, detail::Task* owner);
  detail::Holding* make_holding(int units);
  detail::Holding* grant_new(int units, detail::Task* owner);
  void occupy(detail::Holding& holding, detail::Task* owner, detail::UnitNumbers units) noexcept;
  void grant_in_full(detail::Holding& holding) noexcept;
  void take_back(detail::Holding& holding, bool preempted) noexcept;
  void vacate(detail::Holding& holding) noexcept;
  void release(detail::Holding& holding) noexcept;
  void release_part(detail::Holding& holding, int units);
  void account() noexcept;
  void settle() noexcept;
  void settle_in_full() noexcept;
  void rearrange(detail::Request&) noexcept override { settle(); }

  // preemption.cpp
  void rerank(detail::Holding& holding) noexcept;
  void rerank_in_full(detail::Holding& holding) noexcept;
  detail::HolderRanking& ranking() noexcept;
  bool may_outrank_a_holder(const detail::Request& request) noexcept;
  bool preemptor_waits() const noexcept;
  detail::Victims choose_victims(const detail::Request& request, std::int64_t units) noexcept;
  bool preempt_for_queue() noexcept;
  void keep_as_lost(detail::Holding& holding, bool keeps_seat) noexcept;
  void reserve(int units) noexcept;
  void put_back(detail::Request& request) noexcept;
  void displace(const detail::Victims& victims, const detail::Request* for_whom, const Ref<>& by) noexcept;

  // capacity.cpp
  void recount() noexcept;
  void fall(int units, int limit, bool was_overtime, const Ref<>& by) noexcept;

  // resource_report.cpp
  double available_time() const;
  double busy_time() const;
  detail::TimeSheet time_sheet() const;
  void set_state(detail::Holding& holding, std::size_t state) noexcept;
  std::string describe(const detail::Request& request) const override;
  std::string explain(const detail::Request& request) const override;
  void tell_of_claim(Action action, const detail::Holding& holding) const noexcept;

  // resource_deadlock.cpp
  bool may_be_deadlocked() const noexcept override;
  void add_to(detail::WaitGraph& graph) override;
  void add_units_to(detail::WaitGraph& graph);

  int capacity_;
  int installed_;
  int down_ = 0;
  int off_duty_ = 0;
  int working_;
  int unreserved_;  // of the working units, those that no preemptor has taken over and no pool has promised
  int in_use_ = 0;
  unsigned
      short_limit_;    // how many units a short path may give: all while it is plain and first in, first out
  bool plain_ = true;  // it has had no shifts, stops, states, pool, lapsed claim or ranking of its holders
  double accounted_until_;
  double busy_time_ = 0;
  double available_time_ = 0;
  std::uint64_t claims_ = 0;
  std::uint64_t claims_before_reset_ = 0;
  std::uint64_t preemptions_ = 0;
  ResourceOptions options_;
  detail::FreeNumbers free_numbers_;
  detail::Chain<detail::Holding> holdings_;
  detail::Holding* spares_ = nullptr;  // released, and as good as new; each has the next as its `place`
  detail::RequestQueue queue_;
  Lottery* lottery_ = nullptr;
  Extras* extras_ = nullptr;  // null while it has only been acquired and released
};

}  // namespace holdfast
