#pragma once

#include <holdfast/detail/kernel/task.hpp>
#include <holdfast/kernel/observer.hpp>
#include <memory>
#include <string_view>

namespace holdfast::detail {

struct MapLayout;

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

  /// The map, which is kept for observers that come later too. It is made at the first call.
  const std::shared_ptr<MapLayout>& layout();

 private:
  bool busy_ = false;
  Scheduler& scheduler_;
  Chain<Observer> attached_;
  std::shared_ptr<MapLayout> layout_;
};

}  // namespace holdfast::detail
