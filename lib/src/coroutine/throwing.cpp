#include "coroutine/throwing.hpp"

#include <cxxabi.h>
#include <unwind.h>

#include <exception>
#include "base/sanitizers.hpp"
#include "coroutine/switcher.hpp"

namespace holdfast::detail {

void* allocate_thrown(std::size_t size) noexcept { return abi::__cxa_allocate_exception(size); }

void throw_now(void* object, const std::type_info* type, void (*destroy)(void*)) {
  // Through a pointer, so that the compiler does not see that it never returns.
  void (*volatile const raise)(void*, std::type_info*, void (*)(void*)) = &abi::__cxa_throw;
  raise(object, const_cast<std::type_info*>(type), destroy);
}

void unwind_now(void* object, const std::type_info* type, void (*destroy)(void*)) {
#if defined(__GLIBCXX__) && defined(__x86_64__)
  if (!under_address_sanitizer() && !under_thread_sanitizer()) {
    // What __cxa_throw does, but with a forced unwind, which makes one pass. The header begins with its count
    // of references, and ends with the unwinder's part.
    void* header = abi::__cxa_init_primary_exception(object, const_cast<std::type_info*>(type), destroy);
    *static_cast<int*>(header) = 1;
    ++reinterpret_cast<ExceptionState*>(abi::__cxa_get_globals())->uncaught;
    const _Unwind_Stop_Fn go_on = [](int, _Unwind_Action actions, auto, auto, auto, auto) {
      if ((actions & _UA_END_OF_STACK) != 0) std::terminate();
      return _URC_NO_REASON;
    };
    _Unwind_ForcedUnwind(static_cast<_Unwind_Exception*>(object) - 1, go_on, nullptr);
    return;
  }
#endif
  throw_now(object, type, destroy);
}

bool is_handling(const std::type_info& type) noexcept {
  const std::type_info* handled = abi::__cxa_current_exception_type();
  return handled != nullptr && *handled == type;
}

}  // namespace holdfast::detail
