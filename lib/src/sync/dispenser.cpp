#include <holdfast/detail/sync/dispenser.hpp>

#include <set>
#include "kernel/scheduler.hpp"
#include "sync/putters.hpp"

namespace holdfast::detail {

/// Finds the place of an item on an ordered store.
struct Dispenser::Index {
  struct Less {
    bool operator()(const Item* a, const Item* b) const {
      return dispenser->goes_before(*a, *b) || (!dispenser->goes_before(*b, *a) && a->sequence < b->sequence);
    }
    const Dispenser* dispenser;
  };

  /// Gives the item ahead of it, or null.
  [[gnu::noinline]] Item* insert(Item& item) {
    const auto place = items.insert(&item).first;
    return place != items.begin() ? *std::prev(place) : nullptr;
  }
  [[gnu::noinline]] void erase(Item& item) { items.erase(&item); }

  std::set<Item*, Less, PoolAllocator<Item*>> items;
};

Dispenser::Dispenser(Simulation& simulation, std::string name, bool ordered)
    : Facility{simulation, std::move(name)},
      getters_{*this, RequestQueue::Mode::by_owner},
      stay_gauge_{*this, "stay", Dimension::time, *this},
      stock_{clock().now} {
  if (ordered) index_ = new Index{decltype(Index::items){Index::Less{this}}};
}

Dispenser::~Dispenser() {
  delete index_;
  delete putters_of_items_;
}

void Dispenser::link(Item& item) {
  item.sequence = ++sequence_;
  index_ == nullptr ? items_.push_back(item) : items_.insert_after(index_->insert(item), item);
  stock_.add_one(clock().now);
}

[[gnu::flatten]] void Dispenser::add(Item& item) {
  item.since = clock().now;
  if (!is_plain() || getters_.first_uncovered() != nullptr) return add_in_full(item);
  link(item);  // with no call left in it, and so no register to save
  note_change();
}

[[gnu::noinline, gnu::flatten]] void Dispenser::add_in_full(Item& item) {
  if (stay_gauge_.is_on()) [[unlikely]] {
    note_putter(item);
  }
  link(item);
  if (getters_.first_uncovered() != nullptr) offer(item);
  if (clock().observed) tell_of_transfer(Action::puts, 1);
  note_change();
}

void Dispenser::unlink(Item& item) noexcept {
  if (index_ != nullptr) index_->erase(item);
  item.unlink();
  stock_.take_one(clock().now);
}

void Dispenser::remove(Item& item) noexcept {
  GetWait* loser = item.taker;
  if (loser != nullptr) free_item_of(*loser);
  unlink(item);
  if (loser != nullptr && !scheduler().shutting_down) seek(*loser);
  note_change();
}

Item* Dispenser::hand_out(Item& item) {
  unlink(item);
  stay_gauge_.is_on() ? note_stay(item) : stays_.add(clock().now - item.since);
  taken(item);
  if (clock().observed) tell_of_transfer(Action::gets, 1);
  note_change();
  return &item;
}

[[gnu::flatten]] Item* Dispenser::take_if_idle(const char* call, Filter filter, Within deadline,
                                               Task*& self) {
  self = &scheduler().own_caller(call, deadline);
  if (items_.empty() || !getters_.empty() || filter.call != nullptr) return nullptr;
  if (!is_plain() || getters_.meter.is_on()) return take_first_in_full();
  getters_.meter.count_served_at_once();  // the same steps, of which the compiler now leaves the calls out
  return hand_out(*items_.first());
}

[[gnu::noinline, gnu::flatten]] Item* Dispenser::take_first_in_full() {
  getters_.meter.count_served_at_once();
  return hand_out(*items_.first());
}

Handover Dispenser::enter(GetWait& wait, Within deadline) {
  getters_.insert(wait);
  if (!items_.empty()) seek(wait);
  if (!wait.covered) {
    getters_.join(wait);
    return scheduler().block(wait, deadline);
  }
  getters_.erase(wait);
  getters_.meter.count_served_at_once();
  hand_out(*wait.item);
  return {nullptr, nullptr};
}

Item* Dispenser::try_obtain(const char* call, Filter filter) {
  scheduler().check_usable(call);
  for (Item& item : items_) {
    if (item.taker != nullptr || (filter.call != nullptr && !filter.call(filter.callable, item))) continue;
    getters_.meter.count_served_at_once();
    return hand_out(item);
  }
  refuse(getters_);
  return nullptr;
}

Item* GetWait::take() {
  if (queue == nullptr) refuse_destroyed();
  auto& dispenser = static_cast<Dispenser&>(queue->facility());
  queue->serve(*this);
  return dispenser.hand_out(*item);
}

std::optional<double> Dispenser::mean_size() const {
  note_read();
  return stock_.mean(clock().read());
}

void Dispenser::reset_statistics() {
  stock_.reset(clock().now);
  stays_ = {};
  stay_gauge_.reset();
  getters_.meter.reset();
  note_change();
}

void Dispenser::report_stock(FigureWriter& writer) const {
  const double now = clock().now;
  writer.time_mean("stock", mean_size(), Dimension::number, stock_.elapsed(now));
  writer.extreme("highest_stock", static_cast<double>(stock_.highest()), Dimension::count);
  writer.mean("stay", stays_.mean(), Dimension::time, static_cast<double>(stays_.count()));
  writer.present("in_stock", static_cast<double>(size()));
}

}  // namespace holdfast::detail
