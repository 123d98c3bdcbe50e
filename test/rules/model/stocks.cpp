// Levels, stores and rendezvous.

#include <fmt/format.h>

#include "dispenser.hpp"
#include "model.hpp"
#include "queue.hpp"

namespace rules::model {
namespace {

/// Has the running process queue for `amount` of `supply`, and then `move` it. A "try_" never queues.
void transfer(Model& model, const Op& op, Queue& queue, int amount, const std::function<int()>& supply,
              const std::function<void()>& move) {
  if (op.verb.starts_with("try_")) return queue.spare(supply()) >= amount ? move() : model.say("refused");
  Actor& self = *model.chains.running;
  queue.enter({&self, amount});
  const auto leave = [&queue, &self] { queue.leave(self); };
  const auto take = [=] {
    leave();
    move();
  };
  model.await(op, {[&queue, &self, supply] { return queue.covers(self, supply()); }, take, leave});
}

/// "level t0 CAPACITY INITIAL"
class Level : public Object {
 public:
  Level(Model& model, const Op& op) : model_{model}, capacity_{op.number()}, amount_{op.number(1)} {}

  void perform(const Op& op) override {
    const bool put = op.verb.ends_with("put");
    transfer(
        model_, op, put ? putters_ : getters_, op.number(),
        [this, put] { return put ? capacity_ - amount_ : amount_; },
        [this, put, &op] { amount_ += put ? op.number() : -op.number(); });
  }
  void priority_changed(Actor& actor) override {
    for (Queue* queue : {&getters_, &putters_}) queue->priority_changed(actor);
  }
  [[nodiscard]] std::string describe() const override { return std::to_string(amount_); }

 private:
  Model& model_;
  int capacity_;
  int amount_;
  Queue getters_;
  Queue putters_;
};

/// "store s0 CAPACITY [ordered]"
class Store : public Dispenser {
 public:
  Store(Model& model, const Op& declaration) : Dispenser{model}, declaration_{declaration} {}

  void perform(const Op& op) override {
    if (op.verb.ends_with("get")) return get(op);
    const auto room = [this] { return declaration_.number() - static_cast<int>(items_.size()); };
    const auto fill = [this, &op] { add({op.number(), declaration_.has("ordered") ? op.number() : 0}); };
    transfer(model_, op, putters_, 1, room, fill);
  }
  void priority_changed(Actor& actor) override {
    Dispenser::priority_changed(actor);
    putters_.priority_changed(actor);
  }
  [[nodiscard]] std::string describe() const override {
    std::string text;
    for (const Item& item : items_) text += std::to_string(item.value);
    return text;
  }

 private:
  void handed_out(int value) override { model_.say(fmt::format("got {}", value)); }

  const Op& declaration_;
  Queue putters_;
};

/// A process stands in the row as the digit in its name.
class Rendezvous : public Dispenser {
 public:
  explicit Rendezvous(Model& model) : Dispenser{model} {}

  void perform(const Op& op) override {
    Actor& self = *model_.chains.running;
    if (op.verb == "coopt") return get(op);
    if (op.verb == "release") return process_ended(self);
    add({digit_of(self), -self.priority});
    masters_[&self] = &self;
    const auto leave = [this, &self] {
      if (Actor* loser = step_out(self)) seek(*loser);
      masters_.erase(&self);
    };
    model_.await(op, {[this, &self] { return !masters_.contains(&self); }, leave, leave});
  }
  void priority_changed(Actor& actor) override {
    Dispenser::priority_changed(actor);
    const bool in_line = masters_.contains(&actor) && masters_.at(&actor) == &actor;
    if (in_line) add({digit_of(actor), -actor.priority}, step_out(actor));
  }
  void process_ended(Actor& actor) override {
    std::erase_if(masters_, [&](const auto& pair) { return pair.second == &actor; });
  }
  [[nodiscard]] std::string describe() const override { return std::to_string(items_.size()); }

 private:
  static int digit_of(const Actor& actor) { return actor.name.back() - '0'; }

  /// Gives the process that `actor` was set aside for, if any.
  Actor* step_out(const Actor& actor) {
    const auto is_actor = [&](const Item& item) { return item.value == digit_of(actor); };
    const auto item = std::find_if(items_.begin(), items_.end(), is_actor);
    Actor* loser = item != items_.end() ? item->taker : nullptr;
    std::erase_if(items_, is_actor);
    return loser;
  }

  void handed_out(int value) override {
    Actor* partner = model_.find(fmt::format("p{}", value));
    masters_[partner] = model_.chains.running;
    model_.chains.drop_deadline(*partner);
    model_.say("got " + partner->name);
  }

  std::map<Actor*, Actor*> masters_;  ///< Of each that is not yet released. One in line is its own.
};

}  // namespace

std::unique_ptr<Object> make_stock(Model& model, const Op& declaration) {
  if (declaration.verb == "level") return std::make_unique<Level>(model, declaration);
  if (declaration.verb == "store") return std::make_unique<Store>(model, declaration);
  return std::make_unique<Rendezvous>(model);
}

}  // namespace rules::model
