#include <fmt/ranges.h>

#include <holdfast/sync/pool.hpp>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// What a pool and its units tell of themselves: statistics, and why a request waits.
namespace holdfast {

void Unit::report(FigureWriter& writer) const {
  writer.time_mean("utilization", utilization(), Dimension::fraction, available_time());
  writer.total("preempted", static_cast<double>(preemptions()));
  time_sheet().report(writer);
}

int Pool::in_use() const { return note_read(), dispatcher_->in_use; }

int Pool::available() const { return note_read(), dispatcher_->available; }

double Pool::sum_of(double (Resource::*time)() const) const {
  note_read();
  double sum = 0;
  for (const auto& each : units_) sum += (*each.*time)();
  return sum;
}

std::optional<double> Pool::utilization() const {
  const double available_time = sum_of(&Resource::available_time);
  return available_time > 0 ? std::optional{sum_of(&Resource::busy_time) / available_time} : std::nullopt;
}

std::uint64_t Pool::preemptions() const {
  note_read();
  std::uint64_t sum = 0;
  for (const auto& each : units_) sum += each->preemptions_;
  return sum;
}

detail::TimeSheet Pool::time_sheet() const {
  note_read();
  detail::TimeSheet sum;
  sum.declare(options_.states, name());
  for (const auto& each : units_) sum.add(each->time_sheet());
  return sum;
}

std::optional<double> Pool::time_share(std::string_view state) const {
  return time_sheet().share(state, name());
}

double Pool::overtime() const { return time_sheet().overtime(); }

void Pool::reset_statistics() {
  for (const auto& each : units_) each->reset_statistics();
  dispatcher_->claims_before_reset = dispatcher_->claims;
  queue_.meter.reset();
  note_change();
}

void Pool::report(FigureWriter& writer) const {
  writer.time_mean("utilization", utilization(), Dimension::fraction, sum_of(&Resource::available_time));
  queue_.meter.report_with_losses(writer, preemptions());
  writer.present("in_use", in_use());
  time_sheet().report(writer);
}

void Pool::leave_out_of_report() {
  Facility::leave_out_of_report();
  for (const auto& each : units_) each->leave_out_of_report();
}

Load Pool::load() const {
  return {.value = static_cast<double>(in_use()), .capacity = dispatcher_->working, .queue = queue_length()};
}

std::string Pool::describe(const detail::Request& request) const {
  const std::vector<std::string>& skills = *static_cast<const detail::Service&>(request).group->skills;
  if (skills.empty()) return "1 of " + name();
  if (const Unit* named = dispatcher_->labeled(skills.front()); named != nullptr && skills.size() == 1)
    return named->name();
  return fmt::format("1 of {} with {}", name(), fmt::join(skills, " and "));
}

std::string Pool::explain(const detail::Request& request) const {
  constexpr std::size_t most_units = 4;
  const auto& members = static_cast<const detail::Service&>(request).group->members;
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < members.size() && i < most_units; ++i) {
    const Unit& each = *members[i]->unit;
    std::string state = each.down_ > 0 ? "down" : each.working_ == 0 ? "off duty" : "promised to another";
    if (detail::Holding* holding = each.holdings_.first()) {
      state = "held by " + (holding->holder() != nullptr ? detail::name_of(*holding->owner) : "no process");
    }
    parts.push_back(fmt::format("{} is {}{}", each.label(), state, each.extras_->stops.explain()));
  }
  if (members.size() > most_units) parts.push_back(fmt::format("and {} more", members.size() - most_units));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace holdfast
