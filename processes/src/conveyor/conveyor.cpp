#include <holdfast/processes/conveyor.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <utility>
#include "belt.hpp"

namespace holdfast {

Conveyor::Conveyor(Simulation& simulation, std::string name, const ConveyorOptions& options)
    : Measured{simulation, std::move(name)} {
  const std::string& own_name = this->name();
  check_positive(own_name, "length", options.length);
  check_positive(own_name, "speed", options.speed);
  check_positive(own_name, "length / speed", options.length / options.speed);
  if (options.from.empty() != options.to.empty()) {
    throw Error{own_name + " has only one of the places `from` and `to`; give both, or neither"};
  }
  if (options.motor != nullptr && &options.motor->simulation() != &simulation) {
    throw Error{own_name + ": its motor belongs to another simulation; simulations share nothing"};
  }
  belt_ = std::make_shared<Belt>(*this, options);
}

Conveyor::~Conveyor() {
  Conveyor::leave_out_of_report();
  belt_->owner = nullptr;
}

Ride Conveyor::ride(double length) {
  std::shared_ptr<Item> item = belt_->board(length, within(HUGE_VAL));
  item->belt->reach_end(*item, within(HUGE_VAL));
  return Ride{std::move(item)};
}

Attempt<Ride> Conveyor::ride(double length, Within deadline) {
  const double until = simulation().now() + deadline.duration;
  std::shared_ptr<Item> item = belt_->board(length, deadline);
  if (!item || !item->belt->reach_end(*item, within(std::max(0.0, until - now())))) {
    return Attempt<Ride>{Verdict::expired};
  }
  return Attempt<Ride>{std::in_place, std::move(item)};
}

Ride Conveyor::board(double length) { return Ride{belt_->board(length, within(HUGE_VAL))}; }

Attempt<Ride> Conveyor::board(double length, Within deadline) {
  std::shared_ptr<Item> item = belt_->board(length, deadline);
  return item ? Attempt<Ride>{std::in_place, std::move(item)} : Attempt<Ride>{Verdict::expired};
}

std::size_t Conveyor::size() const {
  note_read();
  return belt_->size();
}

const Resource& Conveyor::entry() const noexcept { return belt_->entry; }

const Tally& Conveyor::stay() const noexcept { return belt_->stay; }

std::optional<double> Conveyor::occupancy() const {
  note_read();
  return belt_->occupancy();
}

std::optional<double> Conveyor::blocked() const {
  note_read();
  return belt_->blocked();
}

void Conveyor::leave_out_of_report() {
  Measured::leave_out_of_report();
  belt_->count.leave_out_of_report();
  belt_->entry.leave_out_of_report();
  belt_->stay.leave_out_of_report();
}

void Conveyor::reset_statistics() {
  belt_->reset_statistics();
  note_change();
}

void Conveyor::report(FigureWriter& writer) const { belt_->report(writer); }

Load Conveyor::load() const {
  Load result{.value = static_cast<double>(size())};
  if (belt_->waits_for_motor()) result.capacity = 0;
  return result;
}

Ride::Ride(std::shared_ptr<Conveyor::Item> item) noexcept : item_{std::move(item)} {}

Ride::Ride(Ride&& other) noexcept { *this = std::move(other); }

Ride& Ride::operator=(Ride&& other) noexcept {
  if (&other == this) return *this;
  item_ = std::move(other.item_);
  if (item_) item_->belt->disown(*item_);
  return *this;
}

const std::shared_ptr<Conveyor::Item>& Ride::item(const char* call) const {
  if (!item_)
    throw Error{fmt::format("{} needs an item on a belt, but this ride was left or moved from", call)};
  return item_;
}

void Ride::reach_end() { static_cast<void>(reach_end(within(HUGE_VAL))); }

bool Ride::reach_end(Within deadline) {
  const std::shared_ptr<Conveyor::Item> kept = item("reach_end");  // another process may move this meanwhile
  return kept->belt->reach_end(*kept, deadline);
}

void Ride::leave() {
  check_not_in_predicate("leave");
  if (item_ && item_->awaited) {
    throw Error{
        fmt::format("an item cannot be taken off while {} waits for it to reach the end; interrupt that "
                    "process, and let it leave",
                    item_->process->name())};
  }
  item_.reset();
}

double Ride::position() const { return item("position")->belt->position(*item_); }

}  // namespace holdfast
