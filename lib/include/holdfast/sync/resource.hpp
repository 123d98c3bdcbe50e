#pragma once

#include <concepts>
#include <cstdint>
#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/detail/sync/units.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/sync/attempt.hpp>
#include <holdfast/sync/claim.hpp>
#include <holdfast/sync/demand.hpp>
#include <string>
#include <vector>

namespace holdfast {
namespace detail {

class ResourceWait : public QueueWait {
 public:
  using QueueWait::QueueWait;
  /// Takes the units, when the process has resumed.
  Holding* take();
};

/// How a request to a resource came out.
struct Grant {
  Holding* holding;
  Verdict verdict;
};

class JointWait;
class Service;

}  // namespace detail

/// Like units, such as berths or clerks, and a queue for them. It keeps its own statistics.
class Resource : public detail::Facility, private detail::Contended {
 public:
  /// Throws `Error` if `capacity` is below 1, or for a variable resource below 0.
  Resource(Simulation& simulation, std::string name, int capacity, ResourceOptions options = {});
  ~Resource() override;

  /// Blocks until the free units cover this request and all ahead of it. Throws `Error` for less than 1 unit,
  /// for more than a fixed capacity, and at a full queue.
  [[gnu::always_inline]] Claim acquire(int units = 1) { return acquire(Demand{.units = units}); }
  [[gnu::always_inline]] Claim acquire(const Demand& demand) {
    return Claim{obtain(demand, detail::no_deadline, false).holding};
  }

