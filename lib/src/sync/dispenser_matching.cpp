#include <holdfast/detail/sync/dispenser.hpp>
#include <utility>
#include "kernel/scheduler.hpp"

// Which item is set aside for whom.
namespace holdfast::detail {

/// A filter runs on whichever stack is there, so it is tested as its process's predicate.
bool Dispenser::accepts(const GetWait& getter, const Item& item) noexcept {
  if (getter.filter.call == nullptr) return true;
  const auto test = [&] { return getter.filter.call(getter.filter.callable, item); };
  return PredicateCondition{getter.task(), Tracking::none, test}.can_move();
}

void Dispenser::set_aside(Item& item, GetWait& getter) noexcept {
  item.taker = &getter;
  getter.item = &item;
  getter.has_best = getter.filter.call == nullptr && index_ == nullptr && &item == items_.first();
  getters_.cover(getter);
}

Item* Dispenser::free_item_of(GetWait& getter) noexcept {
  Item* item = std::exchange(getter.item, nullptr);
  if (item == nullptr) return nullptr;
  item->taker = nullptr;
  getter.has_best = false;
  if (getter.queue != nullptr) getters_.uncover(getter);
  return item;
}

/// Sets a free item aside for the first that still wants one and accepts it.
[[gnu::noinline]] void Dispenser::offer(Item& item) noexcept {
  if (scheduler().shutting_down) return;  // what filters refer to may be gone
  for (Request* request = getters_.first_uncovered(); request != nullptr;
       request = getters_.requests().after(*request)) {
    auto& getter = static_cast<GetWait&>(*request);
    if (!getter.covered && accepts(getter, item)) return set_aside(item, getter);
  }
}

/// Finds the first item that `getter` accepts and that is not set aside for one ahead of it. One that so
/// loses its item seeks in turn.
void Dispenser::seek(GetWait& getter) noexcept {
  for (GetWait* seeker = &getter; seeker != nullptr;) {
    GetWait* loser = nullptr;
    for (Item& item : items_) {
      if ((item.taker != nullptr && item.taker->precedes(*seeker)) || !accepts(*seeker, item)) continue;
      loser = item.taker;
      if (loser != nullptr) free_item_of(*loser);
      set_aside(item, *seeker);
      break;
    }
    seeker = loser;
  }
}

void Dispenser::rearrange(Request& request) noexcept {
  auto& getter = static_cast<GetWait&>(request);
  Item* item = free_item_of(getter);
  if (item != nullptr) offer(*item);
  if (getter.queue != nullptr && getter.item == nullptr) seek(getter);
}

/// Since its item was set aside, a better one may have come, or its filter may have changed its mind.
bool GetWait::can_move() noexcept {
  if (queue == nullptr) return true;
  if (!covered) return false;
  auto& dispenser = static_cast<Dispenser&>(queue->facility());
  if (filter.call == nullptr && item == dispenser.items_.first()) return true;
  Item* earlier = dispenser.free_item_of(*this);
  dispenser.seek(*this);
  if (earlier->taker == nullptr) dispenser.offer(*earlier);
  return covered;
}

}  // namespace holdfast::detail
