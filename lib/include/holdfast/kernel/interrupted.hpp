#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/kernel/calls.hpp>
#include <new>
#include <string>
#include <string_view>
#include <utility>

namespace holdfast {
namespace detail {
class Failures;
struct Resumption;
}  // namespace detail

/// What the suspended call of an interrupted process throws.
class Interrupted : public std::exception {
 public:
  /// Names the process, the time, the interrupter and the cause; and the mend, if it has ended a run.
  const char* what() const noexcept override;
  /// What the interrupter gave as the cause.
  const std::string& cause() const noexcept { return cause_; }
  /// The interrupter. Empty if that was `main` or a plain event.
  const Ref<>& by() const noexcept { return by_; }
  /// What was left of the hold, or until the deadline of the wait. 0 if there was no such time.
  double time_left() const noexcept { return time_left_; }
  /// For a blocking call of your own that has several steps: it catches, puts in all that is left, and
  /// rethrows.
  void set_time_left(double duration) noexcept { time_left_ = duration; }

 private:
  friend class Preempted;
  friend class detail::Failures;
  friend class detail::Scheduler;
  friend void interrupt(detail::Target process, std::string_view cause);

  Interrupted(std::string cause, Ref<> by) noexcept : cause_{std::move(cause)}, by_{std::move(by)} {}

  std::string cause_;
  Ref<> by_;
  // The message takes longer to write than all else, so it waits until it is asked for.
  mutable std::string message_;
  std::string whom_;
  std::uint64_t whom_number_ = 0;
  double time_ = 0;
  const char* if_uncaught_ = "; catch hf::Interrupted around the call, or end the process with hf::kill";
  double time_left_ = 0;
};

namespace detail {

/// An interrupt that has not been delivered yet.
struct Interruption : Pooled {
  virtual ~Interruption() = default;
  virtual Interrupted& exception() noexcept = 0;
  virtual std::size_t size() const noexcept = 0;
  virtual Interrupted& move_to(void* memory) noexcept = 0;

  Interruption* next = nullptr;
  bool seen = false;  // as the result of a call
};

template <class Exception>
struct InterruptionBy final : Interruption {
  explicit InterruptionBy(Exception&& to_throw) noexcept : thrown{std::move(to_throw)} {}
  Interrupted& exception() noexcept override { return thrown; }
  std::size_t size() const noexcept override { return sizeof(Exception); }
  Interrupted& move_to(void* memory) noexcept override {
    return *::new (memory) Exception{std::move(thrown)};
  }

  Exception thrown;
};

}  // namespace detail
}  // namespace holdfast
