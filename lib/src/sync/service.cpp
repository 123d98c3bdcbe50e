#include "sync/service.hpp"

#include <holdfast/sync/pool.hpp>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"

// The work of a service. Its waits are in service_queueing.cpp.
namespace holdfast::detail {

[[gnu::noinline]] void Service::perform(Holding& holding) {
  attach(holding);
  task().errand = this;
  if (holding.resource == nullptr && purpose_ == Purpose::work) lost_ = true;
  for (bool done = purpose_ == Purpose::claim; holding_ != nullptr;) {
    if (lost_) [[unlikely]] {
      if (holding.terms->lost_at == nullptr) refuse_destroyed();
      rejoin();
      settle_queue();
      if (!covered) block(no_deadline);
      take_units();
      continue;
    }
    if (const Resource* resource = holding.resource; resource != nullptr && resource->extras_ != nullptr) {
      PoolMember* member = resource->extras_->member;
      if (member != nullptr && change_over(*member)) continue;
    }
    if (done) return detach();
    done = spend(left_ / speed_, Phase::working);
    if (done) left_ = 0;
    if (done && holding_ != nullptr && ends_with_work()) return detach();
  }
  fail("its claim was released by another while it worked with it; interrupt the process instead");
}

/// Gives false if the unit is ready for the work.
[[gnu::noinline]] bool Service::change_over(PoolMember& member) {
  speed_ = member.unit->speed();
  if (holding_->terms == nullptr || !holding_->terms->wishes) return false;
  const double time = member.dispatcher->setup_for(member, holding_->terms->wishes->kind);
  if (time == 0) return false;
  state_before_setup_ = holding_->state;
  member.unit->set_state(*holding_, TimeSheet::setup);
  spend(time, Phase::setup);
  return true;
}

/// Gives false if it lost its units on the way, and has had them again.
bool Service::spend(double time, Phase phase) {
  due_ = task().scheduler->checked_delay(time, "use");
  phase_ = phase;
  rerank();
  hold(time);  // `requeue` may turn this into a wait
  if (phase_ == Phase::queued) [[unlikely]] {
    take_units();
    return false;
  }
  leave_setup();
  phase_ = Phase::between;
  return true;
}

void Service::leave_setup() noexcept {
  if (phase_ != Phase::setup || holding_ == nullptr || holding_->resource == nullptr) return;
  holding_->resource->extras_->member->setup_left = hold_left();
  holding_->resource->set_state(*holding_, state_before_setup_);
}

[[gnu::noinline]] void Service::detach() noexcept {
  leave_setup();
  holding_->service = nullptr;
  if (purpose_ == Purpose::work) rerank();
  holding_ = nullptr;
}

void Service::rerank() const noexcept {
  if (holding_ != nullptr && holding_->resource != nullptr) holding_->resource->rerank(*holding_);
}

double Service::hold_left() const noexcept {
  return due_ == never ? paused_left_ : std::max(0.0, due_ - task().scheduler->now);
}

double Service::time_left() const noexcept { return phase_ == Phase::working ? hold_left() * speed_ : left_; }

double Service::end() const noexcept { return phase_ == Phase::working && ends_with_work() ? due_ : never; }

bool Service::is_over() const noexcept {
  return (purpose_ == Purpose::job && task().alert) || end() == task().scheduler->now;
}

/// One that is paused queues when it is scheduled to go on, and one whose hold is over when it runs.
void Service::lose() noexcept {
  lost_ = if_preempted_ != IfPreempted::tell;
  if (must_requeue()) requeue();
}

/// One that has been interrupted is thrown out when it resumes, even if another has put that off.
bool Service::must_requeue() const noexcept {
  return lost_ && task().place == Place::future && !task().alert && holding_ != nullptr &&
         holding_->terms->lost_at != nullptr;
}

void Service::rescheduled() noexcept {
  if (phase_ != Phase::setup && phase_ != Phase::working) return;
  const Task& self = task();
  paused_left_ = hold_left();
  if (self.alert && phase_ == Phase::setup) return;  // the unit is to learn what is left of its changeover
  due_ = self.place == Place::future ? self.time : self.place == Place::nowhere ? never : self.scheduler->now;
  rerank();
  if (!must_requeue()) return;
  requeue();
  settle_queue();
}

/// At once and not when the process next runs, or another could take its turn meanwhile.
void Service::requeue() noexcept {
  if (phase_ == Phase::working) left_ = if_preempted_ == IfPreempted::restart ? whole_ : time_left();
  rejoin();
  task().scheduler->turn_hold_into(*this);
  if (covered) nudge();
}

}  // namespace holdfast::detail
