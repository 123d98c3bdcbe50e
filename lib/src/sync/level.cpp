#include <holdfast/sync/level.hpp>

#include <algorithm>
#include "kernel/scheduler.hpp"

namespace holdfast {

using detail::RequestQueue;

Level::Level(Simulation& simulation, std::string name, LevelOptions options)
    : Facility{simulation, std::move(name)},
      capacity_{options.capacity},
      highest_{options.initial},
      getters_{*this, RequestQueue::Mode::in_order},
      putters_{*this, RequestQueue::Mode::in_order} {
  getters_.meter.rename("get_wait");
  putters_.meter.rename("put_wait");
  if (!(capacity_ > 0 && options.initial >= 0 && options.initial <= capacity_ &&
        options.initial < detail::never)) {
    detail::fail(
        "{} cannot start with {} of a capacity of {}; give a capacity above 0, and an amount within it",
        this->name(), options.initial, capacity_);
  }
  amount_ = TimeAverage{clock().now, options.initial};
}

double Level::supply(const RequestQueue& queue) const noexcept {
  const double exact = &queue == &getters_ ? amount_.value() : capacity_ - amount_.value();
  return exact + rounding_beside(exact);
}

/// Errors grow with the highest amount so far, but a level that was once huge must still count small change.
double Level::rounding_beside(double amount) const noexcept {
  return std::min(1e-12 * highest_, 1e-6 * amount);
}

void Level::share_out() noexcept {
  getters_.share_out(supply(getters_));
  putters_.share_out(supply(putters_));
}

void Level::move(const RequestQueue& queue, double amount) {
  const bool gets = &queue == &getters_;
  const double result = amount_.value() + (gets ? -amount : amount);
  const bool at_bound = (gets ? result : capacity_ - result) <= rounding_beside(amount);
  const double bound = gets ? 0 : capacity_;
  amount_.set(clock().now, at_bound ? bound : result);
  highest_ = std::max(highest_, amount_.value());
  share_out();
  if (clock().observed) tell_of_transfer(gets ? Action::gets : Action::puts, amount);
  note_change();
}

bool Level::transfer_now(RequestQueue& queue, double amount) {
  const char* call = &queue == &getters_ ? "get" : "put";
  scheduler().check_usable(call);
  if (!(amount > 0 && amount <= capacity_ && amount < detail::never)) {
    detail::fail("cannot {} {} at {}; give a finite amount above 0, and within its capacity of {}", call,
                 amount, name(), capacity_);
  }
  if (queue.amount_asked() + amount > supply(queue)) return false;
  queue.meter.count_served_at_once();
  move(queue, amount);
  return true;
}

bool Level::transfer(RequestQueue& queue, double amount, Within deadline) {
  const char* call = &queue == &getters_ ? "a get that must wait" : "a put that must wait";
  detail::check_deadline(&queue == &getters_ ? "get" : "put", deadline);
  if (transfer_now(queue, amount)) return true;
  struct LevelWait final : detail::QueueWait {
    using QueueWait::QueueWait;
  } wait{scheduler().own_caller(call, deadline)};
  wait.amount = amount;
  if (!queue.await(wait, supply(queue), deadline)) return false;
  move(queue, amount);
  return true;
}

std::string Level::describe(const detail::Request& request) const {
  return request.queue == &getters_ ? fmt::format("{} of {}", request.amount, name())
                                    : fmt::format("room for {} in {}", request.amount, name());
}

std::string Level::explain(const detail::Request&) const { return fmt::format("it has {}", amount_.value()); }

double Level::amount() const {
  note_read();
  return amount_.value();
}

std::optional<double> Level::mean_amount() const {
  note_read();
  return amount_.mean(clock().read());
}

QueueStatistics Level::get_queue() const { return statistics_of(getters_); }

QueueStatistics Level::put_queue() const { return statistics_of(putters_); }

void Level::reset_statistics() {
  amount_.reset(clock().now);
  getters_.meter.reset();
  putters_.meter.reset();
  note_change();
}

void Level::report(FigureWriter& writer) const {
  const double now = clock().now;
  writer.time_mean("stock", mean_amount(), Dimension::number, now - amount_.start_time());
  writer.extreme("highest_stock", amount_.max(now).value_or(amount()), Dimension::number);
  writer.present("in_stock", amount(), Dimension::number);
  getters_.meter.report(writer);
  putters_.meter.report(writer);
}

Load Level::load() const {
  return {.value = amount(),
          .capacity = capacity_ < detail::never ? std::optional{capacity_} : std::nullopt,
          .queue = getters_.meter.length() + putters_.meter.length()};
}

}  // namespace holdfast
