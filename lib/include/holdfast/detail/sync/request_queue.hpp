#pragma once

#include <holdfast/detail/sync/request_index.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/ref.hpp>
#include <holdfast/sync/measured.hpp>
#include <holdfast/sync/queue_meter.hpp>
#include <string>
#include <vector>

namespace holdfast::detail {

/// A component at which processes queue.
class Facility : public Measured {
 protected:
  Facility(Simulation& simulation, std::string name);

  Scheduler& scheduler() const noexcept { return *scheduler_; }
  QueueStatistics statistics_of(const RequestQueue& queue) const;
  std::vector<Ref<>> waiters_in(const RequestQueue& queue) const;
  /// Counts a `try_` call that could not be met, and gives false.
  bool refuse(RequestQueue& queue) noexcept;
  /// Tells observers that the running process puts or gets.
  void tell_of_transfer(Action action, double amount) const noexcept;

 private:
  friend class RequestQueue;

  /// What a request waits for, to follow "waits for".
  virtual std::string describe(const Request& request) const = 0;
  virtual std::string explain(const Request&) const { return {}; }
  /// Gives `request` its key in its new priority.
  virtual void renew_key(Request&) {}
  /// Works out anew who is covered, after `request` has left unserved or has moved.
  virtual void rearrange(Request& request) noexcept = 0;

  Scheduler* scheduler_;
};

/// The queue under every facility. It keeps requests in order, knows which of them are covered, and nudges
/// each when it becomes so. Nothing changes hands until the process resumes, so a request that is interrupted
/// or overtaken meanwhile has nothing to give back.
class RequestQueue final : OpenVisits {
 public:
  enum class Mode {
    in_order,   ///< a request is covered only if all ahead of it are
    first_fit,  ///< one that does not fit is passed over
    by_owner,   ///< the facility calls `cover` and `uncover`
  };

  RequestQueue(Facility& facility, Mode mode) : meter{facility, *this}, facility_{facility}, mode_{mode} {}
  RequestQueue(const RequestQueue&) = delete;
  /// Wakes all that wait, to find their queue gone.
  ~RequestQueue();

  Facility& facility() const noexcept { return facility_; }
  bool empty() const noexcept { return requests_.empty(); }
  const Chain<Request>& requests() const noexcept { return requests_; }
  Request* first_uncovered() const noexcept { return first_uncovered_; }
  double amount_asked() const noexcept { return asked_; }
  std::uint64_t last_sequence() const noexcept { return sequence_; }
  std::uint64_t next_sequence() noexcept { return ++sequence_; }
  bool is_full(std::size_t limit) const noexcept { return meter.length() - seated_elsewhere_ >= limit; }
  [[noreturn]] void refuse_as_full() const;
  /// The supply that would cover `first_uncovered`.
  double supply_needed() const noexcept;

  // A request is first inserted. If it is then covered, it is erased again and never counts as having queued.
  // Else it joins, and later leaves by `serve`, `give_up` or `drop`.
  void insert(Request& request) noexcept;
  void erase(Request& request) noexcept;
  void join(Request& request);
  void serve(Request& request);
  void give_up(Request& request, Wait::Cause cause) noexcept;
  /// For a request that was inserted, and finds the queue full.
  void balk(Request& request) noexcept;
  /// As `join` and `serve`, for a displaced job, which was counted when it first came. One that `keeps_seat`
  /// at its unit takes no place of the queue's limit.
  void rejoin(Request& request, bool keeps_seat) noexcept;
  void leave_again(Request& request, bool keeps_seat) noexcept;
  /// For a request that was met elsewhere.
  void drop(Request& request) noexcept { give_up(request, Wait::Cause::shutdown); }
  /// Last in its process's new priority.
  void reprioritize(Request& request) noexcept;

  // Short paths for a queue in order, whose amounts are whole and whose new requests have no key.
  bool is_indexed() const noexcept { return !index_.empty(); }
  /// Whether a new request would be last, and not be covered. If so, `append` may insert it.
  bool would_wait_last(int priority, double amount, double supply) const noexcept;
  void append(Request& request) noexcept;
  /// As `serve`, if it is not indexed and the gauge is off. Gives the time that the request has waited.
  double serve_plainly(Request& request) noexcept;
  /// As `share_out`, if the supply has not fallen.
  void share_more(double supply) noexcept;

  /// All of the above for a plain wait, which then takes its amount. Gives false at the deadline.
  bool await(QueueWait& wait, double supply, Within deadline);

  /// Covers those whom `supply` covers, and no others.
  void share_out(double supply) noexcept {
    if (!empty()) mode_ == Mode::first_fit ? share_out_by_first_fit(supply) : share_out_in_order(supply);
  }
  void cover(Request& request) noexcept;
  void uncover(Request& request) noexcept;

  /// For `Wait::describe` and `Wait::explain`.
  static std::string describe(const Request& request);
  static std::string explain(const Request& request);

  QueueMeter meter;

 private:
  void list_open(std::vector<Visit>& visits, bool named) const override;
  bool unindexed() const noexcept { return index_.empty() && mode_ != Mode::first_fit; }
  void insert_out_of_order(Request& request) noexcept;
  void share_out_in_order(double supply) noexcept;
  void share_out_by_first_fit(double supply) noexcept;
  void set_aside_for(Request& request) noexcept;
  void pass_covered() noexcept;

  Facility& facility_;
  Chain<Request> requests_;
  Request* first_uncovered_ = nullptr;
  double covered_ = 0;
  double asked_ = 0;
  std::size_t covered_count_ = 0;
  std::size_t seated_elsewhere_ = 0;
  std::uint64_t sequence_ = 0;
  RequestIndex index_;  // empty while requests come in order, as most do
  Mode mode_;
};

}  // namespace holdfast::detail
