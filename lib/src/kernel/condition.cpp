#include <holdfast/base/error.hpp>
#include <holdfast/kernel/wait_until.hpp>
#include <stdexcept>
#include "kernel/dispatch.hpp"
#include "kernel/prefetch.hpp"
#include "kernel/wait_graph.hpp"

namespace holdfast {
namespace detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit Condition* condition_under_test = nullptr;

struct Condition::MoreSubscriptions : Pooled {
  Subscription subscription;
  MoreSubscriptions* next = nullptr;
};

namespace {

/// A predicate's exception comes out of `run`, far from its process. Where its type allows, it names that.
template <class... Standard>
[[noreturn]] void rethrow_with_place(const std::string& place) {
  try {
    throw;
  } catch (Error& error) {
    locate(error, place);
    throw;
  } catch (const std::exception& error) {
    ((typeid(error) == typeid(Standard) ? throw Standard{place + ": " + error.what()} : void()), ...);
    throw;
  }
}

/// Call in the handler of what a predicate has thrown.
[[gnu::noinline, gnu::cold]] void record_from_predicate(const Task& task) noexcept {
  try {
    rethrow_with_place<std::runtime_error, std::logic_error, std::out_of_range, std::invalid_argument,
                       std::domain_error, std::length_error, std::range_error, std::overflow_error>(
        place_in(*task.scheduler));
  } catch (...) {
    task.scheduler->failures.record(&task);
  }
}

/// A wait for the end of a process.
class Join final : public Condition {
 public:
  Join(Task& self, Task& other) noexcept : Condition{self, Tracking::trusted}, other_{other.process} {
    ++self.scheduler->joining_count;
  }
  ~Join() { --task().scheduler->joining_count; }

  std::string describe() const override { return "the end of " + other_->name(); }
  void add_to(WaitGraph& graph) const override { graph.add_wait_for(task(), task_of(*other_)); }

 private:
  bool test() override { return other_->terminated(); }

  Ref<> other_;
};

}  // namespace

void Watchable::subscribe() const {
  Condition& condition = *condition_under_test;
  // Tests do not interleave, so a condition that has read this already is the first subscriber.
  if (condition.tracking_ == Tracking::none || (first_ != nullptr && first_->condition == &condition)) return;
  const auto enter = [this, &condition](Subscription& subscription) {
    subscription = {.next = first_, .pointer_to_this = &first_, .condition = &condition};
    if (first_ != nullptr) first_->pointer_to_this = &subscription.next;
    first_ = &subscription;
    latest_reader_ = &condition.task();
  };
  if (condition.subscription_.pointer_to_this == nullptr) return enter(condition.subscription_);
  auto* more = new Condition::MoreSubscriptions;
  more->next = std::exchange(condition.more_, more);
  enter(more->subscription);
}

[[gnu::noinline]] void Watchable::notify() noexcept {
  // Among many waiters this one is out of the cache. Ask at once for its frames, which lie around the
  // subscription, and for its process, or each line would be waited for in turn.
  for (int line = -3; line <= 1; ++line) prefetch(first_, line);
  for (int line = 0; line <= 5; ++line) prefetch(latest_reader_, line);
  while (Subscription* subscription = first_) {
    subscription->cancel();
    Condition& condition = *subscription->condition;
    condition.task().scheduler->nudge(condition);
  }
}

void read_unwatchable() noexcept {
  if (condition_under_test != nullptr) condition_under_test->reads_unwatchable_ = true;
}

Condition::Condition(Task& task, Tracking tracking) noexcept
    : Wait{task},
      tracking_{tracking == Tracking::claimed && task.scheduler->audits ? Tracking::audited : tracking} {}

void Condition::unsubscribe() noexcept {
  subscription_.cancel();
  while (more_ != nullptr) {
    more_->subscription.cancel();
    delete std::exchange(more_, more_->next);
  }
}

/// A predicate that throws counts as false, and fails the run.
[[gnu::always_inline]] inline bool Condition::test_safely() noexcept {
  Scheduler& scheduler = *task().scheduler;
  Task* const host = std::exchange(scheduler.running, nullptr);
  condition_under_test = this;
  bool result = false;
  try {
    result = test();
    if (result && !notified_) [[unlikely]] {
      fail(
          "missed wake-up: the tracked predicate came true though nothing tracked had changed; keep what "
          "it reads in hf::State, or drop hf::tracked");
    }
  } catch (...) {
    result = false;
    reads_unwatchable_ = true;  // so that it is tested again if the run is continued
    record_from_predicate(task());
  }
  condition_under_test = nullptr;
  scheduler.running = host;
  return result;
}

bool Condition::can_move() noexcept {
  unsubscribe();
  reads_unwatchable_ = tracking_ == Tracking::none;
  const bool result = test_safely();
  if (result) unsubscribe();
  notified_ = reads_unwatchable_;
  polled_ = reads_unwatchable_ || tracking_ == Tracking::audited;
  return result;
}

void Condition::audit() noexcept {
  can_move();
  if (polled_) nudge();
}

}  // namespace detail

bool join(detail::Target process, Within deadline) {
  detail::Task& self = detail::blocking_caller("join", deadline);
  if (process.task == nullptr) detail::fail("join was given an empty handle");
  if (process.task == &self) detail::fail("a process cannot join itself");
  process.task->scheduler->check_usable("join");
  return detail::Join{self, *process.task}.await(deadline);
}

void join(detail::Target process) { join(process, detail::no_deadline); }

}  // namespace holdfast
