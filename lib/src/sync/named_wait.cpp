#include <holdfast/sync/named_wait.hpp>

#include "kernel/scheduler.hpp"

namespace holdfast {

class NamedWait::Waiter final : public detail::Condition {
 public:
  Waiter(detail::Task& task, detail::Tracking tracking, void* predicate, bool (*call)(void*)) noexcept
      : Condition{task, tracking}, predicate_{predicate}, call_{call} {
    place.wait = this;
  }

  void withdraw(Cause cause) noexcept override {
    Condition::withdraw(cause);
    if (place.queue != nullptr) place.queue->give_up(place, cause);
  }
  std::string describe() const override { return detail::RequestQueue::describe(place); }
  const Component* component() const noexcept override {
    return place.queue != nullptr ? &place.queue->facility() : nullptr;
  }

  detail::Request place;

 private:
  bool test() override { return call_(predicate_); }

  void* predicate_;
  bool (*call_)(void*);
};

bool NamedWait::await(detail::Tracking tracking, void* predicate, bool (*test)(void*), Within deadline) {
  Waiter waiter{scheduler().own_caller("wait_until", deadline), tracking, predicate, test};
  if (waiter.can_move()) {
    pass_at_once();
    return true;
  }
  enter(waiter.place);
  if (!waiter.block(deadline)) return false;
  if (waiter.place.queue != nullptr) pass(waiter.place);
  return true;
}

}  // namespace holdfast
