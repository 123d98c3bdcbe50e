#include <algorithm>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/stops.hpp"

// How fast a resource's units wear, and when that will next stop one.
namespace holdfast::detail {

double Stops::units_sharing_wear() const noexcept {
  return std::max({1, limit(Kind::down), resource_.in_use_});
}

double Stops::wear_rate() const noexcept {
  return resource_.extras_->sheet.wearing(resource_.in_use_) / units_sharing_wear();
}

void Stops::forget_wear(StopWait& wait) noexcept {
  if (const auto entry = std::exchange(wait.by_work, std::nullopt)) by_work_.erase(*entry);
  if (const auto entry = std::exchange(wait.by_jobs, std::nullopt)) by_jobs_.erase(*entry);
}

void Stops::set_timer() noexcept {
  const double rate = by_work_.empty() ? 0 : wear_rate();
  const double work = rate == 0 ? 0 : by_work_.begin()->first;
  if (rate == timed_rate_ && work == timed_work_) return;
  timed_rate_ = rate;
  timed_work_ = work;
  timer_.cancel();
  if (rate == 0 || resource_.scheduler().simulation == nullptr) return;
  timer_ = resource_.simulation().schedule(
      {.name = "wear", .priority = top_priority}, delay((work - work_) / rate), [this] {
        resource_.account();
        work_ = std::max(work_, timed_work_);  // the clock may have been rounded
        resource_.settle();
      });
}

}  // namespace holdfast::detail
