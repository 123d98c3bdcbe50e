#include <holdfast/detail/base/pool.hpp>

#include <algorithm>
#include <utility>
#include "base/sanitizers.hpp"

namespace holdfast::detail {

[[gnu::tls_model("initial-exec")]] thread_local constinit BlockPool* block_pool = nullptr;

namespace {

struct BlockPoolOwner {
  BlockPoolOwner() : pool{new BlockPool{}} { block_pool = pool; }
  BlockPoolOwner(const BlockPoolOwner&) = delete;
  ~BlockPoolOwner() {
    block_pool = nullptr;
    for (auto* block : pool->free_lists) {
      while (block != nullptr) ::operator delete(std::exchange(block, block->next));
    }
    delete pool;
  }
  BlockPool* pool;
};

}  // namespace

[[gnu::noinline]] void* allocate_fresh(std::size_t size) {
  const std::size_t bytes = std::max(BlockPool::block_size(size), BlockPool::step);
  // Recycling would hide a use after free from the sanitizer.
  if (!under_address_sanitizer()) {
    thread_local const BlockPoolOwner owner;
  }
  if (block_pool != nullptr && size <= BlockPool::largest) {
    // With a page's worth to spare, a model in its steady state does not allocate at each small new peak.
    for (std::size_t spare = 0; spare < 4096; spare += bytes) deallocate(::operator new(bytes), size);
  }
  return ::operator new(bytes);
}

}  // namespace holdfast::detail
