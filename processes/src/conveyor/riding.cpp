#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <utility>
#include "belt.hpp"

// What processes do on a belt.
namespace holdfast {

Conveyor::Item::Item(std::shared_ptr<Belt> its_belt) : belt{std::move(its_belt)}, stay{belt->stay} {}

Conveyor::Item::~Item() { belt->remove(*this); }

void Conveyor::Belt::check_caller(Within deadline) const {
  if (!current()) {
    throw Error{name_ + ": only a process can ride, and not main, a plain event or a predicate; spawn one"};
  }
  if (&current()->simulation() != &simulation()) {
    throw Error{name_ + " belongs to another simulation; simulations share nothing"};
  }
  wait_until([] { return true; }, deadline);  // refuses a bad deadline
}

std::shared_ptr<Conveyor::Item> Conveyor::Belt::board(double length, Within deadline) {
  check_positive(name_, "the length of an item", length);
  if (length > options_.length * (1 + conveying::Track::tolerance)) {
    throw Error{fmt::format("{}: an item of length {} does not fit on a belt of {}; give both in one unit",
                            name_, length, options_.length)};
  }
  check_caller(deadline);
  const std::shared_ptr<Belt> self = shared_from_this();
  const double until = now() + deadline.duration;
  advance();
  settle();
  // It goes round only if the belt's claim was released by the end of a process that had handed its item on.
  for (bool clear = false; !clear; deadline = within(std::max(0.0, until - now()))) {
    Attempt<Claim> turn = entry.acquire(deadline);
    if (!turn) return nullptr;
    turn->hand_to(nullptr);
    entry_claim_ = std::move(*turn);
    advance();
    clear = track_.way_to_clear_entry() == 0;
  }
  auto item = std::make_shared<Item>(self);
  item->number = ++boarded_;
  item->earliest = track_time_ + options_.length / options_.speed;
  items_.emplace_hint(items_.end(), item->number, item.get());
  track_.add(item->number, length);
  drawing_.add(item->number, length, track_time_);
  if (drive && items_.size() == 1) place_at_drive_ = drive->add(*this);
  settle();
  return item;
}

/// Marks an item while its process waits for it, however that wait ends.
class Conveyor::Belt::Awaiting {
 public:
  Awaiting(Item& item, bool for_good) : item_{item}, for_good_{for_good ? 1U : 0U} {
    item.process = current();
    item.awaited = true;
    item.belt->awaited_for_good_ += for_good_;
  }
  Awaiting(const Awaiting&) = delete;
  Awaiting& operator=(const Awaiting&) = delete;
  ~Awaiting() {
    Belt& belt = *item_.belt;
    item_.awaited = item_.to_wake = false;
    belt.awaited_for_good_ -= for_good_;
    belt.delayed_ -= delayed_;
    belt.advance();
    belt.settle();
  }

  void count_as_delayed() noexcept {
    item_.to_wake = true;
    item_.belt->delayed_ += 1 - std::exchange(delayed_, 1);
  }

 private:
  Item& item_;
  std::size_t for_good_;
  std::size_t delayed_ = 0;
};

/// The ride itself is a hold, so that only the time lost on top of it shows as a wait.
bool Conveyor::Belt::reach_end(Item& item, Within deadline) {
  check_caller(deadline);
  if (item.awaited) {
    throw Error{fmt::format("{}: {} already waits for this item to reach the end; only one process can",
                            name_, item.process->name())};
  }
  const double until = now() + deadline.duration;
  const auto time_left = [&] { return std::max(0.0, until - now()); };
  Awaiting awaiting{item, std::isinf(until)};
  try {
    advance();
    settle();
    if (!is_at_end(item) && item.earliest > now()) hold_until(std::min(item.earliest, until));
    // The lowest number is served first. Another is served only if the first has just stopped waiting.
    for (advance(); !is_at_end(item); advance()) {
      awaiting.count_as_delayed();
      if (end_.available() > 0) end_claim_ = *end_.try_acquire();
      settle();
      auto turn = end_.acquire({.key = static_cast<double>(item.number), .priority = 0}, within(time_left()));
      if (!turn) break;
      end_claim_ = std::move(*turn);
    }
  } catch (Interrupted& interrupt) {
    interrupt.set_time_left(std::isinf(until) ? 0 : time_left());
    throw;
  }
  advance();
  return is_at_end(item);
}

void Conveyor::Belt::remove(Item& item) noexcept {
  try {
    advance();
    if (is_at_end(item)) item.stay.finish();
    items_.erase(item.number);
    track_.remove(item.number);
    drawing_.remove(item.number);
    if (drive && items_.empty()) drive->remove(place_at_drive_);
    settle();
  } catch (const Error&) {  // the simulation is gone
    items_.erase(item.number);
  }
}

void Conveyor::Belt::disown(Item& item) noexcept {
  if (!item.process || item.awaited) return;
  if (!std::exchange(item.process, nullptr)->terminated()) hand_over_claims();
}

}  // namespace holdfast
