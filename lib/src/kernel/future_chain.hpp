#pragma once

#include <cmath>
#include <cstddef>
#include <holdfast/detail/kernel/task.hpp>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace holdfast::detail {

/// The future events chain: a ladder queue (after Tang, Goh and Thng) of linked notices.
///
/// The earliest few notices are in a sorted list. The rest lie unsorted in the buckets of rungs, each of
/// which divides a span of time that its outer neighbor has passed. Buckets are sorted a few at a time when
/// their turn comes, and a large one becomes a new rung. Notices of one time are always in one list, in
/// order, and every move keeps that order; so ties need no sequence numbers, and a notice is canceled by
/// unlinking it.
class FutureChain {
 public:
  using List = Chain<Notice>;

  FutureChain() noexcept {
    near_.prev = near_.next = &near_;
    near_.time = -std::numeric_limits<double>::infinity();
  }

  /// Behind all notices of its time.
  void insert(Notice& notice) {
    if (!insert_quickly(notice)) insert_from_front(notice, false);
  }

  /// Likewise, unless that takes a long search.
  [[gnu::always_inline]] bool insert_quickly(Notice& notice) noexcept {
    if (List* bucket = bucket_for(notice.time)) {
      if (crowded_) {
        __builtin_prefetch(bucket);
        bucket = &arrivals_;
      }
      bucket->push_back(notice);
      return true;
    }
    Notice* other = &before(near_);
    for (int steps = longest_scan; other->time > notice.time; other = &before(*other)) {
      if (--steps == 0) return false;
    }
    notice.link_after(*other);
    return true;
  }

  /// Ahead of all notices of its time.
  void insert_prior(Notice& notice) {
    place_arrivals();
    if (List* bucket = bucket_for(notice.time)) return bucket->push_front(notice);
    insert_from_front(notice, true);
  }

  /// The earliest notice, or null.
  Notice* first() {
    if (!has_near() && depth_ != 0) refill();
    return has_near() ? &after(near_) : nullptr;
  }

  /// The earliest notice if that takes no search, or else one that is not of a process.
  Notice& first_at_hand() const noexcept { return after(near_); }
  /// Whether no other notice has the time of the earliest.
  static bool is_alone(const Notice& first) noexcept {
    return std::islessgreater(after(first).time, first.time);
  }
  /// Whether it is plain to see that all notices are later than `time`.
  bool is_before_all(double time) const noexcept { return after(near_).time > time; }

  /// The earliest notice, if it is due at `time`, which is that of the last one taken out.
  Notice* first_at(double time) const noexcept { return after(near_).time == time ? &after(near_) : nullptr; }

  /// All notices, in order.
  std::vector<Notice*> sorted() const;

 private:
  static constexpr int longest_scan = 16;
  static constexpr std::size_t buckets_divided = 4;  // the most that make one new rung

  struct Rung {
    /// Never falls as `time` rises, rounding and all. Negative before the start.
    double position(double time) const noexcept { return (time - start) * scale; }
    List& bucket(double position) const noexcept {
      return buckets[static_cast<std::ptrdiff_t>(position < last ? position : last)];
    }

    double start = 0;
    double scale = 0;
    double next = 0;  // the first bucket that is not passed
    double seen = 0;  // the first that `look_ahead` has not been to
    double last = 0;  // the bucket for all that lies beyond the span
    std::unique_ptr<List[]> buckets;
    std::size_t capacity = 0;
    std::size_t load = 0;  // how many notices it was made for
  };

  struct Extent {
    std::size_t count = 0;
    double earliest = 0;
    double latest = 0;
  };

  static Notice& before(const Notice& notice) noexcept { return *static_cast<Notice*>(notice.prev); }
  static Notice& after(const Notice& notice) noexcept { return *static_cast<Notice*>(notice.next); }
  bool has_near() const noexcept { return near_.next != &near_; }

  [[gnu::always_inline]] List* bucket_for(double time) const noexcept {
    if (depth_ == 0) return nullptr;
    for (const Rung *rung = rungs_.data(), *end = rung + depth_; rung != end; ++rung) {
      const double position = rung->position(time);
      if (position >= rung->next) return &rung->bucket(position);
    }
    return nullptr;
  }

  Extent gather(std::span<const List> lists);
  void insert_from_front(Notice& notice, bool prior);
  void place_arrivals() noexcept;
  void spill();
  void add_rung(Extent extent);
  void look_ahead(Rung& rung) const noexcept;
  void refill();
  void divide(std::span<List> buckets);
  bool take_buckets(const Rung& rung, List* first, std::size_t width) noexcept;
  void sort_in(Notice& notice) noexcept;

  // The ends of the sorted list. It is earlier than any notice, so that a search from the back needs no test
  // for it.
  Notice near_{Notice::Kind::deadline};
  std::size_t depth_ = 0;
  bool crowded_ = false;     // there seem to be more notices than the cache holds
  List arrivals_;            // in a crowd, those bound for a bucket wait here until the next refill
  std::vector<Rung> rungs_;  // the outermost first; those from `depth_` on are kept for their memory
  std::vector<Notice*> gathered_;
  std::vector<Notice*> rear_;    // the rear halves of their lists, backwards
  std::size_t width_ = 4;        // how many buckets are likely to make a batch
  std::size_t steps_ahead_ = 1;  // a little more than the recent buckets had notices
};

}  // namespace holdfast::detail
