#include <holdfast/detail/sync/request_queue.hpp>

#include <holdfast/sync/attempt.hpp>
#include "kernel/dispatch.hpp"

namespace holdfast::detail {

Facility::Facility(Simulation& simulation, std::string name)
    : Measured{simulation, std::move(name)}, scheduler_{&Scheduler::of(simulation)} {}

QueueStatistics Facility::statistics_of(const RequestQueue& queue) const {
  note_read();
  return queue.meter.statistics();
}

std::vector<Ref<>> Facility::waiters_in(const RequestQueue& queue) const {
  note_read();
  std::vector<Ref<>> all;
  for (const Request& request : queue.requests()) all.emplace_back(request.wait->task().process);
  return all;
}

bool Facility::refuse(RequestQueue& queue) noexcept {
  queue.meter.count_refused();
  note_change();
  return false;
}

[[gnu::noinline]] void Facility::tell_of_transfer(Action action, double amount) const noexcept {
  const Task* task = scheduler_->running;
  scheduler_->tell({.action = action,
                    .process = task != nullptr ? task->process : nullptr,
                    .component = this,
                    .amount = amount});
}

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
  meter.count_served(facility_.clock().now - request.since);
}

void RequestQueue::give_up(Request& request, Wait::Cause cause) noexcept {
  erase(request);
  meter.leave();
  if (cause != Wait::Cause::shutdown) meter.count_gave_up();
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

void RequestQueue::pass_covered() noexcept {
  do {
    first_uncovered_ = requests_.after(*first_uncovered_);
  } while (first_uncovered_ != nullptr && first_uncovered_->covered);
}

void RequestQueue::cover(Request& request) noexcept {
  request.covered = true;
  covered_ += request.amount;
  ++covered_count_;
  if (&request == first_uncovered_) pass_covered();
  if (mode_ == Mode::first_fit) RequestIndex::refresh(&request);
  if (request.wait != nullptr) facility_.scheduler().nudge(*request.wait);
}

void RequestQueue::uncover(Request& request) noexcept {
  request.covered = false;
  covered_ = --covered_count_ == 0 ? 0 : covered_ - request.amount;
  if (first_uncovered_ == nullptr || request.precedes(*first_uncovered_)) first_uncovered_ = &request;
  if (mode_ == Mode::first_fit) RequestIndex::refresh(&request);
}

/// Each turn mends the earliest request that is wrong.
[[gnu::noinline]] void RequestQueue::share_out_by_first_fit(double supply) noexcept {
  for (;;) {
    if (Request* fitting = index_.first_fitting(supply)) {
      cover(*fitting);
    } else if (Request* overdrawn = index_.first_overdrawn(supply)) {
      uncover(*overdrawn);
    } else {
      return;
    }
  }
}

void RequestQueue::share_out_in_order(double supply) noexcept {
  while (covered_count_ != 0 && covered_ > supply) {
    uncover(first_uncovered_ != nullptr ? *requests_.before(*first_uncovered_) : *requests_.last());
  }
  while (first_uncovered_ != nullptr && covered_ + first_uncovered_->amount <= supply)
    cover(*first_uncovered_);
}

double RequestQueue::supply_needed() const noexcept {
  const double ahead =
      mode_ == Mode::first_fit ? RequestIndex::covered_ahead_of(*first_uncovered_) : covered_;
  return ahead + first_uncovered_->amount;
}

void QueueWait::withdraw(Cause cause) noexcept {
  if (queue != nullptr) queue->give_up(*this, cause);
}

void QueueWait::reprioritize() {
  if (queue != nullptr) queue->reprioritize(*this);
}

std::string QueueWait::describe() const { return RequestQueue::describe(*this); }

std::string QueueWait::explain() const { return RequestQueue::explain(*this); }

const Component* QueueWait::component() const noexcept {
  return queue != nullptr ? &queue->facility() : nullptr;
}

std::string RequestQueue::describe(const Request& request) {
  return request.queue != nullptr ? request.queue->facility_.describe(request)
                                  : "something that was destroyed";
}

std::string RequestQueue::explain(const Request& request) {
  if (request.queue == nullptr || request.covered) return {};
  const RequestQueue& queue = *request.queue;
  std::string why = queue.facility_.explain(request);
  if (&request == queue.first_uncovered_ && queue.mode_ != Mode::by_owner &&
      queue.requests_.first()->covered) {
    return fmt::format("queued behind {}{}{}", name_of(queue.requests_.first()->wait->task()),
                       why.empty() ? "" : "; ", why);
  }
  if (queue.mode_ != Mode::in_order || &request == queue.first_uncovered_) return why;
  const Request& ahead = *queue.first_uncovered_;
  return fmt::format("queued behind {}, which waits for {}{}{}", name_of(ahead.wait->task()), describe(ahead),
                     why.empty() ? "" : "; ", why);
}

void refuse_destroyed() {
  fail("what it waited for was destroyed; a resource, store or signal must outlive the waits for it");
}

void refuse_empty_attempt(Verdict verdict) {
  fail("the request {}, so there is nothing to use; test its result first",
       verdict == Verdict::balked ? "balked" : "expired");
}

}  // namespace holdfast::detail
