#include <fmt/format.h>

#include <algorithm>
#include <holdfast/kernel/process.hpp>
#include <holdfast/sync/pool.hpp>
#include <typeinfo>
#include "output/quoting.hpp"
#include "trace/recorder.hpp"

// What the recorder does for the Gantt chart: which happenings open and close which spans.
namespace holdfast::detail {
namespace {

/// Enough for the page to see that it was cut.
std::string kept_name(const std::string& name) { return name.substr(0, name_limit + 4); }

const char* ending_of(Action action) {
  if (action == Action::preempted) return "Displaced by more urgent work, a failure or the end of a shift";
  if (action == Action::expires) return "Gave up at its deadline";
  if (action == Action::interrupted) return "Interrupted";
  return action == Action::killed ? "Killed" : "";
}

/// A pool's units have their lanes in the pool's chart.
const Component& charted_under(const Component& component) {
  const Unit* unit = as_unit(&component);
  return unit != nullptr ? unit->pool() : component;
}

}  // namespace

void Recorder::follow_claim(const Happening& happening) {
  const auto number = number_for(charted_under(*happening.component), happening.time);
  if (!number || happening.units == nullptr) return;
  const Unit* of_pool = as_unit(happening.component);
  for (const int own_number : *happening.units) {
    const int unit = of_pool != nullptr ? of_pool->number() : own_number;
    if (unit > most_units) {
      all_units = false;
    } else if (happening.action == Action::acquires) {
      spans.open_use({*number, unit, kept_name(actor_name(happening)), moment(happening.time)});
    } else {
      spans.close_use(*number, unit, moment(happening.time), ending_of(happening.action));
    }
  }
}

/// Without these spans, a unit that is down or off shift would look idle. A fixed capacity gets none.
void Recorder::follow_capacity(std::size_t number, double time, std::optional<double> capacity) {
  const ComponentHistory& before = histories[number];
  if (before.kind != ComponentKind::units || capacity == before.state().capacity ||
      !before.unit_labels.empty())
    return;
  const auto open = [&](std::optional<double> units, Moment from) {
    spans.open_use({number, Span::capacity, units ? fmt::format("{:.10g}", *units) : "unlimited", from});
  };
  if (!before.capacity_has_changed) open(before.state().capacity, {before.start});
  spans.close_use(number, Span::capacity, moment(time), "");
  open(capacity, moment(time));
}

/// A pool shows which of its units are absent, and why, in place of its capacity.
void Recorder::follow_unit(const Unit& unit, double time) {
  const auto number = number_for(unit.pool(), time);
  if (!number || unit.number() > most_units) return;
  const std::string_view reason = unit.down() > 0 ? "down" : unit.working_capacity() == 0 ? "off duty" : "";
  const int lane = Span::absence_of(unit.number());
  if (reason == spans.user_of(*number, lane)) return;
  spans.close_use(*number, lane, moment(time), "");
  if (!reason.empty()) spans.open_use({*number, lane, std::string{reason}, moment(time)});
}

void Recorder::learn_labels(const Component& component, ComponentHistory& history) {
  if (typeid(component) != typeid(Pool)) return;  // cheaper than a cast, and this is asked at every change
  const auto* pool = static_cast<const Pool*>(&component);
  for (auto known = static_cast<int>(history.unit_labels.size()); known < std::min(pool->size(), most_units);
       ++known)
    history.unit_labels.push_back(kept_name(pool->unit(known + 1).label()));
}

void Recorder::begin_wait(const Happening& happening) {
  const double time = happening.time;
  const bool has_state = happening.component != nullptr &&
                         kind_of(*happening.component) != ComponentKind::other &&
                         !is_left_out(charted_under(*happening.component));
  const auto number =
      has_state ? number_for(charted_under(*happening.component), time) : number_for_waits(happening.text);
  if (!number) return;
  if (!has_state) set(*number, time, {.queue = histories[*number].state().queue + 1});
  spans.open_wait(happening.process->id(), {*number, 0, kept_name(actor_name(happening)), moment(time)});
}

void Recorder::end_wait(const Happening& happening) {
  const auto number =
      spans.close_wait(happening.process->id(), moment(happening.time), ending_of(happening.action));
  if (!number || histories[*number].kind != ComponentKind::waits) return;
  set(*number, happening.time, {.queue = histories[*number].state().queue - 1});
}

}  // namespace holdfast::detail
