#include "kernel/future_chain.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include "kernel/prefetch.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t largest_sorted_bucket = 16;
constexpr std::size_t refill_batch = 8;
constexpr std::size_t buckets_per_notice = 2;

bool is_small(const FutureChain::List& bucket) noexcept {
  std::size_t count = 0;
  for ([[maybe_unused]] const Notice& notice : bucket) {
    if (++count > largest_sorted_bucket) return false;
  }
  return true;
}

/// With many processes, waiting for memory costs more than all else. Ask for a stack before it is needed.
void prefetch_stack(const Notice& notice) noexcept {
  if (notice.kind != Notice::Kind::process) return;
  const void* frames = static_cast<const Task&>(notice).resume_point;
  for (int line = 0; line < 3; ++line) prefetch(frames, line);
}

}  // namespace

FutureChain::Extent FutureChain::measure(const List& list) noexcept {
  Extent extent{.earliest = std::numeric_limits<double>::infinity()};
  for (const Notice& notice : list) {
    ++extent.count;
    extent.earliest = std::min(extent.earliest, notice.time);
    extent.latest = std::max(extent.latest, notice.time);
  }
  return extent;
}

void FutureChain::insert_from_front(Notice& notice, bool prior) {
  const auto goes_behind = [&](const Notice* other) {
    return other != nullptr && (prior ? other->time < notice.time : other->time <= notice.time);
  };
  if (near_.empty() || goes_behind(near_.last())) return near_.push_back(notice);
  Notice* other = near_.first();
  for (int steps = longest_scan; goes_behind(other); other = near_.after(*other)) {
    if (--steps != 0) continue;
    prior ? near_.push_front(notice) : near_.push_back(notice);
    return spill();
  }
  notice.link_before(*other);
}

/// The sorted list has grown too long to search.
void FutureChain::spill() {
  List all;
  all.append(near_);
  Extent extent = measure(all);
  // Taking in the inner rungs of a like size keeps the ladder's depth logarithmic.
  while (depth_ != 0 && rungs_[depth_ - 1].load <= 2 * extent.count) {
    const Rung& rung = rungs_[--depth_];
    for (double at = rung.next; at <= rung.last; ++at) all.append(rung.bucket(at));
    extent = measure(all);
  }
  add_rung(all, extent);
  refill();
}

void FutureChain::add_rung(List& list, Extent extent) {
  if (depth_ == rungs_.size()) rungs_.emplace_back();
  Rung& rung = rungs_[depth_];
  const std::size_t count = extent.count * buckets_per_notice;
  if (rung.capacity <= count) {
    rung.buckets = std::make_unique<List[]>(count + count / 4);
    rung.capacity = count + count / 4;
  }
  ++depth_;
  rung.start = extent.earliest;
  rung.scale = std::min(static_cast<double>(count - 1) / (extent.latest - extent.earliest),
                        std::numeric_limits<double>::max());
  rung.next = 0;
  rung.last = static_cast<double>(count);
  rung.load = extent.count;
  while (Notice* notice = list.pop_front()) rung.bucket(rung.position(notice->time)).push_back(*notice);
}

std::size_t FutureChain::sort_in(List& bucket) noexcept {
  std::size_t count = 0;
  while (Notice* notice = bucket.pop_front()) {
    prefetch_stack(*notice);
    Notice* other = near_.last();
    while (other != nullptr && other->time > notice->time) other = near_.before(*other);
    near_.insert_after(other, *notice);
    ++count;
  }
  return count;
}

/// Moves the next few buckets into the sorted list, which is empty.
[[gnu::noinline]] void FutureChain::refill() {
  for (std::size_t taken = 0; depth_ != 0 && taken < refill_batch;) {
    Rung& rung = rungs_[depth_ - 1];
    List* bucket = &rung.bucket(rung.next);
    const List* const last = &rung.bucket(rung.last);
    while (bucket != last && bucket->empty()) ++bucket;

    const bool small = is_small(*bucket);
    if (!small && taken != 0) return;
    rung.next = static_cast<double>(bucket - rung.buckets.get() + 1);
    if (bucket == last) --depth_;
    if (small) {
      taken += sort_in(*bucket);
      continue;
    }
    List large;
    large.append(*bucket);
    const Extent extent = measure(large);
    if (extent.earliest == extent.latest) return near_.append(large);
    // Times that differ by less than any scale can tell apart are sorted the slow way.
    if (extent.latest - extent.earliest < std::numeric_limits<double>::min()) {
      taken += sort_in(large);
    } else {
      add_rung(large, extent);
    }
  }
}

std::vector<Notice*> FutureChain::sorted() const {
  std::vector<std::tuple<double, std::size_t, Notice*>> found;
  const auto take = [&](const List& list) {
    for (Notice& notice : list) found.emplace_back(notice.time, found.size(), &notice);
  };
  take(near_);
  for (std::size_t level = 0; level < depth_; ++level) {
    for (double at = rungs_[level].next; at <= rungs_[level].last; ++at) take(rungs_[level].bucket(at));
  }
  std::sort(found.begin(), found.end());
  std::vector<Notice*> all;
  all.reserve(found.size());
  for (const auto& [time, index, notice] : found) all.push_back(notice);
  return all;
}

}  // namespace holdfast::detail
