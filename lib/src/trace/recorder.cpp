#include "trace/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/kernel/component.hpp>
#include <utility>
#include "trace/option_checks.hpp"

namespace holdfast::detail {
namespace {

bool ends_step(Action action) {
  return action == Action::holds || action == Action::waits || action == Action::passivates ||
         action == Action::ends || action == Action::event_ends || action == Action::clock_moved;
}

}  // namespace

Recorder::Recorder(Simulation& simulation, const RecordingOptions& options)
    : filter{options.filter},
      seed{simulation.seed()},
      start{simulation.now()},
      spans{start},
      flow{simulation},
      map{simulation, filter},
      run_{simulation, checked_decimals(options.decimals)} {
  filter.check();
  simulation.attach(*this);
}

void Recorder::observe(const Happening& happening) {
  if (stopped_) return;
  const Action action = happening.action;
  if (action == Action::shutdown) return stop();
  run_.follow(happening);
  map.observe(happening, run_);
  if (action == Action::moves) return;
  const bool begins_step = action == Action::runs || action == Action::event;
  // By the first step, the model has made its resources.
  if ((begins_step || action == Action::clock_moved) && !std::exchange(found_components_, true))
    find_components(start);
  follow_window(happening.time);
  if (begins_step) {
    ++steps;
    if (replaying() && replay.has_news()) take_frame();
  }
  follow_state(happening);
  flow.observe(happening);
  if (!spans.first || replaying()) follow_replay(happening);
}

void Recorder::stop() {
  if (std::exchange(stopped_, true)) return;
  end = run_.now();
  find_components(found_components_ ? end : start);
  follow_window(end);
  if (replaying() && replay.has_news()) take_frame();
  spans.finish(end);
  flow.finish(end);
  map.finish(run_);
  figures = read_figures(*run_.simulation());
}

void Recorder::follow_window(double time) {
  if (!spans.first && time >= filter.from && filter.to >= start) {
    spans.begin_first(std::max(start, filter.from));
    for (std::size_t number = 0; number < histories.size(); ++number) replay.touch(number);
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
      for (ComponentHistory& history : histories) history.reset(happening.time);
      return;
    default:
      if (ends_wait(happening.action)) end_wait(happening);
  }
}

void Recorder::follow_replay(const Happening& happening) {
  if (const auto line = narrator_.tell(happening, style(), replaying()))
    replay.add_line(line->who, line->what);
  if (!replaying() || !ends_step(happening.action)) return;
  if (happening.action == Action::clock_moved) replay.add_line({}, "The clock moves on.");
  take_frame();
}

void Recorder::take_frame() {
  replay.take(*run_.simulation(), histories);
  replay_filled = replay.full();
}

void Recorder::find_components(double time) {
  for (const Component* component : run_.components()) {
    if (const Unit* unit = as_unit(component)) {
      follow_unit(*unit, time);
    } else {
      number_for(*component, time);
    }
  }
}

void Recorder::update(const Component& component, double time) {
  if (const Unit* unit = as_unit(&component)) return follow_unit(*unit, time);
  const ComponentState state = state_of(component);
  if (const auto number = number_for(component, time)) set(*number, time, state);
  if (state.queue > peak.length) {
    peak = {component.name(), state.queue, time};
    spans.mark_peak(time);
  }
}

std::optional<std::size_t> Recorder::number_for(const Component& component, double time) {
  // The name tells a new component from a dead one that had its address.
  const auto known = numbers_.find(&component);
  if (known != numbers_.end() && histories[known->second].name == component.name()) {
    learn_labels(component, histories[known->second]);
    return known->second;
  }
  const ComponentKind kind = kind_of(component);
  if (kind == ComponentKind::other || is_left_out(component)) return {};
  const auto number = add_history(component.name(), kind, time, state_of(component));
  if (!number) return {};
  numbers_[&component] = *number;
  learn_labels(component, histories[*number]);
  return number;
}

/// Waits for "the end of Ship 3" and for "the end of Ship 4" are of one kind.
std::optional<std::size_t> Recorder::number_for_waits(std::string_view what) {
  constexpr std::size_t most_kinds = 8;
  std::string name = fmt::format("Waiting for {}", what.substr(0, what.find_last_not_of("0123456789 ") + 1));
  for (const std::size_t number : other_waits_) {
    if (histories[number].name == name) return number;
  }
  if (other_waits_.size() > most_kinds) return other_waits_.back();
  if (other_waits_.size() == most_kinds) name = "Waiting for something else";
  // Nobody waited for this before.
  const auto number = add_history(std::move(name), ComponentKind::waits, start, {});
  if (number) other_waits_.push_back(*number);
  return number;
}

std::optional<std::size_t> Recorder::add_history(std::string name, ComponentKind kind, double time,
                                                 const ComponentState& state) {
  all_components = all_components && histories.size() < most_components;
  if (!all_components) return {};
  histories.emplace_back(std::move(name), kind, time, state);
  if (warmup && time < *warmup) histories.back().reset(*warmup);
  if (replaying()) replay.touch(histories.size() - 1);
  return histories.size() - 1;
}

void Recorder::set(std::size_t number, double time, const ComponentState& state) {
  if (state == histories[number].state()) return;
  follow_capacity(number, time, state.capacity);
  histories[number].set(time, state);
  if (replaying()) replay.touch(number);
}

}  // namespace holdfast::detail
