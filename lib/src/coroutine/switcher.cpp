#include "coroutine/switcher.hpp"

#include <cxxabi.h>

#include <cstdint>
#include <utility>

#ifdef _LIBCPPABI_VERSION
// libc++abi exports these, but does not declare them.
// NOLINTBEGIN(bugprone-reserved-identifier)
namespace __cxxabiv1 {
extern "C" void* __cxa_get_globals();
}
// NOLINTEND(bugprone-reserved-identifier)
#endif

namespace holdfast::detail {
namespace {

// ThreadSanitizer cannot destroy the running fiber, so that is left to the next one.
thread_local void* ended_fiber = nullptr;
// Nor can the running stack be poisoned.
thread_local const Quarantine* quarantine_of_ended = nullptr;

}  // namespace

void Switcher::bind_to_thread() noexcept {
  exceptions_ = reinterpret_cast<ExceptionState*>(abi::__cxa_get_globals());
  static constexpr ExceptionState never_calm{.caught = nullptr, .uncaught = 1};
  tested_ = sanitized_ ? &never_calm : exceptions_;
}

bool Switcher::is_on_stack(const Context& context, const void* address) noexcept {
  if (under_address_sanitizer()) [[unlikely]] {
    // To find a use after return, it keeps variables in a fake stack, and can tell where they would have
    // been.
    void* fake_stack =
        context.sanitizer_state != nullptr ? context.sanitizer_state : __asan_get_current_fake_stack();
    const void* real = __asan_addr_is_in_fake_stack(fake_stack, const_cast<void*>(address), nullptr, nullptr);
    if (real != nullptr) address = real;
  }
  const auto offset =
      reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(context.stack.bottom);
  return offset < context.stack.size;
}

[[gnu::noinline]] void Switcher::announce_stack(Context& context) noexcept {
  // The frames of the stack's last user never returned, and so are still poisoned.
  if (under_address_sanitizer()) __asan_unpoison_memory_region(context.stack.bottom, context.stack.size);
  if (under_thread_sanitizer()) context.sanitizer_state = __tsan_create_fiber(0);
}

void Switcher::announce_arrival(Context& jumper, void* fake_stack) noexcept {
  if (under_address_sanitizer()) {
    const void* bottom = nullptr;
    __sanitizer_finish_switch_fiber(fake_stack, &bottom, &jumper.stack.size);
    jumper.stack.bottom = static_cast<char*>(const_cast<void*>(bottom));
    if (quarantine_of_ended != nullptr) std::exchange(quarantine_of_ended, nullptr)->poison_latest();
  }
  if (ended_fiber != nullptr) __tsan_destroy_fiber(std::exchange(ended_fiber, nullptr));
}

void Switcher::switch_with_care(Context& from, Context& to) noexcept {
  const ExceptionState own = std::exchange(*exceptions_, {});
  void* const resume_point = to.resume_point;
  if (under_address_sanitizer())
    __sanitizer_start_switch_fiber(&from.sanitizer_state, to.stack.bottom, to.stack.size);
  if (under_thread_sanitizer()) {
    from.sanitizer_state = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(to.sanitizer_state, 0);
  }
  Context& jumper = jump(from, resume_point);
  if (sanitized_)
    announce_arrival(jumper,
                     under_address_sanitizer() ? std::exchange(from.sanitizer_state, nullptr) : nullptr);
  *exceptions_ = own;
}

void Switcher::leave_with_care(Stack stack, StackPool& pool, Context& to) noexcept {
  // A stack that is abandoned inside a handler still owns the exception that it caught.
  while (exceptions_->caught != nullptr) abi::__cxa_end_catch();
  *exceptions_ = {};
  void* const resume_point = to.resume_point;
  void** fake_stack = nullptr;
  if (stack.bottom != nullptr && under_address_sanitizer()) {
    fake_stack = pool.quarantine().admit(stack);
    quarantine_of_ended = &pool.quarantine();
  } else if (stack.bottom != nullptr) {
    StackPool::free(stack);
  }
  if (under_address_sanitizer()) __sanitizer_start_switch_fiber(fake_stack, to.stack.bottom, to.stack.size);
  if (under_thread_sanitizer()) {
    ended_fiber = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(to.sanitizer_state, 0);
  }
  jump(ended_, resume_point);
  __builtin_unreachable();
}

}  // namespace holdfast::detail
