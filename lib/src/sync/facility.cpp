#include <holdfast/detail/sync/request_queue.hpp>

#include "kernel/scheduler.hpp"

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

}  // namespace holdfast::detail
