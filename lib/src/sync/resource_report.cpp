#include <algorithm>
#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"

// What a resource tells of itself: statistics, its holders, and its part in a deadlock.
namespace holdfast {

using detail::Holding;
using detail::Request;

double Resource::available_time() const {
  return available_time_ + std::max(working(), in_use_) * (clock().read() - accounted_until_);
}

std::optional<double> Resource::utilization() const {
  const double available = read().available_time();
  if (available == 0) return std::nullopt;
  return (busy_time_ + in_use_ * (clock().now - accounted_until_)) / available;
}

void Resource::reset_statistics() {
  accounted_until_ = clock().now;
  busy_time_ = available_time_ = 0;
  preemptions_ = 0;
  queue_.meter.reset();
  note_change();
}

void Resource::report(FigureWriter& writer) const {
  writer.time_mean("utilization", utilization(), Dimension::fraction, available_time());
  queue_.meter.report(writer);
  writer.total("balked", static_cast<double>(queue().balked));
  writer.total("preempted", static_cast<double>(preemptions_));
  writer.present("in_use", in_use_);
}

Load Resource::load() const {
  return {.value = static_cast<double>(in_use()), .capacity = working(), .queue = queue_length()};
}

std::vector<Ref<>> Resource::holders() const {
  detail::read_unwatchable();  // claims change hands without notice
  std::vector<Ref<>> all;
  for (Holding& holding : holdings_) {
    if (holding.holder() != nullptr) all.emplace_back(holding.owner->process);
  }
  return all;
}

std::vector<Ref<>> Resource::waiters() const {
  std::vector<Ref<>> all;
  for (const Request& request : read().queue_.requests()) all.emplace_back(request.wait->task().process);
  return all;
}

[[gnu::noinline]] void Resource::tell_of_claim(Action action, const Holding& holding) const noexcept {
  const std::vector<int> units = holding.units.numbers();
  scheduler().tell({.action = action,
                    .process = holding.owner != nullptr ? holding.owner->process : nullptr,
                    .component = this,
                    .amount = static_cast<double>(holding.count),
                    .units = &units,
                    .claim = holding.number});
}

std::string Resource::describe(const Request& request) const {
  return fmt::format("{} of {}", static_cast<int>(request.amount), name());
}

std::string Resource::explain(const Request&) const {
  constexpr int most_names = 4;
  std::string text = fmt::format("{} of {} free", std::max(0, working() - in_use_), working());
  int count = 0;
  for (Holding& holding : holdings_) {
    if (++count > most_names) return text + " and others";
    text += count == 1 ? "; held by " : ", ";
    text += holding.holder() != nullptr ? detail::name_of(*holding.owner) : "no process";
  }
  return text;
}

bool Resource::may_be_deadlocked() const noexcept {
  if (queue_.empty()) return false;
  for (Holding& holding : holdings_) {
    if (holding.holder() != nullptr && holding.owner->wait != nullptr) return true;
  }
  return false;
}

/// Takes the most hopeful view: units that are down or off shift come back, and all but suspects release.
bool Resource::mark_stuck_requests() noexcept {
  double left = highest_capacity_;
  for (Holding& holding : holdings_) {
    if (holding.holder() != nullptr && holding.owner->suspect) left -= holding.count;
  }
  bool marked = false;
  for (Request& request : queue_.requests()) {
    if (request.amount > highest_capacity_) continue;  // it counts on a rise
    if (!request.stuck && !request.covered && request.amount > left) marked = request.stuck = true;
    // One that is stuck, here or in another queue, keeps its share from those behind it.
    const bool has_share = request.covered || options_.discipline != Discipline::first_fit;
    if (has_share && request.wait->task().suspect && request.wait->stuck()) left -= request.amount;
  }
  return marked;
}

void Resource::unmark_requests() noexcept {
  for (Request& request : queue_.requests()) request.stuck = false;
}

}  // namespace holdfast
