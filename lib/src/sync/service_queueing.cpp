#include <holdfast/sync/pool.hpp>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// The waits of a service: its first at a pool, and those after it has lost its units.
namespace holdfast::detail {

Verdict Service::ask(Holding& holding, Within deadline, bool may_balk) {
  attach(holding);
  Pool& pool = holding.terms->group->dispatcher->pool();
  enqueue(pool.queue_);
  settle_queue();
  if (!covered) {
    if (pool.queue_.is_full(pool.options_.queue_limit)) {
      group->dispatcher->remove(*this);
      pool.queue_.balk(*this);
      group->dispatcher->settle();
      if (!may_balk) pool.queue_.refuse_as_full();
      return Verdict::balked;
    }
    pool.queue_.join(*this);
    joined_ = true;
    if (!block(deadline)) return Verdict::expired;
  }
  take_units();
  return Verdict::granted;
}

void Service::enqueue(RequestQueue& line) noexcept {
  const Terms& terms = *holding_->terms;
  amount = holding_->count;
  preempts = holding_->preempts;
  own_priority = terms.priority.has_value();
  priority = terms.priority.value_or(task().priority);
  own_key = terms.key;
  group = terms.group;
  phase_ = Phase::queued;
  line.insert(*this);
  if (group != nullptr) group->dispatcher->add(*this);
}

/// First in its priority. Displaced jobs keep their order among themselves.
void Service::rejoin() noexcept {
  Terms& terms = *holding_->terms;
  lost_ = false;
  again_ = joined_ = true;
  keeps_seat_ = terms.keeps_seat;
  key = -never;
  sequence = terms.first_served;
  if (terms.same_unit) terms.group = &terms.group->dispatcher->group_of(*terms.lost_at->extras_->member);
  enqueue(terms.group != nullptr ? terms.group->dispatcher->pool().queue_ : terms.lost_at->queue_);
  queue->rejoin(*this, keeps_seat_);
}

void Service::settle_queue() noexcept {
  group != nullptr ? group->dispatcher->settle() : static_cast<Resource&>(queue->facility()).settle();
}

/// The process has resumed with its request covered.
[[gnu::noinline, gnu::flatten]] void Service::take_units() {
  if (queue == nullptr) refuse_destroyed();
  if (holding_ == nullptr) return withdraw(Cause::shutdown);
  Resource& resource = group != nullptr ? choose_unit() : static_cast<Resource&>(queue->facility());
  leave_queue(true, Cause::shutdown);
  resource.grant(*holding_, &task());
}

[[gnu::noinline]] Resource& Service::choose_unit() {
  const std::optional<Terms::Wishes>& wishes = holding_->terms->wishes;
  const Dispatcher::Cost none;
  try {
    return *group->dispatcher->choose(*group, promised, wishes ? wishes->cost : none).unit;
  } catch (...) {
    withdraw(Cause::interrupted);
    throw;
  }
}

bool Service::entered_since_reset() const noexcept {
  return holding_->terms->first_served >
         (group != nullptr ? group->dispatcher->claims_before_reset
                           : static_cast<Resource&>(queue->facility()).claims_before_reset_);
}

Visit Service::visit() const noexcept {
  if (!again_ || holding_ == nullptr) return {.who = {}, .came = since};
  return {.who = {}, .came = since, .earlier = holding_->waited, .entered = entered_since_reset()};
}

[[gnu::noinline]] void Service::leave_again_in_full(double waited, Fate fate) noexcept {
  RequestQueue& line = *queue;
  Visit again = visit();
  again.length = waited;
  again.fate = fate;
  line.leave_again(*this, keeps_seat_);
  if (holding_ != nullptr) line.meter.extend_wait(task(), std::move(again));
}

/// Leaves it to the caller to share the units out anew.
void Service::leave_queue(bool served, Cause cause) noexcept {
  RequestQueue& line = *queue;
  phase_ = Phase::between;
  if (group != nullptr) group->dispatcher->remove(*this);
  if (takes_over) static_cast<Resource&>(line.facility()).put_back(*this);
  const double waited = joined_ ? task().scheduler->now - since : 0;
  if (again_ && holding_ != nullptr && !line.meter.is_on()) [[likely]] {
    const bool entered = entered_since_reset();
    line.leave_again(*this, keeps_seat_);
    line.meter.extend_wait(holding_->waited, waited, entered);
  } else if (again_) {
    leave_again_in_full(waited, served                     ? Fate::served
                                : cause == Cause::shutdown ? Fate::withdrawn
                                                           : Fate::gave_up);
    if (holding_ == nullptr) return;
  } else if (joined_) {
    served ? line.serve(*this) : line.give_up(*this, cause);
  } else {
    line.erase(*this);
    served ? line.meter.count_served_at_once() : line.meter.count_refused();
  }
  holding_->waited += waited;
}

[[gnu::noinline]] void Service::withdraw(Cause cause) noexcept {
  if (queue == nullptr) return;
  Facility& facility = queue->facility();
  leave_queue(false, cause);
  group != nullptr ? group->dispatcher->settle() : static_cast<Resource&>(facility).settle();
}

void Service::reprioritize() {
  if (group == nullptr || queue == nullptr) return ResourceWait::reprioritize();
  if (own_priority) return;
  group->dispatcher->remove(*this);
  key = 0;
  queue->reprioritize(*this);
  group->dispatcher->add(*this);
  group->dispatcher->settle();
}

}  // namespace holdfast::detail
