#include "kernel/future_chain.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <tuple>
#include <utility>
#include "kernel/prefetch.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t buckets_per_notice = 2;
constexpr std::size_t smallest_crowd = 1024;
constexpr std::size_t notices_ahead = 16;

}  // namespace

/// Lists the notices of at most `buckets_divided` lists in `gathered_`, those of each in their order. It
/// walks all the lists from both ends, so that the cache misses overlap.
FutureChain::Extent FutureChain::gather(std::span<const List> lists) {
  Extent extent{.earliest = std::numeric_limits<double>::infinity()};
  const auto take = [&](Link<Notice>* link, std::vector<Notice*>& half) {
    const double time = half.emplace_back(static_cast<Notice*>(link))->time;
    extent.earliest = std::min(extent.earliest, time);
    extent.latest = std::max(extent.latest, time);
  };
  gathered_.clear();
  rear_.clear();
  std::array<std::pair<Link<Notice>*, Link<Notice>*>, buckets_divided> walks;
  std::size_t count = 0;
  for (const List& list : lists) {
    if (!list.empty()) walks[count++] = {list.ends().next, list.ends().prev};
  }
  for (std::size_t index = 0; count != 0; index = index + 1 < count ? index + 1 : 0) {
    auto& [front, back] = walks[index];
    take(front, gathered_);
    if (front != back) take(back, rear_);
    if (front == back || front->next == back) {
      walks[index] = walks[--count];
    } else {
      prefetch(front = front->next);
      prefetch(back = back->prev);
    }
  }
  gathered_.insert(gathered_.end(), rear_.rbegin(), rear_.rend());
  extent.count = gathered_.size();
  return extent;
}

void FutureChain::insert_from_front(Notice& notice, bool prior) {
  const auto goes_behind = [&](const Notice& other) {
    return prior ? other.time < notice.time : other.time <= notice.time;
  };
  if (goes_behind(before(near_))) return notice.link_before(near_);
  Notice* other = &after(near_);
  for (int steps = longest_scan; goes_behind(*other); other = &after(*other)) {
    if (--steps != 0) continue;
    prior ? notice.link_after(near_) : notice.link_before(near_);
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
  all.ends().link_after(near_);
  near_.unlink();
  near_.prev = near_.next = &near_;
  Extent extent = gather({&all, 1});
  // Taking in the inner rungs of a like size keeps the ladder's depth logarithmic.
  while (depth_ != 0 && rungs_[depth_ - 1].load <= 2 * extent.count) {
    const Rung& rung = rungs_[--depth_];
    for (double at = rung.next; at <= rung.last; ++at) all.append(rung.bucket(at));
    extent = gather({&all, 1});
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

std::vector<Notice*> FutureChain::sorted() const {
  std::vector<std::tuple<double, std::size_t, Notice*>> found;
  const auto take = [&](const List& list) {
    for (Notice& notice : list) found.emplace_back(notice.time, found.size(), &notice);
  };
  for (Notice* notice = &after(near_); notice != &near_; notice = &after(*notice))
    found.emplace_back(notice->time, found.size(), notice);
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
