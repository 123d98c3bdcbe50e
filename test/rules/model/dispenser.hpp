#pragma once

#include <algorithm>
#include <map>
#include <utility>

#include "model.hpp"
#include "queue.hpp"

namespace rules::model {

/// Numbers in a row, and a queue of processes that each want one, or an odd one, or an even one. An item is
/// set aside for the first in the queue that accepts it, who looks again for a better one when it resumes.
class Dispenser : public Object {
 public:
  void priority_changed(Actor& actor) override {
    if (!wishes_.contains(&actor)) return;
    getters_.priority_changed(actor);
    give_back(actor);
    if (item_of(actor) == nullptr) seek(actor);
  }

 protected:
  struct Item {
    int value;
    int rank;  ///< The lowest is first in the row.
    Actor* taker = nullptr;
  };

  explicit Dispenser(Model& model) : model_{model} {}
  virtual void handed_out(int value) = 0;

  /// If the item takes the place of one that was set aside for `loser`, that process looks first.
  void add(Item item, Actor* loser = nullptr) {
    const auto goes_behind = [&](const Item& other) { return other.rank > item.rank; };
    Item& added = *items_.insert(std::find_if(items_.begin(), items_.end(), goes_behind), item);
    if (loser != nullptr) seek(*loser);
    if (added.taker == nullptr) offer(added);
  }

  void get(const Op& op) {
    if (op.verb == "try_get") {
      for (Item& item : items_) {
        if (item.taker == nullptr && accepts(op, item)) return hand_out(item);
      }
      return model_.say("refused");
    }
    Actor& self = *model_.chains.running;
    getters_.enter({&self});
    wishes_[&self] = &op;
    seek(self);
    const auto leave = [this, &self] {
      getters_.leave(self);
      wishes_.erase(&self);
      give_back(self);
    };
    const auto take = [this, &self, leave] {
      Item& earlier = *item_of(self);
      earlier.taker = nullptr;
      seek(self);
      if (earlier.taker == nullptr) offer(earlier);
      hand_out(*item_of(self));
      leave();
    };
    model_.await(op, {[this, &self] { return item_of(self) != nullptr; }, take, leave});
  }

  /// Finds the first item that suits `actor` and is not for one ahead of it. Whoever loses it looks in turn.
  void seek(Actor& actor) {
    for (Item& item : items_) {
      const bool spoken_for = item.taker != nullptr && place_of(*item.taker) < place_of(actor);
      if (spoken_for || !accepts(*wishes_.at(&actor), item)) continue;
      if (Actor* loser = std::exchange(item.taker, &actor)) seek(*loser);
      return;
    }
  }

  Model& model_;
  std::vector<Item> items_;

 private:
  static bool accepts(const Op& wish, const Item& item) {
    return !wish.has(item.value % 2 == 0 ? "odd" : "even");
  }

  Item* item_of(const Actor& actor) {
    const auto item =
        std::find_if(items_.begin(), items_.end(), [&](const Item& any) { return any.taker == &actor; });
    return item != items_.end() ? &*item : nullptr;
  }

  [[nodiscard]] std::size_t place_of(const Actor& actor) const {
    std::size_t place = 0;
    while (getters_.requests.at(place).actor != &actor) ++place;
    return place;
  }

  void offer(Item& item) {
    for (const auto& request : getters_.requests) {
      if (item_of(*request.actor) != nullptr || !accepts(*wishes_.at(request.actor), item)) continue;
      item.taker = request.actor;
      return;
    }
  }

  void give_back(const Actor& actor) {
    Item* item = item_of(actor);
    if (item == nullptr) return;
    item->taker = nullptr;
    offer(*item);
  }

  void hand_out(const Item& item) {
    const int value = item.value;
    items_.erase(items_.begin() + (&item - items_.data()));
    handed_out(value);
  }

  Queue getters_;
  std::map<const Actor*, const Op*> wishes_;
};

}  // namespace rules::model
