#include <holdfast/kernel/wakeup.hpp>

#include <memory>
#include "kernel/scheduler.hpp"

// An interrupt as its process gets it: as an exception, or as a result.
namespace holdfast {

const char* Interrupted::what() const noexcept {
  try {
    if (message_.empty()) {
      message_ = fmt::format("{} at time {}: interrupted{}{}{}", detail::numbered(whom_, whom_number_),
                             detail::format_time(time_), by_ ? " by " + by_->name() : "",
                             cause_.empty() ? "" : " because of ", cause_);
    }
    return message_.c_str();
  } catch (...) {
    return "interrupted";
  }
}

detail::Interruption* detail::take_alert(Task& self) {
  return self.dying ? nullptr : Scheduler::receive_interruption(self).release();
}

bool Wakeup::preempted() const noexcept {
  if (interruption_ == nullptr) return false;
  const Interrupted& exception = interruption_->exception();
  return typeid(exception) != typeid(Interrupted) && interrupted();
}

const Interrupted& Wakeup::interrupt() const& {
  if (!interrupted()) detail::fail("the call was not interrupted; ask interrupted() before interrupt()");
  return interruption_->exception();
}

void Wakeup::rethrow() {
  if (!interrupted()) return;
  detail::throw_now(
      detail::to_thrown(std::unique_ptr<detail::Interruption>{std::exchange(interruption_, nullptr)}));
}

void Wakeup::drop(detail::Interruption* interruption) noexcept {
  if (!interruption->seen) [[unlikely]] {
    detail::fail_later(
        "a call with hf::or_interrupt was interrupted, and its result was ignored; ask the result whether it "
        "is interrupted(), or leave hf::or_interrupt out");
  }
  delete interruption;
}

detail::Thrown detail::to_thrown(std::unique_ptr<Interruption> interruption) noexcept {
  Interrupted& exception = interruption->move_to(allocate_thrown(interruption->size()));
  return {&exception, &typeid(exception), [](void* own) { static_cast<Interrupted*>(own)->~Interrupted(); }};
}

}  // namespace holdfast
