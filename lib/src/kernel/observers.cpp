#include "kernel/observers.hpp"

#include "kernel/map_layout.hpp"
#include "kernel/scheduler.hpp"

namespace holdfast {

Observer::~Observer() {
  if (linked()) unlink();
}

namespace detail {

void Observers::attach(Observer& observer) {
  if (observer.linked()) fail("the observer is attached already; detach it first");
  attached_.push_back(observer);
  scheduler_.observed = true;
}

void Observers::detach(Observer& observer) noexcept {
  if (observer.linked()) observer.unlink();
  scheduler_.observed = !attached_.empty();
}

void Observers::detach_all() noexcept {
  while (Observer* observer = attached_.first()) detach(*observer);
}

[[gnu::noinline]] void Observers::tell(Happening happening) noexcept {
  if (busy_) return;
  happening.time = scheduler_.now;
  busy_ = true;
  Task* const host = std::exchange(scheduler_.running, nullptr);
  Condition* const condition = std::exchange(condition_under_test, nullptr);
  for (Observer* next = attached_.first(); next != nullptr;) {
    Observer& observer = *std::exchange(next, attached_.after(*next));
    try {
      observer.observe(happening);
    } catch (...) {
      scheduler_.failures.record(nullptr);
    }
  }
  condition_under_test = condition;
  scheduler_.running = host;
  busy_ = false;
  scheduler_.observed = !attached_.empty();
}

[[gnu::noinline]] void Observers::tell_of(Action action, const Task& task, double until,
                                          std::string_view text) noexcept {
  Happening happening{.action = action, .process = task.process, .text = text};
  if (until != never) happening.until = until;
  if (action != Action::waits) return tell(happening);
  const std::string awaited = task.wait->describe();
  happening.text = awaited;
  happening.component = task.wait->component();
  tell(happening);
}

const std::shared_ptr<MapLayout>& Observers::layout() {
  if (!layout_) layout_ = std::make_shared<MapLayout>();
  return layout_;
}

bool anyone_observes() noexcept { return active_scheduler != nullptr && active_scheduler->observed; }

void note(fmt::string_view format, fmt::format_args arguments) {
  const Task* task = active_scheduler->running;
  active_scheduler->tell({.action = Action::note,
                          .process = task != nullptr ? task->process : nullptr,
                          .text = fmt::vformat(format, arguments)});
}

}  // namespace detail
}  // namespace holdfast
