#pragma once

#include <concepts>
#include <holdfast/detail/sync/dispenser.hpp>
#include <holdfast/kernel/process.hpp>
#include <holdfast/sync/attempt.hpp>
#include <string>
#include <utility>

namespace holdfast {
namespace detail {

class LineWait;
struct Pairing;

/// What all partners share, whatever their class.
class PartnerBase {
 public:
  PartnerBase() = default;
  /// Takes over a process that has just left the line.
  explicit PartnerBase(Item& item);
  PartnerBase(PartnerBase&& other) noexcept : pairing_{std::exchange(other.pairing_, nullptr)} {}
  PartnerBase& operator=(PartnerBase&& other) noexcept;
  ~PartnerBase();

  /// Lets the process go on, if it still waits. Does not stop the caller.
  void release();
  /// Ends the co-option now, and schedules the process as `activate(process, when)` would a passive one:
  /// `release(hf::delay(5))` has it go on in 5. Stops the caller only for a direct activation. Does nothing
  /// unless the process is `held`; if it is, throws `Error` for a time in the past, and keeps it.
  void release(const When& when);
  /// False once the process is released, or has been interrupted or killed.
  bool held() const noexcept;

 protected:
  /// Throws `Error` if this was moved from.
  Process& process() const;

 private:
  Pairing* pairing_ = nullptr;
};

/// What all rendezvous share.
class RendezvousBase : public Dispenser {
 public:
  /// The statistics of the processes that have waited to be co-opted.
  QueueStatistics line() const;
  /// The statistics of the processes that have waited to co-opt another.
  QueueStatistics coopt_queue() const { return statistics_of(getters_); }

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 protected:
  RendezvousBase(Simulation& simulation, std::string name);
  ~RendezvousBase() override;

  bool wait_in_line(Within deadline, bool (*fits)(const Process&));
  static Process& process_of(const Item& item) noexcept;

 private:
  friend class LineWait;

  std::string describe(const Request&) const override { return "a process from " + name(); }
  bool goes_before(const Item& a, const Item& b) const override;
  void taken(Item& item) noexcept override;
  void list_open(std::vector<Visit>& visits, bool named) const override;

  QueueMeter line_;
};

}  // namespace detail

/// A co-opted process. It goes on when this is released or destroyed, or at the latest when the one that
/// co-opted it ends. `activate` does not move it, and draws a warning.
///
/// - `release()` lets it go on once the caller stops.
/// - `release(when)` ends the co-option now, and schedules it as `activate(process, when)` would. It throws
///   `Error` for a time in the past.
/// - `held()` is false once it has been released, interrupted or killed. A release then does nothing.
template <class T = Process>
class [[nodiscard]] Partner : public detail::PartnerBase {
 public:
  using PartnerBase::PartnerBase;

  /// The process, which stays readable after its release. Throws `Error` if this is empty or was moved from.
  T& operator*() const { return static_cast<T&>(process()); }
  /// The same, to reach a member of the process.
  T* operator->() const { return &**this; }
};

/// Where one process takes another along for a joint task, as DEMOS's WaitQ: a ferry takes a car. Processes
/// of class `T` wait in line, by priority and then in order of arrival, and others co-opt them.
///
/// `size()` is the length of the line. `line()` gives the `QueueStatistics` of those that have waited in it,
/// and `coopt_queue()` of those that have waited to co-opt.
template <class T = Process>
class Rendezvous : public detail::RendezvousBase {
 public:
  /// Makes an empty line. `name` shows in traces, and begins the names of its figures.
  Rendezvous(Simulation& simulation, std::string name) : RendezvousBase{simulation, std::move(name)} {}

  /// Blocks until the running process has been co-opted and released. Throws `Error` if it is no `T`.
  void wait() { wait(detail::no_deadline); }
  /// Likewise, but gives false if nobody has co-opted it by the deadline.
  bool wait(Within deadline) { return wait_in_line(deadline, &detail::is_a<T>); }

  /// Blocks until it can take the first in line. Throws `Error` outside a process.
  Partner<T> coopt() { return Partner<T>{*obtain("coopt", {}, detail::no_deadline)}; }
  /// Blocks until it can take the first in line that passes `filter`, which must not block or change the
  /// model.
  template <std::predicate<const T&> Filter>
  Partner<T> coopt(Filter filter) {
    return Partner<T>{*obtain("coopt", detail::filter_by<Member>(filter), detail::no_deadline)};
  }
  /// Takes the first in line, or gives an expired attempt if nobody has come by the deadline.
  Attempt<Partner<T>> coopt(Within deadline) { return attempt(obtain("coopt", {}, deadline)); }
  /// Takes the first that passes `filter`, or gives an expired attempt if none has come by the deadline.
  template <std::predicate<const T&> Filter>
  Attempt<Partner<T>> coopt(Filter filter, Within deadline) {
    return attempt(obtain("coopt", detail::filter_by<Member>(filter), deadline));
  }

 private:
  struct Member {
    const T& operator()(const detail::Item& item) const noexcept {
      return static_cast<const T&>(process_of(item));
    }
  };

  static Attempt<Partner<T>> attempt(detail::Item* item) {
    return item != nullptr ? Attempt<Partner<T>>{std::in_place, *item}
                           : Attempt<Partner<T>>{Verdict::expired};
  }
};

}  // namespace holdfast
