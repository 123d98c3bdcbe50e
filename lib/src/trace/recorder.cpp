#include "trace/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/kernel/component.hpp>
#include <utility>
#include "output/quoting.hpp"

namespace holdfast::detail::watch {
namespace {

/// Enough for the page to see that it was cut.
std::string kept_name(std::string name) {
  if (name.size() > name_limit + 4) return name.substr(0, name_limit + 4);
  return name;
}

const char* ending_of(Action action) {
  if (action == Action::preempted) return "Displaced by one of higher priority";
  if (action == Action::expires) return "Gave up at its deadline";
  if (action == Action::interrupted) return "Interrupted";
  return action == Action::killed ? "Killed" : "";
}

bool ends_step(Action action) {
  return action == Action::holds || action == Action::waits || action == Action::passivates ||
         action == Action::ends || action == Action::event_ends || action == Action::clock_moved;
}

}  // namespace

Recorder::Recorder(Simulation& simulation, const RecordingOptions& options)
    : filter{options.filter},
      decimals{checked_decimals(options.decimals)},
      seed{simulation.seed()},
      start{simulation.now()},
      spans{start},
      run_{simulation},
      narrator_{decimals} {
  filter.check();
  simulation.attach(*this);
}

void Recorder::observe(const Happening& happening) {
  if (stopped_) return;
  const Action action = happening.action;
  if (action == Action::shutdown) return stop();
  const bool begins_step = action == Action::runs || action == Action::event;
  // By the first step, the model has made its resources.
  if ((begins_step || action == Action::clock_moved) && !std::exchange(found_parts_, true)) find_parts(start);
  follow_window(happening.time);
  if (begins_step) {
    ++steps;
    if (replaying() && replay.has_news()) take_frame();
  }
  follow_state(happening);
  if (!spans.first || replaying()) follow_replay(happening);
}

void Recorder::stop() {
  if (std::exchange(stopped_, true)) return;
  end = run_.now();
  find_parts(found_parts_ ? end : start);
  follow_window(end);
  if (replaying() && replay.has_news()) take_frame();
  spans.finish(end);
  figures = read_figures(*run_.simulation());
}

void Recorder::follow_window(double time) {
  if (!spans.first && time >= filter.from && filter.to >= start) {
    spans.begin_first(std::max(start, filter.from));
    for (std::size_t part = 0; part < parts.size(); ++part) replay.touch(part);
  }
  if (time > filter.to) spans.end_first(filter.to);
}

void Recorder::follow_state(const Happening& happening) {
  switch (happening.action) {
    case Action::changed:
      update(*happening.component, happening.time);
      return;
    case Action::waits:
      return begin_wait(happening);
    case Action::acquires:
    case Action::releases:
    case Action::preempted:
      return follow_claim(happening);
    case Action::statistics_reset:
      if (happening.time > start) warmup = happening.time;
      for (Part& part : parts) part.reset(happening.time);
      return;
    default:
      if (ends_wait(happening.action)) end_wait(happening);
  }
}

void Recorder::follow_claim(const Happening& happening) {
  const auto part = part_for(*happening.component, happening.time);
  if (!part || happening.units == nullptr) return;
  for (const int unit : *happening.units) {
    if (unit > most_units) {
      all_units = false;
    } else if (happening.action == Action::acquires) {
      spans.open_use({*part, unit, kept_name(doer_of(happening)), moment(happening.time)});
    } else {
      spans.close_use(*part, unit, moment(happening.time), ending_of(happening.action));
    }
  }
}

/// Without these spans, a unit that is down or off shift would look idle. A fixed capacity gets none.
void Recorder::follow_capacity(std::size_t part, double time, std::optional<double> capacity) {
  const Part& before = parts[part];
  if (before.sort != Sort::units || capacity == before.reading().capacity) return;
  const auto open = [&](std::optional<double> units, Moment from) {
    spans.open_use({part, Span::capacity, units ? json_value(units) : "unlimited", from});
  };
  if (!before.capacity_has_changed) open(before.reading().capacity, {before.start});
  spans.close_use(part, Span::capacity, moment(time), "");
  open(capacity, moment(time));
}

void Recorder::follow_replay(const Happening& happening) {
  if (const auto line = narrator_.tell(happening, replaying())) replay.add_line(line->who, line->what);
  if (!replaying() || !ends_step(happening.action)) return;
  if (happening.action == Action::clock_moved) replay.add_line({}, "The clock moves on.");
  take_frame();
}

void Recorder::take_frame() {
  replay.take(*run_.simulation(), parts);
  replay_filled = replay.full();
}

void Recorder::begin_wait(const Happening& happening) {
  const double time = happening.time;
  const bool has_state = happening.component != nullptr && sort_of(*happening.component) != Sort::other;
  const auto part = has_state ? part_for(*happening.component, time) : part_for_waits(happening.text);
  if (!part) return;
  if (!has_state) set(*part, time, {.queue = parts[*part].reading().queue + 1});
  spans.open_wait(happening.process->id(), {*part, 0, kept_name(doer_of(happening)), moment(time)});
}

void Recorder::end_wait(const Happening& happening) {
  const auto part =
      spans.close_wait(happening.process->id(), moment(happening.time), ending_of(happening.action));
  if (!part || parts[*part].sort != Sort::waits) return;
  set(*part, happening.time, {.queue = parts[*part].reading().queue - 1});
}

void Recorder::find_parts(double time) {
  for (const Component* component : run_.components()) part_for(*component, time);
}

void Recorder::update(const Component& component, double time) {
  const Reading reading = read(component);
  if (const auto part = part_for(component, time)) set(*part, time, reading);
  if (reading.queue > peak.length) {
    peak = {component.name(), reading.queue, time};
    spans.mark_peak(time);
  }
}

std::optional<std::size_t> Recorder::part_for(const Component& component, double time) {
  // The name tells a new component from a dead one that had its address.
  const auto known = part_of_.find(&component);
  if (known != part_of_.end() && parts[known->second].name == component.name()) return known->second;
  const Sort sort = sort_of(component);
  if (sort == Sort::other) return {};
  const auto part = add_part(component.name(), sort, time, read(component));
  if (part) part_of_[&component] = *part;
  return part;
}

/// Waits for "the end of Ship 3" and for "the end of Ship 4" are of one sort.
std::optional<std::size_t> Recorder::part_for_waits(std::string_view what) {
  constexpr std::size_t most_sorts = 8;
  std::string name = fmt::format("Waiting for {}", what.substr(0, what.find_last_not_of("0123456789 ") + 1));
  for (const std::size_t part : other_waits_) {
    if (parts[part].name == name) return part;
  }
  if (other_waits_.size() > most_sorts) return other_waits_.back();
  if (other_waits_.size() == most_sorts) name = "Waiting for something else";
  // Nobody waited for this before.
  const auto part = add_part(std::move(name), Sort::waits, start, {});
  if (part) other_waits_.push_back(*part);
  return part;
}

std::optional<std::size_t> Recorder::add_part(std::string name, Sort sort, double time,
                                              const Reading& reading) {
  all_parts = all_parts && parts.size() < most_parts;
  if (!all_parts) return {};
  parts.emplace_back(std::move(name), sort, time, reading);
  if (warmup && time < *warmup) parts.back().reset(*warmup);
  if (replaying()) replay.touch(parts.size() - 1);
  return parts.size() - 1;
}

void Recorder::set(std::size_t part, double time, const Reading& reading) {
  if (reading == parts[part].reading()) return;
  follow_capacity(part, time, reading.capacity);
  parts[part].set(time, reading);
  if (replaying()) replay.touch(part);
}

}  // namespace holdfast::detail::watch
