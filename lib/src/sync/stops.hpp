#pragma once

#include <holdfast/detail/kernel/outages.hpp>
#include <holdfast/kernel/event.hpp>
#include <holdfast/sync/resource.hpp>
#include <map>
#include <optional>
#include <string>

namespace holdfast::detail {

/// Takes a resource's units down or off duty: at once, when their jobs are done, or after some wear.
class Stops {
 public:
  using Kind = Outages::Kind;

  explicit Stops(Resource& resource) noexcept : resource_{resource} {}
  Stops(const Stops&) = delete;
  /// Wakes all that wait, to find their resource gone.
  ~Stops();

  /// Blocks for `wear`, if there is any, and under `Excess::wait`.
  void take(Kind kind, int units, Excess excess, const Wear* wear = nullptr);
  void give_back(Kind kind, int units);

  /// The units that take no new job, but have yet to stop.
  int pending(Kind kind) const noexcept { return kind == Kind::down ? down_.units : off_duty_.units; }

  /// Call before the units in use, their states or the units that are up change.
  void advance(double elapsed) noexcept {
    if (!by_work_.empty()) work_ += wear_rate() * elapsed;
  }
  void count_job(int units) noexcept {
    if (!by_jobs_.empty()) jobs_ += units / units_sharing_wear();
  }
  /// Begins the stops whose time has come.
  void review() noexcept {
    if (!by_work_.empty() || !by_jobs_.empty() || any_pending() || timed_rate_ != 0) review_waits();
  }
  /// Call after the rate of wear may have changed, unless `review` follows.
  void set_timer() noexcept;

  // For the search for deadlocks:
  bool any_pending() const noexcept { return down_.units + off_duty_.units > 0; }
  bool any_outage() const noexcept { return down_.outages.any() || off_duty_.outages.any(); }
  void add_outages_to(WaitGraph& graph) const;
  void add_pending_to(WaitGraph& graph) const;
  std::string explain() const;

 private:
  class StopWait;
  using Thresholds = std::multimap<double, StopWait*>;

  /// The stops of one kind.
  struct Line {
    explicit Line(Kind kind) noexcept : outages{kind} {}

    Outages outages;        // those that have begun
    Chain<StopWait> waits;  // those that wait for jobs to end, in order
    int units = 0;          // of the latter
  };

  Line& line(Kind kind) noexcept { return kind == Kind::down ? down_ : off_duty_; }
  int& stopped(Kind kind) const noexcept {
    return kind == Kind::down ? resource_.down_ : resource_.off_duty_;
  }
  /// How many may be in use without a stopped unit among them.
  int limit(Kind kind) const noexcept;
  void begin(Kind kind, int units, Excess excess, Task* by) noexcept;
  void end(Kind kind, int units, Task* by) noexcept;
  void review_waits() noexcept;
  void fall_due(StopWait& wait) noexcept;
  void finish(StopWait& wait) noexcept;
  void cancel(StopWait& wait) noexcept;

  double units_sharing_wear() const noexcept;
  double wear_rate() const noexcept;
  void forget_wear(StopWait& wait) noexcept;

  Resource& resource_;
  Line down_{Kind::down};
  Line off_duty_{Kind::off_duty};
  Chain<StopWait> begun_;  // whose processes have yet to resume
  // The wear of one unit that has always been up, counted while anybody waits for some, and who waits for
  // which amount of it.
  double work_ = 0;
  double jobs_ = 0;
  Thresholds by_work_;
  Thresholds by_jobs_;
  Event timer_;  // for the first of `by_work_`
  double timed_work_ = 0;
  double timed_rate_ = 0;
};

class Stops::StopWait final : public Wait, public Link<StopWait> {
 public:
  enum class Stage { wearing, pending, begun };

  StopWait(Task& task, Stops& owner, Kind of_kind, int how_many, Excess how) noexcept
      : Wait{task}, stops{&owner}, kind{of_kind}, units{how_many}, excess{how} {}
  ~StopWait() {
    if (linked()) unlink();
  }

  bool can_move() noexcept override { return stage == Stage::begun || stops == nullptr; }
  void withdraw(Cause) noexcept override {
    if (stops != nullptr) stops->cancel(*this);
  }
  std::string describe() const override;

  Stops* stops;  // null if the resource is gone
  Kind kind;
  int units;
  Excess excess;
  Stage stage = Stage::wearing;
  std::optional<Thresholds::iterator> by_work;
  std::optional<Thresholds::iterator> by_jobs;
};

}  // namespace holdfast::detail
