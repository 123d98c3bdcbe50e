#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include "kernel/batch.hpp"
#include "kernel/future_chain.hpp"
#include "kernel/prefetch.hpp"

// How notices get from the buckets of the future chain to its sorted list.
namespace holdfast::detail {
namespace {

constexpr std::size_t buckets_ahead = 16;

/// With many processes, waiting for memory costs more than all else. Ask for a stack, or for the frame of a
/// resting story, before it is needed, and for the first captures or members, which follow the task.
void prefetch_stack(const Notice& notice) noexcept {
  if (notice.kind != Notice::Kind::process) return;
  const auto& task = static_cast<const Task&>(notice);
  if (task.resume_point != nullptr) {
    for (int line = 0; line < 3; ++line) prefetch(task.resume_point, line);
  } else {
    for (int line = 0; line < 2; ++line) prefetch(task.frame, line);
  }
  prefetch(&task + 1);
}

}  // namespace

/// Brings the notices of the next buckets into the cache. It walks their lists side by side, so that the
/// misses overlap. A list is a circle, so a fixed number of steps needs no test.
void FutureChain::look_ahead(Rung& rung) const noexcept {
  const double from = std::max(rung.next, rung.seen);
  rung.seen = from + buckets_ahead;
  if (rung.seen > rung.last) return;
  std::array<const Link<Notice>*, buckets_ahead> walkers{};
  const List* const first = &rung.bucket(from);
  for (std::size_t i = 0; i < buckets_ahead; ++i) walkers[i] = first[i].ends().next;
  for (std::size_t step = 0; step < steps_ahead_; ++step) {
    for (const Link<Notice>*& walker : walkers) {
      prefetch(walker, 1);
      prefetch(walker, 2);
      walker = walker->next;
    }
  }
}

/// Quick if the notices come almost in order.
inline void FutureChain::sort_in(Notice& notice) noexcept {
  Notice* other = &before(near_);
  while (other->time > notice.time) other = &before(*other);
  notice.link_after(*other);
}

/// Moves the notices of `width` buckets into the sorted list, unless they are too many for a batch.
bool FutureChain::take_buckets(const Rung& rung, List* first, std::size_t width) noexcept {
  Batch batch;
  if (!batch.collect({first, width})) return false;
  const auto offset = static_cast<double>(first - rung.buckets.get());
  const double per_bucket = 1 / static_cast<double>(width);
  batch.order_roughly(
      [&](const Notice& notice) { return (rung.position(notice.time) - offset) * per_bucket; });
  for (Notice* notice : batch.ordered()) {
    prefetch_stack(*notice);
    sort_in(*notice);
  }
  for (List& bucket : std::span{first, width}) bucket.forget();

  const auto count = static_cast<unsigned>(batch.ordered().size());
  constexpr unsigned aim = Batch::capacity / 2;
  // Halfway to the width that would have been right.
  width_ = std::clamp<std::size_t>((width_ * 2 * aim + aim) / (count + aim), 1, Batch::capacity);
  if (crowded_) steps_ahead_ = (3 * steps_ahead_ + (count + count / 2) / width + 3) / 4;
  return true;
}

/// Moves the next few buckets into the sorted list, which is empty.
[[gnu::noinline]] void FutureChain::refill() {
  place_arrivals();
  while (depth_ != 0 && !has_near()) {
    Rung& rung = rungs_[depth_ - 1];
    if (crowded_ && rung.seen < rung.next + static_cast<double>(width_)) look_ahead(rung);
    List* first = &rung.bucket(rung.next);
    const List* const last = &rung.bucket(rung.last);
    while (first != last && first->empty()) ++first;

    const auto left = static_cast<std::size_t>(last - first) + 1;
    std::size_t width = std::min(width_, left);
    const bool taken = take_buckets(rung, first, width);
    if (!taken && width > 1) {
      width_ = width / 2;
      continue;
    }
    // In a crowd several large buckets are gathered at once. Only on the outermost rung, or it might never
    // end.
    if (!taken && crowded_ && depth_ == 1 && left > buckets_divided) width = buckets_divided;
    rung.next = static_cast<double>(first + width - rung.buckets.get());
    if (rung.next > rung.last) --depth_;
    if (!taken) divide({first, width});
  }
}

/// Makes a rung of buckets that are too large for a batch.
void FutureChain::divide(std::span<List> buckets) {
  const Extent extent = gather(buckets);
  for (List& bucket : buckets) bucket.forget();
  if (extent.latest - extent.earliest >= std::numeric_limits<double>::min()) return add_rung(extent);
  // These are ties, or times that differ by less than any scale can tell apart.
  for (Notice* notice : gathered_) sort_in(*notice);
}

}  // namespace holdfast::detail