  /// Likewise, but gives up at the deadline, and balks at a full queue.
  [[gnu::always_inline]] Attempt<Claim> acquire(const Demand& demand, Within deadline) {
    const detail::Grant grant = obtain(demand, deadline, true);
    return grant.holding != nullptr ? Attempt<Claim>{std::in_place, grant.holding}
                                    : Attempt<Claim>{grant.verdict};
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(int units, Within deadline) {
    return acquire(Demand{.units = units}, deadline);
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(Within deadline) { return acquire(1, deadline); }

  /// Likewise, with no deadline.
  [[gnu::always_inline]] Attempt<Claim> acquire(const Demand& demand, OrBalk) {
    return acquire(demand, detail::no_deadline);
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(int units, OrBalk) {
    return acquire(units, detail::no_deadline);
  }
  [[gnu::always_inline]] Attempt<Claim> acquire(OrBalk) { return acquire(1, detail::no_deadline); }

  /// Takes the units if they are `available`, and never blocks, so plain events and `main` may call it.
  Attempt<Claim> try_acquire(int units = 1);

  /// Acquires, holds for the job's duration and releases. A deadline is for the first grant.
  void use(double duration) { use(Job{.duration = duration}); }
  void use(const Job& job) { serve(job, detail::no_deadline, false); }
  [[nodiscard]] Verdict use(double duration, Within deadline) {
    return use(Job{.duration = duration}, deadline);
  }
  [[nodiscard]] Verdict use(double duration, OrBalk) { return use(Job{.duration = duration}, or_balk); }
  [[nodiscard]] Verdict use(const Job& job, Within deadline) { return serve(job, deadline, true); }
  [[nodiscard]] Verdict use(const Job& job, OrBalk) { return serve(job, detail::no_deadline, true); }

  /// Throws `Error` if the resource was not declared variable, or `capacity` is negative.
  void set_capacity(int capacity, Excess excess = Excess::finish);
  /// Puts units out of order, and back; any resource allows that. It is counted apart from the capacity, so
  /// that breakdowns and shifts mix. Throws `Error` for less than 1 unit, or for restoring more than are
  /// down.
  void take_down(int units = 1, Excess excess = Excess::displace);
  void restore(int units = 1);

  // A fraction would be cut off in silence. The compiler's message shows the line, and so its comment.
  template <std::floating_point F>
  Resource(Simulation&, std::string, F, ResourceOptions = {}) = delete;  // Units are whole: give an int.
  template <std::floating_point F, class... Rest>
  void acquire(F, Rest...) = delete;  // Units are whole. For a time call `use`; for amounts take a Level.
  void try_acquire(std::floating_point auto) = delete;                // Units are whole: give an int.
  void set_capacity(std::floating_point auto, Excess = {}) = delete;  // Units are whole: give an int.
  void take_down(std::floating_point auto, Excess = {}) = delete;     // Units are whole: give an int.
  void restore(std::floating_point auto) = delete;                    // Units are whole: give an int.

  /// As set, whatever is down.
  int capacity() const { return read().capacity_; }
  int down() const { return read().down_; }
  int in_use() const { return read().in_use_; }
  /// The free units less those that queued requests ask for, or 0.
  int available() const;
  std::size_t queue_length() const { return read().queue_.meter.length(); }
  /// The processes that have claims, in order of service, and those that wait, in order of the queue.
  std::vector<Ref<>> holders() const;
  std::vector<Ref<>> waiters() const;

  /// Busy unit-time over available unit-time; a unit that works past its shift counts as both. Empty while
  /// there has been none available.
  std::optional<double> utilization() const;
  /// A displaced job that queues again counts as another request.
  QueueStatistics queue() const { return statistics_of(queue_); }
  std::uint64_t preemptions() const { return read().preemptions_; }

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  friend class Claim;
  friend class detail::JointWait;
  friend class detail::ResourceWait;
  friend struct detail::Holding;
  struct Lottery;

  [[gnu::always_inline]] detail::Grant obtain(const Demand& demand, Within deadline, bool may_balk) {
    detail::Task* self = nullptr;
    if (detail::Holding* holding = take_if_idle(demand, deadline, self)) return {holding, Verdict::granted};
    detail::ResourceWait wait{*self};
    detail::Grant grant{nullptr, Verdict::expired};
    const detail::Handover handover = enter(wait, demand, deadline, may_balk, grant);
    if (handover.self == nullptr || detail::hand_over(handover).expired) return grant;
    return {wait.take(), Verdict::granted};
  }

  const Resource& read() const {
    note_read();
    return *this;
  }
  int working() const noexcept { return capacity_ > down_ ? capacity_ - down_ : 0; }

  // resource.cpp
  void check(const Demand& demand) const;
  detail::Holding* take_if_idle(const Demand& demand, Within deadline, detail::Task*& self);
  detail::Handover enter(detail::ResourceWait& wait, const Demand& demand, Within deadline, bool may_balk,
                         detail::Grant& grant);
  void insert(detail::Request& request, const Demand& demand);
  void renew_key(detail::Request& request) override;
  bool queue_is_full() const noexcept { return queue_.meter.length() >= options_.queue_limit; }
  void balk(detail::Request& request);
  [[noreturn]] void refuse_full_queue() const;
  detail::Holding* grant_at_once(detail::Request& request);
  detail::Holding* grant_after_wait(detail::Request& request);
  detail::Holding* grant(detail::Task* owner, int units);
  void take_back(detail::Holding& holding, bool preempted) noexcept;
  void release(detail::Holding& holding) noexcept;
  void account() noexcept;
  void settle() noexcept;
  void rearrange(detail::Request&) noexcept override { settle(); }

  // preemption.cpp
  Verdict serve(const Job& job, Within deadline, bool may_balk);
  void preempt_for_queue() noexcept;
  void displace(double units, const detail::Request* for_whom) noexcept;
  void requeue(detail::Service& service) noexcept;
  void change_capacity(int capacity, int down, Excess excess);

  // resource_report.cpp
  double available_time() const;
  std::string describe(const detail::Request& request) const override;
  std::string explain(const detail::Request& request) const override;
  bool may_be_deadlocked() const noexcept override;
  bool mark_stuck_requests() noexcept override;
  void unmark_requests() noexcept override;
  void tell_of_claim(Action action, const detail::Holding& holding) const noexcept;

  int capacity_;
  int down_ = 0;
  int in_use_ = 0;
  int highest_capacity_;
  double accounted_until_;
  double busy_time_ = 0;
  double available_time_ = 0;
  std::uint64_t claims_ = 0;
  std::uint64_t preemptions_ = 0;
  ResourceOptions options_;
  detail::FreeUnits free_units_;
  detail::Chain<detail::Holding> holdings_;
  detail::RequestQueue queue_;
  Lottery* lottery_ = nullptr;
};

}  // namespace holdfast
