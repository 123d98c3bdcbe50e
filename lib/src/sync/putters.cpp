#include "sync/putters.hpp"

#include "kernel/entity.hpp"
#include "kernel/scheduler.hpp"

// The stays of a store's items, as visits of the processes that put them.
namespace holdfast::detail {

[[gnu::noinline]] void Dispenser::note_putter(const Item& item) {
  if (putters_of_items_ == nullptr) putters_of_items_ = new Putters;
  (*putters_of_items_)[&item] = entity_of(scheduler().running);
}

[[gnu::noinline]] void Dispenser::note_stay(const Item& item) {
  Visit visit{nullptr, item.since, clock().now - item.since};
  if (putters_of_items_ != nullptr) {
    if (auto putter = putters_of_items_->extract(&item)) visit.who = std::move(putter.mapped());
  }
  if (stay_gauge_.note(visit)) stays_.add(visit.length);
}

void Dispenser::list_open(std::vector<Visit>& visits, bool named) const {
  for (const Item& item : items_) {
    const bool known = named && putters_of_items_ != nullptr && putters_of_items_->contains(&item);
    visits.push_back({known ? putters_of_items_->at(&item) : nullptr, item.since});
  }
}

}  // namespace holdfast::detail
