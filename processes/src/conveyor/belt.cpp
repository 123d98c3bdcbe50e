#include "belt.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace holdfast {

Conveyor::Belt::Belt(Conveyor& conveyor, const ConveyorOptions& options)
    : owner{&conveyor},
      count{conveyor.simulation(), conveyor.name() + ".items"},
      stay{conveyor.simulation(), conveyor.name() + ".stay", Dimension::time},
      entry{conveyor.simulation(), conveyor.name() + ".entry", 1},
      drive{options.motor != nullptr ? Drive::of(*options.motor) : nullptr},
      options_{options},
      name_{conveyor.name()},
      track_{options.length, options.accumulating},
      drawing_{conveyor, entry, options},
      track_time_{now()},
      end_{simulation(), name_ + ".end", 1, {.discipline = Discipline::by_key}},

      occupancy_{now(), 0} {
  end_.leave_out_of_report();
}

bool Conveyor::Belt::is_at_end(const Item& item) const {
  return items_.begin()->second == &item && track_.way_to_end() == 0;
}

double Conveyor::Belt::position(const Item& item) const {
  const double time = now();
  if (owner != nullptr) owner->note_read();
  const double reach = runs() ? options_.speed * std::max(0.0, time - track_time_) : 0;
  double result = 0;
  track_.visit_items([&](std::uint64_t number, double front, double goal) {
    result = std::min(goal, front + reach);
    return number != item.number;
  });
  return std::max(0.0, result);
}

void Conveyor::Belt::advance_to(double time) {
  time = std::max(time, track_time_);
  drawing_.correct(track_, track_time_, time, runs());
  const double clock_error = 4 * std::numeric_limits<double>::epsilon() * time;
  track_.advance(runs() ? options_.speed * (time - track_time_) : 0, options_.speed * clock_error);
  track_time_ = time;
}

void Conveyor::Belt::settle() {
  if (track_.way_to_clear_entry() == 0) entry_claim_ = {};
  const bool wakes_first = track_.way_to_end() == 0 && std::exchange(items_.begin()->second->to_wake, false);
  if (delayed_ == 0 || wakes_first) end_claim_ = {};
  hand_over_claims();
  plan();
  account();
  if (owner != nullptr) owner->note_change();
}

void Conveyor::Belt::follow_drive() {
  if (waits_for_motor())
    drawing_.correct(track_, track_time_, track_time_ + options_.length / options_.speed, false);
  settle();
}

void Conveyor::Belt::plan() {
  const auto time_after = [&](double way) {
    return runs() && way > 0 ? track_time_ + way / options_.speed : HUGE_VAL;
  };
  const double time = std::min(time_after(track_.way_to_end()), time_after(track_.way_to_clear_entry()));
  if (next_.pending() && std::abs(time - next_time_) * options_.speed <= track_.slack() / 2) return;
  next_.cancel();
  if (std::isinf(time)) return;
  next_time_ = time;
  next_ = simulation().schedule({.name = name_, .priority = top_priority}, at(time),
                                [self = shared_from_this(), time] {
                                  self->advance_to(std::max(time, self->now()));
                                  self->settle();
                                });
}

/// A claim goes to a process only if those who wait for it cannot go on before that process has moved.
void Conveyor::Belt::hand_over_claims() {
  const Item* const first = track_.way_to_end() == 0 ? items_.begin()->second : nullptr;
  const bool stays = first != nullptr && !first->awaited;
  const Ref<> at_end = stays && first->process && !first->process->terminated() ? first->process : nullptr;
  const Ref<> at_motor = drive ? drive->waiter() : nullptr;
  if (end_claim_.held()) end_claim_.hand_to(at_end ? at_end : at_motor);
  if (!entry_claim_.held()) return;
  // Any item that is taken off on the way makes room too.
  const bool is_jammed = stays && std::isinf(track_.way_to_clear_entry());
  const bool others_stay = awaited_for_good_ + (is_jammed ? 1 : 0) == items_.size();
  const Ref<>& cause = is_jammed ? at_end : at_motor;
  entry_claim_.hand_to(others_stay ? cause : nullptr);
}

void Conveyor::Belt::account() {
  if (const auto size = static_cast<double>(items_.size()); size != count.value()) count.set(size);
  occupancy_.set(now(), track_.occupancy());
  if (track_.way_to_end() > 0) {
    blocked_time_ += present_block();
    blocked_since_.reset();
  } else if (!blocked_since_) {
    blocked_since_ = now();
  }
}

/// Rounding can put an item's arrival a hair before the moment at which it is taken off. That is no block.
double Conveyor::Belt::present_block() const {
  const double time = now() - blocked_since_.value_or(now());
  return time * options_.speed > track_.slack() ? time : 0;
}

std::optional<double> Conveyor::Belt::blocked() const {
  const double elapsed = now() - occupancy_.start_time();
  if (elapsed == 0) return std::nullopt;
  return (blocked_time_ + present_block()) / elapsed;
}

void Conveyor::Belt::reset_statistics() {
  occupancy_.reset(now());
  blocked_time_ = 0;
  if (blocked_since_) blocked_since_ = now();
}

void Conveyor::Belt::report(FigureWriter& writer) const {
  const double elapsed = now() - occupancy_.start_time();
  writer.time_mean("occupancy", occupancy(), Dimension::fraction, elapsed);
  writer.time_mean("blocked", blocked(), Dimension::fraction, elapsed);
}

}  // namespace holdfast
