#pragma once

#include <cstdint>
#include <holdfast/coroutine/context.hpp>
#include "base/sanitizers.hpp"
#include "coroutine/stack_pool.hpp"

namespace holdfast::detail {

/// The Itanium C++ ABI's `__cxa_eh_globals`, which Boost.Context before 1.88 does not swap.
struct ExceptionState {
  void* caught;
  unsigned int uncaught;
};

/// All that a switch may need beyond the bare jump: the thread's exception state, and word to sanitizers.
class Switcher {
 public:
  /// Call before switching in a thread.
  void bind_to_thread() noexcept;

  /// Whether the bare `jump` will not do now.
  bool needs_care() const noexcept {
    return (reinterpret_cast<std::uintptr_t>(tested_->caught) | tested_->uncaught) != 0;
  }

  /// Makes `context` ready to call `Body` on its stack. `Body` ends with `leave_for_good`.
  template <void (*Body)() noexcept>
  [[gnu::always_inline]] void prepare(Context& context) noexcept {
    if (sanitized_) [[unlikely]] {
      announce_stack(context);
    }
    context.resume_point = boost::context::detail::make_fcontext(context.stack.bottom + context.stack.size,
                                                                 context.stack.size, &enter<Body>);
  }

  /// Whether `address` is that of a variable in one of the frames of `context`.
  static bool is_on_stack(const Context& context, const void* address) noexcept;

  /// A switch that is right in every case.
  void switch_with_care(Context& from, Context& to) noexcept;

  /// Ends the running context, and gives `stack`, unless that is empty, back to `pool`.
  [[noreturn, gnu::always_inline]] void leave_for_good(Stack stack, StackPool& pool, Context& to) noexcept {
    if (needs_care()) [[unlikely]] {
      leave_with_care(stack, pool, to);
    }
    if (stack.bottom != nullptr) StackPool::free(stack);
    jump(ended_, to.resume_point);
    __builtin_unreachable();
  }

 private:
  template <void (*Body)() noexcept>
  static void enter(boost::context::detail::transfer_t transfer) noexcept {
    // Tells debuggers that this frame is the outermost.
#if defined(__GCC_HAVE_DWARF2_CFI_ASM) && defined(__x86_64__)
    asm volatile(".cfi_undefined rip");
#elif defined(__GCC_HAVE_DWARF2_CFI_ASM) && defined(__aarch64__)
    asm volatile(".cfi_undefined x30");
#endif
    Context& jumper = note_jumper(transfer);
    if (under_address_sanitizer() || under_thread_sanitizer()) [[unlikely]] {
      announce_arrival(jumper, nullptr);
    }
    Body();
    __builtin_trap();  // also keeps this frame, which a tail call would drop
  }

  static void announce_stack(Context& context) noexcept;
  static void announce_arrival(Context& jumper, void* fake_stack) noexcept;
  [[noreturn]] void leave_with_care(Stack stack, StackPool& pool, Context& to) noexcept;

  ExceptionState* exceptions_ = nullptr;
  const ExceptionState* tested_ = nullptr;  // that, or under a sanitizer one that always asks for care
  bool sanitized_ = under_address_sanitizer() || under_thread_sanitizer();
  Context ended_;  // stands in as the jumper for a context that is no more
};

}  // namespace holdfast::detail
