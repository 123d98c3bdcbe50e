#pragma once

#include <cstddef>
#include <holdfast/coroutine/context.hpp>
#include <memory>
#include <vector>
#include "coroutine/quarantine.hpp"

namespace holdfast::detail {

/// Guarded stacks, cut from large mappings and used again, the last freed first.
class StackPool {
 public:
  /// Code that probes its frames does so at steps of 4 KiB on x86-64, and of 64 KiB on aarch64.
  static std::size_t guard_size() noexcept;

  /// The pool that this thread's last simulation gave back, or a new one: a replication so makes no system
  /// call for its stacks.
  static std::unique_ptr<StackPool> borrow();
  static void give_back(std::unique_ptr<StackPool> pool) noexcept;

  StackPool() = default;
  StackPool(const StackPool&) = delete;
  ~StackPool();

  /// Throws `Error` if the system refuses the memory or the guard.
  [[gnu::always_inline]] Stack take(std::size_t size, StackGuard guard) {
    SizeClass* size_class = recent_;
    if (size_class == nullptr || size_class->size != size || size_class->guard != guard ||
        size_class->free == nullptr) [[unlikely]] {
      size_class = &stock(size, guard);
    }
    Top* top = size_class->free;
    size_class->free = top->next;
    return {top->bottom, static_cast<std::size_t>(reinterpret_cast<char*>(top) - top->bottom)};
  }

  /// Writes above the stack's frames only, so a process may free the stack that it runs on.
  static void free(Stack stack) noexcept {
    Top& top = top_of(stack);
    top.next = top.size_class->free;
    top.size_class->free = &top;
  }

  /// Under AddressSanitizer a stack goes here, and is freed later.
  Quarantine& quarantine() noexcept { return quarantine_; }

  /// Keeps the pool's memory mapped for good, since something may still point into an abandoned stack.
  void pin() noexcept { pinned_ = true; }

 private:
  struct SizeClass;
  /// Lies just above a stack.
  struct alignas(32) Top {
    Top* next;
    SizeClass* size_class;
    char* bottom;
  };
  /// The stacks of one size and guard.
  struct SizeClass {
    std::size_t size;
    StackGuard guard;
    Top* free = nullptr;
    char* uncut = nullptr;
    std::size_t uncut_count = 0;
    std::size_t prepared_count = 0;  // of the uncut, those that have their guard
    std::size_t count = 0;
  };
  struct Mapping {
    char* address;
    std::size_t size;
  };

  static Top& top_of(Stack stack) noexcept { return *reinterpret_cast<Top*>(stack.bottom + stack.size); }
  SizeClass& stock(std::size_t size, StackGuard guard);
  void map_more(SizeClass& size_class, std::size_t stride);
  static bool guard_next(SizeClass& size_class, std::size_t stride) noexcept;
  void cut(SizeClass& size_class);

  SizeClass* recent_ = nullptr;
  std::vector<std::unique_ptr<SizeClass>> size_classes_;
  std::vector<Mapping> mappings_;
  std::vector<unsigned> valgrind_keys_;
  std::size_t count_ = 0;
  bool pinned_ = false;
  Quarantine quarantine_;
};

}  // namespace holdfast::detail
