#pragma once

#include <cstddef>
#include <deque>
#include <holdfast/coroutine/context.hpp>
#include <vector>

// What makes AddressSanitizer report a read of a local whose process has ended. It keeps most locals in a
// "fake stack" of its own for each stack, and the others on the stack itself.
namespace holdfast::detail {

/// Keeps the stacks and fake stacks of ended processes from being used again for a while. Otherwise the next
/// process would get the same addresses, and a stale pointer would read its variables with no report.
class Quarantine {
 public:
  Quarantine() = default;
  Quarantine(const Quarantine&) = delete;
  ~Quarantine();

  /// Takes the stack that is about to be left, and frees the oldest. Gives the place for its fake stack.
  void** admit(Stack stack);
  /// Forbids all use of that stack. Call once it has been left.
  void poison_latest() const noexcept;

 private:
  struct Ended {
    Stack stack;
    void* fake_stack;
  };

  std::deque<Ended> ended_;
  std::size_t bytes_ = 0;
};

/// The fake frames of the running process. The sanitizer poisons a frame when its function returns, but not
/// when an exception leaves it.
class FakeFrames {
 public:
  /// None, unless the sanitizer runs.
  explicit FakeFrames(Stack stack);
  /// Call when they have been unwound.
  void poison() const noexcept;

 private:
  struct Frame {
    char* begin;
    char* end;
  };

  void find(const char* top);

  std::vector<Frame> frames_;
};

}  // namespace holdfast::detail
