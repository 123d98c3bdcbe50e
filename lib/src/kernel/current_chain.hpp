#pragma once

#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/kernel/task.hpp>
#include <vector>

namespace holdfast::detail {

/// `before` and `after` give an entry the ticket of its neighbor. Those that share a ticket form a ring, in
/// the order of their ranks. One that has since got another ticket stays in the ring until it needs a new
/// one.
struct Sibling : Link<Sibling>, Pooled {
  Sibling() noexcept { prev = next = this; }
  ~Sibling() { unlink(); }

  std::uint64_t ticket = 0;
  double rank = 0;
};

EntryDetails& details_of(const Entry& entry) noexcept;

/// The current events chain. It is kept in parts, so that a scan never passes over a blocked process:
/// - the front, for direct activation, which goes before all else;
/// - those worth a try: a sorted list for entries that come in order, as most do, and a heap for the others;
/// - the polled, whose predicates may read anything;
/// - the parked, which are in no list at all: their tickets keep their places.
class CurrentChain {
 public:
  using List = Chain<Entry, Notice>;

  [[gnu::always_inline]] static bool precedes(const Entry& a, const Entry& b) noexcept {
    if (a.priority != b.priority) return a.priority > b.priority;
    if (a.ticket != b.ticket) [[likely]] {
      return a.ticket < b.ticket;
    }
    return precedes_sibling(a, b);
  }

  /// Makes `entry` the latest entrant.
  void issue_ticket(Entry& entry) noexcept { entry.ticket = ++tickets_; }
  /// Makes `entry` an entrant just before or after `other`.
  static void share_ticket(Entry& entry, Entry& other, bool after);

  /// Last in its priority.
  void enter(Entry& entry) {
    issue_ticket(entry);
    offer(entry);
  }

  /// Makes `entry` worth a try, at the place of its ticket.
  void offer(Entry& entry) {
    const Entry* last = listed_.last();
    if (last != nullptr && !precedes(*last, entry)) return offer_out_of_order(entry);
    entry.place = Place::listed;
    listed_.push_back(entry);
  }

  void push_front(Entry& entry, Place place = Place::front) noexcept {
    entry.place = place;
    front_.push_front(entry);
  }

  void poll(Entry& entry) noexcept;
  /// From whichever part it is in.
  void remove(Entry& entry) noexcept {
    if (entry.place == Place::heaped) [[unlikely]] {
      remove_from_heap(entry);
    } else if (entry.place != Place::parked) {
      entry.unlink();
    }
  }

  /// The first of those worth a try, or null.
  Entry* first_offered() const noexcept {
    Entry* listed = listed_.first();
    if (heap_.empty()) [[likely]] {
      return listed;
    }
    return listed != nullptr && precedes(*listed, *heap_.front()) ? listed : heap_.front();
  }

  /// Whether all that could move are in the front or the sorted list, and then the first of them, or null.
  bool is_plain() const noexcept { return heap_.empty() && polled_.empty(); }
  Entry* first_if_plain() const noexcept { return front_.empty() ? listed_.first() : front_.first(); }

  /// One test that stands for many at each switch. It is true if the chain is not plain, or if the scheduler
  /// has asked for a scan, and stays so until `note_scan`.
  bool needs_scan() const noexcept { return needs_scan_; }
  void ask_for_scan() noexcept { needs_scan_ = true; }
  void note_scan() noexcept { needs_scan_ = !is_plain(); }

  List& front() noexcept { return front_; }
  const List& front() const noexcept { return front_; }
  const List& polled() const noexcept { return polled_; }
  bool has_offers() const noexcept { return !front_.empty() || !listed_.empty() || !heap_.empty(); }
  /// Those worth a try, in no order.
  std::vector<Entry*> offered() const;

 private:
  static bool precedes_sibling(const Entry& a, const Entry& b) noexcept;
  void offer_out_of_order(Entry& entry);
  void remove_from_heap(Entry& entry) noexcept;
  void settle_in_heap(Entry& entry, std::size_t index) noexcept;

  bool needs_scan_ = true;
  List front_;
  List listed_;
  List polled_;
  std::vector<Entry*> heap_;
  std::uint64_t tickets_ = 0;
};

}  // namespace holdfast::detail
