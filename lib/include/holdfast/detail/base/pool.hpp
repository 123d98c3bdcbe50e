#pragma once

#include <cstddef>
#include <new>

namespace holdfast::detail {

/// A thread's freed small blocks, by size, so that a model in its steady state never calls the allocator.
/// A block may be freed in another thread than the one that took it.
struct BlockPool {
  static constexpr std::size_t step = 16;
  static constexpr std::size_t largest = 2048;
  struct Block {
    Block* next;
  };
  // With the word that malloc puts before it, a block fills a whole number of steps.
  static constexpr std::size_t size_class(std::size_t size) noexcept { return (size + step / 2 - 1) / step; }
  static constexpr std::size_t block_size(std::size_t size) noexcept {
    return size_class(size) * step + step / 2;
  }

  Block* free_lists[largest / step + 1];
};

/// Null before the first block, after the thread has ended, and under AddressSanitizer.
[[gnu::tls_model("initial-exec")]] extern thread_local constinit BlockPool* block_pool;

void* allocate_fresh(std::size_t size);

inline void* allocate(std::size_t size) {
  if (size <= BlockPool::largest && block_pool != nullptr) {
    auto*& first_free = block_pool->free_lists[BlockPool::size_class(size)];
    if (auto* block = first_free) {
      first_free = block->next;
      return block;
    }
  }
  return allocate_fresh(size);
}

inline void deallocate(void* memory, std::size_t size) noexcept {
  if (size > BlockPool::largest || block_pool == nullptr) return ::operator delete(memory);
  auto*& first_free = block_pool->free_lists[BlockPool::size_class(size)];
  first_free = ::new (memory) BlockPool::Block{first_free};
}

/// A base that makes `new` and `delete` use the pool.
struct Pooled {
  static void* operator new(std::size_t size) { return allocate(size); }
  static void operator delete(void* memory, std::size_t size) noexcept { deallocate(memory, size); }
  static void* operator new(std::size_t size, std::align_val_t align) { return ::operator new(size, align); }
  static void operator delete(void* memory, std::align_val_t align) noexcept {
    ::operator delete(memory, align);
  }
};

/// Likewise for standard containers.
template <class T>
struct PoolAllocator {
  using value_type = T;

  PoolAllocator() = default;
  template <class Other>
  PoolAllocator(const PoolAllocator<Other>&) noexcept {}

  // NOLINTBEGIN(bugprone-sizeof-expression): T may well be a pointer
  T* allocate(std::size_t count) { return static_cast<T*>(detail::allocate(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept {
    detail::deallocate(static_cast<void*>(memory), count * sizeof(T));
  }
  // NOLINTEND(bugprone-sizeof-expression)
  bool operator==(const PoolAllocator&) const = default;
};

}  // namespace holdfast::detail
