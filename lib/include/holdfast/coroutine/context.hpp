#pragma once

#include <boost/context/detail/fcontext.hpp>
#include <cstddef>

namespace holdfast {

/// How the end of a stack is protected.
enum class StackGuard {
  automatic,  ///< by guard markers on Linux 6.13 and later, else as `mprotect`
  mprotect,   ///< by an inaccessible mapping, which limits a program to about 32,000 stacks
  none,       ///< not at all: an overflow corrupts another process
};

/// Turns the report of a stack overflow, a handler for SIGSEGV, on or off for the whole program. It is on
/// from the first run. The handler passes other faults to the one that was there before.
void report_stack_overflow(bool on);

namespace detail {

/// The usable part of a stack, which grows down towards `bottom`.
struct Stack {
  char* bottom = nullptr;
  std::size_t size = 0;
};

/// A suspended flow of control.
struct Context {
  void* resume_point = nullptr;
  Stack stack;
  void* sanitizer_state =
      nullptr;  // ThreadSanitizer's fiber, or while suspended AddressSanitizer's fake stack
};

/// Whoever is jumped to notes where the jumper, whose context came along as data, can be resumed.
[[gnu::always_inline]] inline Context& note_jumper(boost::context::detail::transfer_t transfer) noexcept {
  auto& jumper = *static_cast<Context*>(transfer.data);
  jumper.resume_point = transfer.fctx;
  return jumper;
}

/// Suspends `from` and goes on at `resume_point`; returns the context that later jumps back.
/// The jump unbalances the processor's return predictor, so each function that is entered before it and left
/// after it costs a misprediction. That is why this and all its callers up to the model are inline.
[[gnu::always_inline]] inline Context& jump(Context& from, void* resume_point) noexcept {
  return note_jumper(boost::context::detail::jump_fcontext(resume_point, &from));
}

}  // namespace detail
}  // namespace holdfast
