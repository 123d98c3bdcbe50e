#pragma once

#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/stats/summary.hpp>
#include <string>
#include <type_traits>

namespace holdfast::detail {

class GetWait;

/// Something in a `Dispenser`.
struct Item : Link<Item> {
  GetWait* taker = nullptr;  // for whom it is set aside
  double since = 0;
  std::uint64_t sequence = 0;
};

/// A reference to a test of items. The default takes any.
struct Filter {
  void* callable = nullptr;
  bool (*call)(void* callable, const Item& item) = nullptr;
};

/// `Unwrap{}(item)` gives what the user's test takes.
template <class Unwrap, class Test>
Filter filter_by(Test& test) noexcept {
  return {const_cast<std::remove_const_t<Test>*>(&test), [](void* callable, const Item& item) {
            return static_cast<bool>((*static_cast<Test*>(callable))(Unwrap{}(item)));
          }};
}

class GetWait final : public QueueWait {
 public:
  GetWait(Task& task, Filter wanted) noexcept : QueueWait{task}, filter{wanted} { met_ = &has_best; }
  bool can_move() noexcept override;
  /// Takes its item out, when the process has resumed.
  Item* take();

  Filter filter;
  Item* item = nullptr;
  bool has_best = false;  // no better item can come, and there is no filter to change its mind
};

/// Items, and a queue of processes that each want one: the part that stores and rendezvous share. An item is
/// set aside for the first in the queue that accepts it. One that accepts nothing holds up nobody.
class Dispenser : public Facility, protected OpenVisits {
 public:
  /// How many items there are, those set aside for a process that has yet to resume included.
  std::size_t size() const {
    note_read();
    return stock_.value();
  }
  bool empty() const { return size() == 0; }
  /// The mean of `size` over time. Empty until time has passed.
  std::optional<double> mean_size() const;
  /// How long the items that were taken had been there.
  const Summary& stays() const {
    note_read();
    return stays_;
  }

 protected:
  Dispenser(Simulation& simulation, std::string name, bool ordered);
  ~Dispenser() override;

  /// Blocks until there is an item. Gives null at the deadline.
  [[gnu::always_inline]] Item* obtain(const char* call, Filter filter, Within deadline) {
    Task* self = nullptr;
    if (Item* item = take_if_idle(call, filter, deadline, self)) return item;
    GetWait wait{*self, filter};
    const Handover handover = enter(wait, deadline);
    if (handover.self == nullptr) return wait.item;
    return hand_over(handover).expired ? nullptr : wait.take();
  }
  /// The first item that is not set aside and passes `filter`, or null.
  Item* try_obtain(const char* call, Filter filter);

  /// As `size`, for a call that no predicate can make.
  std::size_t stock() const noexcept { return stock_.value(); }
  void add(Item& item);
  /// For an item that leaves of its own accord.
  void remove(Item& item) noexcept;
  /// Moves an item, last among its new equals, for a `change` that bears on its order.
  template <class Change>
  void reorder(Item& item, Change change) {
    GetWait* loser = item.taker;
    if (loser != nullptr) free_item_of(*loser);
    unlink(item);
    change();
    link(item);
    if (loser != nullptr) seek(*loser);
    if (item.taker == nullptr) offer(item);
  }
  void rearrange(Request& request) noexcept override;
  void report_stock(FigureWriter& writer) const;
  void reset_statistics() override;

  Chain<Item> items_;
  RequestQueue getters_;
  Gauge stay_gauge_;

 private:
  friend class GetWait;
  struct Index;
  struct Putters;

  virtual bool goes_before(const Item&, const Item&) const { return false; }
  /// After an item was taken.
  virtual void taken(Item& item) noexcept = 0;

  Item* take_if_idle(const char* call, Filter filter, Within deadline, Task*& self);
  Handover enter(GetWait& wait, Within deadline);
  /// Whether items are in order of arrival, and no gauge or observer is told of them.
  bool is_plain() const noexcept { return index_ == nullptr && !stay_gauge_.is_on() && !clock().observed; }
  void add_in_full(Item& item);
  Item* take_first_in_full();
  Item* hand_out(Item& item);
  void note_putter(const Item& item);
  void note_stay(const Item& item);
  void list_open(std::vector<Visit>& visits, bool named) const override;
  void link(Item& item);
  void unlink(Item& item) noexcept;
  static bool accepts(const GetWait& getter, const Item& item) noexcept;
  void set_aside(Item& item, GetWait& getter) noexcept;
  Item* free_item_of(GetWait& getter) noexcept;
  void offer(Item& item) noexcept;
  void seek(GetWait& getter) noexcept;

  std::uint64_t sequence_ = 0;
  Headcount stock_;
  Summary stays_;
  Index* index_ = nullptr;
  Putters* putters_of_items_ = nullptr;  // kept only while the gauge is on
};

}  // namespace holdfast::detail
