#include "coroutine/quarantine.hpp"

#include "base/sanitizers.hpp"
#include "coroutine/stack_pool.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t most_quarantined_bytes = std::size_t{128}
                                               << 20;  // about 1,000 stacks of the usual size

/// The sanitizer frees a fake stack only when its owner leaves for good, so this poses as the owner.
[[gnu::no_sanitize_address]] void free_fake_stack(void* fake_stack) noexcept {
  if (fake_stack == nullptr) return;
  void* own = nullptr;
  const void* bottom = nullptr;
  std::size_t size = 0;
  __sanitizer_start_switch_fiber(&own, nullptr, 0);
  __sanitizer_finish_switch_fiber(fake_stack, &bottom, &size);
  __sanitizer_start_switch_fiber(nullptr, bottom, size);
  __sanitizer_finish_switch_fiber(own, nullptr, nullptr);
}

}  // namespace

Quarantine::~Quarantine() {
  for (const Ended& ended : ended_) free_fake_stack(ended.fake_stack);
}

void** Quarantine::admit(Stack stack) {
  for (bytes_ += stack.size; bytes_ > most_quarantined_bytes && !ended_.empty(); ended_.pop_front()) {
    const Ended& oldest = ended_.front();
    bytes_ -= oldest.stack.size;
    free_fake_stack(oldest.fake_stack);
    StackPool::free(oldest.stack);
  }
  return &ended_.emplace_back(Ended{.stack = stack, .fake_stack = nullptr}).fake_stack;
}

void Quarantine::poison_latest() const noexcept {
  __asan_poison_memory_region(ended_.back().stack.bottom, ended_.back().stack.size);
}

[[gnu::noinline]] FakeFrames::FakeFrames(Stack stack) {
  if (!under_address_sanitizer()) return;
  __builtin_unwind_init();  // puts the callers' registers on the stack
  find(stack.bottom + stack.size);
  asm volatile("");  // no tail call, which would take them off again
}

/// A function keeps a pointer to its fake frame, on the stack or in a register.
[[gnu::noinline, gnu::no_sanitize_address]] void FakeFrames::find(const char* top) {
  void* const fake_stack = __asan_get_current_fake_stack();
  if (fake_stack == nullptr) return;
  const auto* const end_of_stack = reinterpret_cast<void* const*>(top);
  for (const auto* word = static_cast<void* const*>(__builtin_frame_address(0)); word < end_of_stack;
       ++word) {
    void* begin = nullptr;
    void* end = nullptr;
    if (__asan_addr_is_in_fake_stack(fake_stack, *word, &begin, &end) == nullptr) continue;
    frames_.push_back({static_cast<char*>(begin), static_cast<char*>(end)});
  }
}

[[gnu::no_sanitize_address]] void FakeFrames::poison() const noexcept {
  for (const Frame& frame : frames_) {
    __asan_poison_memory_region(frame.begin, static_cast<std::size_t>(frame.end - frame.begin));
  }
}

}  // namespace holdfast::detail
