#include "kernel/current_chain.hpp"

#include <holdfast/kernel/event.hpp>

namespace holdfast::detail {
namespace {

/// Puts `entry` in a ring of its own, unless it is in the ring of its present ticket.
Sibling& sibling_of(Entry& entry) {
  Sibling*& sibling = details_of(entry).sibling;
  if (sibling == nullptr) sibling = new Sibling;
  if (sibling->ticket != entry.ticket) {
    sibling->unlink();
    sibling->prev = sibling->next = sibling;
    sibling->ticket = entry.ticket;
    sibling->rank = 0;
  }
  return *sibling;
}

Sibling& ring_neighbor(Sibling& sibling, bool after) {
  return *static_cast<Sibling*>(after ? sibling.next : sibling.prev);
}

/// Spreads the ranks out again, in the same order.
void renumber(Sibling& member) {
  Sibling* first = &member;
  while (ring_neighbor(*first, false).rank < first->rank) first = &ring_neighbor(*first, false);
  double rank = 0;
  Sibling* sibling = first;
  do {
    sibling->rank = rank++;
    sibling = &ring_neighbor(*sibling, true);
  } while (sibling != first);
}

}  // namespace

EntryDetails& details_of(const Entry& entry) noexcept {
  auto& changeable = const_cast<Entry&>(entry);
  if (entry.kind == Notice::Kind::process) return static_cast<Task&>(changeable);
  return static_cast<EventRecord&>(changeable);
}

bool CurrentChain::precedes_sibling(const Entry& a, const Entry& b) noexcept {
  return details_of(a).sibling->rank < details_of(b).sibling->rank;
}

void CurrentChain::share_ticket(Entry& entry, Entry& other, bool after) {
  Sibling& anchor = sibling_of(other);
  entry.ticket = 0;
  Sibling& own = sibling_of(entry);
  for (;;) {
    const double beyond = ring_neighbor(anchor, after).rank;
    const bool at_end = after ? beyond <= anchor.rank : beyond >= anchor.rank;
    own.rank = at_end ? anchor.rank + (after ? 1 : -1) : (anchor.rank + beyond) / 2;
    if (at_end || (own.rank != anchor.rank && own.rank != beyond)) break;
    renumber(anchor);
  }
  own.unlink();
  after ? own.link_after(anchor) : own.link_before(anchor);
  own.ticket = entry.ticket = other.ticket;
}

[[gnu::noinline]] void CurrentChain::offer_out_of_order(Entry& entry) {
  if (precedes(entry, *listed_.first())) {
    entry.place = Place::listed;
    listed_.push_front(entry);
  } else {
    ask_for_scan();
    heap_.push_back(&entry);
    entry.place = Place::heaped;
    settle_in_heap(entry, heap_.size() - 1);
  }
}

[[gnu::noinline]] void CurrentChain::poll(Entry& entry) noexcept {
  Entry* other = polled_.last();
  while (other != nullptr && precedes(entry, *other)) other = polled_.before(*other);
  ask_for_scan();
  entry.place = Place::polled;
  polled_.insert_after(other, entry);
}

void CurrentChain::remove_from_heap(Entry& entry) noexcept {
  Entry& last = *heap_.back();
  heap_.pop_back();
  if (&last != &entry) settle_in_heap(last, details_of(entry).heap_index);
}

/// Puts `entry` into the hole at `index`, and moves it up or down.
void CurrentChain::settle_in_heap(Entry& entry, std::size_t index) noexcept {
  const auto fill = [&](Entry& with, std::size_t next_hole) {
    heap_[index] = &with;
    details_of(with).heap_index = static_cast<std::uint32_t>(index);
    index = next_hole;
  };
  while (index > 0 && precedes(entry, *heap_[(index - 1) / 2]))
    fill(*heap_[(index - 1) / 2], (index - 1) / 2);
  for (std::size_t child = 0; (child = 2 * index + 1) < heap_.size();) {
    if (child + 1 < heap_.size() && precedes(*heap_[child + 1], *heap_[child])) ++child;
    if (!precedes(*heap_[child], entry)) break;
    fill(*heap_[child], child);
  }
  fill(entry, index);
}

std::vector<Entry*> CurrentChain::offered() const {
  std::vector<Entry*> all = heap_;
  for (Entry& entry : listed_) all.push_back(&entry);
  return all;
}

}  // namespace holdfast::detail
