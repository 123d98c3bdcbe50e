#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/detail/kernel/wait.hpp>
#include <holdfast/detail/sync/gauge.hpp>
#include <holdfast/detail/sync/growing_waits.hpp>
#include <holdfast/sync/measured.hpp>
#include <optional>

namespace holdfast {

/// What has happened at a queue since the statistics were reset.
struct QueueStatistics {
  std::uint64_t requests = 0;    ///< all that came, whatever became of them
  std::uint64_t entries = 0;     ///< those that were served
  std::uint64_t zero_waits = 0;  ///< those served with no time lost
  std::uint64_t balked = 0;      ///< those that found the queue full
  std::uint64_t gave_up = 0;     ///< those that left by a deadline, an interrupt or a kill, or tried in vain
  std::size_t waiting = 0;       ///< those in the queue now
  std::size_t longest = 0;       ///< the most that waited at once
  std::optional<double> mean_length;   ///< over time; empty until time has passed
  std::optional<double> mean_wait;     ///< of those served, zero waits included; empty if there are none
  std::optional<double> longest_wait;  ///< of those served; empty if there are none
};

namespace detail {

/// How many there are of something, over time. It does less than a `TimeAverage`, in a third of the time.
class Headcount {
 public:
  explicit Headcount(double now) noexcept : changed_{now}, start_{now} {}

  std::size_t value() const noexcept { return static_cast<std::size_t>(value_); }
  void add_one(double now) noexcept {
    account(now);
    if (++value_ > highest_) highest_ = value_;
  }
  void take_one(double now) noexcept {
    account(now);
    --value_;
  }
  void reset(double now) noexcept {
    changed_ = start_ = now;
    area_ = 0;
    highest_ = value_;
  }

  std::size_t highest() const noexcept { return static_cast<std::size_t>(highest_); }
  double elapsed(double now) const noexcept { return now - start_; }
  std::optional<double> mean(double now) const noexcept {
    if (now == start_) return std::nullopt;
    return (area_ + static_cast<double>(value_) * (now - changed_)) / (now - start_);
  }

 private:
  void account(double now) noexcept {
    area_ += static_cast<double>(value_) * (now - changed_);
    changed_ = now;
  }

  std::int64_t value_ = 0;
  std::int64_t highest_ = 0;
  double area_ = 0;
  double changed_;
  double start_;
};

/// Keeps the statistics of one queue.
class QueueMeter : public Gauge {
 public:
  QueueMeter(Measured& owner, const OpenVisits& open);

  std::size_t length() const noexcept { return length_.value(); }

  // The first three are of the running process.
  void count_served_at_once() {
    if (is_on()) [[unlikely]] {
      return serve_at_once_in_full();
    }
    ++counts_.at_once;
  }
  void count_balked() noexcept {
    ++counts_.requests;
    end_in_full(nullptr, clock_.now, Fate::balked);
  }
  void count_refused() noexcept {
    ++counts_.requests;
    end_in_full(nullptr, clock_.now, Fate::gave_up);
  }
  void count_unserved(const Wait* wait, double since, Wait::Cause cause) noexcept {
    end_in_full(wait, since, cause == Wait::Cause::shutdown ? Fate::withdrawn : Fate::gave_up);
  }
  void count_served(Wait* const& wait, double since) {
    is_on() ? end_in_full(wait, since, Fate::served) : add_wait(clock_.now - since);
  }
  /// Likewise while the gauge is off. Gives the wait.
  double count_served_since(double since) noexcept {
    const double wait = clock_.now - since;
    add_wait(wait);
    return wait;
  }
  void join() {
    ++counts_.requests;
    length_.add_one(clock_.now);
  }
  void rejoin() noexcept { length_.add_one(clock_.now); }
  /// A displaced job has left the queue again. `visit` has all but its `who`.
  void extend_wait(Task& task, Visit visit) noexcept;
  /// Likewise while the gauge is off: it has waited for `length`, and for `before` until it was displaced.
  void extend_wait(double before, double length, bool entered) noexcept;
  void leave() { length_.take_one(clock_.now); }

  void reset();
  QueueStatistics statistics() const;
  /// Its figures begin as that of the wait does: after `rename("put_wait")`, with "put_".
  void report(FigureWriter& writer) const;

  /// Likewise, with those that balked and were displaced.
  void report_with_losses(FigureWriter& writer, std::uint64_t preemptions) const;

 private:
  void add_wait(double wait) noexcept {
    ++counts_.entries;
    if (wait <= 0) {
      ++counts_.zero_waits;
      return;
    }
    counts_.waited += wait;
    counts_.longest_wait = counts_.longest_wait > wait ? counts_.longest_wait : wait;
  }
  void serve_at_once_in_full() noexcept;
  /// With no `wait`, it is that of the running process.
  void end_in_full(const Wait* wait, double since, Fate fate) noexcept;

  struct Counts {
    std::uint64_t at_once = 0;  // to be added to each of the next three, so that it takes one step to count
    std::uint64_t requests = 0;
    std::uint64_t entries = 0;
    std::uint64_t zero_waits = 0;
    std::uint64_t balked = 0;
    std::uint64_t gave_up = 0;
    double waited = 0;
    double longest_wait = 0;
  };

  const Clock& clock_;
  Headcount length_;
  Counts counts_;
  std::optional<GrowingWaits> waits_;
};

}  // namespace detail
}  // namespace holdfast
