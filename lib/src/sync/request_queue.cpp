#include <holdfast/detail/sync/request_queue.hpp>

#include "kernel/dispatch.hpp"
#include "kernel/entity.hpp"
#include "sync/service.hpp"

namespace holdfast::detail {

RequestQueue::~RequestQueue() {
  while (Request* request = requests_.pop_front()) {
    request->queue = nullptr;
    request->wait->nudge();
  }
}

void RequestQueue::insert(Request& request) noexcept {
  request.queue = this;
  request.covered = false;
  if (request.sequence == 0) request.sequence = ++sequence_;
  asked_ += request.amount;

  if (!unindexed() || !(empty() || requests_.last()->precedes(request))) return insert_out_of_order(request);
  requests_.push_back(request);
  if (first_uncovered_ == nullptr) first_uncovered_ = &request;
}

bool RequestQueue::would_wait_last(int priority, double amount, double supply) const noexcept {
  if (first_uncovered_ == nullptr && covered_ + amount <= supply) return false;
  return index_.empty() && (empty() || requests_.last()->priority >= priority);
}

void RequestQueue::append(Request& request) noexcept {
  request.queue = this;
  request.sequence = ++sequence_;
  asked_ += request.amount;
  requests_.push_back(request);
  if (first_uncovered_ == nullptr) first_uncovered_ = &request;
}

[[gnu::noinline]] void RequestQueue::insert_out_of_order(Request& request) noexcept {
  if (unindexed() && request.precedes(*requests_.first())) {
    requests_.push_front(request);
  } else {
    if (index_.empty()) {
      for (Request& other : requests_) index_.insert(other);
    }
    requests_.insert_after(index_.insert(request), request);
  }
  if (first_uncovered_ != nullptr && first_uncovered_->precedes(request)) return;
  if (mode_ == Mode::in_order && requests_.after(request) != first_uncovered_) {
    cover(request);  // keeps the covered ones a prefix; `share_out` then trims its end
  } else {
    first_uncovered_ = &request;
  }
}

void RequestQueue::erase(Request& request) noexcept {
  if (&request == first_uncovered_) pass_covered();
  if (request.covered) covered_ = --covered_count_ == 0 ? 0 : covered_ - request.amount;
  if (!index_.empty()) index_.erase(request);
  request.unlink();
  request.queue = nullptr;
  asked_ = empty() ? 0 : asked_ - request.amount;  // sums of fractions would drift
}

void RequestQueue::join(Request& request) {
  request.since = facility_.clock().now;
  meter.join();
  facility_.note_change();
}

void RequestQueue::serve(Request& request) {
  erase(request);
  meter.leave();
  meter.count_served(request.wait, request.since);
}

double RequestQueue::serve_plainly(Request& request) noexcept {
  --covered_count_;
  covered_ -= request.amount;
  asked_ -= request.amount;
  request.unlink();
  meter.leave();
  return meter.count_served_since(request.since);
}

void RequestQueue::give_up(Request& request, Wait::Cause cause) noexcept {
  erase(request);
  meter.leave();
  meter.count_unserved(request.wait, request.since, cause);
  facility_.rearrange(request);
  facility_.note_change();
}

[[gnu::noinline]] void RequestQueue::balk(Request& request) noexcept {
  erase(request);
  meter.count_balked();
  if (!facility_.clock().observed) return;
  facility_.scheduler().tell({.action = Action::balks,
                              .process = request.wait->task().process,
                              .component = &facility_,
                              .amount = request.amount});
}

[[gnu::noinline]] void RequestQueue::refuse_as_full() const {
  fail(
      "the queue of {} is full, with {} waiting; to handle that, give hf::or_balk or a deadline as the last "
      "argument",
      facility_.name(), meter.length());
}

void RequestQueue::rejoin(Request& request, bool keeps_seat) noexcept {
  request.since = facility_.clock().now;
  seated_elsewhere_ += keeps_seat ? 1 : 0;
  meter.rejoin();
  facility_.note_change();
}

void RequestQueue::leave_again(Request& request, bool keeps_seat) noexcept {
  erase(request);
  seated_elsewhere_ -= keeps_seat ? 1 : 0;
  meter.leave();
  facility_.note_change();
}

void RequestQueue::reprioritize(Request& request) noexcept {
  if (request.own_priority) return;
  const bool was_covered = request.covered;
  erase(request);
  request.priority = request.wait->task().priority;
  request.sequence = 0;
  facility_.renew_key(request);
  insert(request);
  if (was_covered && mode_ == Mode::by_owner) cover(request);
  facility_.rearrange(request);
  facility_.note_change();
}

bool RequestQueue::await(QueueWait& wait, double supply, Within deadline) {
  insert(wait);
  share_out(supply);
  if (wait.covered) {
    erase(wait);
    meter.count_served_at_once();
    return true;
  }
  join(wait);
  if (!wait.block(deadline)) return false;
  if (wait.queue == nullptr) refuse_destroyed();
  serve(wait);
  return true;
}

void RequestQueue::list_open(std::vector<Visit>& visits, bool named) const {
  for (const Request& request : requests_) {
    const auto* service = request.wait->task().errand != nullptr || mode_ == Mode::by_owner
                              ? dynamic_cast<const Service*>(request.wait)
                              : nullptr;
    Visit& visit = visits.emplace_back(service != nullptr ? service->visit() : Visit{.who = {}});
    visit.came = request.since;
    if (named || visit.earlier) visit.who = entity_of(&request.wait->task());
  }
}

}  // namespace holdfast::detail
