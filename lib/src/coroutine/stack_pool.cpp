#include "coroutine/stack_pool.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <utility>
#include "base/sanitizers.hpp"
#include "coroutine/system.hpp"

namespace holdfast::detail {
namespace {

// A larger pool is unmapped with its simulation, so that one big run does not keep its memory.
constexpr std::size_t most_spare_stacks = 4096;

// Tops are staggered so that they do not share cache sets, but within a page, so that a shallow process
// touches only one.
constexpr std::size_t stagger_step = 64;
constexpr std::size_t stagger_count = 32;

std::size_t whole_pages(std::size_t size) noexcept {
  const std::size_t page = system::page_size();
  return (size + page - 1) / page * page;
}

thread_local bool thread_has_ended = false;

struct SpareStacks {
  ~SpareStacks() { thread_has_ended = true; }
  std::unique_ptr<StackPool> pool;
};
thread_local SpareStacks spare_stacks;

}  // namespace

std::size_t StackPool::guard_size() noexcept {
#ifdef __x86_64__
  return whole_pages(std::size_t{16} * 1024);
#else
  return whole_pages(std::size_t{64} * 1024);
#endif
}

std::unique_ptr<StackPool> StackPool::borrow() {
  if (!thread_has_ended && spare_stacks.pool) return std::move(spare_stacks.pool);
  return std::make_unique<StackPool>();
}

void StackPool::give_back(std::unique_ptr<StackPool> pool) noexcept {
  if (thread_has_ended || pool->count_ > most_spare_stacks) return;
  if (!spare_stacks.pool || spare_stacks.pool->count_ < pool->count_) spare_stacks.pool = std::move(pool);
}

StackPool::~StackPool() {
  if (pinned_) return;
  for (const unsigned key : valgrind_keys_) system::forget_stack(key);
  for (const auto [address, size] : mappings_) {
    if (under_address_sanitizer()) __asan_unpoison_memory_region(address, size);
    system::unmap_stacks(address, size);
  }
}

[[gnu::noinline]] StackPool::SizeClass& StackPool::stock(std::size_t size, StackGuard guard) {
  const auto found = std::find_if(size_classes_.begin(), size_classes_.end(), [&](const auto& size_class) {
    return size_class->size == size && size_class->guard == guard;
  });
  recent_ =
      found != size_classes_.end()
          ? found->get()
          : size_classes_.emplace_back(std::make_unique<SizeClass>(SizeClass{.size = size, .guard = guard}))
                .get();
  if (recent_->free == nullptr) cut(*recent_);
  return *recent_;
}

void StackPool::map_more(SizeClass& size_class, std::size_t stride) {
  mappings_.reserve(mappings_.size() + 1);
  for (auto count = std::clamp<std::size_t>(size_class.count, 16, 4096); count > 0; count /= 2) {
    size_class.uncut = system::map_stacks(count * stride);
    if (size_class.uncut == nullptr) continue;
    size_class.uncut_count = count;
    mappings_.push_back({size_class.uncut, count * stride});
    return;
  }
  throw Error{fmt::format(
      "the system refused memory for a stack of {} KiB, with {} stacks in use; raise the address-space limit "
      "(ulimit -v), ask for smaller stacks with sim.set_stack_size(), or keep fewer processes alive",
      size_class.size / 1024, count_)};
}

bool StackPool::guard_next(SizeClass& size_class, std::size_t stride) noexcept {
  if (size_class.guard != StackGuard::automatic) {
    return size_class.guard == StackGuard::none || system::protect(size_class.uncut, guard_size());
  }
  // Batches grow with the model, so that a small one commits little that it will not use.
  const std::size_t batch = std::min({size_class.count / 4, size_class.uncut_count, system::largest_batch});
  if (size_class.prepared_count == 0 && batch > 1 &&
      system::prepare_stacks(size_class.uncut, stride, batch, guard_size())) {
    size_class.prepared_count = batch;
  }
  if (size_class.prepared_count == 0) {
    return system::install_guard_marker(size_class.uncut, guard_size()) ||
           system::protect(size_class.uncut, guard_size());
  }
  --size_class.prepared_count;
  return true;
}

void StackPool::cut(SizeClass& size_class) {
  const std::size_t size = whole_pages(size_class.size);
  const std::size_t stride = guard_size() + size;
  if (size_class.uncut_count == 0) map_more(size_class, stride);

  if (!guard_next(size_class, stride)) {
    throw Error{
        fmt::format("the system refused a guard for stack number {}: each takes two of the mappings that "
                    "vm.max_map_count allows; raise that limit with sysctl, use Linux 6.13 or later with "
                    "hf::StackGuard::automatic, or do without by sim.set_stack_guard(hf::StackGuard::none)",
                    count_ + 1)};
  }

  char* bottom = size_class.uncut + guard_size();
  if (const unsigned key = system::register_stack(bottom, size)) valgrind_keys_.push_back(key);
  char* top = bottom + size - sizeof(Top) - (count_ % stagger_count) * stagger_step;
  size_class.free = new (top) Top{.next = nullptr, .size_class = &size_class, .bottom = bottom};
  size_class.uncut += stride;
  --size_class.uncut_count;
  ++size_class.count;
  ++count_;
}

}  // namespace holdfast::detail
