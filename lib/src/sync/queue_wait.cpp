#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/sync/attempt.hpp>
#include "kernel/scheduler.hpp"

// A wait in one queue, and what it says of itself.
namespace holdfast::detail {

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
