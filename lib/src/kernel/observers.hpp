#pragma once

#include <holdfast/detail/kernel/task.hpp>
#include <holdfast/kernel/observer.hpp>
#include <string_view>

namespace holdfast::detail {

/// A simulation's observers. Callers test `Clock::observed` first, so a run without any never comes here.
class Observers {
 public:
  explicit Observers(Scheduler& scheduler) noexcept : scheduler_{scheduler} {}

  void attach(Observer& observer);
  void detach(Observer& observer) noexcept;
  void detach_all() noexcept;

  /// Whether one of them is being told something.
  bool busy() const noexcept { return busy_; }

  /// Fills in the time. What an observer throws fails the run.
  void tell(Happening happening) noexcept;
  void tell_of(Action action, const Task& task, double until, std::string_view text) noexcept;

 private:
  bool busy_ = false;
  Scheduler& scheduler_;
  Chain<Observer> attached_;
};

}  // namespace holdfast::detail
