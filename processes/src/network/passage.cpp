#include "passage.hpp"

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/sync/several.hpp>
#include <utility>

namespace holdfast::movement {

Passage::Passage(Simulation& simulation, const std::string& name, const Network::Link& link)
    : Measured{simulation, name},
      sim_{simulation},
      capacity_{link.capacity},
      wait_{simulation, name + ".wait", Dimension::time},
      waiting_{simulation.now(), 0},
      filled_{simulation.now(), 0} {
  const auto add_gate = [&](std::string title) {
    gates_
        .emplace_back(simulation, std::move(title), capacity_.value_or(1), ResourceOptions{.variable = true})
        .leave_out_of_report();
  };
  // The gates have one name, as an explanation then reads right for those that hold either.
  add_gate("room on " + name);
  if (link.traffic == Traffic::in_turn || link.traffic == Traffic::in_convoy) add_gate("room on " + name);
  if (link.traffic == Traffic::in_turn) turn_.emplace(simulation, "turn at " + name, 1).leave_out_of_report();
}

void Passage::set_window(const Ref<Cycle>& window) {
  if (std::exchange(has_window_, true))
    throw Error{name() + " has a window already; make one cycle that is on when all conditions are met"};
  set_open(window->on());
  sim_.spawn({.name = "window of " + name(), .priority = top_priority}, [self = shared_from_this(), window] {
    for (;;) {
      self->set_open(window->on());
      window->on() ? window->wait_until_off() : window->wait_until_on();
    }
  });
}

void Passage::set_open(bool open) {
  for (Resource& gate : gates_) gate.set_capacity(open ? capacity_.value_or(1) : 0);
  note_change();
}

std::optional<Claim> Passage::await_room(std::size_t side, Within deadline) {
  Resource& gate = gates_[is_one_way_at_a_time() ? side : 0];
  Demand demand;
  if (current()->priority() == top_priority) demand.priority = top_priority - 1;  // the barrier goes first
  const bool is_clear = gate.available() > 0 && (!turn_ || turn_->available() > 0);
  if (is_clear && !capacity_) return Claim{};
  if (is_clear || !turn_) {
    auto room = gate.acquire(demand, deadline);
    return room ? std::optional{*std::move(room)} : std::nullopt;
  }
  auto both = acquire_all({{gate, demand}, {*turn_, demand}}, deadline);
  return both ? std::optional{std::move((*both)[0])} : std::nullopt;
}

bool Passage::Visit::enter(Passage& passage, std::size_t side, Within deadline) {
  Stay wait{passage.wait_};
  std::optional<Claim> room;
  passage.count(1);
  try {
    room = passage.await_room(side, deadline);
  } catch (...) {
    passage.count(-1);
    throw;
  }
  if (room) {
    wait.finish();
    ++passage.entries_;
    if (passage.capacity_) room_ = std::move(*room);
    if (passage.is_one_way_at_a_time() && passage.inside_.empty()) {
      // Nobody holds that gate, and this request goes ahead of all that wait there, so it never blocks.
      passage.barrier_ = passage.gates_[1 - side].acquire(
          {.units = passage.capacity_.value_or(1), .priority = top_priority});
    }
    passage_ = &passage;
    entry_ = passage.inside_.insert(passage.inside_.end(), current().get());
    passage.pass_barrier_on();
    note("enters {}", passage.name());
  }
  passage.count(-1);
  return passage_ != nullptr;
}

void Passage::Visit::leave() noexcept {
  if (passage_ == nullptr) return;
  Passage& passage = *std::exchange(passage_, nullptr);
  room_ = {};
  passage.inside_.erase(entry_);
  passage.pass_barrier_on();
  passage.count(0);
}

/// To the last that entered, or back to its gate once the link is empty.
void Passage::pass_barrier_on() noexcept {
  if (inside_.empty()) barrier_ = {};
  if (barrier_.held()) barrier_.hand_to(inside_.back());
}

void Passage::count(double more_waiting) noexcept {
  const auto inside = static_cast<double>(inside_.size());
  waiting_.set(sim_.now(), waiting_.value() + more_waiting);
  filled_.set(sim_.now(), capacity_ ? inside / *capacity_ : std::min(inside, 1.0));
  note_change();
}

void Passage::reset_statistics() {
  waiting_.reset(sim_.now());
  filled_.reset(sim_.now());
  entries_ = 0;
}

void Passage::report(FigureWriter& writer) const {
  const double time = simulation().now();
  writer.time_mean("utilization", filled_.mean(time), Dimension::fraction, time - filled_.start_time());
  writer.time_mean("queue_length", waiting_.mean(time), Dimension::number, time - filled_.start_time());
  writer.total("entries", static_cast<double>(entries_));
}

Load Passage::load() const {
  const bool closed = gates_.front().capacity() == 0;
  return {.value = static_cast<double>(inside_.size()),
          .capacity = closed ? std::optional{0.0} : std::optional<double>{capacity_},
          .queue = static_cast<std::size_t>(waiting_.value())};
}

}  // namespace holdfast::movement
