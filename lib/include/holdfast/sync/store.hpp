#pragma once

#include <concepts>
#include <holdfast/detail/kernel/construction.hpp>
#include <holdfast/detail/sync/dispenser.hpp>
#include <holdfast/sync/attempt.hpp>
#include <holdfast/sync/demand.hpp>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

namespace holdfast {
namespace detail {

/// What all stores share, whatever their items.
class StoreBase : public Dispenser {
 public:
  std::size_t capacity() const noexcept { return capacity_; }
  /// The processes that have waited for an item, and for room.
  QueueStatistics get_queue() const { return statistics_of(getters_); }
  QueueStatistics put_queue() const { return statistics_of(putters_); }

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 protected:
  StoreBase(Simulation& simulation, std::string name, std::size_t capacity, bool ordered);

  /// Whether there is room that no waiting process is entitled to. If so, the caller must fill it.
  bool take_room_now(const char* call, Within deadline);
  bool try_for_room() { return take_room_now("try_put", no_deadline) || refuse(putters_); }
  /// Blocks until there is room. Gives false at the deadline.
  bool wait_for_room(Within deadline);
  /// Offers the room again, if the item could not be made.
  void share_room() noexcept;

 private:
  bool take_room_in_full(const char* call, Within deadline);
  std::string describe(const Request& request) const override;
  void rearrange(Request& request) noexcept override;
  void taken(Item&) noexcept override { share_room(); }

  std::size_t capacity_;
  RequestQueue putters_;
};

/// The order of a store that has none but that of arrival.
struct AsTheyCame {};

}  // namespace detail

/// Items that processes put and get: a buffer, a stock or a mailbox. Items need only be movable. They are got
/// in the order in which they came, or, with an `Order` such as `std::less<>`, the least first.
///
/// A filter is a callable that takes a `const T&`. Like a predicate it must neither block nor change the
/// model, and it should depend on the item alone, as an item that it has refused is not offered again.
///
/// A store is a `Measured`. It also has `size()`, `empty()` and `capacity()`; `mean_size()`, over time;
/// `stays()`, the times that items were in it; and the statistics `get_queue()` and `put_queue()`.
template <class T, class Order = detail::AsTheyCame>
class Store : public detail::StoreBase {
 public:
  /// Throws `Error` if `capacity` is 0.
  Store(Simulation& simulation, std::string name, std::size_t capacity = unlimited, Order order = {})
      : StoreBase{simulation, std::move(name), capacity, ordered}, order_{std::move(order)} {}
  template <std::floating_point F>
  Store(Simulation&, std::string, F, Order = {}) = delete;  // Items are whole: give an int or hf::unlimited.
  ~Store() override {
    while (detail::Item* item = items_.pop_front()) delete static_cast<Held*>(item);
  }

  ///@{
  /// Blocks while the store is full; while it is not, plain events and `main` may call this too. The item is
  /// moved from only when it goes in, so the caller still has it after a deadline or an interrupt.
  void put(T&& item) { put_within(std::move(item), detail::no_deadline); }
  void put(const T& item) { put_within(item, detail::no_deadline); }
  ///@}
  ///@{
  /// As the plain `put`, but gives false if the deadline came first.
  [[nodiscard]] bool put(T&& item, Within deadline) { return put_within(std::move(item), deadline); }
  [[nodiscard]] bool put(const T& item, Within deadline) { return put_within(item, deadline); }
  ///@}
  ///@{
  /// As `put`, but never blocks, and gives false if it would have to.
  [[nodiscard]] bool try_put(T&& item) { return try_for_room() && fill(std::move(item)); }
  [[nodiscard]] bool try_put(const T& item) { return try_for_room() && fill(item); }
  ///@}

  ///@{
  /// Blocks until there is an item, or one that passes `filter`, that nobody ahead in the queue takes.
  [[gnu::always_inline]] T get() { return unwrap(obtain("get", {}, detail::no_deadline)); }
  template <std::predicate<const T&> Filter>
  T get(Filter filter) {
    return unwrap(obtain("get", detail::filter_by<Value>(filter), detail::no_deadline));
  }
  ///@}
  ///@{
  /// As the plain `get`, but gives up at the deadline.
  [[gnu::always_inline]] Attempt<T> get(Within deadline) { return attempt(obtain("get", {}, deadline)); }
  template <std::predicate<const T&> Filter>
  Attempt<T> get(Filter filter, Within deadline) {
    return attempt(obtain("get", detail::filter_by<Value>(filter), deadline));
  }
  ///@}
  ///@{
  /// As `get`, but never blocks, so plain events and `main` may call it.
  Attempt<T> try_get() { return attempt(try_obtain("try_get", {})); }
  template <std::predicate<const T&> Filter>
  Attempt<T> try_get(Filter filter) {
    return attempt(try_obtain("try_get", detail::filter_by<Value>(filter)));
  }
  ///@}

  /// Calls `visit(item)` for each item, in order. That must not change the store.
  template <class Visit>
  void for_each(Visit visit) const {
    note_read();
    for (const detail::Item& item : items_) visit(Value{}(item));
  }

 private:
  static constexpr bool ordered = !std::is_same_v<Order, detail::AsTheyCame>;

  struct Held final : detail::Item, detail::Pooled {
    template <class From>
    Held(std::in_place_t, From&& from) : value(std::forward<From>(from)) {}
    T value;
  };
  struct Value {
    const T& operator()(const detail::Item& item) const noexcept {
      return static_cast<const Held&>(item).value;
    }
  };
  /// Owns an item that is not in the store.
  struct Loose {
    ~Loose() { delete held; }
    Held* held;
  };

  template <class From>
  bool put_within(From&& item, Within deadline) {
    return (take_room_now("put", deadline) || wait_for_room(deadline)) && fill(std::forward<From>(item));
  }

  template <class From>
  bool fill(From&& item) {
    Loose loose{nullptr};
    try {
      // An item that is copied bit by bit has no claim in it.
      [[maybe_unused]] const std::conditional_t<std::is_trivially_copyable_v<T>, bool, detail::Disowning>
          guard{};
      loose.held = new Held{std::in_place, std::forward<From>(item)};
      add(*loose.held);
    } catch (...) {
      share_room();
      throw;
    }
    loose.held = nullptr;
    return true;
  }

  static T unwrap(detail::Item* item) {
    const Loose loose{static_cast<Held*>(item)};
    return std::move(loose.held->value);
  }

  static Attempt<T> attempt(detail::Item* item) {
    if (item == nullptr) return Attempt<T>{Verdict::expired};
    const Loose loose{static_cast<Held*>(item)};
    return Attempt<T>{std::in_place, std::move(loose.held->value)};
  }

  bool goes_before([[maybe_unused]] const detail::Item& a,
                   [[maybe_unused]] const detail::Item& b) const override {
    if constexpr (ordered) {
      return order_(Value{}(a), Value{}(b));
    } else {
      return false;
    }
  }

  [[no_unique_address]] Order order_;
};

}  // namespace holdfast
