#pragma once

#include <cstdint>
#include <exception>
#include <holdfast/kernel/outcome.hpp>
#include <optional>
#include <string>
#include <vector>

namespace holdfast::detail {

/// What has gone wrong in a simulation: the exception on its way to the caller of `run`, and the warnings.
class Failures {
 public:
  explicit Failures(Scheduler& scheduler) noexcept : scheduler_{scheduler} {}

  /// Call in a handler: halts the run, which will rethrow the exception. `culprit` is null for an observer.
  void record(const Entry* culprit) noexcept;
  /// Records that the clock has stood still for `steps`.
  void record_standstill(const Entry& culprit, std::uint64_t steps) noexcept;
  bool pending() const noexcept { return exception_ != nullptr; }
  void rethrow() {
    if (pending()) std::rethrow_exception(std::exchange(exception_, nullptr));
  }
  const std::optional<FailureSite>& site() const noexcept { return site_; }

  void warn(std::string warning);
  const std::vector<std::string>& warnings() const noexcept { return warnings_; }

  /// A model that is built in an inner scope leaves its processes with references to nothing. The first of
  /// these is called when a component is destroyed, and the second, which warns, when a run begins.
  void note_gone_component(std::string name) noexcept;
  void check_components();

 private:
  void describe_exception(const Entry* culprit, bool first);

  Scheduler& scheduler_;
  std::exception_ptr exception_;
  std::optional<FailureSite> site_;
  std::vector<std::string> warnings_;
  std::string gone_before_run_;
};

/// Has a stack overflow in this thread reported, with the name of the process.
void watch_for_overflow();

/// For misuse that shows where nothing can be thrown: has the run throw `Error` when the caller next stops,
/// or outside a run prints a warning. Does nothing on the way out of an exception or a kill.
void fail_later(const char* message) noexcept;

}  // namespace holdfast::detail
