#include <holdfast/kernel/list.hpp>

#include "kernel/scheduler.hpp"

namespace holdfast::detail {

ListBase::~ListBase() {
  while (Task* task = members_.first()) unlink(*task);
}

void ListBase::clear() {
  check_not_in_predicate("clear");
  while (Task* task = members_.first()) unlink(*task);
}

/// Drops the list's reference, which may be the last.
void ListBase::unlink(Task& task) noexcept {
  task.Link<Member>::unlink();
  task.list = nullptr;
  task.waits_in_list = false;
  --size_;
  watchers_.changed();
  release(task);
}

void Scheduler::leave_list(Task& task) noexcept {
  if (task.list != nullptr) task.list->unlink(task);
}

void ListBase::insert(Task* task, Side side, Task* beside) {
  check_not_in_predicate("a change to a list");
  if (task == nullptr) fail("an empty handle cannot be put into {}", name_);
  if (task == beside) return;
  ++task->references;
  Scheduler::leave_list(*task);
  Link<Member>& link = *task;
  if (beside == nullptr) {
    side == Side::before ? members_.push_front(link) : members_.push_back(link);
  } else {
    side == Side::before ? link.link_before(*beside) : link.link_after(*beside);
  }
  task->list = this;
  ++size_;
  watchers_.changed();
}

bool ListBase::has(const Task* task) const {
  watchers_.read();
  return task != nullptr && task->list == this;
}

bool ListBase::erase(Task* task) {
  check_not_in_predicate("a change to a list");
  if (!has(task)) return false;
  unlink(*task);
  return true;
}

const Task& ListBase::member(const Task* task) const {
  if (!has(task)) fail("{} is not in {}", task != nullptr ? name_of(*task) : "an empty handle", name_);
  return *task;
}

Process* ListBase::neighbor(const Task* task, Side side) const {
  watchers_.read();
  const Task* found = nullptr;
  if (side == Side::after) {
    found = task != nullptr ? members_.after(*task) : members_.first();
  } else {
    found = task != nullptr ? members_.before(*task) : members_.last();
  }
  return found != nullptr ? found->process : nullptr;
}

Handover ListBase::prepare_wait(Within deadline, bool (*fits)(const Process&)) {
  Task& self = blocking_caller("wait", deadline);
  if (!fits(*self.process)) fail("cannot wait in {}, which is a list of another class of process", name_);
  insert(&self, Side::after, nullptr);
  self.waits_in_list = true;
  return self.scheduler->passivate(self, deadline);
}

}  // namespace holdfast::detail
