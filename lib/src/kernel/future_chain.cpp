#include "kernel/future_chain.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include "kernel/prefetch.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t largest_sorted_bucket = 16;
constexpr std::size_t refill_batch = 8;
constexpr std::size_t buckets_per_notice = 2;
constexpr std::size_t smallest_crowd = 1024;
constexpr std::size_t crowded_batch = 24;
constexpr std::size_t notices_ahead = 16;
constexpr std::size_t buckets_ahead = 16;

bool is_small(const FutureChain::List& bucket) noexcept {
  std::size_t count = 0;
  for ([[maybe_unused]] const Notice& notice : bucket) {
    if (++count > largest_sorted_bucket) return false;
  }
  return true;
}

/// With many processes, waiting for memory costs more than all else. Ask for a stack, or for the frame of a
/// resting story, before it is needed.
void prefetch_stack(const Notice& notice) noexcept {
  if (notice.kind != Notice::Kind::process) return;
  const auto& task = static_cast<const Task&>(notice);
  const void* frames = task.resume_point != nullptr ? task.resume_point : task.frame;
  for (int line = 0; line < 3; ++line) prefetch(frames, line);
}

}  // namespace

/// Lists the notices in `gathered_`. It walks from both ends, and so waits for two cache misses at a time.
FutureChain::Extent FutureChain::gather(const List& list) {
  Extent extent{.earliest = std::numeric_limits<double>::infinity()};
  const auto take = [&](Link<Notice>* link, std::vector<Notice*>& half) {
    const double time = half.emplace_back(static_cast<Notice*>(link))->time;
    extent.earliest = std::min(extent.earliest, time);
    extent.latest = std::max(extent.latest, time);
  };
  gathered_.clear();
  rear_.clear();
  for (Link<Notice>*front = list.ends().next, *back = list.ends().prev;;
       front = front->next, back = back->prev) {
    take(front, gathered_);
    if (front == back) break;
    take(back, rear_);
    if (front->next == back) break;
  }
  gathered_.insert(gathered_.end(), rear_.rbegin(), rear_.rend());
  extent.count = gathered_.size();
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

/// Putting a notice in a bucket touches the bucket and its last notice. For many at once, those misses
/// overlap.
void FutureChain::place_arrivals() noexcept {
  for (const Notice& notice : arrivals_) prefetch(bucket_for(notice.time)->ends().prev);
  while (Notice* notice = arrivals_.pop_front()) bucket_for(notice->time)->push_back(*notice);
}

/// The sorted list has grown too long to search.
void FutureChain::spill() {
  place_arrivals();
  List all;
  all.append(near_);
  Extent extent = gather(all);
  // Taking in the inner rungs of a like size keeps the ladder's depth logarithmic.
  while (depth_ != 0 && rungs_[depth_ - 1].load <= 2 * extent.count) {
    const Rung& rung = rungs_[--depth_];
    for (double at = rung.next; at <= rung.last; ++at) all.append(rung.bucket(at));
    extent = gather(all);
  }
  add_rung(extent);
  refill();
}

/// Moves the gathered notices to a new rung, and leaves the list that they were in broken.
void FutureChain::add_rung(Extent extent) {
  crowded_ = (crowded_ && depth_ != 0) || extent.count >= smallest_crowd;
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
  rung.next = rung.seen = 0;
  rung.last = static_cast<double>(count);
  rung.load = extent.count;
  for (std::size_t index = 0; index < extent.count; ++index) {
    if (index + notices_ahead < extent.count) prefetch(gathered_[index + notices_ahead]);
    Notice& notice = *gathered_[index];
    rung.bucket(rung.position(notice.time)).push_back(notice);
  }
}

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
  place_arrivals();
  const std::size_t batch = crowded_ ? crowded_batch : refill_batch;
  for (std::size_t taken = 0; depth_ != 0 && taken < batch;) {
    Rung& rung = rungs_[depth_ - 1];
    if (crowded_ && rung.seen < rung.next + 2) look_ahead(rung);
    List* bucket = &rung.bucket(rung.next);
    const List* const last = &rung.bucket(rung.last);
    while (bucket != last && bucket->empty()) ++bucket;

    const bool small = is_small(*bucket);
    if (!small && taken != 0) return;
    rung.next = static_cast<double>(bucket - rung.buckets.get() + 1);
    if (bucket == last) --depth_;
    if (small) {
      const std::size_t count = sort_in(*bucket);
      taken += count;
      steps_ahead_ = (3 * steps_ahead_ + count + count / 2 + 2) / 4;
      continue;
    }
    List large;
    large.append(*bucket);
    const Extent extent = gather(large);
    if (extent.earliest == extent.latest) return near_.append(large);
    // Times that differ by less than any scale can tell apart are sorted the slow way.
    if (extent.latest - extent.earliest < std::numeric_limits<double>::min()) {
      taken += sort_in(large);
    } else {
      add_rung(extent);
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
  take(arrivals_);
  std::sort(found.begin(), found.end());
  std::vector<Notice*> all;
  all.reserve(found.size());
  for (const auto& [time, index, notice] : found) all.push_back(notice);
  return all;
}

}  // namespace holdfast::detail
