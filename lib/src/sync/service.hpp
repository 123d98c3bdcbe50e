#pragma once

#include <cstdint>
#include <holdfast/sync/resource.hpp>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"

namespace holdfast::detail {

struct PoolMember;

/// One call of `use`, of `Claim::work` or of a pool's `acquire`: a changeover, then work, and a wait in the
/// queue each time that the units are lost. It is also the request that a pool's queue holds.
class Service final : public ResourceWait, public Errand {
 public:
  enum class Purpose : std::uint8_t {
    job,    ///< work, after which the claim is released
    work,   ///< work, after which the claim goes on
    claim,  ///< only to have a pool's unit, changed over
  };

  Service(Task& task, Purpose purpose, double work, IfPreempted if_preempted) noexcept
      : ResourceWait{task}, whole_{work}, left_{work}, if_preempted_{if_preempted}, purpose_{purpose} {
    if (purpose != Purpose::claim) task.errand = this;
  }
  ~Service() {
    task().errand = nullptr;
    if (holding_ != nullptr) detach();
  }

  /// The service that the owner of `holding` is performing with it, if any.
  static Service* of(const Holding& holding) noexcept {
    return holding.service != nullptr && &holding.service->task() == holding.owner ? holding.service
                                                                                   : nullptr;
  }

  /// Queues at a pool until `holding`, which is new, has a unit.
  Verdict ask(Holding& holding, Within deadline, bool may_balk);
  /// Goes on until all is done.
  void perform(Holding& holding);
  /// Likewise for a job, in its caller's frame, for as long as the resource is plain.
  [[gnu::always_inline]] void perform_job(Holding& holding) {
    attach(holding);
    while (holding.resource != nullptr && holding.resource->plain_) {
      due_ = task().scheduler->checked_delay(left_, "use");
      phase_ = Phase::working;
      hold(left_);  // `requeue` may turn this into a wait
      if (phase_ != Phase::queued) {
        std::exchange(holding_, nullptr)->service = nullptr;
        return;
      }
      if (!regain_plainly(holding)) take_units();
    }
    perform(holding);
  }

  bool attached() const noexcept { return holding_ != nullptr; }
  void attach(Holding& holding) noexcept {
    holding_ = &holding;
    holding.service = this;
  }
  void detach() noexcept;

  /// When a job that is at work will give its units back; otherwise never.
  double end() const noexcept;
  /// Whether it is a job that is about to give its units back, as its time is up or it was interrupted.
  bool is_over() const noexcept;
  /// Whether it goes on by itself after a loss, so that its process need not be told.
  bool bears_loss() const noexcept { return if_preempted_ != IfPreempted::tell && !task().alert; }
  /// Call before its units are taken back.
  void leave_setup() noexcept;
  /// Call after that, unless its process is told.
  void lose() noexcept;

  /// While it queues: what it has waited before, if it was displaced.
  Visit visit() const noexcept;

  double own_key = 0;
  // While it waits at a pool:
  SkillGroup* group = nullptr;
  PoolMember* promised = nullptr;

 private:
  enum class Phase : std::uint8_t { between, queued, setup, working };

  void rescheduled() noexcept override;
  double time_left() const noexcept override;
  void withdraw(Cause cause) noexcept override;
  void reprioritize() override;

  /// Whether it needs no units once its work is done.
  bool ends_with_work() const noexcept {
    return purpose_ == Purpose::job || (purpose_ == Purpose::work && holding_->quiet());
  }
  double hold_left() const noexcept;
  bool change_over(PoolMember& member);
  bool spend(double time, Phase phase);
  void rerank() const noexcept;
  bool must_requeue() const noexcept;
  void requeue() noexcept;
  void enqueue(RequestQueue& line) noexcept;
  void rejoin() noexcept;
  void settle_queue() noexcept;
  void take_units();
  bool regain_plainly(Holding& holding) noexcept;
  Resource& choose_unit();
  bool entered_since_reset() const noexcept;
  void leave_again_in_full(double waited, Fate fate) noexcept;
  void leave_queue(bool served, Cause cause) noexcept;

  Holding* holding_ = nullptr;
  double whole_;
  double left_;  // of the work, when it last began or lost its units
  double speed_ = 1;
  double due_ = 0;          // the end of its hold; `never` in a pause
  double paused_left_ = 0;  // of that hold
  IfPreempted if_preempted_;
  Purpose purpose_;
  Phase phase_ = Phase::between;
  std::uint16_t state_before_setup_ = 0;
  bool lost_ = false;        // it has no units, and has yet to queue for them
  bool again_ = false;       // it has been served before
  bool joined_ = false;      // the queue's meter counts it
  bool keeps_seat_ = false;  // it takes no place of the queue's limit
};

}  // namespace holdfast::detail
